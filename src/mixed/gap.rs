//! Cuts a gap into intervals on which each buyer has one best move to each stock, and has each one filled.

use itertools::Itertools;

use super::cache::Cache;
use super::polynomial::Interval;
use super::profile::Piece;
use super::reduced::{Externalities, ReducedGame};
use super::selection::joined;
use super::stage_game::{Scales, StageGame};
use crate::Number;
use crate::contingent::prices::PriceRange;
use crate::contingent::stage::Stage;
use crate::model::meter::{Halt, Meter};

pub(super) struct GapFiller {
    externality: Externalities,
    cache: Cache,
}

impl GapFiller {
    pub fn new(stage: &Stage, scales: &Scales) -> Result<Self, Halt> {
        Ok(Self {
            externality: Externalities::new(stage, scales)?,
            cache: Cache::default(),
        })
    }

    /// Pieces that cover `gap`, by rising price. If the gap has no upper end, the last piece sells
    /// nothing, and its reply at its top holds for every higher price.
    pub fn fill(
        &mut self,
        stage_game: &StageGame,
        gap: &PriceRange,
        meter: &mut Meter,
    ) -> Result<Vec<Piece>, Halt> {
        let scales = stage_game.scales;
        // A buyer can gain at most her scale in each period, so she never pays twice the sum of that for a unit.
        let prohibitive = |scale: &Number| scale.times(2 * stage_game.stage.space.periods() as u64);
        let top =
            (gap.to.clone()).unwrap_or_else(|| prohibitive(&scales.retailer).max(gap.from.clone()));
        // A gap without an end gets a last interval in which nobody may buy. It stands for every higher price.
        let beyond = gap.to.is_none().then(|| &top + &scales.retailer);
        // A cut at each buyer's prohibitive price keeps her payoffs within the reach of floats on her scale.
        let cuts = switches(stage_game).chain(scales.buyers.iter().map(prohibitive));
        let inside = cuts.filter(|price| gap.from < *price && *price < top);
        let mut stops = inside
            .chain([gap.from.clone(), top.clone()])
            .chain(beyond)
            .collect_vec();
        tiny_sort::unstable::sort(&mut stops);

        let mut pieces = Vec::new();
        for (from, to) in stops.into_iter().dedup().tuple_windows() {
            let may_buy = from < top;
            let prices = Interval::new(from, to);
            let reduced = ReducedGame::new(stage_game, &self.externality, &prices, may_buy, meter)?;
            pieces.extend(self.cache.fill(&reduced, meter)?);
        }
        Ok(joined(pieces))
    }
}

/// The prices at which a buyer's best move to some stock changes.
fn switches<'a>(stage_game: &'a StageGame) -> impl Iterator<Item = Number> + 'a {
    let Stage { space, period, .. } = stage_game.stage;
    space
        .buyers
        .iter()
        .zip(&stage_game.menus)
        .flat_map(move |(buyer, menu)| {
            let pairs = menu
                .iter()
                .tuple_windows()
                .filter(|(fewer, more)| fewer.stock == more.stock);
            pairs.map(move |(&fewer, &more)| buyer.gain(period, more) - buyer.gain(period, fewer))
        })
}
