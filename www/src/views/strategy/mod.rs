//! The Strategy tab: the equilibrium path, and what follows any change to it.

mod tables;

use stockpile::{Game, Good, Model, Number};
use stockpile_jobs::turns::{Choice, Segment, Turn};
use yew::prelude::*;

use super::verdict::raise_button;
use crate::charts::Chart;
use crate::charts::revenue::{self, Curve};
use crate::results::{Analysis, Run, Shown, Walk, run_state, use_walk};
use crate::state::{Action, Dispatch, Store, use_store};
use crate::widgets::{PriceForm, amount, button_if, callout, gloss, note};
use crate::words::{self, chance, money};

const HOLLOW: &str = "At a hollow dot the buyers already reply otherwise, so the retailer can only come near that amount.";

const WHAT_FITS: &str = "Compare has what is known of this game.";

/// Progress, or why there is no strategy to walk.
pub fn waiting(store: &UseReducerHandle<Store>, run: &Run) -> Html {
    let limit = run.no_strategy().map(|limit| {
        callout(
            "The whole strategy is too large.",
            &format!("{} {WHAT_FITS}", limit.message),
            raise_button(store, limit),
        )
    });
    html! {
        <div class="stack">
            <div>{ limit }</div>
            { run_state("Writing out the strategy", run) }
        </div>
    }
}

/// Says so if the walk is of another model than the game.
pub fn other_model(analysis: &Analysis) -> Option<Html> {
    let buyers = match analysis.verdict().model {
        Model::Game => return None,
        Model::Resale => "who can resell",
        _ => "who pool their stock",
    };
    Some(gloss(&format!(
        "The game is too large to solve buyer by buyer, so these buyers are [price takers], {buyers}."
    )))
}

/// Why a price has no reply.
pub fn unanswered(turn: &Turn) -> String {
    match turn.undercut_floor() {
        Some(floor) => format!(
            "No unit can be supplied for less than {}, and lower prices are not followed.",
            money(floor)
        ),
        None => format!(
            "At a price of {} the buyers have no pure reply, so play cannot go on.",
            words::price(turn.price.as_ref())
        ),
    }
}

/// What the user has changed, and what it costs her.
fn consequence(game: &Game, turn: &Turn) -> String {
    let (price, best) = (
        words::price(turn.price.as_ref()),
        words::price(turn.best.price.as_ref()),
    );
    let loss = &turn.best.profit - &turn.profit;
    let sold = words::units(&turn.units);
    let earns = format!("earns {} from here on", money(&turn.profit));
    let is_best = turn.best.includes(&turn.price);
    let choice = if turn.price.is_some() {
        format!("A price of {price}")
    } else {
        "Selling nothing".to_owned()
    };
    let best = if turn.best.price.is_some() {
        format!("a price of {best}")
    } else {
        "selling nothing".to_owned()
    };

    match turn.deviator {
        _ if !turn.is_answered() => unanswered(turn),
        Some(buyer) => {
            let name = words::buyer_name(game, buyer);
            format!("{name} has left the equilibrium. The retailer now {earns}.")
        }
        None if turn.draws.len() > 1 => {
            let mixers = words::buyer_names(game, turn.mixers());
            let rank = match (is_best, loss.is_positive()) {
                (true, _) => ", and can do no better".to_owned(),
                (_, true) => format!(": {} less than with {best}", money(&loss)),
                _ => format!(", no less than with {best}"),
            };
            let when = match &turn.price {
                Some(_) => format!("At a price of {price}"),
                None => "With nothing sold".to_owned(),
            };
            let mix = match turn.mixers().count() {
                1 => "mixes: she draws her move",
                _ => "mix: they draw their moves",
            };
            let expected = money(&turn.profit);
            format!(
                "{when}, {mixers} {mix} by chance. The retailer expects {expected} from here on{rank}."
            )
        }
        None if is_best && !turn.best.mix.is_empty() => {
            let draw = |(price, odds): &(Option<Number>, Number)| {
                format!(
                    "{} with chance {}",
                    words::posted(price.as_ref()),
                    chance(odds)
                )
            };
            let draws = words::joined(turn.best.mix.iter().map(draw), "or");
            format!(
                "The retailer mixes: {draws}. Each {earns}. This path follows {}.",
                words::posted(turn.price.as_ref())
            )
        }
        None if is_best && turn.price.is_none() => {
            format!("The retailer does best to sell nothing now, and {earns}.")
        }
        None if is_best => {
            format!("The retailer's best price is {price}. It sells {sold} and {earns}.")
        }
        None if loss.is_zero() && !turn.is_by_buyer() => {
            format!("{choice} {earns}, the same as {best}.")
        }
        None if loss.is_zero() => {
            format!("{choice} {earns}, the same as {best}. The tie rule chooses between them.")
        }
        None if turn.price.is_none() => {
            format!("{choice} {earns}: {} less than {best}.", money(&loss))
        }
        None => format!(
            "{choice} sells {sold} and {earns}: {} less than {best}.",
            money(&loss)
        ),
    }
}

/// Who brings stock into a state.
fn holders(game: &Game, stocks: &[u32]) -> String {
    let (verb, nobody) = if game.good() == Good::Durable {
        ("owns", "Nobody has bought")
    } else {
        ("holds", "Nobody has stored")
    };
    let holding = stocks.iter().enumerate().filter(|entry| *entry.1 > 0);
    let each = words::joined(
        holding.map(|(buyer, units)| format!("{} {verb} {units}", words::buyer_name(game, buyer))),
        "and",
    );
    if each.is_empty() {
        nobody.to_owned()
    } else {
        each
    }
}

