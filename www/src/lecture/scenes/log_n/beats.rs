//! The words and the squares of each step.

use std::rc::Rc;

use stockpile::contingent::pacman::{self, Run};
use stockpile::preannounced::best_reply;
use stockpile::{Game, Number, Outcome};
use stockpile_jobs::log_n::Construction;

use super::blocks::{self, Block};
use super::squares::{Below, Squares};
use super::stage::Row;
use crate::charts::Ink;
use crate::words::{self, counted, grouped, money};

type Beat = (Vec<String>, Squares);

pub struct Beats {
    pub game: Rc<Game>,
    pub blocks: Vec<Block>,
    run: Run,
    /// The buyers' reply to pacman's prices, if those are announced.
    falling: Outcome,
}

fn prices_of(run: &Run) -> Vec<Number> {
    run.rounds.iter().map(|round| round.price.clone()).collect()
}

impl Beats {
    pub fn new(game: &Rc<Game>) -> Self {
        let run = pacman::play(game).unwrap_or_default();
        let mut prices: Vec<_> = prices_of(&run).into_iter().map(Some).collect();
        prices.resize(game.periods(), None);
        Self {
            game: game.clone(),
            blocks: blocks::of(game),
            falling: best_reply(game, &prices).unwrap_or_default(),
            run,
        }
    }

    pub fn at_one_price(&self, price: Number) -> (Number, Outcome) {
        let outcome = best_reply(&self.game, &vec![Some(price.clone()); self.game.periods()]);
        (price, outcome.unwrap_or_default())
    }

    /// What each block is worth.
    fn square(&self) -> Number {
        self.game.total_value() / Number::from(self.blocks.len())
    }

    fn squares(&self, first: Row, below: Below) -> Squares {
        Squares {
            blocks: self.blocks.clone(),
            first,
            eaten: None,
            below,
        }
    }

    fn announced(&self, heading: String, outcome: &Outcome) -> Row {
        Row {
            heading,
            ink: Ink::Announced,
            sales: blocks::sales_in(&self.blocks, outcome),
        }
    }

    fn contingent(&self, heading: String, run: &Run, waiting: Option<(usize, usize)>) -> Row {
        Row {
            heading,
            ink: Ink::Contingent,
            sales: blocks::sales_in_run(&self.blocks, run, waiting),
        }
    }

    pub fn buyers(&self, as_squares: bool, change: f64) -> Beat {
        let lines = if as_squares {
            vec![
                "Each block has half the buyers of the one before, at twice the value.".to_owned(),
                format!(
                    "So the {} blocks have the same area: each is a square worth {}.",
                    self.blocks.len(),
                    money(&self.square())
                ),
                "A strip is one buyer, and its area is her value.".to_owned(),
            ]
        } else {
            vec![
                format!(
                    "{} buyers each want one unit, in a period of her own.",
                    grouped(self.game.buyers())
                ),
                "Each bar is one buyer's value. Later buyers value the good more.".to_owned(),
                "Storage is free, so she may buy in any earlier period.".to_owned(),
            ]
        };
        (
            lines,
            self.squares(
                Row {
                    heading: String::new(),
                    ink: Ink::Muted,
                    sales: Vec::new(),
                },
                Below::Bars(change),
            ),
        )
    }

    pub fn one_price(&self, (price, outcome): &(Number, Outcome), poured: Option<f64>) -> Beat {
        let (price, revenue) = (money(price), money(&outcome.revenue));
        let two = money(&(self.square() + self.square()));
        let lines = match poured {
            None => vec![
                "What can one price earn? Colour what each buyer pays of her value.".to_owned(),
                "It fills at most one square, half as much of the next, and so on.".to_owned(),
            ],
            Some(_) => vec![
                format!(
                    "Pour the fills together. At any price they stay under two squares, or {two}."
                ),
                "Rising prices do no better: buyers would buy early and store.".to_owned(),
            ],
        };
        let row = self.announced(format!("A price of {price} earns {revenue}"), outcome);
        (
            lines,
            self.squares(
                row,
                Below::Poured(
                    poured.map(|share| (share, "Together: less than two squares".to_owned())),
                ),
            ),
        )
    }

