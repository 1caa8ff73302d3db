//! Paints a figure with plotters.

use plotters::element::{DashedPathElement, Drawable};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

use super::figure::Mark;
use super::labels::{FONT, context_of};
use super::{Figure, Point};
use crate::state::Theme;

/// plotters places things on whole units, so it is given this many to a CSS pixel.
const FINE: f64 = 8.0;

fn fine(length: f64) -> u32 {
    (length * FINE).round() as u32
}

fn spot((x, y): Point) -> (i32, i32) {
    // The clamp keeps plotters' integer arithmetic in range.
    let unit = |at: f64| (at * FINE).round().clamp(-1e6, 1e6) as i32;
    (unit(x), unit(y))
}

/// `font_scale` undoes any factor that the backend applies to font sizes.
fn paint<B: DrawingBackend>(figure: &Figure, theme: Theme, backend: &mut B, font_scale: f64) -> Option<()> {
    for mark in &figure.marks {
        match mark {
            Mark::Line(points, pen) => {
                let style = pen.tint.color(theme).stroke_width(fine(pen.width * figure.hairline()));
                let points: Vec<_> = points.iter().copied().map(spot).collect();
                if pen.dashed {
                    let dashes =
                        DashedPathElement::new(points.clone(), fine(0.5 * figure.em), fine(0.3 * figure.em), style);
                    dashes.draw(points.into_iter(), backend, (1, 1))
                } else {
                    backend.draw_path(points, &style)
                }
            }
            Mark::Fill(area, tint) => backend.draw_rect(
                spot((area.left, area.top)),
                spot((area.right, area.bottom)),
                &tint.color(theme),
                true,
            ),
            Mark::Shape(corners, tint) => backend.fill_polygon(corners.iter().copied().map(spot), &tint.color(theme)),
            Mark::Dot(at, radius, tint) => backend.draw_circle(spot(*at), fine(*radius), &tint.color(theme), true),
            Mark::Text { at, text, ink, align, bold } => {
                let weight = if *bold { FontStyle::Bold } else { FontStyle::Normal };
                let font = FontDesc::new(FontFamily::Name(FONT), figure.em * FINE * font_scale, weight);
                let anchor = Pos::new([HPos::Left, HPos::Center, HPos::Right][*align as usize], VPos::Center);
                backend.draw_text(text, &font.color(&super::Tint(*ink, 1.0).color(theme)).pos(anchor), spot(*at))
            }
        }
        .ok()?;
    }
    Some(())
}

/// Sizes the canvas to `ratio` device pixels for each CSS pixel, and paints it.
pub fn on_canvas(figure: &Figure, theme: Theme, canvas: &HtmlCanvasElement, ratio: f64) -> Option<()> {
    canvas.set_width((figure.area.right * ratio).round() as u32);
    canvas.set_height((figure.area.bottom * ratio).round() as u32);
    let context = context_of(canvas)?;
    context.scale(ratio / FINE, ratio / FINE).ok()?;
    context.set_line_join("round");
    paint(figure, theme, &mut CanvasBackend::with_canvas_object(canvas.clone())?, 1.0)
}
