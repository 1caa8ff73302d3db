//! The verdict, and how a play is known.

use super::phrases::{after, money};
use crate::range::{Commitment, Extent};
use crate::{Expected, Number, Play, Source, Status, Verdict};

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
    let sentence = comparison(announced.settled()?, contingent.settled()?);
    let sentence = match contingent {
        _ if contingent.source == Source::Divisible => {
            after("Among price takers (another model)", &sentence)
        }
        _ if contingent.status == Status::Restricted => format!("Restricted: {sentence}"),
        _ if contingent.is_random() => after("On average", &sentence),
        _ => sentence,
    };
    Some(match Verdict::of(plays).with_range(extent).range {
        Some(Commitment::Depends) => after("It depends on the equilibrium. In this one", &sentence),
        _ => sentence,
    })
}

/// The verdict in a sentence that needs nothing but the two profits.
pub fn profits(
    Verdict {
        basis,
        status,
        preannounced,
        contingent,
        ..
    }: &Verdict,
) -> String {
    let [preannounced, contingent] = [preannounced, contingent].map(|profit| {
        profit
            .as_ref()
            .map_or("an amount that is past the limits".to_owned(), money)
    });
    let kind = match (basis, status) {
        (Some(Source::Divisible), _) => " among price takers, which is another model",
        (_, Some(Status::Restricted)) => ", if the retailer avoids prices that have no pure reply",
        (_, Some(Status::Approximate)) => " in an approximate equilibrium",
        _ => "",
    };
    format!("Preannounced pricing earns {preannounced}, and contingent pricing {contingent}{kind}.")
}

/// How a play is known, in a word or two.
pub fn standing(play: &Play) -> &'static str {
    match (play.status, play.source) {
        (Status::Limit, _) if play.figures.is_some() => "limit: best found",
        (Status::Limit, _) => "limit",
        (Status::Restricted, _) => "restricted",
        (Status::Approximate, _) => "approximate",
        (_, Source::Preannounced) => "optimal",
        (_, Source::Contingent | Source::Mixed) => "solved",
        (_, Source::Pacman) => "by Theorem 4.2",
        (_, Source::Divisible) => "among price takers",
    }
}

/// What follows a figure in a list of games, if its `basis` stands in for the exact result.
pub fn stand_in(basis: Option<Source>) -> &'static str {
    match basis {
        Some(Source::Pacman) => " (pacman)",
        Some(Source::Divisible) => " (price takers)",
        _ => "",
    }
}

/// What the other tie rule changes, where it plays `other` in place of `shown`.
pub fn other_ties(shown: &Play, other: &Play) -> String {
    let [revenue, others] =
        [shown, other].map(|play| play.figures.as_ref().map(|figures| &figures.revenue));
    let change = match others {
        Some(_) if others == revenue => format!(
            "the revenue is the same, but the result is {}",
            other.status
        ),
        Some(revenue) => format!(
            "contingent revenue is {} ({})",
            money(revenue),
            other.status
        ),
        None => format!("contingent revenue is unknown ({})", other.status),
    };
    format!("With {} ties, {change}.", other.ties.unwrap_or_default())
}

/// A name for a play that needs no sentence beside it.
pub fn name(play: &Play) -> String {
    let ties = play.ties.unwrap_or_default();
    match play.source {
        Source::Preannounced => "Preannounced".to_owned(),
        Source::Contingent => format!("Contingent, {ties} ties"),
        Source::Mixed => format!("Mixed, {ties} ties"),
        Source::Pacman => "Pacman (Theorem 4.2)".to_owned(),
        Source::Divisible => "Price takers (another model)".to_owned(),
    }
}
