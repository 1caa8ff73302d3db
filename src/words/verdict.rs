//! The verdict, and how a play is known.

use super::phrases::{after, apart, joined, money, typed};
use crate::range::{Commitment, Extent};
use crate::{Expected, Game, Model, Number, Play, Source, Status, Verdict};

fn percent(part: &Number, whole: &Number) -> String {
    match part
        .checked_div(whole)
        .map(|share| (share * Number::from(100)).to_decimal(1).0)
    {
        Some(share) if share == "0" => " (under 0.1%)".to_owned(),
        Some(share) => format!(" ({share}%)"),
        None => String::new(),
    }
}

/// Which policy earns more, and what that does to the buyers.
pub fn comparison(announced: &Expected, contingent: &Expected) -> String {
    let change = |gain: Number| match gain {
        _ if gain.is_zero() => "buyers fare the same".to_owned(),
        _ if gain.is_positive() => format!("buyers gain {}", money(&gain)),
        _ => format!("buyers lose {}", money(&-gain)),
    };
    let (name, winner, loser) = match contingent.profit.cmp(&announced.profit) {
        std::cmp::Ordering::Greater => ("Contingent", contingent, announced),
        std::cmp::Ordering::Less => ("Preannounced", announced, contingent),
        std::cmp::Ordering::Equal if contingent.consumer_surplus == announced.consumer_surplus => {
            return format!(
                "Both policies earn {}, and buyers fare the same.",
                money(&announced.profit)
            );
        }
        std::cmp::Ordering::Equal => {
            let buyers = change(&contingent.consumer_surplus - &announced.consumer_surplus);
            return format!(
                "Both policies earn {}. Under contingent pricing {buyers}.",
                money(&announced.profit)
            );
        }
    };
    let lead = &winner.profit - &loser.profit;
    let buyers = change(&winner.consumer_surplus - &loser.consumer_surplus);
    format!(
        "{name} pricing earns {} more{}, and {buyers}.",
        money(&lead),
        percent(&lead, &loser.profit)
    )
}

/// The verdict in a sentence, if both `plays` are known. `extent` is that of all pure equilibria.
pub fn headline(plays: [Option<&Play>; 2], extent: Option<&Extent>) -> Option<String> {
    let [announced, contingent] = [plays[0]?, plays[1]?];
    let verdict = Verdict::of(plays).with_range(extent);
    verdict.winner?;
    let sentence = comparison(announced.settled()?, contingent.settled()?);
    let sentence = match contingent {
        _ if contingent.model != Model::Game => {
            after("Among price takers (another model)", &sentence)
        }
        _ if contingent.status == Status::Restricted => format!("Restricted: {sentence}"),
        _ if contingent.is_random() => after("On average", &sentence),
        _ => sentence,
    };
    Some(match verdict.range {
        Some(Commitment::Depends) => after("It depends on the equilibrium. In this one", &sentence),
        _ => sentence,
    })
}

/// The verdict in a sentence that needs nothing but the two profits.
pub fn profits(
    Verdict {
        basis,
        model,
        status,
        preannounced,
        contingent,
        ..
    }: &Verdict,
) -> String {
    let [preannounced, contingent] = match [preannounced, contingent] {
        [Some(preannounced), Some(contingent)] => apart([preannounced, contingent]),
        either => either.map(|profit| {
            profit
                .as_ref()
                .map_or("an amount that is past the limits".to_owned(), money)
        }),
    };
    let kind = match (model, status) {
        (Model::PriceTakers, _) => " among price takers, which is another model",
        (Model::Resale, _) => ", both among price takers who can resell, which is another model",
        (_, Some(Status::Restricted)) => ", if the retailer avoids prices that have no pure reply",
        (_, Some(Status::Approximate)) if *basis != Some(Source::Smooth) => {
            " in an approximate equilibrium"
        }
        _ => "",
    };
    format!("Preannounced pricing earns {preannounced}, and contingent pricing {contingent}{kind}.")
}

/// How a play is known, in a word or two, and the glossary's entry for that.
pub fn standing_and_term(play: &Play) -> [&'static str; 2] {
    let about = play.source.about();
    match play.status {
        Status::Limit if play.figures.is_some() => ["limit: best found", "limit"],
        Status::Limit => ["limit"; 2],
        Status::Restricted => ["restricted"; 2],
        Status::Approximate => ["approximate"; 2],
        Status::Solved if play.model == Model::Resale => ["among price takers", "price takers"],
        Status::Solved => [about.standing, about.term],
    }
}

