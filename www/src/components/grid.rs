//! The table of values. It behaves like a spreadsheet, and renders only the cells near the view.

use std::ops::Range;

use stockpile::{Market, Number};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlInputElement};
use yew::prelude::*;

use super::builder::input;
use super::widgets::{button, button_if, toggle};
use crate::browser;
use crate::files::Source;
use crate::state::{Action, Dispatch, Draft, Edit, Field, Store, use_store};

/// As in `styles/workbench.css`.
const CELL_HEIGHT: usize = 32;
/// More than the largest view holds, with a margin on each side.
const WINDOW: (usize, usize) = (24, 22);
const MARGIN: usize = 5;
const MAX_PLAIN_PASTE: usize = 1 << 20;
const TOOLS_ID: &str = "table-tools";

/// A place in the grid as `(line, column)`. Line 0 holds the periods' names and column 0 the rows'.
type Spot = (usize, usize);

#[derive(Clone, Copy, PartialEq)]
struct Layout {
    rows: usize,
    periods: usize,
    /// The columns before the values: names, and perhaps counts.
    lead: usize,
    /// The width of a column of values, in pixels.
    width: usize,
}

impl Layout {
    fn field(self, (line, column): Spot) -> Option<Field> {
        if line > self.rows || column >= self.lead + self.periods {
            return None;
        }
        match (line.checked_sub(1), column.checked_sub(self.lead)) {
            (Some(row), Some(period)) => Some(Field::Value { row, period }),
            (Some(row), None) => Some(if column == 0 {
                Field::Name(row)
            } else {
                Field::Count(row)
            }),
            (None, period) => period.map(Field::PeriodName),
        }
    }

    /// Where a key leads. Left and right move within the text until the caret reaches its end.
    fn after_key(
        self,
        (line, column): Spot,
        event: &KeyboardEvent,
        input: &HtmlInputElement,
    ) -> Option<Spot> {
        let (start, end) = (input.selection_start().ok()??, input.selection_end().ok()??);
        let (last, back) = (self.lead + self.periods - 1, event.shift_key());
        let next = match event.key().as_str() {
            "ArrowUp" => (line.checked_sub(1)?, column),
            "Enter" if back => (line.checked_sub(1)?, column),
            "ArrowDown" | "Enter" => (line + 1, column),
            "ArrowLeft" if start == 0 && !back => (line, column.checked_sub(1)?),
            "ArrowRight" if end as usize == input.value().encode_utf16().count() && !back => {
                (line, column + 1)
            }
            "Tab" if back && column <= 1 => (line.checked_sub(1).filter(|&line| line > 0)?, last),
            "Tab" if back => (line, column - 1),
            "Tab" if column == last => (line + 1, 1),
            "Tab" => (line, column + 1),
            "PageDown" => ((line + 10).min(self.rows), column),
            "PageUp" => (line.saturating_sub(10).max(1), column),
            "Home" if event.ctrl_key() => (1, self.lead),
            "End" if event.ctrl_key() => (self.rows, last),
            _ => return None,
        };
        self.field(next).map(|_| next)
    }
}

fn spot_of(event: &Event) -> Option<(Spot, HtmlInputElement)> {
    let input: HtmlInputElement = event.target_dyn_into()?;
    let spot = input.parent_element()?.get_attribute("data-spot")?;
    let (line, column) = spot.split_once(',')?;
    Some(((line.parse().ok()?, column.parse().ok()?), input))
}

/// What pasting into a cell does, unless the text is for that cell alone. Plain numbers go straight in, and
/// anything else goes to the table reader.
fn paste(text: &str, (row, period): (usize, usize)) -> Option<Action> {
    let text = text.trim_end_matches(['\r', '\n']);
    if !text.contains(['\t', '\r', '\n']) {
        return None;
    }
    let cells = |line: &str| {
        line.split('\t')
            .map(|cell| cell.trim().to_owned())
            .collect::<Vec<_>>()
    };
    let block: Vec<_> = if text.len() <= MAX_PLAIN_PASTE {
        text.lines().map(cells).collect()
    } else {
        Vec::new()
    };
    let is_plain = |cell: &String| cell.is_empty() || cell.parse::<Number>().is_ok();
    // An empty corner is the mark of a header over a column of row numbers.
    let plain = block.first().is_some_and(|first| !first[0].is_empty())
        && block.iter().flatten().all(is_plain);
    Some(if plain {
        Action::Edit(Edit::Paste(row, period, block))
    } else {
        Action::Import(Source::pasted(text, Some((row, period))))
    })
}

