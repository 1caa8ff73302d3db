//! A window on a figure, which zooms and pans by buttons, keys, wheel and drag.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::button_if;

const MOST_ZOOM: f64 = 1024.0;
/// How far a key or a button pans, as a share of the window.
const STRIDE: f64 = 0.25;
const MIDDLE: (f64, f64) = (0.5, 0.5);

/// What a figure knows of where zooming should lead. All is in shares of the whole.
#[derive(PartialEq)]
pub struct Guide {
    /// A window any narrower could fall between the things that are drawn.
    pub narrowest: f64,
    /// The keys and the buttons zoom in on the nearest of these.
    pub landmarks: Vec<(f64, f64)>,
}

/// A part of the whole, in shares of it from the bottom left.
#[derive(Clone, Copy, PartialEq)]
pub struct Window {
    left: f64,
    bottom: f64,
    width: f64,
    height: f64,
}

impl Window {
    pub const WHOLE: Self = Self {
        left: 0.0,
        bottom: 0.0,
        width: 1.0,
        height: 1.0,
    };

    /// The part in view of a horizontal range.
    pub fn across(self, low: f64, high: f64) -> (f64, f64) {
        let at = |share: f64| low + share * (high - low);
        (at(self.left), at(self.left + self.width))
    }

    /// The part in view of a vertical range.
    pub fn upward(self, low: f64, high: f64) -> (f64, f64) {
        let at = |share: f64| low + share * (high - low);
        (at(self.bottom), at(self.bottom + self.height))
    }

    /// Moved by shares of itself, as far as it stays inside the whole.
    fn panned(self, (right, up): (f64, f64)) -> Self {
        Self {
            left: (self.left + right * self.width).clamp(0.0, 1.0 - self.width),
            bottom: (self.bottom + up * self.height).clamp(0.0, 1.0 - self.height),
            ..self
        }
    }

    /// Enlarged `factor` times about a point, given in shares of itself.
    fn zoomed(self, factor: f64, (x, y): (f64, f64), guide: &Guide) -> Self {
        let height = (self.height / factor).clamp(1.0 / MOST_ZOOM, 1.0);
        let width = height.max(guide.narrowest).min(1.0);
        let shift = (
            x * (self.width / width - 1.0),
            y * (self.height / height - 1.0),
        );
        Self {
            width,
            height,
            ..self
        }
        .panned(shift)
    }

    /// Enlarged twice, with the nearest landmark in its middle.
    fn closer(self, guide: &Guide) -> Self {
        let closer = self.zoomed(2.0, MIDDLE, guide);
        let way_to = |&(x, y): &(f64, f64)| {
            (
                (x - closer.left) / closer.width - 0.5,
                (y - closer.bottom) / closer.height - 0.5,
            )
        };
        let length = |way: &(f64, f64)| way.0.hypot(way.1);
        let shortest =
            (guide.landmarks.iter().map(way_to)).min_by(|a, b| length(a).total_cmp(&length(b)));
        closer.panned(shortest.filter(|_| closer != self).unwrap_or_default())
    }

    fn after(self, key: &str, guide: &Guide) -> Option<Self> {
        Some(match key {
            "+" | "=" => self.closer(guide),
            "-" => self.zoomed(0.5, MIDDLE, guide),
            "0" => Self::WHOLE,
            "ArrowLeft" => self.panned((-STRIDE, 0.0)),
            "ArrowRight" => self.panned((STRIDE, 0.0)),
            "ArrowUp" => self.panned((0.0, STRIDE)),
            "ArrowDown" => self.panned((0.0, -STRIDE)),
            _ => return None,
        })
    }
}

