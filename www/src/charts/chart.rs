//! The component that holds a chart: its canvas, its handles, its summary and its table.

use std::rc::Rc;

use gloo_events::EventListener;
use stockpile::Number;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlCanvasElement, ResizeObserver};
use yew::prelude::*;

use super::{Figure, Handle, Point, paint, pictures};
use crate::browser;
use crate::components::widgets::{Dialog, table};
use crate::state::Theme;

const MAX_TABLE_ROWS: usize = 500;

/// A chart's numbers. The first row is the header.
pub type Data = Vec<Vec<String>>;

/// Everything that a chart shows.
#[derive(Clone)]
pub struct Drawing {
    title: AttrValue,
    summary: AttrValue,
    draw: Rc<dyn Fn(&mut Figure)>,
    data: Rc<dyn Fn() -> Data>,
}

impl Drawing {
    /// `draw` and `data` both read `source`.
    pub fn new<S: 'static>(
        title: impl Into<AttrValue>,
        summary: String,
        source: S,
        draw: fn(&S, &mut Figure),
        data: fn(&S) -> Data,
    ) -> Self {
        let source = Rc::new(source);
        let copy = source.clone();
        Self {
            title: title.into(),
            summary: summary.into(),
            draw: Rc::new(move |figure| draw(&source, figure)),
            data: Rc::new(move || data(&copy)),
        }
    }

    /// The same title, summary and data, drawn another way.
    pub fn redrawn(self, draw: impl Fn(&mut Figure) + 'static) -> Self {
        Self {
            draw: Rc::new(draw),
            ..self
        }
    }

    pub(super) fn title(&self) -> &str {
        &self.title
    }

    pub(super) fn figure(&self, [width, height, em]: [f64; 3], lock: Option<Point>) -> Figure {
        let mut figure = Figure::new(width, height, em, lock);
        (self.draw)(&mut figure);
        figure.place_labels();
        figure
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.draw, &other.draw)
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub drawing: Drawing,
    #[prop_or_default]
    pub class: Classes,
    /// A handle was dragged to a value, or, with `None`, let go.
    #[prop_or_default]
    pub on_drag: Callback<(usize, Option<Number>)>,
    #[prop_or_default]
    pub on_hover: Callback<Option<usize>>,
    #[prop_or_default]
    pub on_pick: Callback<usize>,
}

/// The width, height and font size of an element, and the screen's pixel ratio.
#[hook]
fn use_size(node: NodeRef) -> Option<([f64; 3], f64)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node, move |node| {
        let watching = node.cast::<Element>().and_then(|element| {
            let target = element.clone();
            let measure = Rc::new(move || {
                let font = browser::window()
                    .get_computed_style(&target)
                    .ok()
                    .flatten()
                    .and_then(|style| style.get_property_value("font-size").ok());
                let em = font.map_or(12.0, |font| js_sys::parse_float(&font));
                let size = [
                    f64::from(target.client_width()),
                    f64::from(target.client_height()),
                    em,
                ];
                setter.set(
                    Some((size, browser::window().device_pixel_ratio()))
                        .filter(|_| size[0] > 0.0 && size[1] > 0.0),
                );
            });
            measure();
            let on_zoom = measure.clone();
            let listener = EventListener::new(&browser::window(), "resize", move |_| on_zoom());
            let callback = Closure::<dyn Fn()>::new(move || measure());
            let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, callback, listener))
        });
        move || watching.iter().for_each(|watching| watching.0.disconnect())
    });
    *size
}

#[derive(Clone, Copy, PartialEq)]
struct Drag {
    from_pixel: f64,
    from_value: f64,
    whole: bool,
    range: Point,
    height: f64,
}

impl Drag {
    /// The round number nearest to where the pointer is.
    fn value_at(&self, pixel: f64) -> Option<Number> {
        let span = self.range.1 - self.range.0;
        let exponent = (span
            / if self.whole && span < 100.0 {
                8.0
            } else {
                15.0
            })
        .log10()
        .floor();
        let reach = (self.from_value - span, self.from_value + span);
        let value = (self.from_value + (self.from_pixel - pixel) * span / self.height)
            .clamp(reach.0, reach.1)
            .max(0.0);
        format!("{:.0}e{exponent}", value / 10_f64.powf(exponent))
            .parse()
            .ok()
    }
}

