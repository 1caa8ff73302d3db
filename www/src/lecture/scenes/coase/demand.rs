//! The demand in the last period as a staircase, with each price that is weighed as the area that it earns.

use stockpile::{Game, Number};

use crate::charts::{Align, Axis, Data, Drawing, Figure, Ink, Pen, Swatch, Tint};
use crate::words::money;

/// A price, and the units that it sells.
#[derive(Clone)]
pub struct Sale {
    pub price: Number,
    pub units: u64,
    pub ink: Ink,
    /// Whether the retailer would choose it.
    pub is_best: bool,
}

impl Sale {
    pub fn product(&self) -> String {
        format!(
            "{} × {} = {}",
            money(&self.price),
            self.units,
            money(&(&self.price * Number::from(self.units)))
        )
    }
}

struct Staircase {
    /// Each buyer's value, falling.
    values: Vec<f64>,
    /// The highest so many are out of the market.
    owners: u64,
    sales: Vec<Sale>,
}

/// The rows of `game` must be single buyers, from the highest down.
pub fn drawing(title: &'static str, game: &Game, owners: u64, sales: Vec<Sale>) -> Drawing {
    let values = (0..game.rows())
        .map(|row| game.value(row, game.periods() - 1).to_f64())
        .collect();
    let products: Vec<String> = sales.iter().map(Sale::product).collect();
    let summary = format!(
        "{title}. Owners: {owners}. Price times units: {}.",
        products.join("; ")
    );
    Drawing::new(
        title,
        summary,
        Staircase {
            values,
            owners,
            sales,
        },
        draw,
        data,
    )
}

fn data(Staircase { sales, .. }: &Staircase) -> Data {
    let rows = sales
        .iter()
        .map(|sale| vec![sale.price.to_plain(), sale.units.to_string()]);
    [["Price", "Units"].map(String::from).into()]
        .into_iter()
        .chain(rows)
        .collect()
}

fn draw(
    Staircase {
        values,
        owners,
        sales,
    }: &Staircase,
    figure: &mut Figure,
) {
    let (gone, left) = (Tint(Ink::Faint, 0.16), Tint(Ink::Faint, 0.5));
    let key = [
        ("Own a unit already", Swatch::Fill(gone)),
        ("Still in the market", Swatch::Fill(left)),
    ];
    let frame = figure.key(&key[usize::from(*owners == 0)..]);
    let across = Axis::slots("Buyers, from the highest value down", values.len());
    let plot = figure.plot(
        frame,
        across,
        Axis::from_zero("Value in period 2", values.iter().copied()),
    );
    let block = |from: f64, units: f64, height: f64| {
        let mut area = plot.bar(from + 0.5, from + units + 0.5, height);
        (area.left, area.right) = (area.left.round(), area.right.round());
        area
    };
    for (buyer, &value) in (0..).zip(values) {
        figure.fill(
            block(buyer as f64, 1.0, value),
            if buyer < *owners { gone } else { left },
        );
    }
    for sale in sales {
        let area = block(*owners as f64, sale.units as f64, sale.price.to_f64());
        if sale.is_best {
            figure.fill(area, Tint(sale.ink, 0.55));
        }
        figure.outline(
            area,
            Pen {
                dashed: !sale.is_best,
                ..Pen::solid(sale.ink, 2.0)
            },
        );
        // Past its top right corner the staircase has fallen away, unless the plot ends there.
        let text = sale.product();
        let has_room = area.right + figure.measure(&text) + 2.0 * figure.em < plot.area.right;
        let (x, align) = if has_room {
            (area.right + 0.4 * figure.em, Align::Left)
        } else {
            (plot.area.right - 0.2 * figure.em, Align::Right)
        };
        figure.heading((x, area.top - 0.7 * figure.em), text, sale.ink, align);
    }
}
