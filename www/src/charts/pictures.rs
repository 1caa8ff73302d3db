//! A chart as a PNG or an SVG file: on white, and with text of one size whatever the screen.

use web_sys::HtmlCanvasElement;

use super::{Drawing, Figure, paint};
use crate::browser;
use crate::files::file_name;
use crate::state::Theme;

const EM: f64 = 13.0;
const MARGIN: f64 = 10.0;
/// Enough for a full page width at 300 dots an inch.
const PNG_WIDTH: f64 = 2_600.0;

/// The chart at about the proportions that it has on screen.
fn for_print(drawing: &Drawing, [width, height, em]: [f64; 3]) -> Figure {
    drawing.figure(
        [
            (width * EM / em).clamp(520.0, 1_000.0).round(),
            (height * EM / em).clamp(340.0, 640.0).round(),
            EM,
        ],
        None,
    )
}

pub fn save_png(drawing: &Drawing, size: [f64; 3]) -> Option<()> {
    let (figure, canvas) = (
        for_print(drawing, size),
        browser::create::<HtmlCanvasElement>("canvas")?,
    );
    paint::on_canvas(
        &figure,
        Theme::Light,
        &canvas,
        PNG_WIDTH / (figure.area.right + 2.0 * MARGIN),
        Some(MARGIN),
    )?;
    browser::download_url(
        &format!("{}.png", file_name(drawing.title())),
        &canvas.to_data_url().ok()?,
    );
    Some(())
}

pub fn save_svg(drawing: &Drawing, size: [f64; 3]) -> Option<()> {
    let svg = paint::as_svg(&for_print(drawing, size), MARGIN)?;
    // XML forbids these even when they are escaped.
    let svg = svg.replace(
        |c: char| c.is_control() && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    browser::download(
        &format!("{}.svg", file_name(drawing.title())),
        &svg.into(),
        "image/svg+xml",
    );
    Some(())
}
