//! Playing under preannounced pricing: all prices at once.

use std::rc::Rc;

use stockpile::preannounced::best_reply;
use stockpile::{
    Error, Expected, Game, Good, Market, Number, Outcome, Play, Schedule, Storage, smooth,
};
use stockpile_jobs::plays::Decisions;
use stockpile_jobs::turns::Choice;
use yew::prelude::*;

use super::player::{Props, use_ending};
use super::score::{price_chart, score};
use crate::charts::{Chart, Series, units};
use crate::results::Analysis;
use crate::state::{Action, Dispatch, use_store};
use crate::views::blackboard::Blackboard;
use crate::views::{purchases, reasons};
use crate::widgets::{button, callout, refusal};
use crate::{browser, typing, words};

/// These keep a reply quick enough for the main thread, and the boxes few enough to fill.
const MAX_VALUES: usize = 20_000;
const MAX_PERIODS: usize = 52;
/// With other costs than linear storage, a reply weighs every stock that a buyer might hold.
const MAX_VALUES_WITH_OTHER_COSTS: usize = 400;
/// Over more periods than this, her prices are not changed one by one to find the worst.
const MAX_ADVISED: usize = 12;
/// With more rows than this, the reply is shown for the market as a whole.
const MAX_LISTED: usize = 20;

fn goal(game: &Game) -> String {
    let reply = if game.good() == Good::Durable {
        "each buys once, when that gains her most"
    } else {
        "store whenever that is cheaper"
    };
    format!(
        "You are the retailer. Name a price for every period, to earn as much as you can. The buyers see them all, and {reply}. An empty box is no sale."
    )
}

/// A new text for the box of one period.
type Entry = (usize, String);

fn max_values(game: &Game) -> usize {
    let is_simple = game.good() == Good::Durable || game.linear_rate().is_some();
    if is_simple && game.market() == Market::Multi {
        MAX_VALUES
    } else {
        MAX_VALUES_WITH_OTHER_COSTS
    }
}

pub fn fits(game: &Game) -> bool {
    game.periods() <= MAX_PERIODS && game.value_count().max(game.rows()) <= max_values(game)
}

/// The reply to `prices` if storing cost more than anything is worth.
fn without_storing(game: &Game, prices: &[Option<Number>]) -> Result<Outcome, Error> {
    best_reply(
        &game
            .clone()
            .into_builder()
            .storage(Storage::new(vec![game.largest_value()])?)
            .build()?,
        prices,
    )
}

fn box_id(period: usize) -> String {
    format!("announced-{period}")
}

fn price_box(game: &Game, period: usize, text: &str, enter: &Callback<Entry>) -> Html {
    // Only in the last box does Enter announce the prices.
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Enter" && browser::focus(&box_id(period + 1)) {
            event.prevent_default();
        }
    };
    html! {
        <label class="row">
            { format!("Price in {}", game.period_label(period)) }
            <input
                id={box_id(period)}
                {onkeydown}
                class="number steady"
                inputmode="decimal"
                autocomplete="off"
                placeholder="none"
                value={text.to_owned()}
                aria-invalid={typing::price(text).is_err().then_some("true")}
                oninput={enter.reform(move |event: InputEvent| (period, browser::value_of(&event)))}
            />
        </label>
    }
}

/// The prices, or the message about the first that is not one.
fn read(
    game: &Game,
    texts: &[String],
    enter: &Callback<Entry>,
) -> Result<Vec<Option<Number>>, Html> {
    let price = |(period, text): (usize, &String)| {
        typing::price(text).map_err(|error| {
            let message = format!("Price in {}: {error}.", game.period_label(period));
            refusal(&message, text, &enter.reform(move |text| (period, text)))
        })
    };
    texts.iter().enumerate().map(price).collect()
}

/// The one change towards the optimum that gains most. If none gains, or the game is too large to try each, it is the whole list.
fn advice(
    game: &Game,
    prices: &[Option<Number>],
    profit: &Number,
    best: &Expected,
) -> Option<String> {
    (best.profit > *profit).then_some(())?;
    let gain = |period: usize| {
        let mut changed = prices.to_vec();
        changed[period].clone_from(&best.prices[period]);
        let earned = if game.is_smooth() {
            smooth::best_reply(game, &changed).ok()?.profit
        } else {
            best_reply(game, &changed).ok()?.profit
        };
        Some((earned - profit, std::cmp::Reverse(period)))
    };
    let is_quick =
        game.periods() <= MAX_ADVISED && game.value_count() * game.periods() <= max_values(game);
    let change = (0..game.periods())
        .filter(|_| is_quick)
        .filter_map(gain)
        .max()
        .filter(|change| change.0.is_positive());
    let shown = |price: &Option<Number>| price.as_ref().map_or("no sale".to_owned(), words::money);
    Some(match change {
        Some((gain, std::cmp::Reverse(period))) => format!(
            "The price that cost most was in {}: {} in place of {} would have earned {} more.",
            words::period(game, period),
            shown(&best.prices[period]),
            shown(&prices[period]),
            words::money(&gain)
        ),
        None => format!(
            "The best prices are {}.",
            words::listed(best.prices.iter().map(shown))
        ),
    })
}

