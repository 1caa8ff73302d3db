//! The two policies compared, and the threat that makes the difference.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Number, Options, Winner, explain, preannounced, words};

use crate::amounts::{Part, mark_in_turn};
use crate::dice::Dice;
use crate::exercise::{Exercise, Mark, Table, listed, price_text};
use crate::opening::Opening;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policies {
    pub table: Table,
    /// The preannounced revenue, the contingent revenue, and the threat.
    answers: [Number; 3],
    /// The prices under each policy.
    prices: [String; 2],
    reason: String,
}

impl Policies {
    /// It is worth setting if contingent pricing wins because one buyer stores before a fall in price. It is fair
    /// if the game would make a fair [`Opening`], and the retailer is not indifferent about its threat.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        let values = vec![
            vec![dice.roll(12..=20), dice.roll(10..=20)],
            vec![dice.roll(6..=12), dice.roll(2..=7)],
        ];
        let table = Table {
            values,
            storage: dice.roll(1..=3),
        };
        let (game, options) = (table.game().ok()?, Options::default());
        let facts = explain::explain(&game, &options);
        let ([threat], [Some(first), Some(second)]) = (&facts.threats[..], &facts.prices[..])
        else {
            return None;
        };
        let is_fit = facts.verdict.winner == Some(Winner::Contingent)
            && threat.step.stock > threat.rather.stock
            && second < first
            && threat.path_price.as_ref()?.profit < threat.answer.profit
            && Opening::of(table.clone()).is_some();
        let announced = preannounced::solve(&game, &options)
            .outcome
            .filter(|_| is_fit)?;
        Some(Self {
            answers: [
                announced.revenue,
                facts.verdict.contingent.clone()?,
                threat.answer.price.clone()?,
            ],
            prices: [&announced.prices, &facts.prices].map(|prices| {
                listed(
                    prices.iter().map(|price| price_text(price.as_ref())),
                    " and ",
                )
            }),
            reason: words::paragraph(&words::reason(&game, &facts)),
            table,
        })
    }
}

impl Exercise for Policies {
    const TITLE: &'static str = "The two policies, and the threat";
    /// The preannounced revenue, the contingent revenue, and the threat.
    type Answer = Vec<Number>;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        format!(
            "Storage costs {}. What does the retailer earn under each policy? When it sets prices as it goes, a buyer \
             stores a unit although the price then falls. What would it charge in period 2 if she did not?",
            self.table.storage
        )
    }

    fn mark(&self, given: &Vec<Number>) -> Result<Mark, Error> {
        const HINTS: [(&str, &str); 3] = [
            (
                "preannounced revenue",
                "Try each value as a price, and let no price rise by more than the storage cost.",
            ),
            (
                "contingent revenue",
                "Find the best price in period 2 with and without stock, and then the most that a buyer pays to store.",
            ),
            (
                "threat",
                "With nobody holding stock, which price earns most in period 2?",
            ),
        ];
        let parts: Vec<Part> = HINTS
            .iter()
            .zip(&self.answers)
            .map(|((name, hint), answer)| Part::new(name, answer.clone(), hint))
            .collect();
        mark_in_turn(&parts, given, &self.reason)
    }

    fn key(&self) -> String {
        let [announced, contingent] = &self.prices;
        let answers = listed(self.answers.iter().map(Number::to_plain), ", ");
        format!(
            "{answers}. The preannounced prices are {announced}, and the contingent ones {contingent}. {}",
            self.reason
        )
    }
}
