//! A chart as a PNG, an SVG or a TikZ file: on white, and with text of one size whatever the screen.

use web_sys::HtmlCanvasElement;

use super::text::wrap;
use super::{Align, Drawing, Figure, Ink, paint, tikz};
use crate::browser;
use crate::theme::Theme;
use crate::widgets::Size;
use crate::words::file_name;

const EM: f64 = 13.0;
const MARGIN: f64 = 10.0;
/// Enough for a full page width at 300 dots an inch.
const PNG_WIDTH: f64 = 2_600.0;

/// The chart under its title, at about the proportions that it has on screen.
fn for_print(drawing: &Drawing, screen: Size) -> Figure {
    let width = (screen.width * EM / screen.em)
        .clamp(520.0, 1_000.0)
        .round();
    let height = (screen.height * EM / screen.em).clamp(340.0, 640.0).round();
    // Bold text is wider than it is measured.
    let title = wrap(&drawing.title, EM, 0.85 * width);
    let top = (1.4 * EM * title.len() as f64 + 0.5 * EM).round();

    let mut page = Figure::new(width, top + height, EM, None);
    for (line, text) in title.into_iter().enumerate() {
        page.heading(
            (0.0, (0.7 + 1.4 * line as f64) * EM),
            text,
            Ink::Text,
            Align::Left,
        );
    }
    page.insert(
        drawing.figure(
            Size {
                width,
                height,
                em: EM,
                ..screen
            },
            None,
        ),
        top,
    );
    page
}

pub fn save_png(drawing: &Drawing, size: Size) -> Option<()> {
    let figure = for_print(drawing, size);
    let canvas = browser::create::<HtmlCanvasElement>("canvas")?;
    paint::on_canvas(
        &figure,
        Theme::Light,
        &canvas,
        PNG_WIDTH / (figure.area.right + 2.0 * MARGIN),
        Some(MARGIN),
    )?;
    browser::download_url(
        &format!("{}.png", file_name(&drawing.title)),
        &canvas.to_data_url().ok()?,
    );
    Some(())
}

pub fn save_svg(drawing: &Drawing, size: Size) -> Option<()> {
    let svg = paint::as_svg(&for_print(drawing, size), MARGIN)?;
    // XML forbids these even when they are escaped.
    let svg = svg.replace(
        |c: char| c.is_control() && c != '\n' || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    browser::download(
        &format!("{}.svg", file_name(&drawing.title)),
        &svg.into(),
        "image/svg+xml",
    );
    Some(())
}

/// It has no title, as a frame or a caption gives that.
pub fn save_tikz(drawing: &Drawing) {
    // In TeX's points, this is the room under the title of a Beamer frame.
    let size = Size {
        width: 490.0,
        height: 310.0,
        em: EM,
        ratio: 1.0,
    };
    browser::download(
        &format!("{}.tex", file_name(&drawing.title)),
        &tikz::picture(&drawing.figure(size, None)).into(),
        "text/x-tex",
    );
}
