//! The Export menu.

use stockpile::formats::export::Format;
use yew::prelude::*;

use crate::browser;
use crate::components::verdict::run_state;
use crate::components::widgets::{Dialog, Menu, menu_item};
use crate::state::{Action, Dispatch, use_store};
use crate::worker::{Finding, Phase, Task, use_task};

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
        about: "The game and its results.",
        ending: ".tex",
    },
    Kind {
        format: Format::Tikz,
        label: "Contours as TikZ",
        about: "Every chart also has its own PNG and SVG buttons.",
        ending: "-contours.tex",
    },
    Kind {
        format: Format::Efg,
        label: "Game tree as .efg",
        about: "For Gambit and OpenSpiel. Small games only.",
        ending: ".efg",
    },
];

/// A title as the stem of a file's name.
pub fn file_name(title: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        "game".to_owned()
    } else {
        words.join("-").to_lowercase().chars().take(60).collect()
    }
}

#[component]
pub fn ExportMenu() -> Html {
    let store = use_store();
    let wanted = use_state(|| None::<&'static Kind>);
    let run = use_task(
        &store.work.game,
        store.route.options(),
        wanted.map(|kind| Task::Export(kind.format)),
    );
    let file = run.find(|finding| {
        if let Finding::File(text) = finding {
            Some(text.clone())
        } else {
            None
        }
    });
    let (setter, stem) = (wanted.setter(), file_name(store.work.game.title()));
    let warn = store.work.fault.is_some().then(|| {
        store.send(Action::info(
            "The file holds the last valid game, without the marked entry.",
        ))
    });
    use_effect_with(wanted.zip(file), move |ready| {
        if let Some((kind, text)) = ready {
            browser::download(
                &(stem + kind.ending),
                &(**text).into(),
                "application/octet-stream",
            );
            warn.iter().for_each(|warn| warn.emit(()));
            setter.set(None);
        }
    });
    let item = |kind: &'static Kind| {
        let setter = wanted.setter();
        menu_item(
            kind.label,
            kind.about,
            Callback::from(move |_| setter.set(Some(kind))),
        )
    };
    let items: Html = KINDS.iter().map(item).collect();
    let dialog = wanted.filter(|_| run.progress.is_some() || !matches!(run.phase, Phase::Running | Phase::Done)).map(|kind| {
        let body = match &run.phase {
            Phase::Failed(reason) => html! {
                <p class="fault" role="alert">
                    { format!("There is no file: {}.", reason.trim_end_matches('.')) }
                </p>
            },
            _ => run_state("Solving", &run),
        };
        html! { <Dialog title={kind.label} on_close={move |()| wanted.set(None)}>{ body }</Dialog> }
    });
    html! {
        <div>
            <Menu label="Export">{ items }</Menu>
            <div>{ dialog }</div>
        </div>
    }
}
