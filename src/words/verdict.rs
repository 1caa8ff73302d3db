//! The verdict, and how a play is known.

use super::phrases::{after, joined, money};
use crate::range::{Commitment, Extent};
use crate::{Expected, Game, Number, Play, Source, Status, Verdict};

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
        (_, Source::Preannounced | Source::Lease) => "optimal",
        (_, Source::Skimming) => "by skimming",
        (_, Source::Contingent | Source::Mixed) => "solved",
        (_, Source::Pacman) => "by Theorem 4.2",
        (_, Source::Divisible) => "among price takers",
    }
}

/// What follows a figure in a list of games, if its `basis` stands in for the exact result.
pub fn stand_in(basis: Option<Source>) -> &'static str {
    match basis {
        Some(Source::Pacman) => " (pacman)",
        Some(Source::Skimming) => " (skimming)",
        Some(Source::Divisible) => " (price takers)",
        _ => "",
    }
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
    let factor = money(game.discount());
    game.is_discounted().then(|| format!("Prices are as posted. Every total and gain is a present value in the first period, with a discount factor of {factor}."))
}

/// A name for a play that needs no sentence beside it.
pub fn name(play: &Play) -> String {
    let ties = play.ties.unwrap_or_default();
    match play.source {
        Source::Preannounced => "Preannounced".to_owned(),
        Source::Contingent => format!("Contingent, {ties} ties"),
        Source::Mixed => format!("Mixed, {ties} ties"),
        Source::Pacman => "Pacman (Theorem 4.2)".to_owned(),
        Source::Skimming => "Contingent, by skimming".to_owned(),
        Source::Lease => "Leasing".to_owned(),
        Source::Divisible => "Price takers (another model)".to_owned(),
    }
}
