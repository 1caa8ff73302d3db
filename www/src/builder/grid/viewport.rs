//! The part of the grid that is in view, and moving the focus to a cell that may not be.

use web_sys::{Element, FocusOptions};
use yew::prelude::*;

use super::layout::{Layout, Spot};
use super::sheet::Sheet;
use super::sizes::{Sizes, Widths};
use super::track::Track;
use crate::browser;
use crate::state::Work;
use crate::widgets::use_size;

pub struct Viewport {
    pub node: NodeRef,
    pub sheet: Sheet,
    /// The width that the builder should offer if it can.
    pub wanted_width: u64,
    pub onscroll: Callback<Event>,
    /// Focuses a cell, even one that the next render is to add.
    pub go: Callback<Spot>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Scroll {
    top: i32,
    left: i32,
}

impl Scroll {
    fn of(view: &Element) -> Self {
        Self {
            top: view.scroll_top().max(0),
            left: view.scroll_left().max(0),
        }
    }
}

fn sheet(layout: Layout, sizes: Sizes, [width, height]: [f64; 2], scroll: Scroll) -> Sheet {
    let down = Track {
        count: layout.rows,
        cell: sizes.height as f64,
        view: height - sizes.height as f64,
        scroll: scroll.top.into(),
    };
    let across = Track {
        count: layout.scrolling_columns(),
        cell: sizes.values as f64,
        view: width - sizes.names as f64,
        scroll: scroll.left.into(),
    };
    Sheet {
        layout,
        sizes,
        down,
        across,
    }
}

/// Scrolls to a cell and focuses it. Returns false if that must wait for the next render.
fn reveal(spot: Spot, shown: Sheet, view: &Element, set_scroll: &UseStateSetter<Scroll>) -> bool {
    let Some(field) = shown.layout.field(spot) else {
        return false;
    };
    let size = [view.client_width(), view.client_height()].map(f64::from);
    let Sheet { down, across, .. } = sheet(shown.layout, shown.sizes, size, Scroll::of(view));
    if let Some(row) = spot.line.checked_sub(1) {
        view.set_scroll_top(down.scroll_to(row) as i32);
    }
    if let Some(index) = spot.column.checked_sub(1) {
        view.set_scroll_left(across.scroll_to(index) as i32);
    }
    set_scroll.set(Scroll::of(view));

    // On a scaled track every cell is about to move, so the browser must not scroll to this one.
    let options = FocusOptions::new();
    options.set_prevent_scroll(down.is_scaled() || across.is_scaled());
    browser::element(&field.id()).is_some_and(|input| input.focus_with_options(&options).is_ok())
}

#[hook]
pub fn use_viewport(work: &Work, layout: Layout) -> Viewport {
    let node = use_node_ref();
    let size = use_size(node.clone()).map_or([600.0, 400.0], |size| [size.width, size.height]);
    let scroll = use_state_eq(Scroll::default);

    let last = use_mut_ref(|| (work.id, Widths::default()));
    let (id, before) = *last.borrow();
    let widths = Widths::of(&work.draft).at_least(if id == work.id {
        before
    } else {
        Widths::default()
    });
    last.replace((work.id, widths));
    let sheet = sheet(layout, widths.fit(layout, size[0] as usize), size, *scroll);

    let wanted = use_mut_ref(|| None::<Spot>);
    let (view, setter, pending) = (node.clone(), scroll.setter(), wanted.clone());
    let go = Callback::from(move |spot| {
        let is_done = view
            .cast()
            .is_none_or(|view: Element| reveal(spot, sheet, &view, &setter));
        pending.replace((!is_done).then_some(spot));
    });
    let retry = go.clone();
    use_effect(move || wanted.take().into_iter().for_each(|spot| retry.emit(spot)));

    let view = node.clone();
    let onscroll = Callback::from(move |_| {
        if let Some(view) = view.cast() {
            scroll.set(Scroll::of(&view));
        }
    });
    Viewport {
        node,
        sheet,
        wanted_width: widths.total(layout),
        onscroll,
        go,
    }
}
