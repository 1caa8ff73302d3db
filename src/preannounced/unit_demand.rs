//! Announced prices for a durable good, as the pricing of items for buyers who each want one.
//!
//! A unit bought in a period is an *item*, which is worth a buyer's values from then on. One more item, the
//! last, stands for never buying: its worth, cost and price are 0. All money here is in present values,
//! multiplied by the game's scale to keep it whole.

use crate::model::meter::{Halt, Meter};
use crate::{Game, Number};

/// The cost of weighing one item for one buyer, for each machine word in the amounts.
const CHOICE_STEPS: u64 = 3;

/// An item as one buyer sees it.
pub(super) struct Choice {
    pub item: usize,
    pub worth: Number,
    /// Its worth less its cost, which is her surplus and the retailer's margin together.
    pub welfare: Number,
}

/// The identical buyers of a row.
pub(super) struct Customer {
    pub count: u64,
    /// Every item, by falling welfare. Of two that leave her the same surplus, the first earns the retailer more.
    pub choices: Vec<Choice>,
}

/// The choice that she takes from some `choices` in her own order, and the surplus that it leaves her.
pub(super) fn favourite<'a>(
    choices: impl IntoIterator<Item = &'a Choice>,
    prices: &[Number],
) -> Option<(&'a Choice, Number)> {
    choices
        .into_iter()
        .map(|choice| (choice, &choice.worth - &prices[choice.item]))
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// A price for every item, and the profit that they earn.
pub(super) struct PriceList {
    pub prices: Vec<Number>,
    pub profit: Number,
}

pub(super) struct UnitDemand {
    pub customers: Vec<Customer>,
    /// The item that stands for never buying. The others are numbered by their periods.
    pub never: usize,
    /// A price at which nobody gains by buying.
    pub top: Number,
}

impl UnitDemand {
    /// It halts if the table is too large to hold, as it can be where the game's scale is long.
    pub fn of(game: &Game, meter: &mut Meter) -> Result<Self, Halt> {
        let never = game.periods();
        let choice_bytes = size_of::<Choice>() * game.scale().words() as usize;
        let choices = game.rows() * (never + 1);
        meter.keep(choices.saturating_mul(choice_bytes), "choices of buyers")?;
        let costs = game.scaled_costs();
        let factor = game.scale() / game.weights().unit();
        let customer = |row| {
            let purchases = game.lifetime_values(row).map(|(item, worth)| Choice {
                item,
                welfare: (&worth - &costs[item]) * &factor,
                worth: worth * &factor,
            });
            let none = Choice {
                item: never,
                worth: Number::ZERO,
                welfare: Number::ZERO,
            };
            let mut choices: Vec<Choice> = purchases.chain([none]).collect();
            tiny_sort::stable::sort_by(&mut choices, |a, b| b.welfare.cmp(&a.welfare));
            Customer {
                count: game.count(row),
                choices,
            }
        };
        let customers: Vec<Customer> = (0..game.rows()).map(customer).collect();
        let choices = customers.iter().flat_map(|customer| &customer.choices);
        let top = choices.map(|choice| &choice.worth).max();
        Ok(Self {
            top: top.cloned().unwrap_or_default(),
            customers,
            never,
        })
    }

    pub fn items(&self) -> usize {
        self.never + 1
    }

    /// The cost of weighing every item for so many `customers`.
    pub fn steps(&self, customers: usize) -> u64 {
        CHOICE_STEPS * self.top.words() * customers as u64 * self.items() as u64
    }

    pub fn price_list(&self, prices: Vec<Number>) -> PriceList {
        let earned = |customer: &Customer| {
            let (choice, surplus) = favourite(&customer.choices, &prices)?;
            Some((&choice.welfare - surplus).times(customer.count))
        };
        PriceList {
            profit: self.customers.iter().filter_map(earned).sum(),
            prices,
        }
    }
}