/// Room for the longest entry, within reason. Of a large table, a corner is enough to judge by.
fn column_width(draft: &Draft) -> usize {
    let entries = draft
        .rows
        .iter()
        .take(200)
        .flat_map(|row| row.cells.values().take(50).chain([&row.count]));
    14 + 10 * entries.map(String::len).max().unwrap_or(0).clamp(4, 11)
}

fn shown(first: usize, window: usize, count: usize) -> Range<usize> {
    let start = first
        .saturating_sub(MARGIN)
        .min(count.saturating_sub(window));
    start..count.min(start + window)
}

fn cells(
    store: &UseReducerHandle<Store>,
    layout: Layout,
    rows: Range<usize>,
    periods: Range<usize>,
) -> Html {
    let draft = &store.work.draft;
    let cell = |spot: Spot| {
        let field = layout.field(spot);
        let contents = match field {
            Some(field @ Field::Name(row)) => {
                input(store, field, format!("{} {}", draft.row_kind(), row + 1))
            }
            Some(field @ Field::PeriodName(period)) => {
                input(store, field, format!("t={}", period + 1))
            }
            Some(field) => input(
                store,
                field,
                if matches!(field, Field::Count(_)) {
                    "1"
                } else {
                    "0"
                }
                .to_owned(),
            ),
            None => Html::from(if spot.1 == 0 { "Values" } else { "Count" }),
        };
        let left = (spot.1 >= layout.lead).then(|| {
            format!(
                "left:calc(var(--names) + {}px)",
                (spot.1 - 1) * layout.width
            )
        });
        let class = if spot.1 == 0 {
            "names"
        } else if spot.1 < layout.lead {
            "counts"
        } else {
            "values"
        };
        html! {
            <div key={spot.1} {class} style={left} data-spot={format!("{},{}", spot.0, spot.1)}>
                { contents }
            </div>
        }
    };
    let line = |line: usize| {
        let columns = (0..layout.lead).chain(periods.clone().map(|period| period + layout.lead));
        html! {
            <div
                key={line}
                class={if line == 0 { "line head" } else { "line" }}
                style={format!("top:{}px", line * CELL_HEIGHT)}
            >
                { columns.map(|column| cell((line, column))).collect::<Html>() }
            </div>
        }
    };
    let (width, height) = (
        (layout.lead - 1 + layout.periods) * layout.width,
        (layout.rows + 1) * CELL_HEIGHT,
    );
    html! {
        <div
            class="sheet"
            style={format!("--cell:{}px;width:calc(var(--names) + {width}px);height:{height}px", layout.width)}
        >
            { [0].into_iter().chain(rows.map(|row| row + 1)).map(line).collect::<Html>() }
        </div>
    }
}

/// Copy and remove, for the row and the period that were last in focus.
fn active_tools(store: &UseReducerHandle<Store>, draft: &Draft, row: usize, period: usize) -> Html {
    let group = |name: String, removable: bool, copy: Edit, remove: Edit| {
        html! {
            <div class="row" role="group" aria-label={name.clone()}>
                <span>{ name }</span>
                { button("Copy", store.send(Action::Edit(copy))) }
                { button_if(removable, "Remove", store.send(Action::Edit(remove))) }
            </div>
        }
    };
    html! {
        <div class="row small">
            { group(format!("Row {}", row + 1), draft.rows.len() > 1, Edit::CopyRow(row), Edit::RemoveRow(row)) }
            { group(format!("t={}", period + 1), draft.periods > 1, Edit::CopyPeriod(period), Edit::RemovePeriod(period)) }
        </div>
    }
}

