//! The equilibrium at every state of a solved game, for questions about play that leaves the path.

use std::collections::BTreeMap;

use super::gap::GapFiller;
use super::paths;
use super::stage_game::{Scales, StageGame};
use crate::contingent::Mix;
use crate::contingent::induction::Induction;
use crate::model::meter::Meter;
use crate::{Game, Number, Options, Schedule};

/// A finished backward induction.
pub(crate) struct Subgames {
    pub induction: Induction,
    /// By period and state, the reply to the retailer's price where that came from a gap. `None` if gaps were left open.
    pub(super) plays: Option<BTreeMap<(usize, usize), Mix>>,
}

impl Subgames {
    /// Those of a run that left its gaps open.
    pub fn pure(induction: Induction) -> Self {
        Self {
            induction,
            plays: None,
        }
    }

    /// The retailer's posted price at a state, and the buyers' reply.
    pub fn play(&self, period: usize, stocks: &[u32]) -> (Option<Number>, Mix) {
        let layer = self.induction.layer(period);
        let state = self.induction.space.state(period, stocks);
        let mix = self
            .plays
            .as_ref()
            .and_then(|plays| plays.get(&(period, state)));
        (
            self.induction.space.posted(period, &layer.price[state]),
            mix.cloned()
                .unwrap_or_else(|| Mix::pure(layer.moves(state))),
        )
    }

    /// Each buyer's own schedule on the likeliest path, with counts written out.
    pub fn likeliest(&self, game: &Game) -> Option<Vec<Schedule>> {
        let histories = paths::histories(game, |period, stocks| Some(self.play(period, stocks)))?;
        Some(histories.first()?.schedules(game))
    }

    /// What the retailer expects from a state on if its `price`, in present value, lies in a gap, if gaps were filled.
    pub fn profit_in_gap(
        &self,
        period: usize,
        state: usize,
        price: &Number,
        options: &Options,
    ) -> Option<Number> {
        self.plays.as_ref()?;
        let stage = self.induction.stage(period);
        let scales = &Scales::new(&stage);
        let stage_game = StageGame {
            stage,
            menus: stage.space.menus(period, state),
            scales,
        };
        let gap = self.induction.gap_at(period, state, price)?;
        let pieces = GapFiller::new(&stage, scales)
            .ok()?
            .fill(&stage_game, gap, &mut Meter::new(options))
            .ok()?;

        let piece = pieces
            .iter()
            .find(|piece| *price <= piece.prices().to)
            .or(pieces.last())?;
        let prices = piece.prices();
        let share = (price.min(&prices.to) - &prices.from).checked_div(&prices.width())?;
        Some(
            piece
                .profile
                .lottery(&stage_game)
                .profit()
                .at(&(&piece.domain.from + share * piece.domain.width())),
        )
    }
}
