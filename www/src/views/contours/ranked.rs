//! The order of contours as a list, in which each value can be changed.

use std::rc::Rc;

use stockpile::preannounced::{Contour, Trace};
use stockpile::{Error, Game, Market, Number};
use yew::prelude::*;

use crate::browser;
use crate::charts::contours::contour_name;
use crate::state::{Action, Cell, Edit, Field, use_store};
use crate::widgets::{NumberBox, align_decimals, amount, gloss, scroller};

const ABOUT: &str =
    "[Level] is value − c·t, for storage cost c and period t. Drag a dot, or type a value.";
const ABOUT_DISCOUNTED: &str =
    "[Level] is the present value, less that of storage until then. Drag a dot, or type a value.";

/// The nearest value that leaves one buyer's units in their order.
pub fn in_order(game: &Game, Cell { row, period }: Cell, value: Number) -> Number {
    if game.market() == Market::Multi {
        return value;
    }
    let value = value.max(game.value(row + 1, period).clone());
    match row.checked_sub(1) {
        Some(above) => value.min(game.value(above, period).clone()),
        None => value,
    }
}

/// The edit that sets a value, if that leaves the game valid and the dot on the chart.
pub fn set_value(game: &Game, cell: Cell, value: &Number) -> Result<Action, Error> {
    if value <= game.production_cost_in(cell.period) {
        let least = game.production_cost_in(cell.period).to_plain();
        return Err(Error::new(format!(
            "a value has a contour only above {least}"
        )));
    }
    if in_order(game, cell, value.clone()) != *value {
        return Err(Error::new(
            "one buyer's values cannot rise from one unit to the next",
        ));
    }
    let field = Field::Value {
        row: cell.row,
        period: cell.period,
    };
    Ok(Action::Edit(Edit::Set(field, value.to_plain())))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The game that is drawn, which may be a corner of the user's.
    pub game: Rc<Game>,
    pub trace: Rc<Trace>,
    /// The cell that stands out, as `row * periods + period`.
    pub focus: Option<usize>,
    pub on_focus: Callback<Option<usize>>,
}

#[component]
pub fn Ranked(
    Props {
        game,
        trace,
        focus,
        on_focus,
    }: &Props,
) -> Html {
    let store = use_store();
    // Moving a row in the list takes the focus from it, so it is handed back.
    let held = browser::document()
        .active_element()
        .map(|element| element.id());
    use_effect(move || {
        _ = held
            .filter(|id| id.starts_with("contour-"))
            .map(|id| browser::focus(&id))
    });

    let mut levels: Vec<Html> = trace
        .contours
        .iter()
        .map(|contour| amount(&contour.level))
        .collect();
    align_decimals(&mut levels);
    let item = |(rank, contour): (usize, &Contour)| {
        let cell = Cell {
            row: contour.row,
            period: contour.period,
        };
        let id = cell.row * game.periods() + cell.period;
        let place = format!(
            "{}, {}",
            game.row_label(cell.row),
            game.period_label(cell.period)
        );
        let store = store.clone();
        let on_enter = Callback::from(move |value| {
            store.dispatch(set_value(&store.work.game, cell, &value)?);
            store.dispatch(Action::EndGesture);
            Ok(())
        });
        html! {
            <tr
                key={id}
                class={classes!((*focus == Some(id)).then_some("lit"))}
                onpointerenter={on_focus.reform(move |_| Some(id))}
                onpointerleave={on_focus.reform(|_| None)}
                onfocusin={on_focus.reform(move |_| Some(id))}
                onfocusout={on_focus.reform(|_| None)}
            >
                <th scope="row">
                    { contour_name(Some(rank)) }
                    <small>{ &place }</small>
                </th>
                <td>
                    <NumberBox
                        id={format!("contour-{id}")}
                        label={format!("Value of {place}")}
                        value={contour.value.clone()}
                        {on_enter}
                    />
                </td>
                <td>{ levels[rank].clone() }</td>
            </tr>
        }
    };
    let headings = ["Order", "Value", "Level"].map(|name| html! { <th scope="col">{ name }</th> });
    let table = html! {
        <table class="data ranked">
            <thead>
                <tr>{ for headings }</tr>
            </thead>
            <tbody>{ for trace.contours.iter().enumerate().map(item) }</tbody>
        </table>
    };
    html! {
        <div class="stack long steady">
            { scroller("The order of contours", table) }
            { gloss(if game.is_discounted() { ABOUT_DISCOUNTED } else { ABOUT }) }
        </div>
    }
}
