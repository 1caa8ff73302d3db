//! The storage cost as a curve.

use stockpile::Storage;

use super::Drawing;
use super::lines::{self, Line, Lines, Spot};

const MAX_UNITS: usize = 200;

pub fn drawing(storage: &Storage) -> Drawing {
    // Two units past the table show that its last step repeats.
    let most = (storage.table().len() + 2).min(MAX_UNITS) as u32;
    let spots = (0..=most)
        .map(|units| Spot::new(units.into(), storage.cost(units)))
        .collect();
    let chart = Lines {
        across: "Units stored".to_owned(),
        upward: "Cost for a period".to_owned(),
        range: (0.0, most.into()),
        whole: true,
        lines: vec![Line {
            name: "Cost".to_owned(),
            series: None,
            spots,
        }],
        ..Lines::default()
    };
    lines::drawing(&format!("Storage is {}", storage.shape()), chart)
}
