//! A figure as a TikZ picture, which needs no package but `tikz`.

use plotters::style::RGBAColor;
use stockpile::formats::export::latex_text;

use super::marks::Mark;
use super::{Align, Figure, Point, Tint};
use crate::theme::Theme;

/// Text is set at a size that every TeX font has, and all else is scaled to match.
const FONT_POINTS: f64 = 8.0;
/// TeX cannot count much further than this, in points.
const FAR: f64 = 5_000.0;

fn colour(tint: Tint) -> String {
    let RGBAColor(red, green, blue, opacity) = tint.color(Theme::Light);
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}, opacity={opacity:.2}")
}

pub fn picture(figure: &Figure) -> String {
    let length = |pixels: f64| {
        format!(
            "{:.2}pt",
            (pixels * FONT_POINTS / figure.em).clamp(-FAR, FAR)
        )
    };
    let point = |&(x, y): &Point| format!("({},{})", length(x), length(-y));
    let path = |points: &[Point]| points.iter().map(point).collect::<Vec<_>>().join("\n  -- ");
    let command = |mark: &Mark| match mark {
        Mark::Line(points, pen) => {
            let width = length(pen.width * figure.hairline());
            let dashes = if pen.dashed {
                ", dash pattern=on 4pt off 2.4pt"
            } else {
                ""
            };
            format!(
                "\\draw[{}, line width={width}{dashes}] {};\n",
                colour(pen.tint),
                path(points)
            )
        }
        Mark::Fill(area, tint) => {
            let [from, to] = [(area.left, area.top), (area.right, area.bottom)]
                .each_ref()
                .map(point);
            format!("\\fill[{}] {from} rectangle {to};\n", colour(*tint))
        }
        Mark::Shape(corners, tint) => format!("\\fill[{}] {};\n", colour(*tint), path(corners)),
        Mark::Dot(at, radius, tint) => {
            format!(
                "\\fill[{}] {} circle ({});\n",
                colour(*tint),
                point(at),
                length(*radius)
            )
        }
        Mark::Text {
            at,
            text,
            ink,
            align,
            bold,
        } => {
            let anchor = match align {
                Align::Left => "mid west",
                Align::Centre => "mid",
                Align::Right => "mid east",
            };
            let weight = if *bold { "\\bfseries " } else { "" };
            let (colour, at, text) = (colour((*ink).into()), point(at), latex_text(text));
            format!("\\node[{colour}, anchor={anchor}] at {at} {{{weight}{text}}};\n")
        }
    };
    format!(
        "% Needs \\usepackage{{tikz}}. It fits a Beamer frame as it is: \\input this file there.\n\
         \\begin{{tikzpicture}}[line join=round, inner sep=0pt, font=\\sffamily\\fontsize{{{FONT_POINTS}}}{{10}}\\selectfont]\n\
         \\clip (-1pt,1pt) rectangle {};\n{}\\end{{tikzpicture}}%\n",
        point(&(figure.area.right + 2.0, figure.area.bottom + 2.0)),
        figure.marks.iter().map(command).collect::<String>()
    )
}
