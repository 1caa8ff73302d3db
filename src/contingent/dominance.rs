//! Tries to prove that a price range without a pure reply cannot tempt the retailer.
//!
//! No mixed equilibrium puts weight on a strictly dominated move. So if every joint move that survives
//! repeated removal of those earns the retailer no more than its chosen price, no mixed reply does.

use super::plain::advance;
use super::range::Range;
use super::stage::Setting;
use crate::{Move, Number};

/// The distinct stocks that a menu leads to, rising as it does.
fn carried(menu: &[Move]) -> Vec<u32> {
    let mut stocks: Vec<u32> = menu.iter().map(|step| step.stock).collect();
    stocks.dedup();
    stocks
}

/// Calls `visit` with every state that the stocks in `menus` can form, leaving `skip` with none.
fn each_state(
    setting: &Setting,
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
                .map(|buyer| {
                    picked[buyer] as usize * setting.arena.stride(setting.period + 1, buyer)
                })
                .sum(),
            &picked,
        );
        if !advance(&mut digits, |buyer| stocks[buyer].len()) {
            break;
        }
    }
}

/// Whether a move that gains `lead` more and buys `extra` more is strictly better all through `hole`.
fn ahead(lead: &Number, extra: i64, hole: &Range) -> bool {
    let at = |price: &Number| lead - price * Number::from(extra);
    let (low, high) = (
        at(&hole.from),
        hole.to.as_ref().map_or_else(
            || {
                if extra == 0 {
                    lead.clone()
                } else {
                    Number::from(-extra)
                }
            },
            at,
        ),
    );
    // A hole is open at its ends, except that it may include a price of 0.
    !low.is_negative()
        && !high.is_negative()
        && (low.is_positive() || high.is_positive() && hole.from.is_positive())
}

/// A buyer's moves that no other of hers beats against all that the rest may still do.
fn undominated(setting: &Setting, menus: &[Vec<Move>], buyer: usize, hole: &Range) -> Vec<Move> {
    let (
        Setting {
            arena,
            period,
            later,
            ..
        },
        menu,
    ) = (*setting, &menus[buyer]);
    let stocks = carried(menu);
    // For each pair of her stocks, the least that she gains later on by carrying the second and not the first.
    let mut least: Vec<Option<Number>> = vec![None; stocks.len() * stocks.len()];
    each_state(setting, menus, Some(buyer), |others, _| {
        let payoff = |stock: u32| {
            &later.payoffs(arena.state_instead(period, others, buyer, 0, stock))[buyer]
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
            arena.buyers[buyer].gain(period, *step),
        )
    };
    let moves: Vec<(&Move, (usize, Number))> =
        menu.iter().map(|step| (step, describe(step))).collect();
    let survives = |(step, (place, gain)): &&(&Move, (usize, Number))| {
        !moves.iter().any(|(rival, (other, more))| {
            let extra = i64::from(rival.bought) - i64::from(step.bought);
            least[place * stocks.len() + other]
                .as_ref()
                .is_some_and(|lead| ahead(&(more - gain + lead), extra, hole))
        })
    };
    moves
        .iter()
        .filter(survives)
        .map(|entry| *entry.0)
        .collect()
}

/// `profit` is what the retailer earns at `state` with its chosen price.
pub(super) fn is_harmless(setting: &Setting, state: usize, hole: &Range, profit: &Number) -> bool {
    let Setting { arena, period, .. } = *setting;
    let mut menus = arena.menus(period, state);
    let mut shrinking = true;
    while std::mem::take(&mut shrinking) {
        for buyer in 0..menus.len() {
            if menus[buyer].len() == 1 {
                continue;
            }
            let kept = undominated(setting, &menus, buyer, hole);
            shrinking |= kept.len() < menus[buyer].len();
            menus[buyer] = kept;
        }
    }
    // A joint move earns most at the top of the range.
    let sells_at_a_loss = hole.to.as_ref().is_some_and(|to| to < setting.unit_cost());
    let mut harmless = true;
    each_state(setting, &menus, None, |next, stocks| {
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
        harmless &= (hole.to.is_some() || units == 0)
            && setting.profit(hole.to.as_ref(), units, next) <= *profit;
    });
    harmless
}
