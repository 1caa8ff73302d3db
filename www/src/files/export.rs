//! The Export menu.

use std::rc::Rc;

use stockpile::formats::export::Format;
use stockpile::preannounced::require_linear;
use yew::prelude::*;

use crate::browser;
use crate::results::{Phase, Run, Task, run_state, use_report, use_task};
use crate::state::{Action, Store, use_store};
use crate::widgets::{Dialog, Menu, menu_item};
use crate::words::file_name;

#[derive(PartialEq)]
struct Kind {
    format: Format,
    label: &'static str,
    about: &'static str,
    ending: &'static str,
}

const KINDS: &[Kind] = &[
    Kind {
        format: Format::Game,
        label: "Game file",
        about: "Opens here and on the command line.",
        ending: ".json",
    },
    Kind {
        format: Format::Csv,
        label: "Results as CSV",
        about: "Totals, prices and every buyer's moves.",
        ending: "-results.csv",
    },
    Kind {
        format: Format::Json,
        label: "Results as JSON",
        about: "The same, as the command line prints them.",
        ending: "-results.json",
    },
    Kind {
        format: Format::Latex,
        label: "Tables as LaTeX",
        about: "The game, its results, and the reason.",
        ending: ".tex",
    },
    Kind {
        format: Format::Tikz,
        label: "Contours as TikZ",
        about: "Every chart also has PNG and SVG in its own menu.",
        ending: "-contours.tex",
    },
    Kind {
        format: Format::Efg,
        label: "Game tree as .efg",
        about: "For Gambit and OpenSpiel. Small games only.",
        ending: ".efg",
    },
];

fn download(store: &UseReducerHandle<Store>, kind: &Kind, text: &str) {
    let name = file_name(store.work.game.title()) + kind.ending;
    browser::download(&name, &text.into(), "application/octet-stream");
    if store.work.fault.is_some() {
        store.dispatch(Action::info(
            "The file holds the last valid game, without the marked entry.",
        ));
    }
}

/// What holds a file up, once that has taken a noticeable time.
fn delay(run: &Run) -> Option<Html> {
    match &run.phase {
        Phase::Failed(reason) => {
            let text = format!("There is no file: {}.", reason.trim_end_matches('.'));
            Some(html! { <p class="fault" role="alert">{ text }</p> })
        }
        Phase::Stopped => Some(run_state("Solving", run)),
        Phase::Running => run.progress.map(|_| run_state("Solving", run)),
        Phase::Done => None,
    }
}

#[derive(Properties, PartialEq)]
struct ExportProps {
    kind: &'static Kind,
    on_close: Callback<()>,
}

/// Writes one file, from the results that the page holds or is waiting for.
#[component]
fn Export(ExportProps { kind, on_close }: &ExportProps) -> Html {
    let store = use_store();
    let (game, options, kind) = (&store.work.game, store.route.options(), *kind);
    let needs_report = kind.format.needs_report(game);
    let analysis = use_report(game, options, needs_report);
    let task = (!needs_report).then(|| Task::Export {
        format: kind.format,
        named: game.to_json_line().into(),
    });
    let run = use_task(game, options, task);
    let needs_reason = kind.format == Format::Latex;
    let explaining = use_task(game, options, needs_reason.then_some(Task::Explain));
    let report = analysis
        .report()
        .filter(|_| !needs_reason || explaining.phase == Phase::Done);
    let written = report.and_then(|report| {
        kind.format
            .write_report(game, &options, &report, explaining.explanation())
            .ok()
    });

    let (handle, done) = (store.clone(), on_close.clone());
    use_effect_with(written.map(Rc::from).or(run.file().cloned()), move |file| {
        if let Some(text) = file {
            download(&handle, kind, text);
            done.emit(());
        }
    });

    let body = [&analysis.announced, &analysis.contingent, &explaining, &run]
        .into_iter()
        .find_map(delay);
    let dialog = body.map(|body| html! { <Dialog title={kind.label} {on_close}>{ body }</Dialog> });
    html! { <div>{ dialog }</div> }
}

#[component]
pub fn ExportMenu() -> Html {
    let store = use_store();
    let wanted = use_state(|| None::<&'static Kind>);
    let item = |kind: &'static Kind| {
        let (store, setter) = (store.clone(), wanted.setter());
        // The game file needs no solver, so it can be had even when that cannot.
        let choose = move |_| match kind.format {
            Format::Game => download(&store, kind, &store.work.game.to_json()),
            _ => setter.set(Some(kind)),
        };
        menu_item(kind.label, kind.about, choose.into())
    };
    let applies = |kind: &&Kind| match kind.format {
        Format::Tikz => require_linear(&store.work.game).is_ok(),
        Format::Efg => !store.work.game.is_smooth(),
        _ => true,
    };
    let setter = wanted.setter();
    let export = wanted.map(
        |kind| html! { <Export key={kind.label} {kind} on_close={move |()| setter.set(None)} /> },
    );
    html! {
        <div>
            <Menu label="Export">{ for KINDS.iter().filter(applies).map(item) }</Menu>
            <div>{ export }</div>
        </div>
    }
}
