//! The Strategy tab: the equilibrium path, and what follows any change to it.

use stockpile::Number;
use yew::prelude::*;

use super::reasons;
use crate::charts::revenue::{self, Curve, range_text};
use crate::charts::{Chart, split};
use crate::components::verdict::{raise_button, run_state};
use crate::components::widgets::{PriceForm, amount, button_if, rich_table, toggle};
use crate::state::{Action, Dispatch, Store, use_store};
use crate::words::{self, action, money};
use crate::worker::turns::{Alternative, Choice, Segment, Turn};
use crate::worker::{Run, use_turns};

/// Progress, or why there is no strategy to walk.
pub fn waiting(store: &UseReducerHandle<Store>, run: &Run) -> Html {
    let limit = run.no_strategy().map(|limit| {
        html! {
            <div class="callout">
                <p>
                    <b>{ "The whole strategy is too large. " }</b>
                    { &limit.message }
                </p>
                { raise_button(store, limit) }
            </div>
        }
    });
    html! {
        <div class="stack">
            <div>{ limit }</div>
            { run_state("Writing out the strategy", run) }
        </div>
    }
}

/// What the user has changed, and what it costs them.
fn consequence(turn: &Turn) -> String {
    let (price, best) = (
        words::price(turn.price.as_ref()),
        words::price(turn.best.0.as_ref()),
    );
    let loss = &turn.best.1 - &turn.profit;
    let earns = format!("earns {} from here on", money(&turn.profit));
    match turn.deviator {
        _ if turn.moves.is_empty() => {
            format!("At a price of {price} the buyers have no pure reply, so play cannot go on.")
        }
        Some(buyer) => format!(
            "{} has left the equilibrium. With the price at {price}, the retailer now {earns}.",
            turn.names[buyer]
        ),
        None if turn.price == turn.best.0 && turn.price.is_none() => {
            format!("The retailer does best to sell nothing now, and {earns}.")
        }
        None if turn.price == turn.best.0 => format!(
            "The retailer's best price is {price}. It sells {} and {earns}.",
            words::counted(turn.units, "unit")
        ),
        None if loss.is_zero() => {
            format!(
                "A price of {price} {earns}, the same as {best}. The tie rule chooses between them."
            )
        }
        None => format!(
            "A price of {price} sells {} and {earns}: {} less than a price of {best}.",
            words::counted(turn.units, "unit"),
            money(&loss)
        ),
    }
}

fn ranges(turn: &Turn, earnings: &str, post: &Callback<Option<Number>>) -> Html {
    let row = |segment: &Segment| {
        let Some(moves) = &segment.moves else {
            return vec![
                range_text(segment).into(),
                "no pure reply".into(),
                "".into(),
                "".into(),
            ];
        };
        let buys = moves
            .iter()
            .map(|step| step.bought.to_string())
            .collect::<Vec<_>>()
            .join(", ");
        let top = segment.to.clone();
        let label = top.as_ref().map_or("No sale".to_owned(), |price| {
            format!("Post {}", money(price))
        });
        // The top itself may belong to a range of its own.
        let taken = top.as_ref().is_some_and(|top| {
            segment.from != *top
                && turn
                    .segments
                    .iter()
                    .any(|other| other.from == *top && other.to.as_ref() == Some(top))
        });
        let post = match &top {
            Some(top) if taken => format!("just under {}", money(top)).into(),
            _ => toggle(
                label.into(),
                top == turn.price,
                post.reform(move |_| top.clone()),
            ),
        };
        vec![
            range_text(segment).into(),
            buys.into(),
            amount(&segment.at(segment.to.as_ref())),
            post,
        ]
    };
    let header = ["Prices", "Each buys", earnings, "At the top"]
        .map(Html::from)
        .into();
    rich_table(
        "The reply on each price range",
        [header]
            .into_iter()
            .chain(turn.segments.iter().rev().map(row))
            .collect(),
    )
}

