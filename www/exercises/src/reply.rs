//! A buyer's best reply to announced prices.

use serde::{Deserialize, Serialize};
use stockpile::Error;

use crate::dice::Dice;
use crate::exercise::{Exercise, Mark, Table, listed, require_one_each, units};

const PERIODS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reply {
    pub table: Table,
    pub prices: Vec<u32>,
}

/// For each period, the one in which its unit is bought, if it is.
type Sources = Vec<Option<usize>>;

fn purchases(sources: &Sources) -> Vec<u32> {
    let count = |period| {
        sources
            .iter()
            .filter(|&&source| source == Some(period))
            .count()
    };
    (0..sources.len())
        .map(|period| count(period) as u32)
        .collect()
}

/// Says which units a plan stores, as an answer gives only the purchases.
fn storing(plan: &Sources) -> String {
    let stored = plan.iter().enumerate().filter_map(|(period, source)| {
        let source = source.filter(|&source| source < period)?;
        Some(format!(
            "from period {} to period {}",
            source + 1,
            period + 1
        ))
    });
    match listed(stored, ", and one ") {
        none if none.is_empty() => none,
        stored => format!("The best use of these purchases is to store a unit {stored}. "),
    }
}

fn choices(period: usize) -> impl Iterator<Item = Option<usize>> {
    [None].into_iter().chain((0..=period).map(Some))
}

impl Reply {
    /// It is worth setting if every best reply stores, and buys more than once.
    pub(crate) fn draw(dice: &mut Dice) -> Option<Self> {
        let (table, prices) = (dice.table(1, PERIODS), dice.row(PERIODS));
        let reply = Self { table, prices };
        let stores = |bought: &Vec<u32>| {
            let orders = bought.iter().filter(|&&units| units > 0).count();
            orders > 1 && bought.iter().any(|&units| units > 1)
        };
        reply.best().1.iter().all(stores).then_some(reply)
    }

    /// What the unit of `period` costs, with storage, if it is bought in `source`.
    fn cost(&self, period: usize, source: usize) -> i64 {
        i64::from(self.prices[source] + self.table.storage * (period - source) as u32)
    }

    fn unit_gain(&self, period: usize, source: Option<usize>) -> i64 {
        let value = i64::from(self.table.values[0][period]);
        source.map_or(0, |source| value - self.cost(period, source))
    }

    fn gain(&self, sources: &Sources) -> i64 {
        let each = sources.iter().enumerate();
        each.map(|(period, &source)| self.unit_gain(period, source))
            .sum()
    }

    fn plans(&self) -> Vec<Sources> {
        (0..self.prices.len()).fold(vec![Vec::new()], |plans, period| {
            let longer =
                |plan: Sources| choices(period).map(move |source| [&plan[..], &[source]].concat());
            plans.into_iter().flat_map(longer).collect()
        })
    }

    /// The most that she can gain, and every list of purchases that gains it.
    fn best(&self) -> (i64, Vec<Vec<u32>>) {
        let plans = self.plans();
        let most = plans.iter().map(|plan| self.gain(plan)).max().unwrap_or(0);
        let best = plans.iter().filter(|plan| self.gain(plan) == most);
        let mut all: Vec<_> = best.map(purchases).collect();
        tiny_sort::stable::sort(&mut all);
        all.dedup();
        (most, all)
    }

    /// Why the unit of `period` is badly supplied, if it is.
    fn mistake(&self, period: usize, source: Option<usize>) -> Option<String> {
        let better = choices(period).max_by_key(|&other| self.unit_gain(period, other))?;
        if self.unit_gain(period, better) == self.unit_gain(period, source) {
            return None;
        }
        let costs = |source: usize| {
            let storage = if source < period { " with storage" } else { "" };
            format!(
                "bought in period {} it costs {}{storage}",
                source + 1,
                self.cost(period, source)
            )
        };
        let cause = match (source, better) {
            (Some(source), Some(better)) => format!("{}, but {}", costs(source), costs(better)),
            (Some(source), None) => format!("{}, so she loses on it", costs(source)),
            (None, better) => format!("she goes without, but {}", costs(better?)),
        };
        let value = self.table.values[0][period];
        Some(format!(
            "The unit of period {} is worth {value}: {cause}.",
            period + 1
        ))
    }
}

impl Exercise for Reply {
    const TITLE: &'static str = "A buyer's best reply";
    /// The units bought in each period.
    type Answer = Vec<u32>;

    fn table(&self) -> &Table {
        &self.table
    }

    fn question(&self) -> String {
        format!(
            "The retailer announces the prices {}. Storage costs {}. How many units should the buyer \
             buy in each period, to gain most?",
            listed(&self.prices, ", "),
            self.table.storage
        )
    }

    fn mark(&self, bought: &Vec<u32>) -> Result<Mark, Error> {
        require_one_each(bought.len(), self.prices.len(), "numbers of units")?;
        let fitting = self
            .plans()
            .into_iter()
            .filter(|plan| purchases(plan) == *bought);
        let Some(plan) = fitting.max_by_key(|plan| self.gain(plan)) else {
            let from = |first: usize| bought[first..].iter().copied().map(u64::from).sum::<u64>();
            let left = |first: usize| (bought.len() - first) as u64;
            let first = (0..bought.len())
                .rfind(|&first| from(first) > left(first))
                .unwrap_or(0);
            return Ok(Mark::wrong(format!(
                "From period {} on she buys {}, but can use only {}.",
                first + 1,
                units(from(first)),
                left(first)
            )));
        };
        let gain = self.gain(&plan);
        let mistake =
            (plan.iter().enumerate()).find_map(|(period, &source)| self.mistake(period, source));
        Ok(match mistake {
            None => Mark::right(format!(
                "{}She gains {gain}, and no plan gains more.",
                storing(&plan)
            )),
            Some(mistake) => Mark::wrong(format!(
                "{}That gains her {gain}. {mistake}",
                storing(&plan)
            )),
        })
    }

    fn key(&self) -> String {
        let (gain, all) = self.best();
        let each = all.iter().map(|bought| listed(bought, ", "));
        let working = (0..self.prices.len()).map(|period| {
            let source = (0..=period)
                .min_by_key(|&source| self.cost(period, source))
                .unwrap_or(period);
            let (value, cost) = (self.table.values[0][period], self.cost(period, source));
            format!(
                "period {}, worth {value}, costs {cost} from period {}",
                period + 1,
                source + 1
            )
        });
        format!(
            "She buys {}. That gains her {gain}. At its cheapest, with storage, the unit of {}.",
            listed(each, "; or "),
            listed(working, "; that of ")
        )
    }
}
