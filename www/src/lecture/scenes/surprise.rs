//! Scene: the two-buyer game, where promising nothing helps everyone.

use stockpile::explain::{Posting, Threat};
use stockpile::{Expected, Number, Options, Outcome};
use yew::prelude::*;

use super::parts::{
    how_known, pending, play_figure, price_chart, price_list, slide, use_ghost, use_solved,
};
use crate::charts::split::{self, Bar};
use crate::charts::{Align, Axis, Chart, Data, Drawing, Figure, Ink, Pen, Series, Tint};
use crate::lecture::scene::{Props, Scene};
use crate::results::{Task, use_task};
use crate::views::brief::value_table;
use crate::words::{self, money};

const NOTES: [&str; 4] = [
    "This is the paper's example, from Section 2.3. Announced prices sell only to buyer 1, and take her whole value. Take a vote \
     on the best opening price without a promise.",
    "The lower price brings buyer 2 in. But look at buyer 1: she pays 10 and storage for a unit that will cost 4. Let the room object.",
    "She is large enough to move the price. The low second price exists only because she has stored, so she cannot wait for it. \
     Strategy, in the workbench, has every other opening price.",
    "Both sides gain, because units that went unsold are now used. Ask whether this could happen if buyers were tiny.",
];

pub const SCENE: Scene = Scene {
    path: "lecture/surprise",
    title: "The two-buyer surprise",
    minutes: 3,
    steps: NOTES.len(),
    // Four released steps tried one opening price each.
    released: |_, step| match step.unwrap_or(1) {
        0 | 1 => 1,
        2..=5 => 2,
        later => later - 3,
    },
    note: |step| NOTES[step],
    view: |props| html! { <View ..props /> },
    ..Scene::PLAIN
};

/// A price and the units that it sells.
type Rectangle = (Number, Number);

fn rectangle(Posting { price, sales, .. }: &Posting) -> Option<Rectangle> {
    price.clone().zip(sales.clone())
}

fn rectangle_data(both: &[Rectangle; 2]) -> Data {
    let rows = both
        .iter()
        .map(|(price, units)| vec![price.to_plain(), units.to_plain()]);
    [vec!["Price".to_owned(), "Units".to_owned()]]
        .into_iter()
        .chain(rows)
        .collect()
}

/// The threat and the path's price side by side, each as the area that it earns.
fn draw_rectangles(both @ [high, low]: &[Rectangle; 2], figure: &mut Figure) {
    let starts = [0.3, 0.8 + high.1.to_f64()];
    let across =
        Axis::new("Width is units sold", 0.0, starts[1] + low.1.to_f64() + 0.2).ticked(Vec::new());
    let plot = figure.plot(
        figure.area,
        across,
        Axis::from_zero("Price in period 2", [1.05 * high.0.to_f64()]),
    );
    for (index, ((price, units), start)) in both.iter().zip(starts).enumerate() {
        let area = plot.bar(start, start + units.to_f64(), price.to_f64());
        figure.fill(
            area,
            Tint(Ink::Contingent, if index == 0 { 1.0 } else { 0.4 }),
        );
        for x in (1..units.to_f64() as u32).map(|unit| plot.x(start + f64::from(unit))) {
            figure.line(
                [(x, area.top), (x, area.bottom)],
                Pen::solid(Ink::Paper, 1.5),
            );
        }
        let text = format!(
            "{} × {} = {}",
            money(price),
            money(units),
            money(&(price * units))
        );
        let x = area
            .centre()
            .0
            .max(plot.area.left + 0.6 * figure.measure(&text));
        figure.heading(
            (x, area.top - 0.8 * figure.em),
            text,
            Ink::Text,
            Align::Centre,
        );
    }
}

fn credible(
    threat: &Threat,
    contingent: &Outcome,
    storage: &Number,
) -> Option<(Vec<String>, Drawing)> {
    let both = [
        rectangle(&threat.answer)?,
        rectangle(threat.path_price.as_ref()?)?,
    ];
    let [high, low] = both.each_ref().map(|(price, _)| money(price));
    let lines = vec![
        format!("Why does she not wait for {low}? If she did, the price would be {high}."),
        format!("The threat is credible: one unit at {high} earns more than two at {low}."),
        format!(
            "Storing costs her {} in all, which is less than {high}.",
            money(&(contingent.prices[0].as_ref()? + storage))
        ),
    ];
    let drawing = Drawing::new(
        "If nobody has stored",
        lines[1].clone(),
        both,
        draw_rectangles,
        rectangle_data,
    );
    Some((lines, drawing))
}

#[component]
fn View(Props { game, step, .. }: &Props) -> Html {
    let (analysis, ghost) = (use_solved(game), use_ghost(game));
    let explaining = use_task(game, Options::default(), Some(Task::Explain));
    let outcomes = analysis.outcomes();
    let [(_, announced), (_, contingent)] = outcomes[..] else {
        return pending(Html::default());
    };
    let storage = game.storage().cost(1);
    let (lines, figure) = match step {
        0 => (
            vec![
                format!(
                    "Two buyers, two periods, whole units, and storage at {}.",
                    money(&storage)
                ),
                format!(
                    "The best announced prices are {}, which earn {}.",
                    price_list(&announced.prices),
                    money(&announced.revenue)
                ),
                "Can a retailer who promises nothing do better?".to_owned(),
            ],
            html! {
                <>
                    <Chart class="major" drawing={price_chart(game, &outcomes[..1], None)} />
                    { value_table(game) }
                </>
            },
        ),
        1 => (
            vec![
                format!(
                    "It can. It charges {}, and earns {}.",
                    price_list(&contingent.prices),
                    money(&contingent.revenue)
                ),
                format!(
                    "Buyer 1 pays {} for a second unit and stores it, though the price then falls.",
                    words::price(contingent.prices[0].as_ref())
                ),
            ],
            play_figure(game, &outcomes[1..], None),
        ),
        2 => {
            let threat = explaining
                .explanation()
                .and_then(|facts| facts.threats.first());
            let Some((lines, drawing)) =
                threat.and_then(|threat| credible(threat, contingent, &storage))
            else {
                return pending(Html::default());
            };
            (
                lines,
                html! {
                    <>
                        <Chart class="wide" drawing={price_chart(game, &outcomes[1..], ghost)} />
                        <Chart {drawing} />
                    </>
                },
            )
        }
        _ => {
            let against = |pick: fn(&Outcome) -> &Number| {
                format!(
                    "{} against {}",
                    money(pick(contingent)),
                    money(pick(announced))
                )
            };
            let lines = vec![
                format!(
                    "Contingent prices are lower: {} against {}.",
                    price_list(&contingent.prices),
                    price_list(&announced.prices)
                ),
                format!(
                    "Yet revenue is higher, {}, and so is buyer surplus, {}.",
                    against(|play| &play.revenue),
                    against(|play| &play.consumer_surplus)
                ),
                "Whole units have overturned all three parts of the classic answer.".to_owned(),
            ];
            let share = |&(series, outcome): &(Series, &Outcome)| {
                Bar::of(
                    series.name(),
                    series.ink(),
                    &Expected::sure(outcome),
                    &game.total_value(),
                )
            };
            let shares = split::drawing(game, outcomes.iter().map(share).collect());
            (
                lines,
                html! {
                    <>
                        <Chart class="wide" drawing={price_chart(game, &outcomes, None)} />
                        <Chart drawing={shares} />
                    </>
                },
            )
        }
    };
    slide(lines, figure, Html::default(), how_known(&analysis))
}
