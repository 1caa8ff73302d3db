//! Plays a user's decisions out against the equilibrium, as the retailer or as a buyer.

use std::ops::ControlFlow::Continue;

use stockpile::contingent::Strategy;
use stockpile::seat::Seat;
use stockpile::{
    Error, Game, Model, Move, Number, Options, Policy, Report, Source, preannounced, smooth,
};
use stockpile_jobs::plays::{
    Decisions, Question, Round, Score, Scores, Side, Sitting, seats, spell_move,
};
use stockpile_jobs::turns::{Choice, Turn};

use crate::outbox::watcher;
use crate::remainder::Remainder;
use crate::{market, walk};

/// What a player faces.
pub enum Opponent<'a> {
    /// Every player's answer to everything.
    Strategy(&'a Strategy),
    /// An equilibrium that is followed for the market as a whole, with the model that it is of.
    Market(Source, Model),
    /// The optimal announced prices, or the buyers who reply to hers.
    Announced(Vec<Option<Number>>),
}

impl Opponent<'_> {
    /// That of a game without a whole strategy.
    pub fn find(game: &Game, options: &Options, side: Side) -> Result<Self, Error> {
        let only = if side.is_contingent {
            Policy::Contingent
        } else {
            Policy::Preannounced
        };
        let mut report = Report::default();
        (if game.is_smooth() {
            Policy::Smooth
        } else {
            only
        })
        .solve(game, options, watcher(), |part| report.add(part))?;
        let play = report
            .plays()
            .into_iter()
            .nth(side.is_contingent.into())
            .flatten();
        match play.as_ref().and_then(|play| Some((play, play.settled()?))) {
            Some((play, _)) if side.is_contingent => Ok(Self::Market(play.source, play.model)),
            Some((_, figures)) => Ok(Self::Announced(figures.prices.clone())),
            None => Err(Error::new("The game is past the limits.")),
        }
    }
}

pub struct Table<'a> {
    pub game: &'a Game,
    pub options: &'a Options,
    pub opponent: Opponent<'a>,
}

/// A buyer's period: its price, and her moves by falling gain from there on, each with the price that would follow.
type Outlook = (Option<Number>, Vec<(Move, Number, Option<Number>)>);

/// How later prices answer a buyer's moves.
enum Sequel<'a> {
    /// Not at all. These are the prices, and her prospects at them.
    Fixed(Vec<Option<Number>>, Vec<Vec<Number>>),
    Strategy,
    Remainder(Remainder<'a>),
}

/// Her moves at a price, with the gain from each and the price that follows. `later` gives those from the next period on.
fn weighed(
    seat: &Seat,
    (period, held): (usize, u32),
    price: Option<Number>,
    later: impl Fn(Move) -> Result<(Number, Option<Number>), Error>,
) -> Result<Outlook, Error> {
    let weigh = |step| {
        later(step).map(|(gain, next)| (step, seat.gain(period, step, price.as_ref()) + gain, next))
    };
    let mut moves = seat
        .moves(period, held, price.as_ref())
        .into_iter()
        .map(weigh)
        .collect::<Result<Vec<_>, _>>()?;
    // Where she is indifferent she buys for use, which suits the retailer, and stores least.
    tiny_sort::stable::sort_by_key(&mut moves, |(step, gain, _)| {
        (-gain.clone(), u32::MAX - step.used, step.stock)
    });
    Ok((price, moves))
}