fn timeline(store: &UseReducerHandle<Store>, Walk { game, turns }: &Walk, shown: usize) -> Html {
    let stop = |turn: &Turn| {
        let is_changed = turn.deviator.is_some() || !turn.best.includes(&turn.price);
        let when = game.period_label(turn.period);
        let price = words::posted(turn.price.as_ref());
        let mark = if is_changed { " (changed)" } else { "" };
        let title = format!("{when}: {price}{mark}");
        let luck = if turn.draws.len() > 1 {
            ", by chance"
        } else {
            ""
        };

        html! {
            <button
                aria-pressed={(turn.period == shown).to_string()}
                onclick={store.send(Action::Set("t", (turn.period + 1).to_string()))}
            >
                <b>{ title }</b>
                <small>{ words::turnover(game, &turn.units, &turn.kept) + luck }</small>
            </button>
        }
    };
    let total: Number = turns.iter().map(|turn| &turn.profit_now).sum();
    let earned = match turns.first().filter(|first| first.period > 0) {
        Some(first) => format!(
            "{}. {} from here on: ",
            holders(game, &first.stocks),
            words::earnings(game)
        ),
        None => format!("{} on this path: ", words::earnings(game)),
    };
    html! {
        <div class="row path">
            <div class="timeline" role="group" aria-label="The path of play">
                { for turns.iter().map(stop) }
            </div>
            <span>
                { earned }
                <b>{ amount(&total) }</b>
            </span>
        </div>
    }
}

#[component]
pub fn StrategyView(Shown { analysis }: &Shown) -> Html {
    let store = use_store();
    let path = store.route.get("path").unwrap_or_default();
    let (walk, run) = use_walk(&store.work.game, store.route.options(), path, None);
    let Some(walk) = walk.filter(|walk| !walk.turns.is_empty()) else {
        return waiting(&store, &run);
    };
    let first = walk.turns[0].period;
    let shown = store
        .route
        .whole("t", 1, first + 1..=first + walk.turns.len())
        - 1;
    let (game, turn) = (&walk.game, &walk.turns[shown - first]);

    // A change in one period clears those after it, which belong to another state.
    let mut earlier = Choice::parse_all(path);
    earlier.resize(shown + 1, Choice::default());
    let Choice {
        stocks,
        price: posted,
        ..
    } = earlier.pop().unwrap_or_default();
    let choose = store.on(move |choice: Choice| {
        let choice = Choice {
            stocks: stocks.clone(),
            ..choice
        };
        Action::Set(
            "path",
            Choice::write_all(&[earlier.as_slice(), &[choice]].concat()),
        )
    });
    let best = turn.best.price.clone();
    let post = choose.reform(move |price| Choice {
        price: Some(price).filter(|price| *price != best),
        ..Choice::default()
    });
    let at_price = choose.reform(move |(draw, deviation)| Choice {
        price: posted.clone(),
        draw: Some(draw).filter(|&draw| draw > 0),
        deviation,
        stocks: None,
    });
    let drawn = turn.drawn;
    let deviate = at_price.reform(move |deviation| (drawn, Some(deviation)));
    let follow = at_price.reform(|draw| (draw, None));

    let draws = (turn.draws.len() > 1).then(|| tables::draws(game, turn, &follow));
    let tops: Vec<_> = turn.segments.iter().map(Segment::price).collect();
    let curve = Curve {
        game: game.clone(),
        turn: turn.clone(),
    };
    let has_hollow = turn
        .segments
        .iter()
        .any(|segment| segment.has_reply() && !segment.holds_top);
    let sample = (turn.left_out > 0).then(|| {
        let all = words::grouped((turn.segments.len() + turn.left_out) as u64);
        note(format!(
            "The chart has {} of the {all} ranges of prices.",
            turn.segments.len()
        ))
    });
    let cards = (0..turn.moves.len()).map(|buyer| tables::buyer_card(game, turn, buyer, &deviate));
    html! {
        <div
            class={classes!("view", run.is_running().then_some("stale"))}
            aria-busy={run.is_running().to_string()}
        >
            { timeline(&store, &walk, shown) }
            <div class="row consequence">
                <p aria-live="polite">{ consequence(game, turn) }</p>
                { button_if(!path.is_empty(), "Back to the equilibrium", store.send(Action::Set("path", String::new()))) }
            </div>
            <div class="charts short side-by-side">
                <div class="stack">
                    <Chart
                        drawing={revenue::drawing(curve)}
                        on_pick={post.reform(move |index: usize| tops[index].clone())}
                    />
                    <div>{ has_hollow.then(|| note(HOLLOW)) }</div>
                    <div>{ sample }</div>
                </div>
                <div class="stack replies">
                    { tables::ranges(game, turn, &post) }
                    <PriceForm label="Another price" action="Try it" on_submit={post} />
                </div>
            </div>
            <div>{ draws }</div>
            <div>{ other_model(analysis) }</div>
            <h3 hidden={!turn.is_by_buyer()}>{ "What each buyer could do instead" }</h3>
            <div class="schedules">{ for cards }</div>
        </div>
    }
}
