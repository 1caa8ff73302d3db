//! Scene: the log N construction (Theorem 4.2). Each step answers the question that the last one raises.

mod bars;
mod beats;
mod blocks;
mod growth;
mod squares;
mod stage;
mod timeline;

use stockpile::verify::Verdict;
use stockpile::{Number, Options};
use stockpile_jobs::log_n::{self, BLOCKS};
use yew::prelude::*;

use super::parts::{pending, slide};
use crate::charts::Chart;
use crate::lecture::scene::{Dial, Props, Scene, by_hand};
use crate::results::{Task, use_analysis, use_gameless_task, use_task};
use crate::state::{Dispatch, Route, use_store};
use crate::views::equilibria_chart;
use crate::widgets::use_glide;
use crate::words::{self, money};
use beats::Beats;

const SIZE: Dial = Dial {
    key: "n",
    label: "Blocks n",
    default: 4,
    range: BLOCKS,
};
/// The checker can visit every subgame up to this n, and all equilibria can be found at the next lower.
const MOST_CHECKED: usize = 4;

const BARS: usize = 0;
const SQUARES: usize = 1;
const ONE_PRICE: usize = 2;
const POURED: usize = 3;
const FALLING: usize = 4;
const PACMAN: usize = 5;
const WAITING: usize = 6;
const GROWTH: usize = 7;
const SEVERAL: usize = 8;

const NOTES: [&str; SEVERAL + 1] = [
    "The scale is true. The low values come first and the high ones last, so those who would pay most can wait longest.",
    "Nothing is added or lost: each bar keeps its area. Squares need no axis, so the picture stays honest at any n.",
    "Drag the price, and ask the room for the best one. It is 1: a higher price gains less on the small blocks than it \
     loses on the large ones.",
    "A half, a quarter, an eighth, and so on never make a whole. With free storage a rising list does no better, as buyers \
     would buy early, so this bounds every announced list.",
    "Someone will ask this. A promised cut is a reason to wait, and waiting is free for all whose period is still to come.",
    "These are the very prices that failed when announced. The difference is that each cut now depends on the block having \
     bought. The paper prints the revenue as n·2ⁿ − (n − 1), a slip for n·2ⁿ⁻¹ − (n − 1); the theorem stands.",
    "Tap any buyer whose value is above 1. Holding the price delays everything by a period, which loses one buyer of value 1. \
     A cut loses half of her value. At n = 3 the checker has tried every deviation in all 127 subgames.",
    "Each doubling of the buyers adds a square to the upper row and next to nothing to the lower. The ratio tends to n/2.",
    "Buyers gain nothing by buying early, so they might as well wait. The theorem says that some equilibrium has the gap, not \
     that all do.",
];

/// The released scene had a step for the blocks, one for each period, and three more.
fn released(route: &Route, step: Option<usize>) -> usize {
    let finished = SIZE.read(route) + 1;
    1 + match step.unwrap_or(finished) {
        0 | 1 => BARS,
        step if step < finished => PACMAN,
        step if step <= finished + 1 => GROWTH,
        step if step == finished + 2 => WAITING,
        _ => SEVERAL,
    }
}

pub const SCENE: Scene = Scene {
    path: "log-n",
    title: "Many buyers: a gap of log N",
    minutes: 6,
    steps: NOTES.len(),
    released,
    game: |route, step| {
        log_n::game(if step == SEVERAL {
            MOST_CHECKED - 1
        } else {
            SIZE.read(route)
        })
    },
    tries: |route, step| {
        if step == GROWTH && SIZE.read(route) < *BLOCKS.end() {
            &[&[("n", "12")]]
        } else {
            &[]
        }
    },
    note: |step| NOTES[step],
    view: |props| match props.step {
        SEVERAL => html! { <Several ..props /> },
        _ => html! { <View ..props /> },
    },
    ..Scene::PLAIN
};

/// The squares that each policy fills, for a page that has its own words.
pub fn filled_squares(
    game: &std::rc::Rc<stockpile::Game>,
    this: &log_n::Construction,
    summary: String,
) -> crate::charts::Drawing {
    let mut squares = Beats::new(game).growth(this).1;
    squares.first.heading = format!("No promise: {}", money(&this.pacman));
    squares.below = squares::Below::Amount(
        this.announced.clone(),
        format!("A promise: {}", money(&this.announced)),
    );
    squares::drawing("A square is a group's whole value", summary, squares)
}

/// The control of a step, beside that of n.
fn dial(step: usize, beats: &Beats) -> Option<Dial> {
    let (count, buyers) = (beats.blocks.len(), beats.game.rows());
    let (key, label, default, range) = match step {
        ONE_PRICE | POURED => ("price", "Price", 1, 1..=1 << (count - 1)),
        PACMAN => ("p1", "Period", count, 0..=count),
        WAITING => ("p2", "Buyer who waits", buyers, 1..=buyers),
        _ => return None,
    };
    Some(Dial {
        key,
        label,
        default,
        range,
    })
}

