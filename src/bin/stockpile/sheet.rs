//! Sweeps and searches as CSV: one line for each game in each model.

use std::io::{Result, Write};

use stockpile::Number;
use stockpile::explore::{Find, Point, Summary, TakersPoint};
use stockpile::range;

/// No cell holds a comma, a quote or a name, so none needs quoting.
const COLUMNS: &str = "model,preannounced_status,preannounced_profit,preannounced_surplus,\
                       preannounced_first_price,contingent_status,contingent_profit,\
                       contingent_surplus,contingent_first_price,ratio,least,most";
const GAME: &str = "game";
const TAKERS: &str = "price takers";

/// A decimal, because a spreadsheet would turn `1/3` into a date.
fn cell(amount: Option<&Number>) -> String {
    amount.map_or(String::new(), |amount| amount.to_decimal(12).0)
}

fn line(
    first: &Number,
    model: &str,
    policies: [&Summary; 2],
    range: Option<&range::Summary>,
) -> String {
    let [announced, contingent] = policies.map(|summary| {
        let amounts = [
            &summary.profit,
            &summary.consumer_surplus,
            &summary.first_price,
        ];
        let [profit, surplus, price] = amounts.map(|amount| cell(amount.as_ref()));
        format!("{},{profit},{surplus},{price}", summary.status)
    });
    let profits = policies[1].profit.as_ref().zip(policies[0].profit.as_ref());
    let ratio = profits.and_then(|(contingent, announced)| contingent.checked_div(announced));
    let extent = range.and_then(|range| range.extent.as_ref());
    let [first, ratio, least, most] = [
        Some(first),
        ratio.as_ref(),
        extent.map(|extent| &extent.least),
        extent.map(|extent| &extent.most),
    ]
    .map(cell);
    format!("{first},{model},{announced},{contingent},{ratio},{least},{most}")
}

pub fn point(point: &Point) -> Vec<String> {
    let own = line(
        &point.at,
        GAME,
        [&point.preannounced, point.equilibrium()],
        point.range.as_ref(),
    );
    let other = point.other_model().map(|both| {
        line(
            &point.at,
            TAKERS,
            [&both.preannounced, &both.contingent],
            None,
        )
    });
    [own].into_iter().chain(other).collect()
}

pub fn takers_point(point: &TakersPoint) -> Vec<String> {
    vec![line(
        &point.at,
        TAKERS,
        [&point.preannounced, &point.divisible],
        None,
    )]
}

pub fn sweep(out: &mut impl Write, mut lines: impl Iterator<Item = String>) -> Result<()> {
    writeln!(out, "at,{COLUMNS}")?;
    lines.try_for_each(|line| writeln!(out, "{line}"))
}

pub fn search(out: &mut impl Write, finds: &[Find], link: impl Fn(&Find) -> String) -> Result<()> {
    writeln!(out, "score,{COLUMNS},link")?;
    finds.iter().try_for_each(|find| {
        let policies = [&find.preannounced, find.equilibrium()];
        writeln!(
            out,
            "{},{}",
            line(&find.score, GAME, policies, find.range.as_ref()),
            link(find)
        )
    })
}
