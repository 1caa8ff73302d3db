//! Keeping saved games from a browser that clears its storage.

use yew::prelude::*;

use crate::browser;
use crate::state::{Action, Shelf, Source, backup, use_store};
use crate::widgets::{button, button_if, note};
use crate::words::counted;

/// The field that marks a file of saved games comes within this many bytes.
const START_BYTES: i32 = 200;

const AT_RISK: &str = "A browser may clear them: Safari does after seven days of use without a \
                       visit here. Download them to be safe; File, Open a file brings them back.";
const PROMISED: &str = "This browser has agreed to keep them until you clear its data. \
                        To move them, download them; File, Open a file brings them back.";

/// If the file holds saved games, adds them to the shelf and says how that went.
pub async fn restore(shelf: &Shelf, source: &Source) -> Option<Action> {
    let start = browser::text_of(&source.file.slice_with_i32_and_i32(0, START_BYTES).ok()?).await?;
    if !(start.trim_start().starts_with('{') && backup::is_marked(&start)) {
        return None;
    }
    Some(
        match backup::restore(shelf, &browser::text_of(&source.file).await?) {
            Ok(backup::Restored {
                added,
                already_here,
            }) => {
                let added = format!("Added {} to File, Saved games.", counted(added, "game"));
                Action::info(match already_here {
                    0 => added,
                    _ => format!("{added} Already there: {already_here}."),
                })
            }
            Err(reason) => {
                Action::fault(format!("{} could not be restored: {reason}.", source.name))
            }
        },
    )
}

fn download(shelf: &Shelf) {
    let (entries, _) = shelf.list().unwrap_or_default();
    let file = backup::write(entries.iter());
    browser::download(
        "stockpile-saved-games.json",
        &file.into(),
        "application/json",
    );
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub is_empty: bool,
    /// How many games have been saved since the dialog opened.
    pub saves: u32,
}

/// Some browsers put the request to keep storage to the user, so it follows an act of hers.
#[component]
pub fn Safekeeping(&Props { is_empty, saves }: &Props) -> Html {
    let shelf = use_store().shelf.clone();
    let (requests, is_kept) = (use_state(|| 0), use_state_eq(|| None));
    let setter = is_kept.setter();
    let asked = saves + *requests;
    use_effect_with(asked, move |&asked| {
        wasm_bindgen_futures::spawn_local(async move {
            setter.set(Some(browser::keeps_storage(asked > 0).await));
        });
    });

    let state = match *is_kept {
        Some(true) => PROMISED.to_owned(),
        Some(false) if asked > 0 => {
            format!("This browser would not promise to keep them. {AT_RISK}")
        }
        _ => AT_RISK.to_owned(),
    };
    let ask = Callback::from(move |_| requests.set(*requests + 1));
    let ask = (*is_kept != Some(true)).then(|| button("Ask the browser to keep them", ask));
    html! {
        <div class="stack">
            <div role="status">{ note(state) }</div>
            <div class="row">
                { button_if(!is_empty, "Download all as one file", Callback::from(move |_| download(&shelf))) }
                <span>{ ask }</span>
            </div>
        </div>
    }
}
