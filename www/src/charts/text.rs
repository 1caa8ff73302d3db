//! Measures text, and fits it to a width.

use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::browser;

pub const FONT: &str = "Inter, system-ui, -apple-system, Segoe UI, Roboto, sans-serif";

pub fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok()??.dyn_into().ok()
}

pub fn text_width(text: &str, em: f64, bold: bool) -> f64 {
    thread_local! {
        static RULERS: [Option<CanvasRenderingContext2d>; 2] = ["normal", "bold"].map(|weight| {
            let ruler = context_of(&browser::create("canvas")?)?;
            ruler.set_font(&format!("{weight} 100px {FONT}"));
            Some(ruler)
        });
    }
    let measured = RULERS.with(|rulers| {
        Some(
            rulers[usize::from(bold)]
                .as_ref()?
                .measure_text(text)
                .ok()?
                .width(),
        )
    });
    measured.unwrap_or(60.0 * text.chars().count() as f64) * em / 100.0
}

/// The text, or as much of its start as fits with an ellipsis.
pub fn shorten(text: &str, em: f64, width: f64) -> String {
    if text_width(text, em, false) <= width {
        return text.to_owned();
    }
    let start = |end: usize| format!("{}…", text[..end].trim_end());
    let ends: Vec<usize> = text.char_indices().map(|(end, _)| end).collect();
    let fitting = ends.partition_point(|&end| text_width(&start(end), em, false) <= width);
    start(ends.get(fitting.saturating_sub(1)).copied().unwrap_or(0))
}

/// Breaks text between words into lines of at most `width`. A longer word has a line to itself.
pub fn wrap(text: &str, em: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}"), em, false) <= width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
