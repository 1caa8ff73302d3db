//! The points of the set that a user can pick.

use stockpile::Number;
use stockpile::range::{Stretch, Witness};

use crate::charts::equilibria::Payoffs;

/// Round amounts inside the stretches are left out once there would be more picks than this.
const MAX_PICKS: usize = 300;
/// They come at most so many to the whole width of the set.
const ACROSS: u32 = 16;

pub struct Pick {
    pub payoffs: Payoffs,
    pub stretch: Stretch,
    /// How far along its stretch it lies.
    pub share: Number,
}

impl Pick {
    /// How the address names it.
    pub fn key(&self) -> String {
        format!(
            "{}_{}",
            self.payoffs.profit.to_plain(),
            self.payoffs.surplus.to_plain()
        )
    }
}

pub fn ends(witness: &Witness, Stretch { from, to, .. }: Stretch) -> [Payoffs; 2] {
    [from, to].map(|node| Payoffs {
        profit: witness.nodes[node].profit.clone(),
        surplus: witness.nodes[node].surplus(),
    })
}

/// The least of 1, 2 or 5 times a power of ten that spans `width` in few enough steps.
fn round_step(width: &Number) -> Option<Number> {
    let exponent = (width.to_f64() / f64::from(ACROSS)).log10().floor();
    let mut steps = [1, 2, 5, 10]
        .into_iter()
        .filter_map(|digit| format!("{digit}e{exponent}").parse().ok());
    steps.find(|step| step * Number::from(ACROSS) >= *width)
}

/// The multiples of `step` strictly between two amounts.
fn multiples(step: &Number, from: &Number, to: &Number) -> Vec<Number> {
    let nearest = (from / step).to_decimal(0).0.parse::<Number>().ok();
    let all = std::iter::successors(nearest.map(|count| count * step), |at| Some(at + step));
    all.skip_while(|at| at <= from)
        .take_while(|at| at < to)
        .collect()
}

/// The ends of every stretch, round profits between them, and `also` if it lies on one, by rising profit.
pub fn all(witness: &Witness, also: Option<&Payoffs>) -> Vec<Pick> {
    let width = &witness.nodes[witness.most].profit - &witness.nodes[witness.least].profit;
    let step = round_step(&width).filter(|_| witness.set.len() * ACROSS as usize <= MAX_PICKS);
    let mut picks = Vec::new();
    for &stretch in &witness.set {
        let [from, to] = ends(witness, stretch);
        let inside = step
            .iter()
            .flat_map(|step| multiples(step, &from.profit, &to.profit));
        let lies_here = |also: &&Payoffs| {
            (&from.profit..=&to.profit).contains(&&also.profit)
                && &also.profit + &also.surplus == &from.profit + &from.surplus
        };
        let also = also.filter(lies_here).map(|also| also.profit.clone());
        for profit in inside
            .chain(also)
            .chain([from.profit.clone(), to.profit.clone()])
        {
            let more = &profit - &from.profit;
            picks.push(Pick {
                share: more
                    .checked_div(&(&to.profit - &from.profit))
                    .unwrap_or_default(),
                payoffs: Payoffs {
                    profit,
                    surplus: &from.surplus - more,
                },
                stretch,
            });
        }
    }
    tiny_sort::stable::sort_by(&mut picks, |a, b| a.payoffs.cmp(&b.payoffs));
    picks.dedup_by(|a, b| a.payoffs == b.payoffs);
    picks
}