#[component]
fn View(Props { game, step, route }: &Props) -> Html {
    let (store, step) = (use_store(), *step);
    let beats = use_memo(game.clone(), Beats::new);
    let count = beats.blocks.len();
    let sizes = use_gameless_task(Options::default(), (step >= PACMAN).then_some(Task::LogN));
    let check = use_task(
        game,
        Options::default(),
        (step >= PACMAN && count <= MOST_CHECKED).then_some(Task::CheckPacman),
    );
    let dial = dial(step, &beats);
    let setting = dial.as_ref().map_or(0, |dial| dial.read(route));
    let fixed = use_memo(
        (
            game.clone(),
            matches!(step, ONE_PRICE | POURED).then_some(setting),
        ),
        |(_, price)| price.map(|price| beats.at_one_price(price.into())),
    );

    // Each change plays forwards on arrival, and is undone at once on the way back.
    let reached = |beat: usize| f64::from(u8::from(step >= beat));
    let squared = use_glide(reached(SQUARES), 1_800.0);
    let poured = use_glide(reached(POURED), 1_600.0 * reached(POURED));
    let meal = if step == PACMAN {
        setting as f64 / count as f64
    } else {
        reached(PACMAN)
    };
    let pace = if route.get("p1").is_some() {
        700.0
    } else {
        1_100.0 * count.min(6) as f64
    };
    let eaten = count as f64 * use_glide(meal, pace * reached(PACMAN));

    let controls = html! {
        <>{ SIZE.slider(&store, route) }{ dial.as_ref().map(|dial| dial.slider(&store, route)) }</>
    };
    let all: Vec<_> = sizes.constructions().cloned().collect();
    let this = all.iter().find(|each| each.blocks == count).cloned();
    let beat = match step {
        BARS | SQUARES => Some(beats.buyers(step == SQUARES, squared)),
        ONE_PRICE | POURED => Option::as_ref(&fixed)
            .map(|play| beats.one_price(play, (step == POURED).then_some(poured))),
        FALLING => Some(beats.falling()),
        PACMAN => Some(beats.pacman(eaten)),
        WAITING => Some(beats.waiting(setting - 1)),
        _ => this.map(|this| beats.growth(&this)),
    };
    let Some((lines, squares)) = beat else {
        return pending(controls);
    };

    let (shown, key) = (route.clone(), dial.map_or("", |dial| dial.key));
    let set = store.on(move |value: usize| by_hand(shown.clone().with(key, value.to_string())));
    let on_pick = if step == WAITING {
        set.reform(|buyer| buyer + 1)
    } else {
        Callback::noop()
    };
    let on_drag = move |(_, price): (usize, Option<Number>)| {
        price
            .into_iter()
            .for_each(|price| set.emit(price.to_f64().round() as usize))
    };
    let figure = html! {
        <>
            <Chart
                class={classes!("squares", (count <= 7).then_some("few"))}
                drawing={squares::drawing("The blocks", lines.join(" "), squares)}
                {on_pick}
                {on_drag}
            />
            { (step == GROWTH).then(|| html! { <Chart class="beside" drawing={growth::drawing(all, count)} /> }) }
        </>
    };
    let known = match (step, check.check().map(|check| check.verdict)) {
        (BARS | SQUARES, _) => "The construction of Theorem 4.2.",
        (..PACMAN, _) => "The buyers' best replies.",
        (PACMAN, _) => "After Bagnoli, Salant and Swierzbinski (1989).",
        (_, Some(Verdict::Refuted)) => "The checker has refuted this equilibrium.",
        _ => "An equilibrium by Theorem 4.2.",
    };
    slide(lines, figure, controls, known.to_owned())
}

#[component]
fn Several(Props { game, .. }: &Props) -> Html {
    let analysis = use_analysis(game, Options::default(), true);
    let known = (analysis.extent().zip(analysis.announced.outcome()))
        .zip(equilibria_chart(&analysis, "Pacman"));
    let Some(((extent, announced), drawing)) = known else {
        return pending(Html::default());
    };
    let lines = vec![
        "Pacman is one equilibrium among several.".to_owned(),
        format!(
            "With {} buyers, pure ones earn from {}. Announced prices earn {}.",
            game.rows(),
            words::span(&extent.least, &extent.most),
            money(&announced.revenue)
        ),
        "Where indifferent buyers would wait, the gap can vanish.".to_owned(),
    ];
    slide(
        lines,
        html! { <Chart {drawing} /> },
        Html::default(),
        "The range is that of every pure equilibrium.".to_owned(),
    )
}

#[cfg(test)]
mod tests {
    use stockpile::contingent::pacman::{Retailer, strategy};

    use super::*;

    #[test]
    fn the_notes_count_the_subgames_that_the_checker_passes() {
        let check = stockpile::verify::check(
            &strategy(&log_n::game(3).unwrap(), Retailer::Pacman).unwrap(),
            &Options::default(),
        );
        assert_eq!(check.verdict, Verdict::Verified);
        assert!(NOTES[WAITING].contains(&format!("all {} subgames", check.states)));
    }
}
