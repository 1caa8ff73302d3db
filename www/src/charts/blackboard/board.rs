//! Each period's demand in floats, by rank from the highest value down: a line, or a staircase.

use std::rc::Rc;

use stockpile::{Game, Good, Model};

/// With fewer buyers, or units of one buyer, the other charts say more.
const FEWEST_UNITS: u64 = 9;
/// More values are too slow to sort on the page's own thread.
const MOST_VALUES: usize = 100_000;
/// A demand is sampled in so many stretches. A staircase with no more steps is exact.
const STRETCHES: f64 = 200.0;

/// Whether the areas mean what they say: the buyers with the highest values must be those who are served.
pub fn fits(game: &Game, model: Model) -> bool {
    let is_ranked = || match game.good() {
        Good::Durable => model == Model::Resale || game.is_ordered(),
        _ => game.linear_rate().is_some(),
    };
    game.is_smooth()
        || (game.buyers().max(game.rows() as u64) >= FEWEST_UNITS
            && game.value_count() <= MOST_VALUES
            && is_ranked())
}

/// A straight part of a demand: the units up to its end, and its values at both ends.
struct Part {
    end: f64,
    values: [f64; 2],
}

pub struct Sample {
    pub units: f64,
    /// What a unit is worth to the buyer at this rank. A durable one is worth all its uses from this period on.
    pub worth: f64,
    /// What it must be worth for a sale now to be efficient: its cost, and for a durable good the gain from a later sale.
    pub outside: f64,
}

pub struct Board {
    pub game: Rc<Game>,
    periods: Vec<Vec<Part>>,
    discount: f64,
    /// The least that a unit for each period costs to make, and to store until then.
    costs: Vec<f64>,
}

impl Board {
    pub fn new(game: &Rc<Game>) -> Self {
        let mut periods: Vec<Vec<Part>> = (0..game.periods()).map(|_| Vec::new()).collect();
        for (row, period, value) in game.values() {
            periods[period].push(Part {
                end: game.count(row) as f64,
                values: [value.to_f64(); 2],
            });
        }
        for (parts, line) in periods.iter_mut().zip(game.lines()) {
            parts.push(Part {
                end: line.buyers.to_f64(),
                values: [line.highest.to_f64(), line.lowest.to_f64()],
            });
        }
        for parts in &mut periods {
            tiny_sort::unstable::sort_by(parts, |a, b| b.values[0].total_cmp(&a.values[0]));
            (1..parts.len()).for_each(|place| parts[place].end += parts[place - 1].end);
        }
        let slope = game.costs().slope();
        let cheapest = |before: &mut f64, period: usize| {
            let carried = if game.good() == Good::Storable {
                slope.along(*before, 1.0)
            } else {
                f64::INFINITY
            };
            *before = game.production_cost_in(period).to_f64().min(carried);
            Some(*before)
        };
        let costs = (0..game.periods()).scan(f64::INFINITY, cheapest).collect();
        Self {
            game: game.clone(),
            periods,
            discount: game.discount().to_f64(),
            costs,
        }
    }

    /// The periods in which a unit bought in this one is used.
    fn life(&self, period: usize) -> std::ops::Range<usize> {
        period..if self.game.good() == Good::Durable {
            self.periods.len()
        } else {
            period + 1
        }
    }

    fn value(&self, period: usize, units: f64) -> f64 {
        let parts = &self.periods[period];
        let place = parts.partition_point(|part| part.end < units);
        let start = place.checked_sub(1).map_or(0.0, |before| parts[before].end);
        parts.get(place).map_or(
            0.0,
            |Part {
                 end,
                 values: [high, low],
             }| high + (low - high) * (units - start) / (end - start),
        )
    }

    fn sample(&self, period: usize, units: f64) -> Sample {
        let (mut sample, mut gain) = (
            Sample {
                units,
                worth: 0.0,
                outside: 0.0,
            },
            0.0_f64,
        );
        for later in self.life(period).rev() {
            sample.worth = self.value(later, units) + self.discount * sample.worth;
            sample.outside = self.costs[later] + self.discount * gain;
            gain = (sample.worth - self.costs[later]).max(self.discount * gain);
        }
        sample
    }

    pub fn highest(&self, period: usize) -> f64 {
        self.sample(period, 0.0).worth
    }

    pub fn mass(&self, period: usize) -> f64 {
        self.life(period)
            .filter_map(|later| Some(self.periods[later].last()?.end))
            .fold(0.0, f64::max)
    }

    /// Samples by rising units, down to the axis, with one on each side of every step and of each of the `marks`.
    pub fn samples(&self, period: usize, marks: &[f64]) -> Vec<Sample> {
        let mass = self.mass(period);
        let stretch = if self.game.is_smooth() {
            mass / STRETCHES
        } else {
            (mass / STRETCHES).ceil()
        };
        let even = (0..=STRETCHES as u32).map(|index| f64::from(index) * stretch);
        let mut edges: Vec<f64> = even
            .chain(marks.iter().copied())
            .filter(|&edge| edge < mass)
            .chain([mass])
            .collect();
        tiny_sort::unstable::sort_by(&mut edges, f64::total_cmp);
        let nudge = 1e-9 * mass;
        edges.dedup_by(|next, kept| *next - *kept < 4.0 * nudge);
        let sides = edges
            .iter()
            .flat_map(|edge| [edge - nudge, edge + nudge])
            .skip(1);
        sides.map(|units| self.sample(period, units)).collect()
    }
}

#[cfg(test)]
mod tests {
    use stockpile::{Benchmarks, Options, Report, examples};

    use super::*;

    /// Lost trade and storage are all that the two sides do not get.
    #[test]
    fn the_areas_add_up_to_the_totals() {
        let durable = r#"{"version": 3, "market": "smooth", "good": "durable", "discount": 0.9, "production_cost": 20,
            "demand": [{"highest": 60, "buyers": 50}, {"highest": 40, "lowest": 5, "buyers": 80}, {"highest": 40, "buyers": 30}]}"#;
        let examples = ["bulow", "dudine-hendel-lizzeri", "durable-linear-demand"]
            .map(|name| examples::generate(name, &[]).unwrap());
        for game in examples
            .into_iter()
            .chain(Game::from_json(durable))
            .map(Rc::new)
        {
            let board = Board::new(&game);
            for play in Report::new(&game, &Options::default(), None)
                .unwrap()
                .plays()
            {
                let play = play.unwrap().figures.unwrap();
                let lost = |period: usize| {
                    let used = play.used[period].to_f64();
                    let samples = board.samples(period, &[used]);
                    let height = |sample: &Sample| (sample.worth - sample.outside).max(0.0);
                    let strips = samples.windows(2).filter(|pair| pair[0].units > used);
                    strips
                        .map(|pair| {
                            (pair[1].units - pair[0].units) * (height(&pair[0]) + height(&pair[1]))
                                / 2.0
                        })
                        .sum::<f64>()
                        * board.discount.powi(period as i32)
                };
                let all = (0..game.periods()).map(lost).sum::<f64>()
                    + (&play.welfare + &play.storage_cost).to_f64();
                assert!(
                    (all / Benchmarks::of(&game).discrimination.to_f64() - 1.0).abs() < 2e-3,
                    "{}",
                    game.title()
                );
            }
        }
    }
}
