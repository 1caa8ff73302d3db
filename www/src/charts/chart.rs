//! The component that holds a chart: its canvas, its handles, its summary and its table.

use std::rc::Rc;

use stockpile::Number;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::handles::{Drag, Handles};
use super::{Drawing, paint, pictures};
use crate::theme::Theme;
use crate::widgets::{Dialog, Menu, button, note, table, use_size};

const MAX_TABLE_ROWS: usize = 500;

#[derive(Clone, Properties, PartialEq)]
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

fn data_dialog(drawing: &Drawing, on_close: Callback<()>) -> Html {
    let mut rows = (drawing.data)();
    let count = rows.len().saturating_sub(1);
    let cut = (count > MAX_TABLE_ROWS).then(|| {
        note(format!(
            "These are the first {MAX_TABLE_ROWS} of {count} rows."
        ))
    });
    rows.truncate(MAX_TABLE_ROWS + 1);
    html! {
        <Dialog title={&drawing.title} {on_close}>
            <p>{ &drawing.summary }</p>
            <div class="long">{ table(&drawing.title, &rows) }</div>
            <div>{ cut }</div>
        </Dialog>
    }
}

fn tool(label: &'static str, drawing: &Drawing, act: impl Fn(&Drawing) + 'static) -> Html {
    let drawing = drawing.clone();
    button(label, Callback::from(move |_| act(&drawing)))
}

/// Within this context charts are vector pictures on white, and have no controls.
#[derive(Clone, Copy, PartialEq)]
pub struct OnPaper;

#[component]
pub fn Chart(props: &Props) -> Html {
    let (drawing, class) = (props.drawing.clone(), props.class.clone());
    match use_context::<OnPaper>() {
        Some(_) => html! { <Printed {drawing} {class} /> },
        None => html! { <Live ..props.clone() /> },
    }
}

#[component]
fn Printed(Props { drawing, class, .. }: &Props) -> Html {
    let frame = use_node_ref();
    let svg =
        use_size(frame.clone()).and_then(|size| paint::as_svg(&drawing.figure(size, None), 0.0));
    html! {
        <figure class={classes!("chart", class.clone())}>
            <figcaption>
                <span>{ &drawing.title }</span>
            </figcaption>
            <div class="frame" ref={frame} role="img" aria-label={&drawing.summary}>
                // plotters escapes the text, which may hold the names of buyers.
                { Html::from_html_unchecked(svg.unwrap_or_default().into()) }
            </div>
        </figure>
    }
}

#[component]
fn Live(props: &Props) -> Html {
    let theme = use_context::<Theme>().unwrap_or_default();
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let size = use_size(frame.clone());
    let drag = use_state(|| None::<Drag>);
    let shows_data = use_state(|| false);
    let drawing = &props.drawing;

    let figure = size.map(|size| Rc::new(drawing.figure(size, drag.map(|drag| drag.plot))));
    use_effect_with(
        (figure.clone().zip(size), theme, canvas.clone()),
        |(sized, theme, canvas)| {
            if let (Some((figure, size)), Some(canvas)) =
                (sized, canvas.cast::<HtmlCanvasElement>())
            {
                paint::on_canvas(figure, *theme, &canvas, size.ratio, None);
            }
        },
    );

    let further = figure
        .as_ref()
        .and_then(|figure| figure.figures_beyond(&drawing.summary));
    let handles = figure.map(|figure| {
        html! {
            <Handles
                {figure}
                {drag}
                on_drag={&props.on_drag}
                on_hover={&props.on_hover}
                on_pick={&props.on_pick}
            />
        }
    });
    let (open, close) = (shows_data.setter(), shows_data.setter());
    let dialog =
        shows_data.then(|| data_dialog(drawing, Callback::from(move |()| close.set(false))));
    let save_png = move |drawing: &Drawing| _ = size.map(|size| pictures::save_png(drawing, size));
    let save_svg = move |drawing: &Drawing| _ = size.map(|size| pictures::save_svg(drawing, size));
    html! {
        <figure class={classes!("chart", props.class.clone())}>
            <figcaption>
                <span>{ &drawing.title }</span>
                <Menu label={format!("Menu of the chart: {}", drawing.title)} is_quiet=true>
                    { tool("Show the data", drawing, move |_| open.set(true)) }
                    { tool("Save as PNG", drawing, save_png) }
                    { tool("Save as SVG", drawing, save_svg) }
                    { tool("Save as TikZ", drawing, pictures::save_tikz) }
                    { tool("Save as TikZ, without annotations", &drawing.plain(), pictures::save_tikz) }
                </Menu>
            </figcaption>
            <div class="frame" ref={frame}>
                <canvas
                    ref={canvas}
                    role="img"
                    aria-label={&drawing.summary}
                    aria-description={further}
                />
                <div>{ handles }</div>
            </div>
            <div>{ dialog }</div>
        </figure>
    }
}