fn handle(
    (key, handle): (usize, &Handle),
    figure: &Figure,
    props: &Props,
    drag: &UseStateHandle<Option<Drag>>,
) -> Html {
    let (id, scale, value) = (handle.id, figure.scale, handle.value.clone());
    let (setter, current, on_drag, on_release) = (
        drag.setter(),
        **drag,
        props.on_drag.clone(),
        props.on_drag.clone(),
    );
    let grab = Callback::from(move |event: PointerEvent| {
        if let Some((value, (range, height))) = value.as_ref().zip(scale) {
            event.prevent_default();
            let _ = event
                .target_unchecked_into::<Element>()
                .set_pointer_capture(event.pointer_id());
            let (from_pixel, from_value, whole) = (
                event.client_y().into(),
                value.to_f64(),
                value.to_i64().is_some(),
            );
            setter.set(Some(Drag {
                from_pixel,
                from_value,
                whole,
                range,
                height,
            }));
        }
    });
    let pull = Callback::from(move |event: PointerEvent| {
        if let Some(value) = current.and_then(|drag| drag.value_at(event.client_y().into())) {
            on_drag.emit((id, Some(value)));
        }
    });
    let setter = drag.setter();
    let release = Callback::from(move |_: PointerEvent| {
        setter.set(None);
        on_release.emit((id, None));
    });
    html! {
        <span
            {key}
            class={classes!("handle", handle.value.is_some().then_some("drag"))}
            title={handle.tip.clone()}
            style={format!("left:{:.1}px;top:{:.1}px", handle.at.0, handle.at.1)}
            onpointerdown={grab}
            onpointermove={pull}
            onpointerup={release.clone()}
            onpointercancel={release}
            onpointerenter={props.on_hover.reform(move |_| Some(id))}
            onpointerleave={props.on_hover.reform(|_| None)}
            onclick={props.on_pick.reform(move |_| id)}
        />
    }
}

#[component]
pub fn Chart(props: &Props) -> Html {
    let theme = use_context::<Theme>().unwrap_or_default();
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let size = use_size(frame.clone());
    let drag = use_state(|| None::<Drag>);
    let shows_data = use_state(|| false);
    let Drawing {
        title,
        summary,
        data,
        ..
    } = &props.drawing;

    let figure =
        size.map(|(size, _)| Rc::new(props.drawing.figure(size, drag.map(|drag| drag.range))));
    use_effect_with(
        (figure.clone(), theme, size, canvas.clone()),
        |(figure, theme, size, canvas)| {
            if let (Some(figure), Some((_, ratio)), Some(canvas)) =
                (figure, size, canvas.cast::<HtmlCanvasElement>())
            {
                paint::on_canvas(figure, *theme, &canvas, *ratio, None);
            }
        },
    );

    let dialog = shows_data.then(|| {
        let mut rows = data();
        let cut = (rows.len() > MAX_TABLE_ROWS + 1).then(|| {
            format!(
                "These are the first {MAX_TABLE_ROWS} of {} rows.",
                rows.len() - 1
            )
        });
        rows.truncate(MAX_TABLE_ROWS + 1);
        let setter = shows_data.setter();
        html! {
            <Dialog title={title.clone()} on_close={move |()| setter.set(false)}>
                <p>{ summary }</p>
                { table(title, &rows) }
                <p class="note">{ cut.unwrap_or_default() }</p>
            </Dialog>
        }
    });
    let handles = figure.iter().flat_map(|figure| {
        figure
            .handles
            .iter()
            .enumerate()
            .map(|spot| handle(spot, figure, props, &drag))
    });
    let picture = |kind: &'static str, save: fn(&Drawing, [f64; 3]) -> Option<()>| {
        let drawing = props.drawing.clone();
        let onclick = move |_| _ = size.and_then(|(size, _)| save(&drawing, size));
        html! {
            <button class="quiet" aria-label={format!("{kind} of the chart: {title}")} {onclick}>
                { kind }
            </button>
        }
    };
    let setter = shows_data.setter();
    html! {
        <figure class={classes!("chart", props.class.clone())}>
            <figcaption>
                <span>{ title }</span>
                <button
                    class="quiet"
                    aria-label={format!("Data of the chart: {title}")}
                    onclick={move |_| setter.set(true)}
                >
                    { "Data" }
                </button>
                { picture("PNG", pictures::save_png) }
                { picture("SVG", pictures::save_svg) }
            </figcaption>
            <div class="frame" ref={frame}>
                <canvas ref={canvas} role="img" aria-label={summary} />
                <div aria-hidden="true">{ handles.collect::<Html>() }</div>
            </div>
            <div>{ dialog }</div>
        </figure>
    }
}