fn buyer_card(
    turn: &Turn,
    buyer: usize,
    is_last: bool,
    deviate: &Callback<(usize, stockpile::Move)>,
) -> Html {
    let row = |option: &Alternative| {
        let step = option.step;
        let next = (!is_last).then(|| words::price(option.next_price.as_ref()).into());
        let choose = toggle(
            action(step).into(),
            step == turn.moves[buyer],
            deviate.reform(move |_| (buyer, step)),
        );
        [choose, amount(&option.payoff)]
            .into_iter()
            .chain(next)
            .collect()
    };
    let name = format!("{}, holding {}", turn.names[buyer], turn.stocks[buyer]);
    let header = [name.clone().into(), "She gains".into()]
        .into_iter()
        .chain((!is_last).then(|| "Next price".into()))
        .collect();
    html! {
        <div class="card">
            { rich_table(&name, [header].into_iter().chain(turn.options[buyer].iter().map(row)).collect()) }
            <p class="note">{ reasons::contingent(turn, buyer, is_last) }</p>
        </div>
    }
}

#[component]
pub fn StrategyView() -> Html {
    let store = use_store();
    let (game, path) = (
        &store.work.game,
        store.route.get("path").unwrap_or_default(),
    );
    let (turns, run) = use_turns(game, store.route.options(), path.to_owned());
    let Some(turns) = turns else {
        return waiting(&store, &run);
    };
    let shown = store.route.whole("t", 1, 1..=turns.len()) - 1;
    let Some(turn) = turns.get(shown) else {
        return waiting(&store, &run);
    };

    // A change in one period clears those after it, which belong to another state.
    let mut earlier = Choice::parse_all(path);
    earlier.resize(shown + 1, Choice::default());
    let posted = earlier.pop().and_then(|choice| choice.price);
    let choose = store.on(move |choice: Choice| {
        Action::Set(
            "path",
            Choice::write_all(&[earlier.as_slice(), &[choice]].concat()),
        )
    });
    let best = turn.best.0.clone();
    let post = choose.reform(move |price| Choice {
        price: Some(price).filter(|price| *price != best),
        deviation: None,
    });
    let deviate = choose.reform(move |deviation| Choice {
        price: posted.clone(),
        deviation: Some(deviation),
    });
    let tops: Vec<_> = turn
        .segments
        .iter()
        .map(|segment| segment.to.clone())
        .collect();

    let stop = |turn: &Turn| {
        let changed = if turn.deviator.is_some() || turn.price != turn.best.0 {
            " (changed)"
        } else {
            ""
        };
        let stored: u32 = turn.moves.iter().map(|step| step.stock).sum();
        html! {
            <button
                aria-pressed={(turn.period == shown).to_string()}
                onclick={store.send(Action::Set("t", (turn.period + 1).to_string()))}
            >
                <b>
                    { format!("{}: price {}{changed}", game.period_label(turn.period), words::price(turn.price.as_ref())) }
                </b>
                <small>{ format!("{} sold, {stored} stored", turn.units) }</small>
            </button>
        }
    };
    let total: Number = turns.iter().map(|turn| &turn.profit_now).sum();
    let (earnings, is_last) = (split::earnings(game), shown + 1 == game.periods());
    html! {
        <div
            class={classes!("view", run.is_running().then_some("stale"))}
            aria-busy={run.is_running().to_string()}
        >
            <div class="row">
                <div class="timeline" role="group" aria-label="The path of play">
                    { turns.iter().map(stop).collect::<Html>() }
                </div>
                <span>
                    { format!("{earnings} on this path: ") }
                    <b>{ amount(&total) }</b>
                </span>
                { button_if(!path.is_empty(), "Back to the equilibrium", store.send(Action::Set("path", String::new()))) }
            </div>
            <p aria-live="polite">{ consequence(turn) }</p>
            <div class="charts aside short">
                <Chart
                    drawing={revenue::drawing(Curve { turn: turn.clone(), earnings, focus: None, revealed_from: 0 })}
                    on_pick={post.reform(move |index: usize| tops[index].clone())}
                />
                <div class="stack">
                    { ranges(turn, earnings, &post) }
                    <PriceForm label="Another price" action="Try it" on_submit={post} />
                </div>
            </div>
            <h3>{ "What each buyer could do instead" }</h3>
            <div class="schedules">
                { (0..turn.moves.len()).map(|buyer| buyer_card(turn, buyer, is_last, &deviate)).collect::<Html>() }
            </div>
        </div>
    }
}
