//! The Play tab: the user is the retailer.

use std::rc::Rc;

use stockpile::preannounced::best_reply;
use stockpile::{Error, Game, Number, Outcome, Status, Storage};
use yew::prelude::*;

use super::schedule::{SHOWN_BUYERS, SHOWN_PERIODS, schedule};
use super::{reasons, strategy};
use crate::browser;
use crate::charts::{Chart, Drawing, Handle, Series, prices};
use crate::components::verdict::Props;
use crate::components::widgets::{PriceForm, button_if, choice, note, read_price};
use crate::state::{Action, Dispatch, use_store};
use crate::words::{self, money};
use crate::worker::turns::{Choice, Turn};
use crate::worker::{Run, use_turns};

/// Keeps a reply quick enough for the main thread.
const MAX_VALUES: usize = 400;

fn score(earned: &Number, series: Series, run: &Run) -> String {
    let best = run
        .answer()
        .and_then(|answer| Some((answer.status, &answer.outcome.as_ref()?.profit)));
    let Some((status, best)) = best else {
        return format!("You earn {}.", money(earned));
    };
    let mark = match (series, status) {
        (_, Status::Limit) => "the best prices found",
        (Series::Announced, _) => "the optimum",
        (_, Status::Solved) => "the equilibrium",
        _ => "the restricted solution",
    };
    match earned
        .checked_div(best)
        .map(|share| words::tenths(&(share * Number::from(100))))
    {
        _ if earned == best => format!("You earn {}, which matches {mark}.", money(earned)),
        Some(share) => format!(
            "You earn {}: {share}% of {mark}, which earns {}.",
            money(earned),
            money(best)
        ),
        None => format!(
            "You earn {}, and {mark} earns {}.",
            money(earned),
            money(best)
        ),
    }
}

/// The reply to `prices` if storing cost more than anything is worth.
fn without_storing(game: &Game, prices: &[Option<Number>]) -> Result<Outcome, Error> {
    let highest = game
        .values()
        .map(|entry| entry.2)
        .max()
        .cloned()
        .unwrap_or_default();
    best_reply(
        &game
            .clone()
            .into_builder()
            .storage(Storage::new(vec![highest])?)
            .build()?,
        prices,
    )
}

/// The prices over the values. Each price can be dragged.
fn price_chart(game: &Rc<Game>, path: prices::Path, draggable: bool) -> Drawing {
    let drawing = prices::drawing(game, vec![path.clone()]);
    let game = game.clone();
    drawing.redrawn(move |figure| {
        let plot = prices::draw(figure, &game, std::slice::from_ref(&path));
        for (id, price) in path
            .1
            .iter()
            .enumerate()
            .filter_map(|(id, price)| Some((id, price.as_ref().filter(|_| draggable)?)))
        {
            let at = plot.at(id as f64 + 1.0, price.to_f64());
            figure.handles.push(Handle {
                id,
                at,
                tip: "Drag to change the price".to_owned(),
                value: Some(price.clone()),
            });
        }
    })
}

#[component]
fn Announce(Props { analysis }: &Props) -> Html {
    let store = use_store();
    let game = &store.work.game;
    if game.periods() > SHOWN_PERIODS
        || game.buyers().min(game.rows() as u64) > SHOWN_BUYERS as u64
        || game.value_count() > MAX_VALUES
    {
        return html! {
            <p class="callout">
                { format!("Play is for games of up to {SHOWN_BUYERS} rows of buyers, {SHOWN_PERIODS} periods and {MAX_VALUES} values.") }
            </p>
        };
    }
    // Play opens on the middle value as a fixed price, which is seldom the best.
    let mut values: Vec<&Number> = game.values().map(|entry| entry.2).collect();
    values.sort();
    let opening = values
        .get(values.len().saturating_sub(1) / 2)
        .map_or(String::new(), |value| value.to_plain());
    let mut texts: Vec<String> = store.route.get("prices").map_or(Vec::new(), |all| {
        all.split_terminator('_').map(String::from).collect()
    });
    texts.resize(game.periods(), opening);
    let others = texts.clone();
    let set = store.on(move |(period, text): (usize, String)| {
        let mut texts = others.clone();
        texts[period] = text.replace('_', "");
        Action::Set("prices", texts.join("_") + "_")
    });
    let read: Vec<_> = texts.iter().map(|text| read_price(text)).collect();
    let input = |(period, text): (usize, &String)| {
        html! {
            <label class="row">
                { format!("Price in {}", game.period_label(period)) }
                <input
                    class="number"
                    inputmode="decimal"
                    placeholder="none"
                    value={text.clone()}
                    aria-invalid={read[period].is_err().then_some("true")}
                    oninput={set.reform(move |event: InputEvent| (period, browser::value_of(&event)))}
                />
            </label>
        }
    };
    let named = |(period, price): (usize, &Result<_, String>)| {
        price
            .clone()
            .map_err(|cause| format!("Price in {}: {cause}.", game.period_label(period)))
    };
    let played = read
        .iter()
        .enumerate()
        .map(named)
        .collect::<Result<Vec<_>, _>>()
        .and_then(|prices| {
            let replies = best_reply(game, &prices)
                .and_then(|outcome| Ok((outcome, without_storing(game, &prices)?)));
            Ok((replies.map_err(|error| error.to_string())?, prices))
        });
    let result = match played {
        Err(fault) => html! { <p class="fault" role="alert">{ fault }</p> },
        Ok(((mut outcome, unstored), prices)) => {
            let why = |(plan, plain): (&stockpile::Schedule, &stockpile::Schedule)| {
                html! {
                    <li>
                        <b>{ game.buyer_label(plan.row) }{ ". " }</b>
                        { reasons::announced(game, &prices, plan, &plain.surplus) }
                    </li>
                }
            };
            let reasons: Html = outcome
                .buyers
                .iter()
                .zip(&unstored.buyers)
                .map(why)
                .collect();
            let drag = set.clone();
            let on_drag = move |(period, price): (usize, Option<Number>)| {
                price
                    .into_iter()
                    .for_each(|price| drag.emit((period, price.to_plain())))
            };
            outcome.prices = prices.clone();
            html! {
                <>
                    <h3 aria-live="polite">
                        { score(&outcome.profit, Series::Announced, &analysis.announced) }
                    </h3>
                    <div class="charts short">
                        <Chart
                            drawing={price_chart(game, (Series::Announced, prices), true)}
                            {on_drag}
                        />
                        <div class="stack">
                            { schedule(game, "Your prices", "announced", &outcome) }
                            <ul class="reasons">{ reasons }</ul>
                        </div>
                    </div>
                </>
            }
        }
    };
    html! {
        <>
            <div class="row wide">{ texts.iter().enumerate().map(input).collect::<Html>() }</div>
            <div class="stack">{ result }</div>
        </>
    }
}

