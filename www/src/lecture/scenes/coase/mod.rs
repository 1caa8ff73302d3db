//! Scene: the durable-goods monopoly. Two buyers by hand, then a hundred, leasing, the conjecture, and how few buyers escape it.

mod conjecture;
mod demand;
mod ratios;

use std::rc::Rc;

use stockpile::explain::{Explanation, Posting};
use stockpile::{Game, Number, Options, Outcome, examples};
use yew::prelude::*;

use super::parts::{game_slide, how_known, pending, play_figure, price_chart, slide, use_solved};
use crate::charts::{Chart, Drawing, Ink, Series, bars};
use crate::lecture::scene::{Props, Scene, Setting};
use crate::results::{Task, use_task};
use crate::words::{self, money};
use conjecture::{Conjecture, STEPS};
use demand::Sale;
use ratios::Ratios;

const PROMISE: usize = 0;
const TEMPTATION: usize = 1;
const THREAT: usize = 2;
const CLOSE_VALUES: usize = 3;
const CROWD: usize = 4;
const FORESIGHT: usize = 5;
const LEASING: usize = 6;
const CONJECTURE: usize = 7;
const LESSON: usize = 8;

const CROWD_SIZE: usize = 100;

const TITLES: [&str; LESSON + 1] = [
    "A promise never to cut the price",
    "The temptation to cut",
    "If the buyer waits",
    "When values are close",
    "A crowd of buyers",
    "Buyers see the cut coming",
    "Leasing needs no promise",
    "The Coase conjecture",
    "A few buyers, or a crowd",
];

const NOTES: [&str; LESSON + 1] = [
    "Work both options on the board: a price that only buyer 1 pays, or one that both do. The promise that matters is the \
     second half, never to sell again.",
    "Buyer 1's money is in the till whatever happens next. A cut now hurts only her, and the retailer does not count that. \
     Ask whether buyer 1 should wait for the lower price.",
    "Coase would say that she waits. But the low price comes only once she is out of the market. While she is in it, she is \
     worth more alone than both are together.",
    "Change one number, and ask the room to compare the two areas again. The game is from Pepall, Richards and Norman, \
     as is the first.",
    "The same picture with many small steps. The promise sells to the upper half, and leaves the lower half as a market \
     of its own.",
    "Nobody's waiting moves the price by more than a step, so buyers take the fall as given. The retailer competes with \
     its own future self. This is Coase's argument of 1972.",
    "A lessor still owns every unit, so it bears the loss that a seller passes on to its earlier buyers. This is Bulow's \
     point of 1982. IBM and Xerox long preferred to rent their machines out.",
    "The good lasts two periods throughout, and its use is worth 1 − Q in each. Only the wait for the next price shrinks. \
     Click on to more prices. Stokey (1981) and Bulow (1982) gave the argument its models.",
    "Bagnoli, Salant and Swierzbinski made this point in 1989. The paper behind Stockpile finds the same for goods that are \
     stored: a few whole units overturn a result that holds for a crowd.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/coase",
    title: "Durable goods, and the Coase conjecture",
    step_titles: &TITLES,
    minutes: 14,
    setting: Some(Setting {
        view: |Props { game, .. }| {
            let [first, later] = [0, 1].map(|period| money(game.value(0, period)));
            let lines = vec![
                "A durable good: whoever owns a unit gains her value in every period.".to_owned(),
                format!(
                    "Money in period 2 is worth {} as much, and making a unit costs nothing.",
                    money(game.discount())
                ),
                format!(
                    "So buyer 1 would pay {first} + {} × {later} = {} in period 1.",
                    money(game.discount()),
                    money(&game.worth(0, 0))
                ),
            ];
            game_slide(&game, lines, Html::default())
        },
        note: "Think of a machine that lasts two years. Ask what buyer 2 would pay in each period, and then how the room would price it.",
    }),
    steps: NOTES.len(),
    game: |route, step| match step {
        ..CLOSE_VALUES => examples::generate("durable-far-values", &[]),
        CLOSE_VALUES => examples::generate("durable-close-values", &[]),
        CROWD..CONJECTURE => {
            let discount = Number::from(9) / Number::from(10);
            examples::generate(
                "durable-linear-demand",
                &[("buyers", CROWD_SIZE.into()), ("discount", discount)],
            )
        }
        CONJECTURE => examples::generate("bulow", &[("steps", STEPS.read(route).into())]),
        _ => examples::generate("bulow", &[]),
    },
    tries: |_, step| {
        if step == CONJECTURE {
            &[&[("m", "10")], &[("m", "100")]]
        } else {
            &[]
        }
    },
    note: |step| NOTES[step],
    view: |props| match props.step {
        CONJECTURE => html! { <Conjecture ..props /> },
        LESSON => html! { <Ratios ..props /> },
        _ => html! { <TwoPeriods ..props /> },
    },
    ..Scene::PLAIN
};

