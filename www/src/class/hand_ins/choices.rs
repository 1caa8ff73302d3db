//! What a class chose in a play, against the equilibrium.

use std::collections::BTreeMap;
use std::rc::Rc;

use stockpile::{Game, Number};
use stockpile_exercises::code::HandIn;
use stockpile_jobs::plays::{Decisions, Score, Side};
use yew::prelude::*;

use super::gradebook::download_button;
use crate::charts::{Chart, Drawing, Ink, Series, Tint, bars, prices};
use crate::results::{Task, run_state, use_task};
use crate::state::use_store;
use crate::views::seat_name;
use crate::widgets::{note, table, toggle};
use crate::words::{self, counted, money};

/// A buyer's plans past the commonest so many share a bar.
const MAX_BARS: usize = 6;

/// How often each item comes, the commonest first.
fn tally<T: Ord>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = BTreeMap::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    tiny_sort::stable::sort_by_key(&mut counts, |entry| std::cmp::Reverse(entry.1));
    counts
}

/// The price chart, with a disc for each price that was posted.
fn posted(game: &Rc<Game>, series: Series, scores: &[&Score], best: Option<&Score>) -> Drawing {
    let of_period = |period: usize| {
        tally(
            scores
                .iter()
                .filter_map(|score| score.choices[period].clone()),
        )
    };
    let counts: Vec<_> = (0..game.periods()).map(of_period).collect();
    let paths: Vec<prices::Path> = best
        .iter()
        .map(|best| (series, best.choices.clone()))
        .collect();
    let (game, most) = (
        game.clone(),
        counts
            .iter()
            .flatten()
            .map(|entry| entry.1)
            .fold(1, usize::max),
    );
    let commonest = counts.iter().map(|counts| {
        counts
            .first()
            .map_or("none".to_owned(), |entry| money(&entry.0))
    });
    let title = format!(
        "The class's prices, of which the commonest were {}",
        words::listed(commonest)
    );
    prices::drawing(&game, paths.clone())
        .titled(title)
        .redrawn(move |figure| {
            let plot = prices::draw(figure, &game, &paths);
            let largest =
                (plot.area.width() / game.periods() as f64 / figure.hairline() / 5.0).min(15.0);
            for (period, (price, count)) in counts
                .iter()
                .zip(1..)
                .flat_map(|(counts, period)| counts.iter().map(move |entry| (period, entry)))
            {
                // A price above every value sells nothing, and is drawn at the top.
                let at = plot.at(f64::from(period), price.to_f64().min(plot.y_range.1));
                let radius = (largest * (*count as f64 / most as f64).sqrt()).max(2.5);
                figure.dot(at, radius, Tint(Ink::Text, 0.3));
                figure.tag(
                    (at.0 + radius * figure.hairline(), at.1),
                    format!("{count} at {}", money(price)),
                    Ink::Text,
                );
            }
        })
}

/// `2 in period 1 and 1 in period 3`, from the units bought in each period.
fn purchases(game: &Game, plan: &[Option<Number>]) -> String {
    let purchase = |(period, units): (usize, &Option<Number>)| {
        let units = units.as_ref().filter(|units| units.is_positive())?;
        Some(format!(
            "{} in {}",
            money(units),
            words::period(game, period)
        ))
    };
    let all = words::joined(plan.iter().enumerate().filter_map(purchase), "and");
    if all.is_empty() {
        "Nothing".to_owned()
    } else {
        all
    }
}

/// A bar for each way in which the class bought.
fn bought(game: &Game, series: Series, scores: &[&Score], best: Option<&Score>) -> Drawing {
    let mut plans = tally(scores.iter().map(|score| &score.choices));
    let rest = plans.split_off(plans.len().min(MAX_BARS));
    let is_best = |plan: &Vec<Option<Number>>| best.is_some_and(|best| best.choices == *plan);
    if let Some(best) = best.filter(|_| !plans.iter().any(|plan| is_best(plan.0))) {
        plans.push((
            &best.choices,
            rest.iter()
                .find(|plan| is_best(plan.0))
                .map_or(0, |plan| plan.1),
        ));
    }
    let others = scores.len() - plans.iter().map(|plan| plan.1).sum::<usize>();
    let bar = |(plan, count): (&Vec<Option<Number>>, usize)| {
        let name = purchases(game, plan);
        match is_best(plan) {
            true => (
                format!("{name}: the equilibrium"),
                series.ink(),
                Some(count.into()),
            ),
            false => (name, Ink::Muted, Some(count.into())),
        }
    };
    let others = (others > 0).then(|| ("Other plans".to_owned(), Ink::Muted, Some(others.into())));
    bars::drawing(
        "Students, by what they bought",
        plans.into_iter().map(bar).chain(others).collect(),
        0.0,
    )
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub side: Side,
    pub hand_ins: Vec<HandIn>,
}

