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

/// The text, or as much as fits with an ellipsis. Its end is kept too, as that is where names often differ.
pub fn shorten(text: &str, em: f64, width: f64) -> String {
    if text_width(text, em, false) <= width {
        return text.to_owned();
    }
    let letters: Vec<char> = text.chars().collect();
    let cut = |kept: usize| {
        let start = String::from_iter(&letters[..kept - kept / 3]);
        let end = String::from_iter(&letters[letters.len() - kept / 3..]);
        format!("{}…{}", start.trim_end(), end.trim_start())
    };
    let lengths: Vec<usize> = (0..letters.len()).collect();
    let fitting = lengths.partition_point(|&kept| text_width(&cut(kept), em, false) <= width);
    cut(fitting.saturating_sub(1))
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