/// How a play is known, in a word or two.
pub fn standing(play: &Play) -> &'static str {
    standing_and_term(play)[0]
}

/// What follows a figure in a list of games, if its `basis` stands in for the search.
pub fn stand_in(basis: Option<Source>) -> String {
    let stand_in = basis.filter(|source| source.stands_in());
    stand_in.map_or(String::new(), |source| {
        format!(" ({})", source.about().term)
    })
}

/// What the game's `own` preannounced play earns, where the verdict is of a model in which that differs.
pub fn own_preannounced(verdict: &Verdict, own: &Play) -> Option<String> {
    let least = if own.status == Status::Limit {
        "at least "
    } else {
        ""
    };
    let profit = money(&own.figures.as_ref()?.profit);
    (verdict.model == Model::Resale).then(|| {
        format!("Price takers can resell, and this game's own buyers cannot. From them, preannounced pricing earns {least}{profit}.")
    })
}

/// What the other tie rule changes, where it plays `other` in place of `shown`.
pub fn other_ties(shown: &Play, other: &Play) -> String {
    let [profit, others] =
        [shown, other].map(|play| play.figures.as_ref().map(|figures| &figures.profit));
    let has_costs = shown
        .figures
        .as_ref()
        .is_some_and(|figures| figures.profit != figures.revenue);
    let (earned, status) = (if has_costs { "profit" } else { "revenue" }, other.status);
    let change = match others {
        Some(_) if others == profit && status == shown.status => {
            "the profit is the same, but the revenue is not".to_owned()
        }
        Some(_) if others == profit => {
            format!("the {earned} is the same, but the result is {status}")
        }
        Some(profit) => format!("contingent {earned} is {} ({status})", money(profit)),
        None => format!("contingent {earned} is unknown ({status})"),
    };
    format!("With {} ties, {change}.", other.ties.unwrap_or_default())
}

/// What leasing earns, and how that compares with selling at announced prices.
pub fn leasing(lease: &Play, verdict: &Verdict) -> Option<String> {
    let Expected { profit, prices, .. } = lease.settled()?;
    let rents = match &prices[..] {
        [Some(rent), rest @ ..] if rest.iter().all(|other| other.as_ref() == Some(rent)) => {
            format!(" at a rent of {}", money(rent))
        }
        few if few.len() <= 4 && few.iter().all(Option::is_some) => format!(
            " at rents of {}",
            joined(few.iter().flatten().map(money), "and")
        ),
        _ => String::new(),
    };
    let comparison = match verdict
        .preannounced
        .as_ref()
        .map(|announced| profit.cmp(announced))
    {
        Some(std::cmp::Ordering::Equal) => "as much as preannounced pricing",
        Some(std::cmp::Ordering::Greater) => "more than preannounced pricing",
        Some(std::cmp::Ordering::Less) => "less than preannounced pricing",
        None => {
            return Some(format!(
                "Leasing{rents} earns {}, and needs no promise.",
                money(profit)
            ));
        }
    };
    Some(format!(
        "Leasing{rents} needs no promise, and earns {comparison}."
    ))
}

/// That totals are present values, if they are.
pub fn present_values(game: &Game) -> Option<String> {
    let factor = typed(game.discount());
    game.is_discounted().then(|| format!("Prices are as posted. Every total and gain is a present value in the first period, with a discount factor of {factor}."))
}

/// A name for a play that needs no sentence beside it.
pub fn name(play: &Play) -> String {
    let name = play.source.about().name;
    match play.ties {
        Some(ties) => format!("{name}, {ties} ties"),
        None if play.source == Source::Preannounced && play.model != Model::Game => {
            format!("{name}, among price takers (another model)")
        }
        None => name.to_owned(),
    }
}

/// What the contingent `play` of a smooth market is, and how far it is exact.
pub fn smooth_equilibrium(play: &Play) -> String {
    let rounded = match play.status {
        Status::Approximate => {
            " Its figures are rounded, and a checker has confirmed the totals to nine digits."
        }
        _ => "",
    };
    let mixed = match play.averaged.first() {
        Some(period) => format!(
            " The retailer mixes in period {}, so from there on the figures are averages.",
            period + 1
        ),
        None => String::new(),
    };
    format!(
        "In the contingent equilibrium each buyer is too small to move a price.{rounded}{mixed}"
    )
}