/// What the buyers do at these prices, why, and how that compares with the optimum.
fn result(
    game: &Rc<Game>,
    analysis: &Analysis,
    prices: Vec<Option<Number>>,
    enter: Callback<Entry>,
) -> Result<Html, Error> {
    let mut outcome = if game.is_smooth() {
        Outcome::default()
    } else {
        best_reply(game, &prices)?
    };
    outcome.prices = prices.clone();
    let figures = if game.is_smooth() {
        smooth::best_reply(game, &prices)?.scaled(game)
    } else {
        Expected::sure(&outcome)
    };
    let advice = analysis
        .announced
        .play()
        .and_then(Play::settled)
        .filter(|_| analysis.game == *game)
        .and_then(|best| advice(game, &prices, &figures.profit, best));
    let is_listed = !game.is_smooth() && outcome.buyers.len() <= MAX_LISTED;
    let unstored = (is_listed && game.good() == Good::Storable)
        .then(|| without_storing(game, &prices))
        .transpose()?;
    let why = |(index, plan): (usize, &Schedule)| {
        let reason = match &unstored {
            Some(plain) => {
                reasons::announced(game, &outcome.prices, plan, &plain.buyers[index].surplus)
            }
            None => reasons::purchase(game, &outcome.prices, plan),
        };
        html! {
            <li>
                <b>{ game.buyer_label(plan.row) + ". " }</b>
                { reason }
            </li>
        }
    };
    let on_drag = move |(period, price): (usize, Option<Number>)| {
        if let Some(price) = price {
            enter.emit((period, price.to_plain()));
        }
    };
    let reply = if is_listed {
        html! { <ul class="reasons">{ for outcome.buyers.iter().enumerate().map(why) }</ul> }
    } else {
        html! { <Chart drawing={units::drawing(game, &[(Series::Announced, figures.clone())])} /> }
    };
    Ok(html! {
        <>
            <h3 class="shifting steady" aria-live="polite">
                { score(&figures.profit, Series::Announced, &analysis.announced) }
            </h3>
            <p class="goal">{ advice }</p>
            <div class="charts short">
                <Chart drawing={price_chart(game, (Series::Announced, prices), true)} {on_drag} />
                { reply }
            </div>
            <div>
                { is_listed.then(|| purchases::charts(game, &[(Series::Announced, &outcome)], None)) }
            </div>
            <div>
                { game.is_smooth().then(|| html! { <Blackboard game={game.clone()} plays={vec![(Series::Announced, figures)]} /> }) }
            </div>
        </>
    })
}

/// Until they are announced the prices stay here. From then on they are in the address, and the
/// score follows each change.
#[component]
pub fn Announce(
    Props {
        analysis, on_end, ..
    }: &Props,
) -> Html {
    let store = use_store();
    let unannounced = use_state(Vec::<String>::new);
    let game = &store.work.game;
    let announced = store.route.get("prices");
    let mut texts = match announced {
        Some(all) => all.split_terminator('_').map(String::from).collect(),
        None => (*unannounced).clone(),
    };
    texts.resize(game.periods().min(MAX_PERIODS), String::new());
    // A price that she is retyping keeps the game played.
    let posted = texts
        .iter()
        .map(|text| Choice::of_price(typing::price(text).ok().flatten()));
    let decisions = Decisions {
        text: Choice::write_all(&posted.collect::<Vec<_>>()),
        luck: 1,
    };
    use_ending(
        on_end,
        (announced.is_some() || !fits(game)).then_some(decisions),
    );
    if !fits(game) {
        let sizes = format!(
            "{MAX_PERIODS} periods and {} values.",
            words::grouped(max_values(game) as u64)
        );
        return callout("Play is for games of up to", &sizes, None);
    }

    let announce = store.on(|texts: Vec<String>| Action::Set("prices", texts.join("_") + "_"));
    let hold = Callback::from(move |texts| unannounced.set(texts));
    let others = texts.clone();
    let enter = if announced.is_some() {
        &announce
    } else {
        &hold
    }
    .reform(move |(period, text): Entry| {
        let mut texts = others.clone();
        texts[period] = text.replace('_', "?");
        texts
    });

    let (fault, body) = match read(game, &texts, &enter) {
        Err(refusal) => (Some(refusal), None),
        Ok(prices) if announced.is_none() => (
            None,
            Some(html! {
                <div class="charts short">
                    <Chart drawing={price_chart(game, (Series::Announced, prices), false)} />
                </div>
            }),
        ),
        Ok(prices) => match result(game, analysis, prices, enter.clone()) {
            Ok(result) => (None, Some(result)),
            Err(error) => (
                Some(html! { <p class="fault">{ error.to_string() }</p> }),
                None,
            ),
        },
    };
    let act = match announced {
        Some(_) => button(
            "Start again",
            store.send(Action::Set("prices", String::new())),
        ),
        None => html! { <button class="primary">{ "Announce these prices" }</button> },
    };
    let boxes: Html = texts
        .iter()
        .enumerate()
        .map(|(period, text)| price_box(game, period, text, &enter))
        .collect();
    let is_valid = fault.is_none();
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        if is_valid {
            announce.emit(texts.clone());
            hold.emit(Vec::new());
        }
    };
    html! {
        <>
            <p class="goal">{ goal(game) }</p>
            <form class="row wide shifting steady" {onsubmit}>{ boxes }{ act }</form>
            <div role="alert">{ fault }</div>
            <div class="stack">{ body }</div>
        </>
    }
}