impl Table<'_> {
    fn turns(&self, choices: &[Choice], luck: Option<u32>) -> Result<Vec<Turn>, Error> {
        match self.opponent {
            Opponent::Strategy(strategy) => Some(walk::walk(strategy, choices, luck)),
            Opponent::Market(source, _) => {
                market::walk(self.game, self.options, source, choices, |_| Continue(()))
            }
            Opponent::Announced(_) => None,
        }
        .ok_or_else(|| Error::new("Only the path of this equilibrium is known."))
    }

    fn sequel(&self, seat: &Seat, row: usize) -> Result<Sequel<'_>, Error> {
        let prices = match &self.opponent {
            Opponent::Strategy(_) => return Ok(Sequel::Strategy),
            Opponent::Market(source, Model::Game) if !self.game.is_smooth() => {
                return Remainder::of(self.game, self.options, *source, row).map(Sequel::Remainder);
            }
            Opponent::Announced(prices) => prices.clone(),
            Opponent::Market(..) => self
                .turns(&[], None)?
                .into_iter()
                .map(|turn| turn.price)
                .collect(),
        };
        let prospects = seat.prospects(&prices);
        Ok(Sequel::Fixed(prices, prospects))
    }

    /// Her outlook in a period of the whole strategy. `steps` are her moves before it, and perhaps in it.
    fn in_strategy(
        &self,
        row: usize,
        period: usize,
        steps: impl Iterator<Item = Move>,
        luck: Option<u32>,
    ) -> Result<Outlook, Error> {
        let buyer = (0..row)
            .map(|earlier| self.game.count(earlier))
            .sum::<u64>() as usize;
        let choices: Vec<_> = steps
            .map(|step| Choice {
                deviation: Some((buyer, step)),
                ..Choice::default()
            })
            .collect();
        let turn = self
            .turns(&choices, luck)?
            .into_iter()
            .nth(period)
            .filter(Turn::is_answered);
        let turn = turn.ok_or_else(|| {
            Error::new("The other buyers have no pure reply here, so play cannot go on.")
        })?;
        let moves = turn.options[buyer].iter().map(|option| {
            (
                option.step,
                option.payoff.clone(),
                option.next_price().cloned(),
            )
        });
        Ok((turn.price.clone(), moves.collect()))
    }

    /// Her play as far as her `decisions` go. Without any she makes her best move throughout.
    pub fn sit(&self, row: usize, decisions: Option<&Decisions>) -> Result<Sitting, Error> {
        let seat = Seat::new(&seats(self.game)?, row)?;
        let mut sequel = self.sequel(&seat, row)?;
        let without_buying = seat.prospects(&vec![None; self.game.periods()]);
        let luck = decisions.map(|decisions| decisions.luck);
        let outlook = |sequel: &Sequel, rounds: &[Round], held: u32| {
            let period = rounds.len();
            match sequel {
                Sequel::Strategy => {
                    self.in_strategy(row, period, rounds.iter().map(|round| round.step), luck)
                }
                Sequel::Fixed(prices, prospects) => {
                    weighed(&seat, (period, held), prices[period].clone(), |step| {
                        Ok((prospects[period + 1][step.stock as usize].clone(), None))
                    })
                }
                Sequel::Remainder(now) => weighed(&seat, (period, held), now.price(), |step| {
                    let next = now.after(step)?;
                    let gains = next
                        .path
                        .iter()
                        .zip(period + 1..)
                        .map(|((price, step), later)| seat.gain(later, *step, price.as_ref()));
                    let gain = if step.stock > 0 {
                        without_buying[period + 1][step.stock as usize].clone()
                    } else {
                        gains.sum()
                    };
                    Ok((gain, next.price()))
                }),
            }
        };

        let mut typed = decisions.map(|decisions| decisions.text.split_terminator('_'));
        let announced = if let Opponent::Announced(prices) = &self.opponent {
            Some(prices.clone())
        } else {
            None
        };
        let mut sitting = Sitting {
            announced,
            rounds: Vec::new(),
            question: None,
            best: Number::ZERO,
        };
        for period in 0..self.game.periods() {
            let held = sitting.rounds.last().map_or(0, |round| round.step.stock);
            let (price, mut ranked) = outlook(&sequel, &sitting.rounds, held)?;
            let moves = seat.moves(period, held, price.as_ref());
            let (best, most, best_price) = ranked
                .first()
                .cloned()
                .ok_or_else(|| Error::new("This buyer has no move."))?;
            if period == 0 {
                sitting.best = most.clone();
            }
            let chosen = match typed.as_mut().filter(|_| moves.len() > 1) {
                Some(typed) => typed
                    .next()
                    .and_then(|text| moves.iter().copied().find(|&step| spell_move(step) == text)),
                None => Some(best),
            };
            let Some(step) = chosen else {
                sitting.question = Some(Question { price, held, moves });
                break;
            };
            match &mut sequel {
                Sequel::Strategy => {
                    let steps = sitting.rounds.iter().map(|round| round.step).chain([step]);
                    ranked = self.in_strategy(row, period, steps, luck)?.1;
                }
                Sequel::Remainder(now) => *now = now.after(step)?,
                Sequel::Fixed(..) => {}
            }
            let own = ranked.into_iter().find(|option| option.0 == step);
            let (_, own, own_price) =
                own.ok_or_else(|| Error::new("The strategy does not know this move."))?;
            let other_price = best_price.filter(|price| own_price.as_ref() != Some(price));
            sitting.rounds.push(Round {
                gain: seat.gain(period, step, price.as_ref()),
                price,
                step,
                had_choice: moves.len() > 1,
                best,
                regret: most - own,
                other_price,
            });
        }
        Ok(sitting)
    }

    fn as_retailer(&self, decisions: Option<&Decisions>) -> Result<Option<Score>, Error> {
        let given = decisions.map(|decisions| {
            Choice::parse_all(&decisions.text)
                .into_iter()
                .map(|choice| choice.price)
                .collect::<Option<Vec<_>>>()
        });
        let prices = match given {
            Some(Some(prices)) if prices.len() == self.game.periods() => Some(prices),
            Some(_) => return Ok(None),
            None => None,
        };
        if let Opponent::Announced(best) = &self.opponent {
            let choices = prices.unwrap_or_else(|| best.clone());
            let gain = match self.game.is_smooth() {
                true => smooth::best_reply(self.game, &choices)?.profit,
                false => preannounced::best_reply(self.game, &choices)?.profit,
            };
            return Ok(Some(Score { gain, choices }));
        }
        let posts: Vec<_> = prices.into_iter().flatten().map(Choice::of_price).collect();
        let turns = self.turns(&posts, decisions.map(|decisions| decisions.luck))?;
        let is_whole = turns.len() == self.game.periods() && turns.iter().all(Turn::is_answered);
        let gain = if decisions.is_some() {
            turns.iter().map(|turn| &turn.profit_now).sum()
        } else {
            turns
                .first()
                .map_or(Number::ZERO, |turn| turn.best.profit.clone())
        };
        Ok(is_whole.then(|| Score {
            gain,
            choices: turns.into_iter().map(|turn| turn.price).collect(),
        }))
    }

    fn score(&self, side: Side, decisions: Option<&Decisions>) -> Result<Option<Score>, Error> {
        let Some(row) = side.buyer else {
            return self.as_retailer(decisions);
        };
        let sitting = self.sit(row, decisions)?;
        let gain = decisions.map_or(sitting.best.clone(), |_| sitting.gain());
        let choices = sitting
            .rounds
            .iter()
            .map(|round| Some(round.step.bought.into()))
            .collect();
        Ok(sitting
            .question
            .is_none()
            .then_some(Score { gain, choices }))
    }

    pub fn scores(&self, side: Side, plays: &[Decisions]) -> Result<Scores, Error> {
        Ok(Scores {
            best: self
                .score(side, None)?
                .ok_or_else(|| Error::new("The equilibrium breaks off."))?,
            each: plays
                .iter()
                .map(|decisions| self.score(side, Some(decisions)).ok().flatten())
                .collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use rand_core::Rng;
    use rand_pcg::Pcg32;
    use stockpile::{Good, Market, Storage, contingent, mixed};

    use super::*;

    /// Values without ties, which fall from row to row if the good is durable.
    fn game(seed: u64, good: Good) -> Game {
        let mut dice = Pcg32::new(seed, 1);
        let periods = if good == Good::Durable { 3 } else { 2 };
        let rows = (0..4).rev().map(|rank| {
            let floor = if good == Good::Durable {
                1000 * rank
            } else {
                0
            };
            (0..periods)
                .map(|_| 1 + floor + dice.next_u32() % 997)
                .collect::<Vec<_>>()
        });
        let start = Game::builder(Market::Multi, periods)
            .good(good)
            .discount("0.9".parse().unwrap());
        let start = if good == Good::Durable {
            start.production_costs([70, 50, 30])
        } else {
            start.storage(Storage::new(vec![13.into()]).unwrap())
        };
        rows.fold(start, |game, row| game.row(row)).build().unwrap()
    }

    /// A play of random moves.
    fn played(table: &Table, row: usize, dice: &mut Pcg32) -> (Decisions, Sitting) {
        let mut decisions = Decisions {
            text: String::new(),
            luck: 1,
        };
        loop {
            let sitting = table.sit(row, Some(&decisions)).unwrap();
            let Some(Question { moves, .. }) = &sitting.question else {
                return (decisions, sitting);
            };
            decisions.text += &(spell_move(moves[dice.next_u32() as usize % moves.len()]) + "_");
        }
    }

    #[test]
    fn solving_what_remains_gives_the_prices_and_gains_of_the_whole_strategy() {
        let (options, mut dice, mut regrets) = (&Options::default(), Pcg32::new(1, 1), 0);
        for (good, source) in [
            (Good::Durable, Source::Skimming),
            (Good::Storable, Source::Contingent),
        ] {
            for game in (0..25)
                .map(|seed| game(seed, good))
                .filter(|game| contingent::solve(game, options).gap_count == 0)
            {
                let strategy = mixed::strategy(&game, options).unwrap();
                let [whole, rest] = [
                    Opponent::Strategy(&strategy),
                    Opponent::Market(source, Model::Game),
                ]
                .map(|opponent| Table {
                    game: &game,
                    options,
                    opponent,
                });
                for row in 0..game.rows() {
                    let (decisions, expected) = played(&whole, row, &mut dice);
                    let found = rest.sit(row, Some(&decisions)).unwrap();
                    let figures = |sitting: &Sitting| {
                        sitting
                            .rounds
                            .iter()
                            .map(|round| (round.price.clone(), round.regret.clone()))
                            .collect::<Vec<_>>()
                    };
                    assert_eq!(
                        figures(&found),
                        figures(&expected),
                        "{} {row} {}",
                        game.to_json_line(),
                        decisions.text
                    );
                    let regret: Number = found.rounds.iter().map(|round| &round.regret).sum();
                    assert_eq!(
                        (found.gain() + &regret, &found.best),
                        (expected.best.clone(), &expected.best)
                    );
                    regrets += u32::from(regret.is_positive());
                }
            }
        }
        assert!(regrets > 50, "{regrets}");
    }
}
