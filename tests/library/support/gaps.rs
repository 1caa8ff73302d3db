//! Small games, each with one kind of gap.

use stockpile::Game;

use super::{example, game};

fn multi(fields: &str) -> Game {
    game(&format!(r#""market": "multi", {fields}"#))
}

/// One gap off the path, which two buyers fill exactly.
pub fn off_path() -> Game {
    example("no-pure-reply", &[])
}

/// The retailer does best with a price at which buyers mix.
pub fn on_path() -> Game {
    multi(r#""values": [[19, 10, 23], [3, 7, 19], [27, 24, 8]], "storage": 1"#)
}

/// One buyer's two moves tie, and her mix keeps another buyer content.
pub fn one_mixer() -> Game {
    multi(r#""values": [[5, 0, 1, 6], [3, 4, 2, 4], [1, 4, 6, 6]], "ordering_cost": 1"#)
}

pub fn three_mixers() -> Game {
    multi(r#""values": [[82, 64, 46], [86, 13, 73], [31, 52, 90]], "storage": 2"#)
}

/// The buyers mix even when nothing is on sale.
pub fn endless() -> Game {
    multi(r#""values": [[60, 25, 38], [51, 54, 66], [4, 76, 90]], "storage": 2"#)
}

/// Two exact replies meet at the price 5 − √2, under mild ties.
pub fn irrational_end() -> Game {
    multi(
        r#""values": [[8, 6, 5, 3], [8, 10, 2, 5], [2, 9, 7, 12]], "storage": [0, 1, 3], "ordering_cost": 1"#,
    )
}
