//! The preview of a table: how it was read, what is in doubt, and the choices that change it.

use std::rc::Rc;

use stockpile::{Error, Game, Market};
use stockpile_jobs::reading::{Account, Question, Sheet, Warning};
use yew::prelude::*;

use super::reader::{Choices, Reading, answered, use_reading};
use super::sheet::{period_order, reassigned, sheet};
use crate::state::{Action, Cell, Dispatch, Edit, Field, Source, Store, use_store};
use crate::widgets::{Dialog, button, callout, note, select, table};
use crate::words::{counted, grouped};

const SHOWN_ROWS: usize = 8;
const SHOWN_PERIODS: usize = 10;

fn preview(game: &Game) -> Html {
    let periods = 0..game.periods().min(SHOWN_PERIODS);
    let row = |row| {
        let count = if game.count(row) > 1 {
            format!(" ×{}", grouped(game.count(row)))
        } else {
            String::new()
        };
        [game.row_label(row) + &count]
            .into_iter()
            .chain(
                periods
                    .clone()
                    .map(|period| game.value(row, period).to_plain()),
            )
            .collect()
    };
    let header = ["Values".to_owned()]
        .into_iter()
        .chain(periods.clone().map(|period| game.period_label(period)))
        .collect();
    let rows: Vec<Vec<String>> = [header]
        .into_iter()
        .chain((0..game.rows().min(SHOWN_ROWS)).map(row))
        .collect();
    let size = counted(
        game.rows() as u64,
        if game.market() == Market::Multi {
            "buyer"
        } else {
            "unit"
        },
    );
    let cut = if game.rows() > SHOWN_ROWS || game.periods() > SHOWN_PERIODS {
        " This is the top left corner."
    } else {
        ""
    };
    html! {
        <div class="stack">
            <p role="status">
                { format!("The game: {size} and {}.{cut}", counted(game.periods() as u64, "period")) }
            </p>
            { table("Preview", &rows) }
        </div>
    }
}

/// An answer as the page words it. The short forms are the command's flags.
fn spelled_out(answer: &str) -> String {
    match answer {
        "multi" => "many buyers",
        "single" => "one buyer",
        "wide" => "a column a period",
        "long" => "a line a value",
        "aligned" => "two or more spaces",
        "time" => "as in time",
        "file" => "as in the file",
        "reverse" => "as in the file, backwards",
        "each" => "in each cell",
        "first" => "in the first cell",
        "separate" => "separate buyers",
        "same" => "one buyer",
        "ignore" => "leave them off",
        other => other,
    }
    .to_owned()
}

fn control(question: &Question, choices: &UseStateHandle<Choices>) -> Html {
    let answer = choices.get(&question.topic).or(question.answer.as_ref());
    let chosen = question
        .options
        .iter()
        .position(|option| Some(option) == answer);
    let options: Vec<String> = chosen
        .is_none()
        .then(|| {
            if answer.is_some() {
                "your own"
            } else {
                "Choose…"
            }
            .to_owned()
        })
        .into_iter()
        .chain(question.options.clone())
        .collect();
    let (choices, topic, answers) = (choices.clone(), question.topic.clone(), options.clone());
    let first_option = usize::from(chosen.is_none());
    let choose = Callback::from(move |index: usize| {
        if index >= first_option {
            choices.set(answered(&choices, &topic, &answers[index]));
        }
    });
    let class = classes!(question.doubt.is_some().then_some("doubtful"));
    let labels = options.iter().map(|option| spelled_out(option)).collect();
    html! {
        <div key={&*question.topic} {class}>
            { select(&question.label, labels, chosen.unwrap_or(0), choose) }
        </div>
    }
}

/// The action that opens what was read. A table without a title gets its file's name.
fn opening(reading: &Reading, name: &str) -> Result<Action, Error> {
    let mut game = reading.game.clone().map_err(Error::new)?;
    if reading.account.is_game_file {
        return Ok(Action::OpenFile(Rc::new(game)));
    }
    if game.title().is_empty() {
        let stem = name.rsplit_once('.').map_or(name, |parts| parts.0);
        game = game
            .into_builder()
            .title(stem.chars().take(200).collect::<String>())
            .build()?;
    }
    Ok(Action::OpenTable(Rc::new(game)))
}

/// All that the preview shows of a game, for the table's cells from `at` on.
fn cells(game: &Game, at: Cell) -> Vec<(Field, String)> {
    let has_counts = (0..game.rows()).any(|row| game.count(row) != 1);
    let mut cells = Vec::new();
    for (own, period) in (0..game.periods()).zip(at.period..) {
        cells.extend(
            game.period_name(own)
                .map(|name| (Field::PeriodName(period), name.to_owned())),
        );
    }
    for (own_row, row) in (0..game.rows()).zip(at.row..) {
        cells.extend(
            game.name(own_row)
                .map(|name| (Field::Name(row), name.to_owned())),
        );
        cells.extend(has_counts.then(|| (Field::Count(row), game.count(own_row).to_string())));
        for (own, period) in (0..game.periods()).zip(at.period..) {
            cells.push((
                Field::Value { row, period },
                game.value(own_row, own).to_plain(),
            ));
        }
    }
    cells
}

