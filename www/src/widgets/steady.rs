//! Keeps the layout still while something is dragged.
//!
//! As a drag begins, each element of the class `steady` is told its size, and the style sheets hold
//! it to that until the drag ends.

use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::use_listener;
use crate::browser;

fn set_dragging(dragging: bool) {
    if let Some(root) = browser::document().document_element() {
        _ = root.class_list().toggle_with_force("dragging", dragging);
    }
}

fn note_sizes() -> Result<(), JsValue> {
    for node in browser::document().query_selector_all(".steady")?.values() {
        let element: HtmlElement = node?.dyn_into()?;
        let (size, style) = (element.get_bounding_client_rect(), element.style());
        style.set_property("--held-width", &format!("{}px", size.width()))?;
        style.set_property("--held-height", &format!("{}px", size.height()))?;
    }
    Ok(())
}

#[hook]
pub fn use_steady_drags() {
    let grab = |event: Event| {
        if browser::came_from(&event, "input[type=range], .handle.drag") {
            set_dragging(note_sizes().is_ok());
        }
    };
    use_listener("pointerdown", grab.into());
    use_listener("pointerup", Callback::from(|_| set_dragging(false)));
    use_listener("pointercancel", Callback::from(|_| set_dragging(false)));
}
