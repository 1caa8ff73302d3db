//! The best opening price under contingent pricing.

use serde::{Deserialize, Serialize};
use stockpile::{Error, Game, Number, Options, Ties, contingent, preannounced, range};

use crate::dice::Dice;
use crate::exercise::{Exercise, Mark, Table, listed, not_the_best, require_price, units};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Opening {
    pub table: Table,
    /// From the lowest prices up.
    stretches: Vec<Stretch>,
}

/// The opening prices, ends included, that get one reply.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Stretch {
    from: Number,
    to: Option<Number>,
    sold: u64,
    /// The buyers, from 0, who store.
    storers: Vec<usize>,
    next_price: Option<Number>,
    /// The revenue of period 2.
    later: Number,
}

impl Stretch {
    fn holds(&self, price: &Number) -> bool {
        self.from <= *price && self.to.as_ref().is_none_or(|to| price <= to)
    }

    fn revenue(&self, price: &Number) -> Number {
        price * Number::from(self.sold) + &self.later
    }

    fn story(&self, price: &Number) -> String {
        let stock = match self.storers[..] {
            [] => "nobody stores".to_owned(),
            [only] => format!("buyer {} stores", only + 1),
            _ => "both buyers store".to_owned(),
        };
        let next = self
            .next_price
            .as_ref()
            .map_or("Period 2 sells nothing".to_owned(), |price| {
                format!(
                    "Period 2 then earns {} at a price of {}",
                    self.later.to_plain(),
                    price.to_plain()
                )
            });
        format!(
            "Opening at {} sells {}, and {stock}. {next}: {} in all.",
            price.to_plain(),
            units(self.sold),
            self.revenue(price).to_plain()
        )
    }
}

/// `None` if some price has no pure reply.
fn stretches(game: &Game, ties: Ties) -> Option<Vec<Stretch>> {
    let strategy = contingent::strategy(game, &Options::default().with_ties(ties)).ok()?;
    let opening = strategy.plans().first()?;
    let stretch = |reply: &contingent::Reply| {
        let moves = reply.moves.as_ref()?;
        let next = strategy.after(opening, moves)?;
        Some(Stretch {
            from: reply.from.clone(),
            to: reply.to.clone(),
            sold: moves.iter().map(|step| u64::from(step.bought)).sum(),
            storers: (0..moves.len())
                .filter(|&buyer| moves[buyer].stock > 0)
                .collect(),
            next_price: next.price.clone(),
            later: next.profit.clone(),
        })
    };
    opening.replies.iter().map(stretch).collect()
}

impl Opening {
    /// It is worth setting if preannounced prices would earn something else, and the best opening sells. It is
    /// fair if both tie rules answer every price alike, and all pure equilibria earn the same.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        Self::of(dice.table(2, 2))
    }

    pub(crate) fn of(table: Table) -> Option<Self> {
        let (game, options) = (table.game().ok()?, Options::default());
        let exercise = Self {
            table,
            stretches: stretches(&game, Ties::Harsh)?,
        };
        let (most, unsold) = (exercise.most()?, &exercise.stretches.last()?.later);
        let is_fit = *unsold < most
            && preannounced::solve(&game, &options).outcome?.revenue != most
            && stretches(&game, Ties::Mild)? == exercise.stretches
            && (range::solve(&game, &options).extent)
                .is_some_and(|extent| extent.least == most && extent.most == most);
        is_fit.then_some(exercise)
    }

    /// The highest price of each stretch that has one.
    fn tops(&self) -> impl Iterator<Item = (&Number, &Stretch)> {
        (self.stretches.iter()).filter_map(|stretch| Some((stretch.to.as_ref()?, stretch)))
    }

    fn most(&self) -> Option<Number> {
        self.tops()
            .map(|(price, stretch)| stretch.revenue(price))
            .max()
    }
}

impl Exercise for Opening {
    const TITLE: &'static str = "The best opening price";
    type Answer = Number;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        format!(
            "The retailer sets prices as it goes, and the buyers foresee its second price. Storage \
             costs {}. Which price in period 1 earns most over both periods?",
            self.table.storage
        )
    }

    fn mark(&self, price: &Number) -> Result<Mark, Error> {
        require_price(price)?;
        let holding = self.stretches.iter().filter(|stretch| stretch.holds(price));
        let reply = (holding.max_by_key(|stretch| stretch.revenue(price)))
            .ok_or_else(|| Error::new("this price has no reply"))?;
        let (story, earned) = (reply.story(price), reply.revenue(price));
        let tops = self
            .tops()
            .map(|(price, stretch)| (stretch.revenue(price), price));
        Ok(match tops.filter(|(revenue, _)| *revenue > earned).min() {
            Some((revenue, other)) => Mark::wrong(format!(
                "{story} Opening at {} can earn {}.{}",
                other.to_plain(),
                revenue.to_plain(),
                not_the_best(Some(&revenue) == self.most().as_ref())
            )),
            None => Mark::right(format!("{story} No price earns more.")),
        })
    }

    fn key(&self) -> String {
        let most = self.most();
        let mut best: Vec<_> = (self.tops())
            .filter(|(price, stretch)| Some(stretch.revenue(price)) == most)
            .collect();
        best.dedup_by_key(|(price, _)| *price);
        let stories = listed(
            best.iter().map(|(price, stretch)| stretch.story(price)),
            " Or: ",
        );
        let sums = self
            .tops()
            .filter(|(price, _)| price.is_positive())
            .map(|(price, stretch)| {
                format!(
                    "{} × {} + {} = {}",
                    price.to_plain(),
                    stretch.sold,
                    stretch.later.to_plain(),
                    stretch.revenue(price).to_plain()
                )
            });
        format!(
            "{stories} The highest price for each reply, with period 2 added, earns {}.",
            listed(sums, ", ")
        )
    }
}
