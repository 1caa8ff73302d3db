//! Paints a figure with plotters.

use plotters::element::{DashedPathElement, Drawable};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

use super::marks::Mark;
use super::text::{FONT, context_of};
use super::{Figure, Point};
use crate::theme::Theme;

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
fn paint<B: DrawingBackend>(
    figure: &Figure,
    theme: Theme,
    backend: &mut B,
    font_scale: f64,
) -> Option<()> {
    for mark in &figure.marks {
        match mark {
            Mark::Line(points, pen) => {
                let style = pen
                    .tint
                    .color(theme)
                    .stroke_width(fine(pen.width * figure.hairline()));
                let points: Vec<_> = points.iter().copied().map(spot).collect();
                if pen.dashed {
                    let dashes = DashedPathElement::new(
                        points.clone(),
                        fine(0.5 * figure.em),
                        fine(0.3 * figure.em),
                        style,
                    );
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
            Mark::Shape(corners, tint) => {
                backend.fill_polygon(corners.iter().copied().map(spot), &tint.color(theme))
            }
            Mark::Dot(at, radius, tint) => {
                backend.draw_circle(spot(*at), fine(*radius), &tint.color(theme), true)
            }
            Mark::Text {
                at,
                text,
                ink,
                align,
                bold,
            } => {
                let weight = if *bold {
                    FontStyle::Bold
                } else {
                    FontStyle::Normal
                };
                let font = FontDesc::new(
                    FontFamily::Name(FONT),
                    figure.em * FINE * font_scale,
                    weight,
                );
                let anchor = Pos::new(
                    [HPos::Left, HPos::Center, HPos::Right][*align as usize],
                    VPos::Center,
                );
                backend.draw_text(
                    text,
                    &font.color(&super::Tint(*ink, 1.0).color(theme)).pos(anchor),
                    spot(*at),
                )
            }
        }
        .ok()?;
    }
    Some(())
}

/// Sizes the canvas to `ratio` device pixels for each CSS pixel, and paints it. With a margin it is on white.
pub fn on_canvas(
    figure: &Figure,
    theme: Theme,
    canvas: &HtmlCanvasElement,
    ratio: f64,
    margin: Option<f64>,
) -> Option<()> {
    let edge = margin.unwrap_or(0.0);
    let [width, height] =
        [figure.area.right, figure.area.bottom].map(|side| ((side + 2.0 * edge) * ratio).round());
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context = context_of(canvas)?;
    if margin.is_some() {
        context.set_fill_style_str("white");
        context.fill_rect(0.0, 0.0, width, height);
    }
    context
        .set_transform(
            ratio / FINE,
            0.0,
            0.0,
            ratio / FINE,
            edge * ratio,
            edge * ratio,
        )
        .ok()?;
    context.set_line_join("round");
    paint(
        figure,
        theme,
        &mut CanvasBackend::with_canvas_object(canvas.clone())?,
        1.0,
    )
}

/// The figure on white, with a margin round it.
pub fn as_svg(figure: &Figure, margin: f64) -> Option<String> {
    const SVG_FONT_SCALE: f64 = 1.24;
    let mut plain = String::new();
    paint(
        figure,
        Theme::Light,
        &mut SVGBackend::with_string(&mut plain, (1, 1)),
        SVG_FONT_SCALE,
    )?;
    // plotters' own opening tag would give the picture the size of its fine units.
    let [width, height] = [figure.area.right, figure.area.bottom].map(|side| side + 2.0 * margin);
    let corner = -margin * FINE;
    let wide = fine(width);
    let high = fine(height);
    let marks = plain.split_once('>')?.1;
    Some(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{corner} {corner} {wide} {high}\" stroke-linejoin=\"round\">\n\
         <rect x=\"{corner}\" y=\"{corner}\" width=\"{wide}\" height=\"{high}\" fill=\"white\"/>{marks}"
    ))
}
