//! A mixed reply over a range of prices, weighed exactly: what it earns, and who would leave it.

use std::rc::Rc;

use itertools::Itertools;

use super::polynomial::{Polynomial, Span};
use crate::contingent::stage::{Pick, Setting, units};
use crate::contingent::{Chance, Mix};
use crate::{Move, Number};

/// What a buyer gains by one move over another.
pub(super) struct Lead {
    /// Her gain before payment.
    pub amount: Number,
    /// The units fewer that she buys.
    pub saved: i64,
}

impl Lead {
    pub fn is_positive_within(&self, prices: &Span) -> bool {
        let best = if self.saved > 0 {
            &prices.to
        } else {
            &prices.from
        };
        best * Number::from(-self.saved) < self.amount
    }
}

/// One state of one period.
pub(super) struct Board<'a> {
    pub setting: Setting<'a>,
    /// Every move of every buyer.
    pub menus: Vec<Vec<Move>>,
    /// The game's largest value: the unit of floats and of tolerances.
    pub scale: &'a Number,
}

impl Board<'_> {
    /// One part in `parts` of the largest value.
    pub fn one_part_in(&self, parts: u64) -> Number {
        self.scale / Number::from(parts)
    }

    /// What `buyer` gains by making the move `rival` and not `step`, which leads to `next`.
    pub fn lead(&self, buyer: usize, rival: Move, step: Move, next: usize) -> Lead {
        let setting @ Setting { arena, period, .. } = &self.setting;
        let instead = arena.state_instead(*period, next, buyer, step.stock, rival.stock);
        Lead {
            amount: setting.worth(buyer, rival, instead) - setting.worth(buyer, step, next),
            saved: i64::from(step.bought) - i64::from(rival.bought),
        }
    }

    /// How closely a cut or a bound follows an irrational number.
    pub fn precision(&self) -> Number {
        self.one_part_in(100_000_000)
    }
}

/// Each buyer's moves, with their probabilities as lines.
pub(super) type Choices = Vec<Vec<(Move, Polynomial)>>;

/// A joint move that may be drawn.
struct Draw {
    moves: Vec<Move>,
    next: usize,
    probability: Polynomial,
}

/// The price and every probability are lines in one variable.
#[derive(PartialEq, Eq)]
pub(super) struct Profile {
    pub price: Polynomial,
    pub choices: Choices,
}

/// A profile with its draws written out.
pub(super) struct Weighed<'a> {
    board: &'a Board<'a>,
    price: &'a Polynomial,
    draws: Vec<Draw>,
}

impl Profile {
    pub fn weighed<'a>(&'a self, board: &'a Board) -> Weighed<'a> {
        let (Setting { arena, period, .. }, choices) = (&board.setting, &self.choices);
        let draw = |drawn: Vec<&(Move, Polynomial)>| {
            let moves: Vec<Move> = drawn.iter().map(|choice| choice.0).collect();
            let uncertain = drawn.iter().zip(choices).filter(|(_, all)| all.len() > 1);
            let one = Polynomial::constant(Number::ONE);
            Draw {
                next: arena.state_after(*period, &moves),
                probability: uncertain.fold(one, |all, (choice, _)| &all * &choice.1),
                moves,
            }
        };
        let draws = choices.iter().multi_cartesian_product().map(draw).collect();
        Weighed {
            board,
            price: &self.price,
            draws,
        }
    }

    pub fn mixers(&self) -> usize {
        self.choices
            .iter()
            .filter(|choices| choices.len() > 1)
            .count()
    }

    /// The reply at one place, with the simplest fractions within `slack` of its probabilities.
    pub fn simplified(&self, at: &Number, slack: &Number) -> Self {
        let simplest = |(step, line): &(Move, Polynomial)| {
            let chance = line.at(at);
            (
                *step,
                Polynomial::constant((&chance - slack).simplest_between(&(chance + slack))),
            )
        };
        Self {
            price: Polynomial::constant(self.price.at(at)),
            choices: self
                .choices
                .iter()
                .map(|own| own.iter().map(simplest).collect())
                .collect(),
        }
    }

    /// Whether each buyer's probabilities sum to 1.
    pub fn is_whole(&self) -> bool {
        let sum = |own: &Vec<(Move, Polynomial)>| {
            own.iter()
                .fold(Polynomial::default(), |sum, (_, line)| &sum + line)
        };
        self.choices
            .iter()
            .all(|own| sum(own) == Polynomial::constant(Number::ONE))
    }