/// What is known of a game of two periods.
struct Solved<'a> {
    game: &'a Rc<Game>,
    announced: &'a Outcome,
    contingent: &'a Outcome,
    lease: &'a Outcome,
    facts: &'a Explanation,
}

type Content = Option<(Vec<String>, Html)>;

fn beside(major: Drawing, minor: Drawing) -> Html {
    html! {
        <>
            <Chart class="major wide" drawing={major} />
            <Chart drawing={minor} />
        </>
    }
}

impl Solved<'_> {
    /// The second period's sale down to the buyer of `row`, after the first `owners` have bought.
    fn down_to(&self, row: usize, owners: u64, ink: Ink, is_best: bool) -> Sale {
        Sale {
            price: self.game.value(row, 1).clone(),
            units: row as u64 + 1 - owners,
            ink,
            is_best,
        }
    }

    /// The profit of the first `count` of the three policies.
    fn profits(&self, count: usize) -> Drawing {
        let all = [
            (Series::Announced.name(), Ink::Announced, self.announced),
            (Series::Contingent.name(), Ink::Contingent, self.contingent),
            ("Leasing", Ink::Muted, self.lease),
        ];
        let bar = |(name, ink, play): &(&str, Ink, &Outcome)| {
            ((*name).to_owned(), *ink, Some(play.profit.clone()))
        };
        bars::drawing(
            "Profit, in present value",
            all[..count].iter().map(bar).collect(),
            0.0,
        )
    }

    fn promise(&self) -> Content {
        let both = self.game.worth(1, 0);
        let lines = vec![
            format!(
                "Selling to both at {} would earn {}.",
                money(&both),
                money(&(&both + &both))
            ),
            format!(
                "Selling only to buyer 1, at {}, earns more.",
                money(self.announced.prices[0].as_ref()?)
            ),
            "So the retailer posts that price, and promises never to sell again.".to_owned(),
        ];
        Some((
            lines,
            play_figure(self.game, &[(Series::Announced, self.announced)], None),
        ))
    }

    /// The lowest row that would pay the price to which the retailer is tempted to cut.
    fn last_tempted(&self) -> Option<usize> {
        let price = self.facts.temptation.as_ref()?.price.as_ref()?;
        (0..self.game.rows()).rfind(|&row| self.game.value(row, 1) >= price)
    }

    fn temptation(&self, is_crowd: bool) -> Content {
        let owners = self.announced.sales[0];
        let sale = self.down_to(self.last_tempted()?, owners, Ink::Announced, true);
        let lines = if is_crowd {
            vec![
                format!(
                    "Now take {0} buyers, whose values run from {0} down to 1 in each period.",
                    self.game.rows()
                ),
                format!(
                    "The best promise sells {owners} units at {}, and none later.",
                    money(self.announced.prices[0].as_ref()?)
                ),
                format!(
                    "Again the demand that is left tempts it: {}.",
                    sale.product()
                ),
            ]
        } else {
            vec![
                "Period 2 comes. Buyer 1 owns a unit, and buyer 2 still wants one.".to_owned(),
                format!(
                    "Keeping the promise earns nothing. Breaking it earns {}.",
                    sale.product()
                ),
                "Without a way to bind itself, the retailer will cut the price.".to_owned(),
            ]
        };
        let ghost = words::first_ghost(
            words::topics(self.game, self.facts)
                .iter()
                .flat_map(|topic| &topic.sentences)
                .filter(|sentence| {
                    sentence
                        .ghost
                        .as_ref()
                        .is_some_and(|ghost| !ghost.is_threat)
                }),
        );
        let prices = price_chart(self.game, &[(Series::Announced, self.announced)], ghost);
        Some((
            lines,
            beside(
                demand::drawing("The demand that is left", self.game, owners, vec![sale]),
                prices,
            ),
        ))
    }

    /// The second period if neither of two buyers has bought.
    fn if_she_waits(&self) -> Content {
        let is_credible = self.game.value(0, 1) > &(self.game.value(1, 1) * Number::from(2));
        let sales = [
            self.down_to(0, 0, Ink::Contingent, is_credible),
            self.down_to(1, 0, Ink::Contingent, !is_credible),
        ];
        let [high, low] = sales.each_ref().map(|sale| money(&sale.price));
        let (first, profit) = (
            money(self.contingent.prices[0].as_ref()?),
            money(&self.contingent.profit),
        );
        let lines = if is_credible {
            let Posting { price, .. } = &self.facts.threats.first()?.answer;
            vec![
                format!(
                    "Should buyer 1 wait for {low}? If she does, the price is {}, not {low}.",
                    money(price.as_ref()?)
                ),
                format!(
                    "Waiting gains her nothing, so she pays {first}. Buyer 2 pays {low} later."
                ),
                format!(
                    "The retailer earns {profit}, which beats the {} of its best promise.",
                    money(&self.announced.profit)
                ),
            ]
        } else {
            vec![
                format!(
                    "Raise buyer 2's value to {low}. Now two units at {low} beat one at {high}."
                ),
                "The price would fall even if buyer 1 waited, so she will not pay her whole value."
                    .to_owned(),
                format!("The retailer sells to both at once, at {first}, and earns {profit}."),
            ]
        };
        Some((
            lines,
            beside(
                demand::drawing("If buyer 1 waits", self.game, 0, sales.into()),
                self.profits(2),
            ),
        ))
    }

    fn foresight(&self) -> Content {
        let Outcome {
            prices,
            sales,
            profit,
            ..
        } = self.contingent;
        let sale = self.down_to(
            (sales[0] + sales[1]) as usize - 1,
            sales[0],
            Ink::Contingent,
            true,
        );
        let lines = vec![
            "Buyers see the cut coming, and one who waits is too small to stop it.".to_owned(),
            format!(
                "So only {} buy at first, and they pay only {}.",
                sales[0],
                money(prices[0].as_ref()?)
            ),
            format!(
                "Profit falls from {} to {}.",
                money(&self.announced.profit),
                money(profit)
            ),
        ];
        Some((
            lines,
            beside(
                demand::drawing("Period 2, in equilibrium", self.game, sales[0], vec![sale]),
                self.profits(2),
            ),
        ))
    }

    fn leasing(&self) -> Content {
        let rented = self.lease.sales[1] as usize;
        let cut = self.last_tempted()?;
        let sales = vec![
            self.down_to(rented - 1, 0, Ink::Text, true),
            self.down_to(cut, 0, Ink::Announced, false),
        ];
        let lines = vec![
            format!(
                "The way out: keep the units, and rent {rented} of them at {} a period.",
                money(&sales[0].price)
            ),
            format!(
                "A cut to {} now lowers the rent on every unit, so it does not pay.",
                money(&sales[1].price)
            ),
            format!(
                "Leasing earns {}, as the promise did, and needs no promise.",
                money(&self.lease.profit)
            ),
        ];
        Some((
            lines,
            beside(
                demand::drawing("Period 2, with leasing", self.game, 0, sales),
                self.profits(3),
            ),
        ))
    }
}

#[component]
fn TwoPeriods(Props { game, step, .. }: &Props) -> Html {
    let analysis = use_solved(game);
    let explaining = use_task(game, Options::default(), Some(Task::Explain));
    let content = || {
        let solved = Solved {
            game,
            announced: analysis.announced.outcome().filter(|_| !analysis.stale)?,
            contingent: analysis.contingent.outcome()?,
            lease: analysis.announced.report.lease.as_ref()?.outcome.as_ref()?,
            facts: explaining.explanation()?,
        };
        match *step {
            PROMISE => solved.promise(),
            TEMPTATION | CROWD => solved.temptation(*step == CROWD),
            THREAT | CLOSE_VALUES => solved.if_she_waits(),
            FORESIGHT => solved.foresight(),
            LEASING => solved.leasing(),
            _ => None,
        }
    };
    match content() {
        Some((lines, figure)) => slide(lines, figure, Html::default(), how_known(&analysis)),
        None => pending(Html::default()),
    }
}