fn actions(store: &UseReducerHandle<Store>, source: &Source, reading: &Rc<Reading>) -> Html {
    let (handle, read, name) = (store.clone(), reading.clone(), source.name.clone());
    let replace = move |_| {
        handle.dispatch(Action::Import(None));
        match opening(&read, &name) {
            Ok(open) => {
                // If the browser will not store the game, that notice must come last.
                handle.dispatch(Action::info("Opened. Undo brings back the game before."));
                handle.dispatch(open);
            }
            Err(error) => handle.dispatch(Action::fault(format!(
                "That table could not be opened: {error}."
            ))),
        }
        if !handle.route.is_workbench() {
            handle.dispatch(Action::Go(handle.route.options_only()));
        }
    };
    let paste = source.at.map(|at| {
        let (handle, reading) = (store.clone(), reading.clone());
        let onclick = move |_| {
            let Ok(game) = &reading.game else { return };
            handle.dispatch(Action::Import(None));
            handle.dispatch(Action::Edit(Edit::Paste(cells(game, at))));
        };
        let label = format!("Paste it at row {}, period {}", at.row + 1, at.period + 1);
        html! { <button class="primary" {onclick}>{ label }</button> }
    });
    let costs = (!reading.account.is_game_file).then(|| note("Your costs stay as they are."));
    html! {
        <div class="row">
            <span>{ paste }</span>
            <button class={classes!(source.at.is_none().then_some("primary"))} onclick={replace}>
                { "Open this game" }
            </button>
            <div>{ costs }</div>
        </div>
    }
}

/// A question that the reader has answered by a guess.
fn doubt(question: &Question) -> Option<Html> {
    let doubt = question
        .doubt
        .as_ref()
        .filter(|_| question.answer.is_some())?;
    Some(callout(&format!("Check: {}.", question.label), doubt, None))
}

/// A warning. Where a column could be the counts, one click makes it so.
fn check(warning: &Warning, sheet: Option<&Sheet>, choices: &UseStateHandle<Choices>) -> Html {
    let Warning {
        text,
        lines,
        topics: [confirms, topic],
    } = warning;
    let offer = sheet
        .filter(|_| topic == "count-column" && confirms != topic)
        .map(|sheet| {
            let (setter, counted) = (
                choices.setter(),
                reassigned(choices, &sheet.column_alternatives, lines, topic),
            );
            button(
                "Read it as counts",
                Callback::from(move |_| setter.set(counted.clone())),
            )
        });
    callout("Check:", text, offer)
}

/// The game or the error, with how the reader came to it.
fn account(reading: &Reading, choices: &UseStateHandle<Choices>) -> Html {
    let Account {
        questions,
        warnings,
        sheet: cells,
        ..
    } = &reading.account;
    let result = match &reading.game {
        Ok(game) => preview(game),
        Err(error) => {
            html! { <p class="fault" role="alert">{ format!("This cannot be read: {error}.") }</p> }
        }
    };
    let periods = cells
        .as_ref()
        .map(|cells| &cells.periods)
        .filter(|periods| periods.len() > 1);
    let reorder = periods.map(|periods| period_order(periods, choices));
    let open = questions
        .iter()
        .filter(|question| question.options.len() > 1);
    html! {
        <>
            <div class="checks">
                { for questions.iter().filter_map(doubt) }
                { for warnings.iter().map(|warning| check(warning, cells.as_ref(), choices)) }
            </div>
            <div>{ cells.as_ref().map(|cells| sheet(cells, choices)) }</div>
            { result }
            <div>{ reorder }</div>
            <div class="questions">{ for open.map(|question| control(question, choices)) }</div>
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub source: Source,
}

#[component]
pub fn Import(Props { source }: &Props) -> Html {
    let store = use_store();
    let choices = use_state(Choices::new);
    let (reading, current) = use_reading(&source.file, &choices);
    let body = reading.map(|reading| {
        let actions = (current && reading.game.is_ok()).then(|| actions(&store, source, &reading));
        let setter = choices.setter();
        let forget = Callback::from(move |_| setter.set(Choices::new()));
        let reset = (!choices.is_empty()).then(|| button("Undo my choices", forget));
        html! {
            <div class="stack" aria-busy={(!current).to_string()}>
                { account(&reading, &choices) }
                <div class="row wide footer">
                    <div>{ actions }</div>
                    <div>{ reset }</div>
                </div>
            </div>
        }
    });
    html! {
        <Dialog title={source.name.clone()} on_close={store.send(Action::Import(None))}>
            <div>{ body }</div>
            <p class="note" role="status">{ if current { "" } else { "Reading…" } }</p>
        </Dialog>
    }
}