    /// The probabilities at the two ends of `span`.
    pub fn mix(&self, span: &Span) -> Mix {
        let chance = |(step, line): &(Move, Polynomial)| Chance {
            step: *step,
            from: line.at(&span.from),
            to: line.at(&span.to),
        };
        Mix(self
            .choices
            .iter()
            .map(|choices| choices.iter().map(chance).collect())
            .collect())
    }
}

impl Weighed<'_> {
    /// What weighing it costs, in a meter's steps.
    pub fn steps(&self) -> u64 {
        let words = self
            .draws
            .iter()
            .map(|draw| 1 + draw.probability.bits() as u64 / 64);
        100 * self.board.menus.len() as u64 * words.sum::<u64>()
    }

    /// The expectation of an amount that is, for each draw, `base + slope × price`.
    fn expect(&self, amounts: impl Iterator<Item = (Number, i64)>) -> Polynomial {
        let (mut bases, mut slopes) = (Polynomial::default(), Polynomial::default());
        for (draw, (base, slope)) in self.draws.iter().zip(amounts) {
            bases.add_scaled(&draw.probability, &base);
            slopes.add_scaled(&draw.probability, &slope.into());
        }
        &bases + &(&slopes * self.price)
    }

    /// The retailer's profit from here on.
    pub fn profit(&self) -> Polynomial {
        let setting = &self.board.setting;
        self.expect(self.draws.iter().map(|draw| {
            let sold = units(&draw.moves);
            (
                setting.profit(Some(&Number::ZERO), sold, draw.next),
                sold as i64,
            )
        }))
    }

    /// The sum of the buyers' payoffs from here on.
    pub fn surplus(&self) -> Polynomial {
        let setting = &self.board.setting;
        self.expect(self.draws.iter().map(|Draw { moves, .. }| {
            (
                setting.surplus(Pick { price: None, moves }),
                -(units(moves) as i64),
            )
        }))
    }

    /// One buyer's payoff from here on.
    pub fn payoff(&self, buyer: usize) -> Polynomial {
        let setting = &self.board.setting;
        self.expect(self.draws.iter().map(|draw| {
            let step = draw.moves[buyer];
            (
                setting.worth(buyer, step, draw.next),
                -i64::from(step.bought),
            )
        }))
    }

    /// The units carried out of the period.
    pub fn carried(&self) -> Polynomial {
        let stock = |draw: &Draw| draw.moves.iter().map(|step| Number::from(step.stock)).sum();
        self.expect(self.draws.iter().map(|draw| (stock(draw), 0)))
    }

    /// What a buyer gains by the move `rival`. `None` if she gains at no draw and none of `prices`.
    pub fn gain(&self, buyer: usize, rival: Move, prices: &Span) -> Option<Polynomial> {
        let lead = |draw: &Draw| self.board.lead(buyer, rival, draw.moves[buyer], draw.next);
        let leads = self.draws.iter().map(lead).collect_vec();
        let tempts = leads.iter().any(|lead| lead.is_positive_within(prices));
        tempts.then(|| self.expect(leads.into_iter().map(|lead| (lead.amount, lead.saved))))
    }

    /// Whether it is certain that none of the `rivals` gains anywhere on `span`.
    pub fn withstands(&self, rivals: impl IntoIterator<Item = (usize, Move)>, span: &Span) -> bool {
        let (prices, precision) = (
            Span::new(self.price.at(&span.from), self.price.at(&span.to)),
            self.board.precision(),
        );
        let mut gains = rivals
            .into_iter()
            .filter_map(|(buyer, rival)| self.gain(buyer, rival, &prices));
        !gains.any(|gain| gain.peak(span, &precision).bound.is_positive())
    }
}

/// The reply to a range of prices.
#[derive(Clone)]
pub(super) struct Piece {
    pub profile: Rc<Profile>,
    /// Where the profile's variable runs. The price rises with it.
    pub span: Span,
    /// No buyer gains more than this by another move.
    pub regret: Number,
    /// The retailer earns no more than this.
    pub ceiling: Number,
}

impl Piece {
    pub fn prices(&self) -> Span {
        let price = &self.profile.price;
        Span::new(price.at(&self.span.from), price.at(&self.span.to))
    }
}
