//! Where the money goes.

use std::cmp::Ordering;

use super::phrases::{apart, joined, money};
use super::wording::{MAX_FACTS, Sentence, Wording, plain};
use crate::explain::{Accounts, CostRise, Explanation};
use crate::{Model, Number, Winner};

/// `5 more`, `5 less`.
fn change(part: &Number) -> String {
    if part.is_negative() {
        format!("{} less", money(&-part.clone()))
    } else {
        format!("{} more", money(part))
    }
}

impl Wording<'_> {
    pub fn turns_on_a_tie(&self) -> Option<Sentence> {
        let other = self.explanation.other_ties.as_ref()?;
        let [contingent, announced] =
            apart([other.contingent.as_ref()?, other.preannounced.as_ref()?]);
        let result = match other.winner? {
            Winner::Neither => format!("both policies earn {announced}"),
            _ => {
                format!("contingent pricing earns {contingent}, against {announced} with a promise")
            }
        };
        Some(plain(format!(
            "This verdict turns on a tie: if that is broken the other way, {result}."
        )))
    }

    pub fn tie(&self) -> Sentence {
        let Explanation {
            same_play,
            temptation,
            verdict,
            ..
        } = self.explanation;
        plain(match (same_play, temptation) {
            (true, _) => "Both policies lead to the same prices and purchases. When a period comes, no other price earns more than the announced one, so a promise adds nothing.",
            (_, None) if verdict.model != Model::Game => "The retailer is never tempted to drop its announced prices, so a promise adds nothing.",
            _ => "The two policies lead to different prices or purchases, which earn the same.",
        }.to_owned())
    }

    /// `None` for a durable good, where these figures do not measure what waiting costs the retailer.
    pub fn ignoring_storage(&self) -> Option<Sentence> {
        if self.is_durable() {
            return None;
        }
        let naive = &self.explanation.ignoring_storage;
        if naive.hoped.is_zero() {
            return Some(plain(
                "No period has a sale that would make a profit on its own.".to_owned(),
            ));
        }
        let [hoped, earned] = apart([&naive.hoped, naive.earned.as_ref().unwrap_or(&naive.hoped)]);
        let effect = match naive.earned.as_ref().map(|earned| earned.cmp(&naive.hoped)) {
            Some(Ordering::Equal) => ", and buyers who can store would not change that".to_owned(),
            Some(Ordering::Less) => format!(", but as buyers can, those prices earn only {earned}"),
            Some(Ordering::Greater) => {
                format!(", and as buyers can, those prices earn more: {earned}")
            }
            None => String::new(),
        };
        let prices = self.price_list(&naive.prices, "each period's best price");
        Some(plain(format!(
            "If nobody could store, {prices} would earn {hoped}{effect}."
        )))
    }

    pub fn cost_rise(&self) -> Option<Sentence> {
        let CostRise { period, stored } = self.explanation.cost_rise.as_ref()?;
        let [before, after] =
            apart([period - 1, *period].map(|at| self.game.production_cost_in(at)));
        let text = format!(
            "The cost of making a unit rises from {before} to {after} in {}, and even at announced prices buyers store {} unit{} ahead of that.",
            self.when(*period),
            money(stored),
            if *stored == Number::ONE { "" } else { "s" }
        );
        Some(Sentence {
            text,
            periods: vec![*period],
            ..Sentence::default()
        })
    }

    /// Each entry of the accounts that is not 0: what it adds to contingent profit, and a clause that says it.
    fn causes(&self) -> Vec<(Number, String)> {
        let Some(Accounts {
            value,
            carrying,
            production,
            surplus,
        }) = &self.explanation.accounts
        else {
            return Vec::new();
        };
        let carried = match (self.is_durable(), self.game.ordering_cost().is_positive()) {
            (true, _) => "orders",
            (false, true) => "storage and orders",
            (false, false) => "storage",
        };
        let causes = [
            (
                -carrying.clone(),
                format!("buyers spend {} on {carried}", change(carrying)),
            ),
            (-surplus.clone(), format!("buyers gain {}", change(surplus))),
            (
                value.clone(),
                format!("the goods used are worth {}", change(value)),
            ),
            (
                -production.clone(),
                format!("production costs {}", change(production)),
            ),
        ];
        causes
            .into_iter()
            .filter(|cause| !cause.0.is_zero())
            .collect()
    }

    fn under_contingent(&self) -> &'static str {
        if self.is_average(self.game.periods() - 1) {
            "On average under contingent pricing,"
        } else {
            "Under contingent pricing"
        }
    }

    /// The entries of the accounts that favour the winner, the largest first, and then those that do not.
    pub fn main_cause(&self) -> Option<Sentence> {
        let verdict = &self.explanation.verdict;
        let whole = verdict.contingent.as_ref()? - verdict.preannounced.as_ref()?;
        let (sign, result) = match whole.cmp(&Number::ZERO) {
            Ordering::Greater => (Number::ONE, "gain"),
            Ordering::Less => (-Number::ONE, "loss"),
            Ordering::Equal => return None,
        };
        let mut causes = self.causes();
        tiny_sort::stable::sort_by_key(&mut causes, |cause| -(&cause.0 * &sign));
        let [favouring, against] = [true, false].map(|favours| {
            let side = causes
                .iter()
                .filter(|cause| (&cause.0 * &sign).is_positive() == favours);
            joined(side.map(|cause| cause.1.clone()), "and")
        });
        let ending = match against.as_str() {
            _ if causes.len() == 1 => format!("which is exactly the retailer's {result}"),
            "" => format!("so the retailer earns {}", change(&whole)),
            _ => format!(
                "so the retailer earns {}, even though {against}",
                change(&whole)
            ),
        };
        Some(plain(format!(
            "{} {favouring}, {ending}.",
            self.under_contingent()
        )))
    }

    fn payer(&self, row: usize) -> String {
        match self.game.count(row) {
            1 => self.who(row, false),
            _ => self.group(row),
        }
    }

    pub fn difference(&self) -> Vec<Sentence> {
        let Some(difference) = &self.explanation.difference else {
            return Vec::new();
        };
        let by_buyer = difference
            .by_buyer
            .as_deref()
            .filter(|parts| parts.len() > 1 && !self.is_crowd())
            .unwrap_or_default();
        let buyers = split(
            by_buyer,
            |row| format!("from {}", self.payer(row)),
            "from the other buyers",
        );
        let periods = split(
            &difference.by_period,
            |period| format!("in {}", self.when(period)),
            "in the other periods",
        );
        let each = [("By buyer", buyers), ("By period", periods)]
            .into_iter()
            .filter(|(_, parts)| !parts.is_empty());
        let places = each.map(|(opening, parts)| {
            plain(format!(
                "{opening}, contingent pricing earns {}.",
                joined(parts, "and")
            ))
        });
        let causes = joined(self.causes().into_iter().map(|cause| cause.1), "and");
        let causes =
            (!causes.is_empty()).then(|| plain(format!("{} {causes}.", self.under_contingent())));
        causes.into_iter().chain(places).collect()
    }
}

/// The largest `parts` in words, and then the rest together, so that they add up.
fn split(parts: &[Number], place: impl Fn(usize) -> String, rest: &str) -> Vec<String> {
    let size = |part: &Number| part.clone().max(-part.clone());
    let mut order: Vec<usize> = (0..parts.len())
        .filter(|&index| !parts[index].is_zero())
        .collect();
    tiny_sort::stable::sort_by_key(&mut order, |&index| -size(&parts[index]));
    let shown = if order.len() > MAX_FACTS + 1 {
        MAX_FACTS
    } else {
        order.len()
    };
    let others: Number = order[shown..].iter().map(|&index| &parts[index]).sum();
    let each = order[..shown]
        .iter()
        .map(|&index| format!("{} {}", change(&parts[index]), place(index)));
    each.chain((!others.is_zero()).then(|| format!("{} {rest}", change(&others))))
        .collect()
}
