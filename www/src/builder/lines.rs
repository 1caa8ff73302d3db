//! Buyers as a demand line for each period, typed or dragged.

use stockpile::{DemandLine, Error, MAX_LINES, Number};
use yew::prelude::*;

use super::field::{input, set};
use crate::charts::Chart;
use crate::charts::demand_lines::{self, End};
use crate::equation;
use crate::state::{Action, Dispatch, Edit, Field, use_store};
use crate::widgets::{NumberBox, button};

/// So many periods have a box at first, and any others up to the one after her last line.
const SHOWN_PERIODS: usize = 3;

/// The line with one end moved. An end cannot pass the other, nor reach the corner.
fn dragged(line: &DemandLine, end: End, to: Number) -> Option<DemandLine> {
    let mut line = line.clone();
    match end {
        _ if !to.is_positive() => return None,
        End::Highest => line.highest = to.max(line.lowest.clone()),
        End::Buyers => line.buyers = to,
    }
    Some(line)
}

#[component]
pub fn Lines() -> Html {
    let store = use_store();
    let (draft, game) = (&store.work.draft, &store.work.game);
    let shows_all = use_state(|| false);
    let last = draft.lines.keys().last().copied().unwrap_or_default();
    let shown = if *shows_all {
        MAX_LINES
    } else {
        SHOWN_PERIODS.max(last + 2)
    }
    .min(draft.periods);
    let entry = |period: usize| {
        let hint = if period == 0 {
            "Q = 100 - 2p"
        } else {
            "the same as before"
        };
        html! {
            <label class="row">
                <span>{ format!("t={}", period + 1) }</span>
                { input(&store, Field::Line(period), hint.to_owned()) }
            </label>
        }
    };
    let more = (shown < draft.periods).then(|| {
        button(
            "Show every period",
            Callback::from(move |_| shows_all.set(true)),
        )
    });

    let dispatcher = store.dispatcher();
    let on_enter = Callback::from(move |periods: Number| {
        let whole = periods
            .to_i64()
            .filter(|whole| (1..=MAX_LINES as i64).contains(whole));
        let whole = whole.ok_or_else(|| {
            Error::new(format!("it must be a whole number from 1 to {MAX_LINES}"))
        })?;
        dispatcher.dispatch(Action::Edit(Edit::Periods(whole as usize)));
        Ok(())
    });
    let lines = game.given_lines();
    let on_drag = store.on(move |(id, to): (usize, Option<Number>)| {
        let (period, end) = End::of_handle(id);
        match to.map(|to| dragged(lines.get(period)?, end, to)) {
            Some(Some(line)) => set(Field::Line(period), equation::write(&line)),
            Some(None) => Action::Keep,
            None => Action::EndGesture,
        }
    });
    html! {
        <div class="stack">
            <div class="equations" role="group" aria-label="Demand lines">
                { for (0..shown).map(entry) }
            </div>
            <div class="row small">
                <span>{ "Periods" }</span>
                <NumberBox label="Periods" value={Number::from(draft.periods)} {on_enter} />
                <span>{ more }</span>
            </div>
            <div>
                { game.is_smooth().then(|| html! { <Chart class="curve" drawing={demand_lines::drawing(game, true)} {on_drag} /> }) }
            </div>
        </div>
    }
}
