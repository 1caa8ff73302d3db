//! Tries to prove that a price range without a pure reply cannot tempt the retailer.
//!
//! No mixed equilibrium puts weight on a strictly dominated move. So if every joint move that survives
//! repeated removal of those earns the retailer no more than its chosen price, no mixed reply does.

use super::plain::advance;
use super::prices::PriceRange;
use super::stage::Stage;
use crate::{Move, Number};

/// The distinct stocks that a menu leads to, rising as it does.
fn carried(menu: &[Move]) -> Vec<u32> {
    let mut stocks: Vec<u32> = menu.iter().map(|step| step.stock).collect();
    stocks.dedup();
    stocks
}

/// Calls `visit` with every state that the stocks in `menus` can form, leaving `skip` with none.
fn each_state(
    stage: &Stage,
    menus: &[Vec<Move>],
    skip: Option<usize>,
    mut visit: impl FnMut(usize, &[u32]),
) {
    let stocks_of = |(buyer, menu): (usize, &Vec<Move>)| {
        if Some(buyer) == skip {
            vec![0]
        } else {
            carried(menu)
        }
    };
    let stocks: Vec<Vec<u32>> = menus.iter().enumerate().map(stocks_of).collect();
    let (mut digits, mut picked) = (vec![0; stocks.len()], vec![0; stocks.len()]);
    loop {
        (0..stocks.len()).for_each(|buyer| picked[buyer] = stocks[buyer][digits[buyer]]);
        visit(
            (0..stocks.len())
                .map(|buyer| picked[buyer] as usize * stage.space.stride(stage.period + 1, buyer))
                .sum(),
            &picked,
        );
        if !advance(&mut digits, |buyer| stocks[buyer].len()) {
            break;
        }
    }
}

/// Whether a move that gains `lead` more and buys `extra` more is strictly better all through `gap`.
fn ahead(lead: &Number, extra: i64, gap: &PriceRange) -> bool {
    let at = |price: &Number| lead - price * Number::from(extra);
    let low = at(&gap.from);
    let high = gap.to.as_ref().map_or_else(
        || {
            if extra == 0 {
                lead.clone()
            } else {
                Number::from(-extra)
            }
        },
        at,
    );
    // A gap is open at its ends, except that it may include a price of 0.
    !low.is_negative()
        && !high.is_negative()
        && (low.is_positive() || high.is_positive() && gap.from.is_positive())
}

/// A buyer's moves that no other of hers beats against all that the rest may still do.
fn undominated(stage: &Stage, menus: &[Vec<Move>], buyer: usize, gap: &PriceRange) -> Vec<Move> {
    let Stage {
        space,
        period,
        later,
        ..
    } = *stage;
    let menu = &menus[buyer];
    let stocks = carried(menu);
    // For each pair of her stocks, the least that she gains later on by carrying the second and not the first.
    let mut least: Vec<Option<Number>> = vec![None; stocks.len() * stocks.len()];
    each_state(stage, menus, Some(buyer), |others, _| {
        let payoff = |stock: u32| {
            &later.payoffs(space.state_instead(period, others, buyer, 0, stock))[buyer]
        };
        for (&own, least) in stocks.iter().zip(least.chunks_mut(stocks.len())) {
            for (&rival, least) in stocks.iter().zip(least) {
                let lead = payoff(rival) - payoff(own);
                if least.as_ref().is_none_or(|least| lead < *least) {
                    *least = Some(lead);
                }
            }
        }
    });
    let describe = |step: &Move| {
        (
            stocks.partition_point(|&stock| stock < step.stock),
            space.buyers[buyer].gain(period, *step),
        )
    };
    let moves: Vec<(&Move, (usize, Number))> =
        menu.iter().map(|step| (step, describe(step))).collect();
    let survives = |(step, (place, gain)): &&(&Move, (usize, Number))| {
        !moves.iter().any(|(rival, (other, more))| {
            let extra = i64::from(rival.bought) - i64::from(step.bought);
            least[place * stocks.len() + other]
                .as_ref()
                .is_some_and(|lead| ahead(&(more - gain + lead), extra, gap))
        })
    };
    moves
        .iter()
        .filter(survives)
        .map(|entry| *entry.0)
        .collect()
}

/// `profit` is what the retailer earns at `state` with its chosen price.
pub(super) fn is_harmless(stage: &Stage, state: usize, gap: &PriceRange, profit: &Number) -> bool {
    let Stage { space, period, .. } = *stage;
    let mut menus = space.menus(period, state);
    let mut shrinking = true;
    while std::mem::take(&mut shrinking) {
        for buyer in 0..menus.len() {
            if menus[buyer].len() == 1 {
                continue;
            }
            let kept = undominated(stage, &menus, buyer, gap);
            shrinking |= kept.len() < menus[buyer].len();
            menus[buyer] = kept;
        }
    }
    // A joint move earns most at the top of the range.
    let sells_at_a_loss = gap.to.as_ref().is_some_and(|to| to < stage.unit_cost());
    let mut harmless = true;
    each_state(stage, &menus, None, |next, stocks| {
        let purchase = |(menu, &stock): (&Vec<Move>, &u32)| {
            let amounts = menu
                .iter()
                .filter(|step| step.stock == stock)
                .map(|step| u64::from(step.bought));
            if sells_at_a_loss {
                amounts.min()
            } else {
                amounts.max()
            }
            .unwrap_or(0)
        };
        let units = menus.iter().zip(stocks).map(purchase).sum();
        harmless &= (gap.to.is_some() || units == 0)
            && stage.profit(gap.to.as_ref(), units, next) <= *profit;
    });
    harmless
}