#[component]
fn Post(Props { analysis }: &Props) -> Html {
    let store = use_store();
    let (game, path) = (
        &store.work.game,
        store.route.get("posts").unwrap_or_default(),
    );
    let (turns, run) = use_turns(game, store.route.options(), path.to_owned());
    let Some(turns) = turns else {
        return strategy::waiting(&store, &run);
    };
    let done: Vec<&Turn> = turns
        .iter()
        .take_while(|turn| turn.posted && !turn.moves.is_empty())
        .collect();
    let posted: Vec<Choice> = done
        .iter()
        .map(|turn| Choice {
            price: Some(turn.price.clone()),
            deviation: None,
        })
        .collect();
    let set = store.on(|choices: Vec<Choice>| Action::Set("posts", Choice::write_all(&choices)));
    let undone = posted[..posted.len().saturating_sub(1)].to_vec();
    let post = set.reform(move |price| {
        [
            posted.as_slice(),
            &[Choice {
                price: Some(price),
                deviation: None,
            }],
        ]
        .concat()
    });

    let earned: Number = done.iter().map(|turn| &turn.profit_now).sum();
    let next = turns.get(done.len());
    let state = match next {
        None => score(&earned, Series::Contingent, &analysis.contingent),
        Some(turn) if turn.posted => {
            format!(
                "At {} the buyers have no pure reply. Post another price.",
                words::price(turn.price.as_ref())
            )
        }
        Some(turn) => format!(
            "So far you earn {}. The buyers hold {}.",
            money(&earned),
            words::counted(turn.stocks.iter().sum::<u32>().into(), "unit")
        ),
    };
    let report = |turn: &&Turn| {
        let why = |buyer| {
            html! {
                <li>{ reasons::contingent(turn, buyer, turn.period + 1 == game.periods()) }</li>
            }
        };
        let sales = format!(
            "{}: price {}, {} sold.",
            game.period_label(turn.period),
            words::price(turn.price.as_ref()),
            turn.units
        );
        html! {
            <div>
                <b>{ sales }</b>
                <ul class="reasons">{ (0..turn.moves.len()).map(why).collect::<Html>() }</ul>
            </div>
        }
    };
    let prices = (0..game.periods())
        .map(|period| done.get(period).and_then(|turn| turn.price.clone()))
        .collect();
    html! {
        <>
            <div class="row">
                <div>
                    { next.map(|turn| html! { <PriceForm label={format!("Price in {}", game.period_label(turn.period))} action="Post" on_submit={post} /> }) }
                </div>
                { button_if(!done.is_empty(), "Take back", set.reform(move |_| undone.clone())) }
                { button_if(!path.is_empty(), "Start again", set.reform(|_| Vec::new())) }
            </div>
            <h3 aria-live="polite">{ state }</h3>
            <div class="charts short">
                <Chart drawing={price_chart(game, (Series::Contingent, prices), false)} />
                <div class="stack">
                    { done.iter().map(report).collect::<Html>() }
                    { note("The buyers expect you to price as in the equilibrium from the next period on.") }
                </div>
            </div>
        </>
    }
}

#[component]
pub fn Play(Props { analysis }: &Props) -> Html {
    let store = use_store();
    let contingent = store.route.get("mechanism") == Some("contingent");
    let choose = store.on(|index| {
        Action::Set(
            "mechanism",
            if index == 1 { "contingent" } else { "" }.to_owned(),
        )
    });
    let analysis = analysis.clone();
    html! {
        <>
            <div class="row">
                { choice("Mechanism", &["Announce all prices", "Post them one by one"], usize::from(contingent), &choose) }
            </div>
            { if contingent { html! { <Post {analysis} /> } } else { html! { <Announce {analysis} /> } } }
        </>
    }
}
