//! The cell in focus, and the block that the keys or the mouse have spread from it.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::layout::{Block, Layout, Spot};
use crate::browser;

#[derive(Clone, PartialEq)]
pub struct Selection {
    /// The cell that last had the focus.
    active: UseStateHandle<Option<Spot>>,
    /// The block's other corner, while there is a block.
    anchor: UseStateHandle<Option<Spot>>,
    /// Where the mouse went down.
    pressed: UseStateHandle<Option<Spot>>,
    layout: Layout,
    go: Callback<Spot>,
}

#[hook]
pub fn use_selection(layout: Layout, go: Callback<Spot>) -> Selection {
    let active = use_state_eq(|| None);
    let anchor = use_state_eq(|| None);
    let pressed = use_state_eq(|| None);
    let setter = anchor.setter();
    use_effect_with(layout, move |_| setter.set(None));
    Selection {
        active,
        anchor,
        pressed,
        layout,
        go,
    }
}

impl Selection {
    pub fn active(&self) -> Spot {
        self.active.unwrap_or(Spot {
            line: 1,
            column: self.layout.lead,
        })
    }

    /// The block, if it has more than one cell.
    pub fn block(&self) -> Option<Block> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.active())?;
        Some(Block::between(anchor, self.active()))
    }

    pub fn drop_block(&self) {
        self.anchor.set(None);
    }

    /// A handler that is given this selection with its event.
    pub fn on<E: 'static>(&self, handle: fn(&Self, E)) -> Callback<E> {
        let this = self.clone();
        Callback::from(move |event| handle(&this, event))
    }

    fn spread(&self, from: Spot, to: Spot) {
        self.anchor.set(self.anchor.or(Some(from)));
        self.go.emit(to);
    }

    pub fn focus(&self, event: FocusEvent) {
        if let Some(input) = event.target_dyn_into::<HtmlInputElement>() {
            self.active.set(Spot::of(&event));
            input.select();
        }
    }

    /// With Shift, a key that moves spreads the block. Tab and Enter go backwards instead.
    pub fn key(&self, event: &KeyboardEvent) {
        let Some(spot) = Spot::of(event) else { return };
        let Some(next) = self.layout.after_key(spot, event) else {
            return;
        };
        event.prevent_default();
        if event.shift_key() && !matches!(event.key().as_str(), "Tab" | "Enter") {
            self.spread(spot, next);
        } else {
            self.drop_block();
            self.go.emit(next);
        }
    }

    pub fn press(&self, event: MouseEvent) {
        let spot = Spot::of(&event).filter(|&spot| self.layout.field(spot).is_some());
        match spot {
            // The menu of the other button may be about to copy the block.
            _ if event.button() != 0 => {}
            Some(spot) if event.shift_key() && spot != self.active() => {
                event.prevent_default();
                self.spread(self.active(), spot);
            }
            Some(_) => {
                self.pressed.set(spot);
                self.drop_block();
            }
            None => self.pressed.set(None),
        }
    }

    pub fn sweep(&self, event: MouseEvent) {
        let Some(from) = self.pressed.filter(|_| event.buttons() == 1) else {
            return self.pressed.set(None);
        };
        // While text is being selected, some browsers send every move to its box.
        let under = browser::document()
            .element_from_point(event.client_x() as f32, event.client_y() as f32);
        let spot = under.and_then(|element| Spot::around(&element));
        if let Some(to) = spot.filter(|&to| to != self.active() && self.layout.field(to).is_some())
        {
            self.spread(from, to);
        }
    }
}
