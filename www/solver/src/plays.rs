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
use crate::{market, walk};

const TOO_LARGE: &str = "This game is too large to follow what one buyer does to later prices. You can still be a buyer under announced prices.";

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

    /// The prices, where no move of hers can change them.
    fn fixed_prices(&self) -> Result<Option<Vec<Option<Number>>>, Error> {
        match &self.opponent {
            Opponent::Strategy(_) => Ok(None),
            Opponent::Announced(prices) => Ok(Some(prices.clone())),
            Opponent::Market(_, Model::Game) if !self.game.is_smooth() => {
                Err(Error::new(TOO_LARGE))
            }
            Opponent::Market(..) => Ok(Some(
                self.turns(&[], None)?
                    .into_iter()
                    .map(|turn| turn.price)
                    .collect(),
            )),
        }
    }

    /// Her play as far as her `decisions` go. Without any she makes her best move throughout.
    pub fn sit(&self, row: usize, decisions: Option<&Decisions>) -> Result<Sitting, Error> {
        let seat = Seat::new(&seats(self.game)?, row)?;
        let fixed = self
            .fixed_prices()?
            .map(|prices| (seat.prospects(&prices), prices));
        let buyer = (0..row)
            .map(|earlier| self.game.count(earlier))
            .sum::<u64>() as usize;
        let outlook =
            |rounds: &[Round], held: u32, tried: Option<Move>| -> Result<Outlook, Error> {
                let period = rounds.len();
                if let Some((prospects, prices)) = &fixed {
                    let price = prices.get(period).cloned().flatten();
                    let weigh = |step: Move| {
                        (
                            step,
                            seat.gain(period, step, price.as_ref())
                                + &prospects[period + 1][step.stock as usize],
                            None,
                        )
                    };
                    let mut moves: Vec<_> = seat
                        .moves(period, held, price.as_ref())
                        .into_iter()
                        .map(weigh)
                        .collect();
                    // Where she is indifferent she buys for use, which suits the retailer, and stores least.
                    tiny_sort::stable::sort_by_key(&mut moves, |(step, gain, _)| {
                        (-gain.clone(), u32::MAX - step.used, step.stock)
                    });
                    return Ok((price, moves));
                }
                let steps = rounds.iter().map(|round| round.step).chain(tried);
                let choices: Vec<_> = steps
                    .map(|step| Choice {
                        deviation: Some((buyer, step)),
                        ..Choice::default()
                    })
                    .collect();
                let turn = self
                    .turns(&choices, decisions.map(|decisions| decisions.luck))?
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
            let (price, ranked) = outlook(&sitting.rounds, held, None)?;
            let moves = seat.moves(period, held, price.as_ref());
            let (best, most, best_price) = ranked
                .into_iter()
                .next()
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
            let own = outlook(&sitting.rounds, held, Some(step))?
                .1
                .into_iter()
                .find(|option| option.0 == step);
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
