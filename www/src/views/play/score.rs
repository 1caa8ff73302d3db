//! How a player is doing.

use std::rc::Rc;

use stockpile::{Game, Model, Number, Status};

use crate::charts::{Drawing, Handle, Series, prices};
use crate::results::Run;
use crate::words::{self, money};

pub fn score(earned: &Number, series: Series, run: &Run) -> String {
    let Some((play, best)) = run
        .play()
        .and_then(|play| Some((play, &play.figures.as_ref()?.profit)))
    else {
        return format!("You earn {}.", money(earned));
    };
    let mark = match (series, play.status) {
        (_, Status::Limit) => "the best prices found",
        (Series::Announced, _) => "the optimum",
        (_, Status::Restricted) => "the restricted solution",
        _ if play.model != Model::Game => "the equilibrium among price takers",
        _ if !play.is_random() => "the equilibrium",
        _ => "the equilibrium on average",
    };
    match earned
        .checked_div(best)
        .map(|share| words::tenths(&(share * Number::from(100))))
    {
        _ if earned == best => format!("You earn {}, which matches {mark}.", money(earned)),
        Some(share) => format!(
            "You earn {}: {share}% of {mark}, which earns {}.",
            money(earned),
            money(best)
        ),
        None => format!(
            "You earn {}, and {mark} earns {}.",
            money(earned),
            money(best)
        ),
    }
}

/// The player's prices over the values.
pub fn price_chart(game: &Rc<Game>, path: prices::Path, draggable: bool) -> Drawing {
    let drawing = prices::drawing(game, vec![path.clone()]).titled("Your prices");
    let game = game.clone();
    drawing.redrawn(move |figure| {
        let plot = prices::draw(figure, &game, std::slice::from_ref(&path));
        for (period, price) in path.1.iter().enumerate().filter(|_| draggable) {
            let Some(price) = price else { continue };
            let at = plot.at(period as f64 + 1.0, price.to_f64());
            figure.handles.push(Handle {
                value: Some(price.clone()),
                ..Handle::new(period, at, "Drag to change the price")
            });
        }
    })
}
