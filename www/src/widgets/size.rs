//! The size of an element, as it changes.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::browser;

/// In CSS pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    /// The size of its text.
    pub em: f64,
    /// Device pixels to each CSS pixel.
    pub ratio: f64,
}

/// `None` for an element that takes no room.
fn measure(element: &Element) -> Option<Size> {
    let style = browser::window().get_computed_style(element).ok()??;
    let size = Size {
        width: element.client_width().into(),
        height: element.client_height().into(),
        em: js_sys::parse_float(&style.get_property_value("font-size").ok()?),
        ratio: browser::window().device_pixel_ratio(),
    };
    (size.width > 0.0 && size.height > 0.0).then_some(size)
}

#[hook]
pub fn use_size(node: NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node, move |node| {
        let watching = node.cast::<Element>().and_then(|element| {
            let target = element.clone();
            let update = move || setter.set(measure(&target));
            update();

            let on_resize = Closure::<dyn Fn()>::new(update.clone());
            let on_zoom = EventListener::new(&browser::window(), "resize", move |_| update());
            let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, on_resize, on_zoom))
        });
        move || {
            watching
                .iter()
                .for_each(|(observer, ..)| observer.disconnect())
        }
    });
    *size
}