/// A button for each thing that the keys do.
pub fn zoom_buttons(window: &UseStateHandle<Window>, guide: &Guide) -> Html {
    let actions = [
        ("Zoom in", "+"),
        ("Zoom out", "-"),
        ("Earlier", "ArrowLeft"),
        ("Later", "ArrowRight"),
        ("Higher", "ArrowUp"),
        ("Lower", "ArrowDown"),
        ("Show all", "0"),
    ];
    let button = |(label, key): (&'static str, &str)| {
        let next = window.after(key, guide).unwrap_or(**window);
        let set = window.setter();
        button_if(
            next != **window,
            label,
            Callback::from(move |_| set.set(next)),
        )
    };
    actions.into_iter().map(button).collect()
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub window: UseStateHandle<Window>,
    pub guide: Rc<Guide>,
    pub children: Html,
}

/// Where the pointer is, in shares of `frame` from its bottom left.
fn share_of(frame: &NodeRef, event: &MouseEvent) -> Option<(f64, f64)> {
    let rect = frame.cast::<Element>()?.get_bounding_client_rect();
    let x = (f64::from(event.client_x()) - rect.left()) / rect.width();
    let y = (rect.bottom() - f64::from(event.client_y())) / rect.height();
    (x.is_finite() && y.is_finite()).then_some((x, y))
}

/// Lets the pointer and the keys move `window` over its contents.
#[component]
pub fn Zoomable(
    Props {
        window,
        guide,
        children,
    }: &Props,
) -> Html {
    let frame = use_node_ref();
    let grip = use_mut_ref(|| None::<((f64, f64), Window)>);

    let onpointerdown = {
        let (frame, grip, window) = (frame.clone(), grip.clone(), **window);
        move |event: PointerEvent| _ = grip.replace(share_of(&frame, &event).map(|at| (at, window)))
    };
    let onpointermove = {
        let (frame, grip, window) = (frame.clone(), grip.clone(), window.setter());
        move |event: PointerEvent| {
            grip.borrow_mut().take_if(|_| event.buttons() == 0);
            if let Some(((from, start), to)) = grip.borrow().zip(share_of(&frame, &event)) {
                window.set(start.panned((from.0 - to.0, from.1 - to.1)));
            }
        }
    };
    let ondblclick = {
        let (frame, window, guide) = (frame.clone(), window.clone(), guide.clone());
        move |event: MouseEvent| {
            share_of(&frame, &event)
                .into_iter()
                .for_each(|at| window.set(window.zoomed(2.0, at, &guide)));
        }
    };
    let onkeydown = {
        let (window, guide) = (window.clone(), guide.clone());
        move |event: KeyboardEvent| {
            if let Some(next) = window
                .after(&event.key(), &guide)
                .filter(|_| !event.ctrl_key() && !event.meta_key())
            {
                event.prevent_default();
                window.set(next);
            }
        }
    };
    // A plain turn of the wheel still scrolls the page. A pinch on a trackpad comes with Ctrl.
    let on_wheel = {
        let (frame, window, guide) = (frame.clone(), window.clone(), guide.clone());
        move |event: Event| {
            let target = event.target_dyn_into::<web_sys::Node>();
            let is_inside = frame
                .get()
                .is_some_and(|frame| frame.contains(target.as_ref()));
            let event: WheelEvent = wasm_bindgen::JsCast::unchecked_into(event);
            if let Some(at) = share_of(&frame, &event).filter(|_| is_inside && event.ctrl_key()) {
                event.prevent_default();
                window.set(window.zoomed(
                    1.01_f64.powf(-event.delta_y().clamp(-40.0, 40.0)),
                    at,
                    &guide,
                ));
            }
        }
    };
    super::use_listener("wheel", on_wheel.into());

    html! {
        <div
            ref={frame}
            class={classes!("zoomable", (**window != Window::WHOLE).then_some("zoomed"))}
            role="group"
            tabindex="0"
            aria-label="Zoom with + and −, and pan with the arrow keys"
            {onpointerdown}
            {onpointermove}
            {ondblclick}
            {onkeydown}
        >
            { children.clone() }
        </div>
    }
}