#[component]
pub fn Grid() -> Html {
    let store = use_store();
    let draft = &store.work.draft;
    let (corner, active, asked_for_counts) = (
        use_state_eq(|| (0, 0)),
        use_state_eq(|| (0, 0)),
        use_state(|| false),
    );
    let has_counts = draft.rows.iter().any(|row| !row.count.is_empty());
    let counts = draft.market == Market::Multi && (has_counts || *asked_for_counts);
    let layout = Layout {
        rows: draft.rows.len(),
        periods: draft.periods,
        lead: 1 + usize::from(counts),
        width: column_width(draft),
    };

    // A cell that is not rendered yet takes the focus after the render that brings it into the window.
    let wanted = use_mut_ref(|| None::<Field>);
    let pending = wanted.clone();
    use_effect(move || _ = pending.take().map(|field| browser::focus(&field.id())));
    let setter = corner.setter();
    let go = Callback::from(move |(row, period, field): (usize, usize, Field)| {
        if !browser::focus(&field.id()) {
            wanted.replace(Some(field));
            setter.set((row, period));
        }
    });
    let moves = go.clone();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            browser::focus(TOOLS_ID);
        } else if let Some(next) =
            spot_of(&event).and_then(|(spot, input)| layout.after_key(spot, &event, &input))
        {
            event.prevent_default();
            layout.field(next).into_iter().for_each(|field| {
                moves.emit((
                    next.0.saturating_sub(1),
                    next.1.saturating_sub(layout.lead),
                    field,
                ))
            });
        }
    };
    let setter = active.setter();
    let onfocusin = move |event: FocusEvent| {
        if let Some(((line, column), input)) = spot_of(&event) {
            setter.set((line.saturating_sub(1), column.saturating_sub(layout.lead)));
            input.select();
        }
    };
    let dispatcher = store.dispatcher();
    let onpaste = move |event: Event| {
        let text = event
            .unchecked_ref::<ClipboardEvent>()
            .clipboard_data()
            .and_then(|data| data.get_data("text/plain").ok());
        let cell = spot_of(&event).map(|((line, column), _)| {
            (line.saturating_sub(1), column.saturating_sub(layout.lead))
        });
        if let Some(action) = text.zip(cell).and_then(|(text, cell)| paste(&text, cell)) {
            event.prevent_default();
            dispatcher.dispatch(action);
        }
    };
    let setter = corner.setter();
    let onscroll = move |event: Event| {
        if let Some(view) = event
            .target_dyn_into::<Element>()
            .filter(|target| target.class_name() == "grid")
        {
            setter.set((
                view.scroll_top().max(0) as usize / CELL_HEIGHT,
                view.scroll_left().max(0) as usize / layout.width,
            ));
        }
    };
    let add = |edit: Edit, row: usize, period: usize| {
        let (send, go) = (store.send(Action::Edit(edit)), go.clone());
        Callback::from(move |_| {
            send.emit(());
            go.emit((row, period, Field::Value { row, period }));
        })
    };
    let (row, period) = (
        active.0.min(layout.rows - 1),
        active.1.min(layout.periods - 1),
    );
    let counts_toggle = (draft.market == Market::Multi && !has_counts).then(|| {
        toggle(
            "Counts".into(),
            counts,
            Callback::from(move |_| asked_for_counts.set(!counts)),
        )
    });
    html! {
        <div class="stack">
            <div
                class="grid"
                role="group"
                aria-label="Values. Arrow keys move between cells, and Escape leaves the table."
                {onkeydown}
                {onfocusin}
                {onpaste}
                {onscroll}
            >
                { cells(&store, layout, shown(corner.0, WINDOW.0, layout.rows), shown(corner.1, WINDOW.1, layout.periods)) }
            </div>
            <div class="row">
                <button id={TOOLS_ID} onclick={add(Edit::AddRow, layout.rows, 0)}>
                    { format!("+ {}", draft.row_kind()) }
                </button>
                { button("+ Period", add(Edit::AddPeriod, row, layout.periods)) }
                <span>{ counts_toggle }</span>
                <span class="note size">{ format!("{} × {}", layout.rows, layout.periods) }</span>
            </div>
            { active_tools(&store, draft, row, period) }
        </div>
    }
}
