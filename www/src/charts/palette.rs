//! The colours of charts. `styles/base.css` has the same ones for the rest of the page.

use plotters::style::{RGBAColor, RGBColor};

use crate::theme::Theme;

/// Blue and vermilion stay apart under every common kind of colour blindness.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Text,
    Muted,
    Faint,
    Paper,
    Announced,
    Contingent,
}

/// An ink and how much of it, from 0 to 1.
#[derive(Clone, Copy, PartialEq)]
pub struct Tint(pub Ink, pub f64);

impl From<Ink> for Tint {
    fn from(ink: Ink) -> Self {
        Self(ink, 1.0)
    }
}

impl Tint {
    pub fn color(self, theme: Theme) -> RGBAColor {
        let (light, dark): (u32, u32) = match self.0 {
            Ink::Text => (0x1d2127, 0xe9e7e2),
            Ink::Muted => (0x59616b, 0xa8aeb7),
            Ink::Faint => (0xa3a9b1, 0x666d77),
            Ink::Paper => (0xffffff, 0x181b20),
            Ink::Announced => (0x1262a8, 0x6db5f5),
            Ink::Contingent => (0xb9460a, 0xff9f61),
        };
        let [_, red, green, blue] = (if theme == Theme::Dark { dark } else { light }).to_be_bytes();
        plotters::style::Color::mix(&RGBColor(red, green, blue), self.1)
    }
}
