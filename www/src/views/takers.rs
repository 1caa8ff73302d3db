//! Sentences and a table about a market of price takers, or any play known only as a whole.

use stockpile::takers::Play;
use stockpile::{Expected, Game};
use yew::prelude::*;

use crate::charts::Series;
use crate::widgets::{amount, note, rich_table};
use crate::words::{self, chance, money};

const SHOWN_PERIODS: usize = 60;
/// With more possible prices than this, a period shows only their range.
const SHOWN_PRICES: usize = 3;

const RESALE: &str =
    "With no sale, the expected price counts the one at which buyers pass on their stock.";

/// A list that wraps only after its commas.
fn phrases(list: &str) -> Html {
    let phrase = |text: &str| [html! { <span>{ text.trim_end() }</span> }, " ".into()];
    html! { <span class="words">{ for list.split_inclusive(", ").flat_map(phrase) }</span> }
}

/// The prices behind an expected one.
fn chances(play: &Play, period: usize) -> String {
    let all = &play.price_chances[period];
    if all.len() > SHOWN_PRICES {
        let mut posted = all.iter().filter_map(|entry| entry.0.as_ref());
        let low = words::price(posted.next());
        let high = words::price(posted.next_back());
        return format!("from {low} to {high}");
    }
    let each = all.iter().map(|(price, probability)| {
        let price = price.as_ref().map_or("no sale".to_owned(), money);
        format!("{price} with chance {}", chance(probability))
    });
    words::listed(each)
}

/// A row for each period. `takers` is the play behind the figures, if it is theirs.
pub fn periods(game: &Game, figures: &Expected, takers: Option<&Play>) -> Html {
    let (series, kinds) = (Series::Contingent, words::unit_headings(game));
    let mixed = takers.filter(|play| !play.mixes_in.is_empty());
    let row = |period: usize| {
        let drawn = mixed.filter(|play| play.is_expected(period));
        let price = figures.prices[period]
            .as_ref()
            .map_or_else(|| "none".into(), amount);
        let price = html! { <>{ if drawn.is_some() { "expected " } else { "" } }{ price }</> };
        let units = [&figures.sales, &figures.used, &figures.stored]
            .into_iter()
            .zip(kinds)
            .map(|(units, _)| amount(&units[period]));
        let behind =
            mixed.map(|_| phrases(&drawn.map(|play| chances(play, period)).unwrap_or_default()));
        [game.period_label(period).into(), price]
            .into_iter()
            .chain(units)
            .chain(behind)
            .collect()
    };
    let title = html! { <span class={series.class()}>{ series.name() }</span> };
    let headings = ["Price"]
        .into_iter()
        .chain(kinds.iter().copied())
        .chain(mixed.map(|_| "Prices posted"));
    let mut rows = vec![
        std::iter::once(title)
            .chain(headings.map(Html::from))
            .collect(),
    ];
    rows.extend((0..game.periods().min(SHOWN_PERIODS)).map(row));
    let may_wait = |chances: &Vec<_>| matches!(chances[..], [(None, _), _, ..]);
    let resale =
        (mixed.filter(|play| play.price_chances.iter().any(may_wait))).map(|_| note(RESALE));
    let cut = (game.periods() > SHOWN_PERIODS).then(|| {
        note(format!(
            "The table stops at {SHOWN_PERIODS} periods; the exports have all."
        ))
    });
    html! {
        <div>
            { rich_table(series.name(), rows) }
            <div>{ resale }</div>
            <div>{ cut }</div>
        </div>
    }
}
