//! Playing a buyer: buy now, or wait?

use std::rc::Rc;

use stockpile::{Error, Game, Good, Market, Move, Number};
use stockpile_jobs::plays::{Decisions, Question, Round, Sitting, seats, spell_move};
use yew::prelude::*;

use super::player::{Props, luck, seat_name, use_ending};
use crate::results::{Task, run_state, use_task};
use crate::state::{Action, Dispatch, use_store};
use crate::widgets::{NumberBox, button, button_if, table};
use crate::words::{self, counted, money};

/// With more moves than this, she types her numbers.
const MAX_BUTTONS: usize = 8;

/// `buy 2, use 1, store 1`, as she would do it.
fn deed(game: &Game, step: Move) -> String {
    let told = words::action(game.good(), step)
        .replace("does", "do")
        .replace("owns", "own it");
    ["buys", "uses", "stores", "waits"]
        .into_iter()
        .fold(told, |told, verb| {
            told.replace(verb, &verb[..verb.len() - 1])
        })
}

fn capital(text: &str) -> String {
    text[..1].to_uppercase() + &text[1..]
}

fn goal(game: &Game, row: usize, is_contingent: bool) -> String {
    let name = seat_name(game, row)
        .replacen("One of the", "one of the", 1)
        .replacen("The buyer", "the buyer", 1);
    let prices = if is_contingent {
        "The retailer sets each price when its period comes."
    } else {
        "The retailer has announced every price."
    };
    format!(
        "You are {name}. {prices} Gain as much as you can: the value of what you use, less all that you pay."
    )
}

/// Her values, the prices that she knows, and what she has done.
fn record(seats: &Game, row: usize, sitting: &Sitting) -> Html {
    let periods = || 0..seats.periods();
    let line = |name: &str, cell: &dyn Fn(usize) -> String| {
        [name.to_owned()]
            .into_iter()
            .chain(periods().map(cell))
            .collect::<Vec<_>>()
    };
    let own: Vec<_> = if seats.market() == Market::Single {
        (0..seats.rows()).collect()
    } else {
        vec![row]
    };
    let own: Vec<_> = own.into_iter().map(|row| seats.given_row(row)).collect();
    let price = |period: usize| {
        let asked = sitting
            .question
            .as_ref()
            .filter(|_| period == sitting.rounds.len())
            .map(|question| &question.price);
        let known = sitting
            .announced
            .as_ref()
            .map(|prices| &prices[period])
            .or(sitting.rounds.get(period).map(|round| &round.price))
            .or(asked);
        known.map_or("?".to_owned(), |price| {
            price.as_ref().map_or("no sale".to_owned(), money)
        })
    };
    let rows = [
        line("Period", &|period| seats.period_label(period)),
        line("Your value", &|period| {
            words::listed(own.iter().map(|values| money(&values[period])))
        }),
        line("Price", &price),
        line("You buy", &|period| {
            sitting.rounds.get(period).map_or(String::new(), |round| {
                counted(round.step.bought.into(), "unit")
            })
        }),
    ];
    table("Your values and the prices", &rows)
}

#[derive(Properties, PartialEq)]
struct AmountsProps {
    moves: Vec<Move>,
    choose: Callback<Move>,
}

/// Two boxes, for a buyer of many units.
#[component]
fn Amounts(AmountsProps { moves, choose }: &AmountsProps) -> Html {
    let amounts = use_state(|| [moves[0].bought, moves[0].used]);
    let entry = |(place, label): (usize, &'static str)| {
        let (value, amounts) = (Number::from(amounts[place]), amounts.clone());
        let on_enter = Callback::from(move |number: Number| {
            let mut both = *amounts;
            both[place] = number
                .to_i64()
                .and_then(|whole| whole.try_into().ok())
                .ok_or_else(|| Error::new("give a whole number of units"))?;
            amounts.set(both);
            Ok(())
        });
        html! {
            <label class="row">
                { label }
                <NumberBox {label} {value} {on_enter} />
            </label>
        }
    };
    let step = moves
        .iter()
        .copied()
        .find(|step| [step.bought, step.used] == *amounts);
    html! {
        <>
            { for ["Buy", "Use"].into_iter().enumerate().map(entry) }
            { button_if(step.is_some(), "Do that", choose.reform(move |_| step.unwrap_or_default())) }
            <span role="status">
                { step.map_or("You cannot use more than you have, or keep more than you will want.".to_owned(), |step| format!("You then store {}.", step.stock)) }
            </span>
        </>
    }
}

