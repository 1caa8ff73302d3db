//! The elements over a canvas that answer to the pointer.

use std::rc::Rc;

use stockpile::Number;
use web_sys::Element;
use yew::prelude::*;

use super::{Area, Figure, Handle, Plot};

#[derive(Clone, Copy, PartialEq)]
pub struct Drag {
    from_pixel: f64,
    from_value: f64,
    whole: bool,
    is_across: bool,
    /// Its axes stay as they were.
    pub plot: Plot,
}

/// Where the pointer is, counted rightwards or upwards.
fn pixel(event: &PointerEvent, is_across: bool) -> f64 {
    if is_across {
        event.client_x()
    } else {
        -event.client_y()
    }
    .into()
}

impl Drag {
    /// The round number nearest to where the pointer is.
    fn value_at(&self, event: &PointerEvent) -> Option<Number> {
        let Plot {
            area,
            x_range,
            y_range,
        } = self.plot;
        let (range, length) = if self.is_across {
            (x_range, area.width())
        } else {
            (y_range, area.height())
        };
        let span = range.1 - range.0;
        let exponent = (span
            / if self.whole && span < 100.0 {
                8.0
            } else {
                15.0
            })
        .log10()
        .floor();
        let reach = (self.from_value - span, self.from_value + span);
        let value = (self.from_value
            + (pixel(event, self.is_across) - self.from_pixel) * span / length)
            .clamp(reach.0, reach.1)
            .max(0.0);
        format!("{:.0}e{exponent}", value / 10_f64.powf(exponent))
            .parse()
            .ok()
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub figure: Rc<Figure>,
    pub drag: UseStateHandle<Option<Drag>>,
    pub on_drag: Callback<(usize, Option<Number>)>,
    pub on_hover: Callback<Option<usize>>,
    pub on_pick: Callback<usize>,
}

fn grab(handle: &Handle, props: &Props) -> Callback<PointerEvent> {
    let (value, is_across) = (handle.value.clone(), handle.is_across);
    let scale = props.figure.scale;
    let drag = props.drag.setter();
    Callback::from(move |event: PointerEvent| {
        let Some((value, plot)) = value.as_ref().zip(scale) else {
            return;
        };
        event.prevent_default();
        _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
        drag.set(Some(Drag {
            from_pixel: pixel(&event, is_across),
            from_value: value.to_f64(),
            whole: value.to_i64().is_some(),
            is_across,
            plot,
        }));
    })
}

fn element(index: usize, props: &Props, hover: &Callback<Option<usize>>) -> Html {
    let handle = &props.figure.handles[index];
    let (id, drag, on_drag) = (handle.id, *props.drag, props.on_drag.clone());
    let pull = move |event: PointerEvent| {
        if let Some(value) = drag.and_then(|drag| drag.value_at(&event)) {
            on_drag.emit((id, Some(value)));
        }
    };
    let (drag, on_drag) = (props.drag.setter(), props.on_drag.clone());
    let release = Callback::from(move |_: PointerEvent| {
        drag.set(None);
        on_drag.emit((id, None));
    });

    let style = match handle.reach {
        Some(area @ Area { left, top, .. }) => {
            let (width, height) = (area.width(), area.height());
            format!("left:{left:.1}px;top:{top:.1}px;width:{width:.1}px;height:{height:.1}px")
        }
        None => format!("left:{:.1}px;top:{:.1}px", handle.at.0, handle.at.1),
    };
    let class = classes!(
        "handle",
        handle.value.as_ref().map(|_| "drag"),
        handle.is_across.then_some("across"),
        handle.reach.map(|_| "band")
    );
    html! {
        <span
            key={index}
            {class}
            {style}
            onpointerdown={grab(handle, props)}
            onpointermove={pull}
            onpointerup={release.clone()}
            onpointercancel={release}
            onpointerenter={hover.reform(move |_| Some(index))}
            onpointerleave={hover.reform(|_| None)}
            onclick={props.on_pick.reform(move |_| id)}
        />
    }
}

/// A tip stands on the side of its handle that has more room.
fn tip(handle: &Handle, frame: Area) -> Html {
    let (x, y) = handle.at;
    let side = if x < frame.centre().0 {
        format!("left:calc({x:.0}px + 1.2em)")
    } else {
        format!("right:calc({:.0}px + 1.2em)", frame.right - x)
    };
    html! { <span class="tip" style={format!("{side};top:{y:.0}px")}>{ &handle.tip }</span> }
}

#[component]
pub fn Handles(props: &Props) -> Html {
    let hovered = use_state_eq(|| None);
    let handles = &props.figure.handles;
    let shown = hovered
        .filter(|_| props.drag.is_none())
        .and_then(|index: usize| handles.get(index));

    let (figure, on_hover) = (props.figure.clone(), props.on_hover.clone());
    let hover = Callback::from(move |index: Option<usize>| {
        hovered.set(index);
        on_hover.emit(index.and_then(|index| Some(figure.handles.get(index)?.id)));
    });
    html! {
        <div aria-hidden="true">
            <div>{ for (0..handles.len()).map(|index| element(index, props, &hover)) }</div>
            <div>{ shown.map(|handle| tip(handle, props.figure.area)) }</div>
        </div>
    }
}
