//! The `sweep` and `search` commands.

use std::io::Write;
use std::ops::ControlFlow;

use stockpile::calls::{Points, Sweep};
use stockpile::explore::{Find, Findings, Point, Search, Summary, TakersPoint, Variable};
use stockpile::{Error, Number, Status, examples, range, words};

use crate::arguments;
use crate::failure::Failure;
use crate::progress::ProgressLine;
use crate::sheet;
use crate::text::{json_line, line, show, table};

fn figures(summary: &Summary) -> [String; 2] {
    let mark = match summary.status {
        Status::Solved => String::new(),
        status => format!(" ({status})"),
    };
    [&summary.profit, &summary.consumer_surplus].map(|amount| {
        amount
            .as_ref()
            .map_or("limit".to_owned(), |amount| show(amount) + &mark)
    })
}

fn row(first: &Number, policies: [&Summary; 2], range: Option<&range::Summary>) -> Vec<String> {
    let range = range.map(|range| match (&range.extent, range.status) {
        (Some(extent), _) => format!("{} to {}", show(&extent.least), show(&extent.most)),
        (_, range::Status::None) => "none".to_owned(),
        _ => "limit".to_owned(),
    });
    line(
        &first.to_short(),
        policies.into_iter().flat_map(figures).chain(range),
    )
}

const CONTINGENT: &str = "Contingent profit";

fn header(first: &str, contingent: &str, has_range: bool) -> Vec<String> {
    let names = ["Preannounced profit", "Surplus", contingent, "Surplus"];
    line(
        first,
        names
            .into_iter()
            .chain(has_range.then_some("Pure equilibria earn"))
            .map(String::from),
    )
}

pub fn sweep(arguments: &arguments::Sweep, out: &mut impl Write) -> Result<(), Failure> {
    let (base, variable) = if arguments.example {
        let settings = arguments
            .set
            .iter()
            .cloned()
            .chain([(arguments.vary.clone(), Number::ZERO)])
            .collect();
        (
            examples::two_buyers(),
            Variable::Parameter(
                arguments.input.file.to_string_lossy().into_owned(),
                settings,
            ),
        )
    } else {
        (
            crate::input::game(&arguments.input)?,
            arguments.vary.parse()?,
        )
    };
    let sweep = Sweep {
        base,
        variable,
        ends: [arguments.from.clone(), arguments.to.clone()],
        points: arguments.points,
        range: arguments.range,
        divisible: arguments.divisible,
    };
    match sweep.run(&arguments.limits.options(), &|_| ControlFlow::Continue(()))? {
        Points::Takers(points) => {
            let row =
                |point: &TakersPoint| row(&point.at, [&point.preannounced, &point.divisible], None);
            let header = header(&arguments.vary, "Price takers' profit", false);
            write_points(
                out,
                arguments,
                header,
                &points,
                (row, sheet::takers_point),
                |point| (&point.at, &point.error),
            )
        }
        Points::Exact(points) => {
            let has_takers = points.iter().any(|point| point.other_model().is_some());
            let mut header = header(&arguments.vary, CONTINGENT, arguments.range);
            header.extend(TAKERS.map(String::from).into_iter().filter(|_| has_takers));
            let row = |point: &Point| point_row(point, has_takers);
            write_points(
                out,
                arguments,
                header,
                &points,
                (row, sheet::point),
                |point| (&point.at, &point.error),
            )
        }
    }
}

/// The columns of the other model, which never shares one with the game itself.
const TAKERS: [&str; 4] = [
    "Price takers:\npreannounced",
    "Surplus",
    "Price takers:\ncontingent",
    "Surplus",
];

