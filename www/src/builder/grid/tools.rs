//! The buttons under the grid.

use yew::prelude::*;

use super::clipboard;
use super::layout::{Block, Layout, Spot};
use crate::browser;
use crate::state::{Action, Cell, Dispatch, Edit, use_store};
use crate::widgets::{button, button_if};
use crate::words::{counted, grouped};

/// The first button, which Escape leads to.
pub const FIRST_ID: &str = "table-tools";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub layout: Layout,
    /// The value that was last in focus.
    pub active: Cell,
    pub block: Option<Block>,
    pub go: Callback<Spot>,
    /// The switch for the column of counts, where that is a choice.
    pub counts: Option<Html>,
}

#[component]
pub fn Tools(props: &Props) -> Html {
    let store = use_store();
    let (layout, Cell { row, period }) = (props.layout, props.active);
    let add = |edit: Edit, first: Cell| {
        let (send, go) = (store.send(Action::Edit(edit)), props.go.clone());
        Callback::from(move |_| {
            go.emit(layout.spot(first));
            send.emit(());
        })
    };
    let add_row = add(
        Edit::AddRow,
        Cell {
            row: layout.rows,
            period: 0,
        },
    );
    let add_period = add(
        Edit::AddPeriod,
        Cell {
            row,
            period: layout.periods,
        },
    );

    let handle = store.clone();
    let block = props.block.clone().unwrap_or(layout.all_values());
    let copy = Callback::from(move |_| {
        let (store, block) = (handle.clone(), block.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let cells = counted((block.lines.len() * block.columns.len()) as u64, "cell");
            store.dispatch(match clipboard::copy(&store.work.draft, layout, &block) {
                Ok(text) if browser::copy(&text).await => Action::info(format!("Copied {cells}.")),
                Ok(_) => {
                    Action::fault("The browser would not copy. Select the cells, and press Ctrl+C.")
                }
                Err(refusal) => refusal,
            });
        });
    });

    let group = |name: String, removable: bool, duplicate: Edit, remove: Edit| {
        html! {
            <div class="row" role="group" aria-label={name.clone()}>
                <span>{ name }</span>
                { button("Duplicate", store.send(Action::Edit(duplicate))) }
                <span class="once">
                    { button_if(removable, "Remove", store.send(Action::Edit(remove))) }
                </span>
            </div>
        }
    };
    let of_row = group(
        format!("Row {}", row + 1),
        layout.rows > 1,
        Edit::CopyRow(row),
        Edit::RemoveRow(row),
    );
    let of_period = group(
        format!("t={}", period + 1),
        layout.periods > 1,
        Edit::CopyPeriod(period),
        Edit::RemovePeriod(period),
    );
    let [rows, periods] = [layout.rows, layout.periods].map(|count| grouped(count as u64));
    let size = (layout.rows > 6 || layout.periods > 4).then(|| format!("{rows} × {periods}"));
    let copies = if props.block.is_some() {
        "Copy block"
    } else {
        "Copy values"
    };
    html! {
        <div class="stack shifting steady grid-tools">
            <div class="row">
                <button id={FIRST_ID} onclick={add_row}>
                    { format!("+ {}", store.work.draft.row_kind()) }
                </button>
                { button("+ Period", add_period) }
                <span>{ props.counts.clone() }</span>
                <button aria-label={copies} title={copies} onclick={copy}>{ "Copy" }</button>
            </div>
            <div class="row small">
                { of_row }
                { of_period }
                <span>{ size }</span>
            </div>
        </div>
    }
}