    pub fn falling(&self) -> Beat {
        let prices = prices_of(&self.run);
        let list = match &prices[..] {
            [first, second, _, _, .., last] => format!(
                "{}, {} and so on down to {}",
                money(first),
                money(second),
                money(last)
            ),
            few => words::listed(few.iter().map(money)),
        };
        let (lowest, revenue) = (words::price(prices.last()), money(&self.falling.revenue));
        let lines = vec![
            format!("Then why not announce falling prices: {list}?"),
            format!(
                "All who can wait do so. They buy in period {} at {lowest}, and store.",
                prices.len()
            ),
            format!("That earns only {revenue}."),
        ];
        (
            lines,
            self.squares(
                self.announced(format!("Announced cuts earn {revenue}"), &self.falling),
                Below::Timeline(prices),
            ),
        )
    }

    pub fn pacman(&self, eaten: f64) -> Beat {
        let so_far = ((eaten + 0.3) as usize)
            .checked_sub(1)
            .and_then(|period| self.run.rounds.get(period));
        let late = self.run.rounds.last().map_or(0, |round| round.expired);
        let lines = vec![
            "Now promise nothing. Pacman posts the highest value left, until it sells.".to_owned(),
            "Each period one block buys early and stores. Pacman eats a whole square.".to_owned(),
            format!(
                "It earns {}, and misses only the {} whose period has passed.",
                money(&self.run.revenue),
                counted(late, "buyer")
            ),
        ];
        let heading = format!(
            "Pacman earns {}",
            money(so_far.map_or(&Number::ZERO, |round| &round.revenue))
        );
        let squares = self.squares(
            self.contingent(heading, &self.run, None),
            Below::Timeline(prices_of(&self.run)),
        );
        (
            lines,
            Squares {
                eaten: Some(eaten),
                ..squares
            },
        )
    }

    pub fn waiting(&self, buyer: usize) -> Beat {
        let value = money(self.game.value(buyer, buyer));
        let who = if buyer + 1 == self.game.rows() {
            "the top buyer".to_owned()
        } else {
            format!("buyer {}", grouped(buyer as u64 + 1))
        };
        let Some(pacman::Waiting {
            period, held, cut, ..
        }) = pacman::if_she_waits(&self.game, buyer)
        else {
            let lines = vec![format!(
                "Waiting cannot help {who}: her period passes before the price is {value}."
            )];
            let row = self.contingent(
                format!("Pacman earns {}", money(&self.run.revenue)),
                &self.run,
                None,
            );
            return (
                lines,
                self.squares(
                    row,
                    Below::Other {
                        row: None,
                        waiting: buyer,
                    },
                ),
            );
        };
        let row = |what: String, run: &Run| {
            self.contingent(
                format!("{what} earns {}", money(&run.revenue)),
                run,
                Some((buyer, period)),
            )
        };
        let cut = cut
            .as_ref()
            .and_then(|cut| Some((cut, money(&cut.rounds.get(period + 1)?.price))));
        let answer = match &cut {
            Some((cut, _)) if cut.revenue == held.revenue => format!(
                "The price stays at {value}: holding it earns {}, and a cut no more.",
                money(&held.revenue)
            ),
            Some((cut, _)) => format!(
                "The price stays at {value}: holding it earns {}, and cutting it {}.",
                money(&held.revenue),
                money(&cut.revenue)
            ),
            None if period == buyer => {
                "Then her own period passes, and she goes without.".to_owned()
            }
            None => format!("The price stays at {value}, as nobody left values the good less."),
        };
        let lines = vec![
            format!("Why does {who} not wait for a lower price? Let her."),
            answer,
            "So waiting gains her nothing, and she may as well buy at once.".to_owned(),
        ];
        let other = cut.map(|(run, price)| row(format!("Cutting to {price}"), run));
        (
            lines,
            self.squares(
                row(format!("Holding at {value}"), &held),
                Below::Other {
                    row: other,
                    waiting: buyer,
                },
            ),
        )
    }

    pub fn growth(&self, this: &Construction) -> Beat {
        let lines = vec![
            format!(
                "With {} buyers, pacman fills {} {} squares.",
                grouped(self.game.buyers()),
                if self.blocks.len() < 4 {
                    "most of"
                } else {
                    "nearly"
                },
                self.blocks.len()
            ),
            "Announced prices stay under two, however many buyers there are.".to_owned(),
            "Twice the buyers make one more square, so the ratio grows like log N.".to_owned(),
        ];
        let row = self.contingent(
            format!("Pacman earns {}", money(&this.pacman)),
            &self.run,
            None,
        );
        (
            lines,
            self.squares(
                row,
                Below::Amount(
                    this.announced.clone(),
                    format!("Preannounced, poured: {}", money(&this.announced)),
                ),
            ),
        )
    }
}