fn decisions(hand_in: &HandIn) -> Decisions {
    let answer = |place: usize| hand_in.answers.get(place).cloned().unwrap_or_default();
    Decisions {
        text: answer(0),
        luck: answer(1).parse().unwrap_or(1),
    }
}

#[component]
pub fn Choices(Props { side, hand_ins }: &Props) -> Html {
    let store = use_store();
    let game = &store.work.game;
    let options = store.workbench.as_ref().unwrap_or(&store.route).options();
    let mut plays: Vec<Decisions> = hand_ins.iter().map(decisions).collect();
    tiny_sort::stable::sort(&mut plays);
    plays.dedup();
    let run = use_task(game, options, Some(Task::Score(*side, plays.clone())));
    let is_revealed = use_state(|| false);

    let series = if side.is_contingent {
        Series::Contingent
    } else {
        Series::Announced
    };
    let who = side
        .buyer
        .map_or("The retailer".to_owned(), |row| seat_name(game, row));
    let body = run.scores().map(|found| {
        let score = |hand_in: &HandIn| found.each[plays.binary_search(&decisions(hand_in)).ok()?].as_ref();
        let scores: Vec<&Score> = hand_ins.iter().filter_map(score).collect();
        let unfinished: Vec<_> = hand_ins.iter().filter(|hand_in| score(hand_in).is_none()).map(|hand_in| hand_in.student.clone()).collect();
        let best = is_revealed.then_some(&found.best);
        let drawing = if side.buyer.is_some() { bought(game, series, &scores, best) } else { posted(game, series, &scores, best) };
        let mean = scores.iter().map(|score| &score.gain).sum::<Number>().checked_div(&scores.len().into()).unwrap_or_default();
        let against = best.map(|best| {
            let matched = scores.iter().filter(|score| score.gain >= best.gain).count();
            format!(" The equilibrium gains {}, and {matched} of the {} gained that much.", money(&best.gain), scores.len())
        });
        let row = |hand_in: &HandIn| {
            let figures = score(hand_in).map(|score| [&score.gain, &found.best.gain].map(|amount| amount.to_decimal(6).0));
            [hand_in.student.clone()].into_iter().chain(figures.unwrap_or_default()).collect()
        };
        let rows = [["Student", "Gain", "Best gain"].map(String::from).into()].into_iter().chain(hand_ins.iter().map(row));
        let gain = |hand_in: &HandIn| vec![hand_in.student.clone(), score(hand_in).map(|score| money(&score.gain)).unwrap_or_default()];
        let gains: Vec<_> = [["Student", "Gain"].map(String::from).into()].into_iter().chain(hand_ins.iter().map(gain)).collect();
        let (setter, is_on) = (is_revealed.setter(), *is_revealed);
        html! {
            <>
                <Chart class="projected" {drawing} />
                <p role="status">
                    { format!("The class gained {} on average.{}", money(&mean), against.unwrap_or_default()) }
                </p>
                <div class="row">
                    { toggle("Show the equilibrium".into(), is_on, Callback::from(move |_| setter.set(!is_on))) }
                    { download_button(rows.collect()) }
                </div>
                <details class="long">
                    <summary>{ "Each student's gain" }</summary>
                    { table("Gains by student", &gains) }
                </details>
                <div>
                    { (!unfinished.is_empty()).then(|| note(format!("Not a whole play of this game: {}.", unfinished.join(", ")))) }
                </div>
            </>
        }
    });
    html! {
        <section class="stack" aria-busy={run.is_running().to_string()}>
            <h2>
                { format!("{who}, under {}: {}", series.policy().to_lowercase(), counted(hand_ins.len() as u64, "student")) }
            </h2>
            { run_state("Playing the codes out", &run) }
            { body }
        </section>
    }
}