fn point_row(point: &Point, has_takers: bool) -> Vec<String> {
    let mut cells = row(
        &point.at,
        [&point.preannounced, point.equilibrium()],
        point.range.as_ref(),
    );
    match point.other_model() {
        Some(both) => cells.extend(
            [&both.preannounced, &both.contingent]
                .into_iter()
                .flat_map(figures),
        ),
        None => {
            let stand_in = words::stand_in(point.verdict.basis);
            cells[3..5]
                .iter_mut()
                .for_each(|cell| cell.push_str(&stand_in));
            cells.extend(
                TAKERS
                    .map(|_| "-".to_owned())
                    .into_iter()
                    .filter(|_| has_takers),
            );
        }
    }
    cells
}

/// Writes every point. One whose value gave no game is bad input, which is told after the rest.
fn write_points<T: serde::Serialize>(
    out: &mut impl Write,
    arguments: &arguments::Sweep,
    header: Vec<String>,
    points: &[T],
    (row, csv_lines): (impl Fn(&T) -> Vec<String>, impl Fn(&T) -> Vec<String>),
    fault: impl Fn(&T) -> (&Number, &Option<String>),
) -> Result<(), Failure> {
    let solved = points.iter().filter(|point| fault(point).1.is_none());
    if arguments.json {
        points.iter().try_for_each(|point| json_line(out, point))?;
    } else if arguments.csv {
        sheet::sweep(out, solved.flat_map(csv_lines))?;
    } else {
        table(out, header, solved.map(row))?;
    }
    let told = |(at, error): (&Number, &Option<String>)| {
        Some(format!("at {}: {}", at.to_plain(), error.as_ref()?))
    };
    let faults: Vec<String> = points.iter().map(fault).filter_map(told).collect();
    match &faults[..] {
        [] => Ok(()),
        [only] => Err(Error::new(only).into()),
        [first, rest @ ..] => Err(Error::new(format!(
            "{first}; more values that give no game: {}",
            rest.len()
        ))
        .into()),
    }
}

pub fn search(arguments: &arguments::Search, out: &mut impl Write) -> Result<(), Failure> {
    let &arguments::Search {
        goal,
        market,
        rows,
        periods,
        highest,
        games,
        seed,
        ..
    } = arguments;
    let mut search = Search::new(goal);
    (
        search.market,
        search.rows,
        search.periods,
        search.highest,
        search.games,
        search.seed,
    ) = (market, rows, periods, highest, games, seed);
    let (options, mut progress) = (arguments.limits.options(), ProgressLine::new());
    let findings = search.run_with(
        |builder| arguments.rules.apply(builder),
        &options,
        |findings| {
            progress.show_share("Searching", findings.tried as f64 / games as f64);
            ControlFlow::Continue(())
        },
    )?;
    drop(progress);
    if arguments.json {
        return Ok(json_line(out, &findings)?);
    }
    let link = |find: &Find| format!("#/?ties={}&g={}", options.ties, find.token);
    if arguments.csv {
        return Ok(sheet::search(out, &findings.best, link)?);
    }
    let Findings {
        tried,
        restricted,
        mixed,
        limited,
        ..
    } = &findings;
    if options.pure {
        writeln!(
            out,
            "Tried {tried} games, and left out {restricted} restricted and {limited} at a limit."
        )?;
    } else {
        writeln!(
            out,
            "Tried {tried} games, {mixed} with mixed replies, and left out {limited} at a limit."
        )?;
    }
    if let Some((least, most)) = findings.spread.first().zip(findings.spread.last()) {
        writeln!(
            out,
            "In the random draws, contingent over preannounced profit ran from {} to {}.",
            show(&least.0),
            show(&most.0)
        )?;
    }
    if findings.best.is_empty() {
        return Ok(writeln!(out, "None met the goal.")?);
    }
    writeln!(out)?;
    table(
        out,
        header("Score", CONTINGENT, findings.best[0].range.is_some()),
        findings.best.iter().map(|find| {
            row(
                &find.score,
                [&find.preannounced, find.equilibrium()],
                find.range.as_ref(),
            )
        }),
    )?;
    writeln!(
        out,
        "To open them, put these after the address of the page:"
    )?;
    Ok((findings.best.iter()).try_for_each(|find| writeln!(out, "{}", link(find)))?)
}