fn ask(
    game: &Game,
    period: usize,
    Question { price, held, moves }: &Question,
    choose: &Callback<Move>,
) -> Html {
    let price = price
        .as_ref()
        .map_or("nothing is on sale".to_owned(), |price| {
            format!("the price is {}", money(price))
        });
    let stock = if *held > 0 && game.good() == Good::Storable {
        format!(" You hold {}.", counted((*held).into(), "unit"))
    } else {
        String::new()
    };
    let offer = |&step: &Move| button(capital(&deed(game, step)), choose.reform(move |_| step));
    html! {
        <>
            <h3 aria-live="polite">
                { format!("In {} {price}.{stock} What do you do?", words::period(game, period)) }
            </h3>
            <div class="row moves once">
                if moves.len() <= MAX_BUTTONS {
                    { for moves.iter().map(offer) }
                } else {
                    <Amounts key={period} moves={moves.clone()} {choose} />
                }
            </div>
        </>
    }
}

/// Her gain beside the best, and the move that made the difference.
fn outcome(game: &Game, sitting: &Sitting) -> Html {
    let gain = sitting.gain();
    let [own, best] = words::apart([&gain, &sitting.best]);
    let worst = sitting
        .rounds
        .iter()
        .enumerate()
        .rev()
        .max_by_key(|(_, round)| &round.regret)
        .filter(|(_, round)| round.regret.is_positive());
    let is_sure = &gain
        + sitting
            .rounds
            .iter()
            .map(|round| &round.regret)
            .sum::<Number>()
        == sitting.best;
    let score = match (worst, is_sure) {
        (None, true) => format!("You gain {own}, which is the most that you could."),
        (_, true) => format!("You gain {own}. You could have had {best}."),
        (_, false) => {
            format!("You gain {own}, with chance playing a part. The best play expects {best}.")
        }
    };
    let lesson = worst.map(|(period, Round { step, best, regret, other_price, .. })| {
        let after = other_price.as_ref().zip(sitting.rounds.get(period + 1)).map(|(other, next)| {
            format!(" The next price would then have been {}, and not {}.", money(other), words::price(next.price.as_ref()))
        });
        format!(
            "The move that cost most was in {}, where you chose to {}. To {} would have gained you {} more.{}",
            words::period(game, period), deed(game, *step), deed(game, *best), money(regret), after.unwrap_or_default()
        )
    });
    html! {
        <>
            <h3 aria-live="polite">{ score }</h3>
            <p class="goal">{ lesson }</p>
        </>
    }
}

#[component]
pub fn Buy(Props { side, on_end, .. }: &Props) -> Html {
    let store = use_store();
    let (game, row) = (&store.work.game, side.buyer.unwrap_or_default());
    let seats = use_memo(game.clone(), |game| seats(game).ok());
    let text = store.route.get("moves").unwrap_or_default().to_owned();
    let decisions = Decisions {
        text: text.clone(),
        luck: luck(&store.route),
    };
    let run = use_task(
        game,
        store.route.options(),
        Some(Task::Sit(*side, decisions.clone())),
    );
    // The last sitting stays for the moment that the next takes, but it takes no move.
    let last = use_mut_ref(|| None::<(Rc<Game>, Rc<Sitting>)>);
    let kept = last
        .take()
        .filter(|last| run.is_running() && last.0 == *game)
        .map(|last| last.1);
    let sitting = run.sitting().cloned().or(kept);
    last.replace(sitting.clone().map(|sitting| (game.clone(), sitting)));
    use_ending(
        on_end,
        run.sitting()
            .filter(|sitting| sitting.question.is_none())
            .map(|_| decisions),
    );
    let Some((sitting, seats)) = sitting.zip(Option::as_ref(&seats)) else {
        return run_state("Your game", &run);
    };

    // A move in the address that is not open to her is dropped, with those after it.
    let made = sitting
        .rounds
        .iter()
        .filter(|round| round.had_choice)
        .map(|round| spell_move(round.step) + "_")
        .collect::<String>();
    let choose = if run.is_running() {
        Callback::noop()
    } else {
        store.on(move |step| Action::Set("moves", made.clone() + &spell_move(step)))
    };
    html! {
        <div class="stack" aria-busy={run.is_running().to_string()}>
            <p class="goal">{ goal(game, row, side.is_contingent) }</p>
            <div>{ record(seats, row, &sitting) }</div>
            <div class="stack">
                { sitting.question.as_ref().map_or_else(|| outcome(game, &sitting), |question| ask(game, sitting.rounds.len(), question, &choose)) }
            </div>
            <div class="row">
                { (!text.is_empty()).then(|| button("Start again", store.send(Action::Set("moves", String::new())))) }
            </div>
        </div>
    }
}
