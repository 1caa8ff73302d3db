//! The Compare tab.

use std::rc::Rc;

use stockpile::mixed::Path;
use stockpile::{Expected, Good, Market, Model, Play};
use yew::prelude::*;

use super::blackboard::Blackboard;
use super::takers;
use super::verdict::why::state_of;
use crate::charts::prices::Pointers;
use crate::charts::split::{self, Bar};
use crate::charts::{Chart, Ink, Series, bars, blackboard, prices, purchases, units};
use crate::results::Analysis;
use crate::state::{Action, Dispatch, Store, use_store};
use crate::widgets::{amount, select, term, toggle, with_terms};
use crate::words::{self, Sentence, chance, money};

/// Up to this many buyers and periods, who buys when fits beside the other charts.
const FEW_BUYERS: usize = 4;
const FEW_PERIODS: usize = 6;

const DURABLE: &str = "All value comes in the last period, and holding a unit until then is \
free. Section 4.2 of the paper puts contingent revenue between \
                       preannounced revenue and twice that. Here the ratio is ";

/// Lemma 4.3's bound is left out, as it is never below the sum of all values.
fn yardsticks(analysis: &Analysis) -> Option<Html> {
    let marks = &analysis.announced.bounds()?.marks;
    let mut sentences: Vec<Html> = Vec::new();
    let has_resale = analysis.verdict().model == Model::Resale;
    if let Some(fixed) = marks.fixed_price.as_ref().filter(|_| !has_resale)
        && let Some(price) = &fixed.price
    {
        sentences.extend(["The best fixed price is ".into(), amount(price)]);
        sentences.extend([" and earns ".into(), amount(&fixed.profit), ". ".into()]);
    }
    sentences.extend([
        term("Perfect discrimination", "perfect discrimination"),
        " sells each unit at its value. ".into(),
    ]);
    if marks.discrimination_with_resale.is_some() && !has_resale {
        sentences.push(
            "A leased unit can serve several buyers in turn, so rents can earn more than that. "
                .into(),
        );
    }
    sentences.push(with_terms(
        "[Unsold value] is what buyers wanted and did not get.",
    ));
    Some(html! { <p class="note">{ for sentences }</p> })
}

/// Where the value goes under each policy, and under the two yardsticks.
fn shares(analysis: &Analysis, outcomes: &[(Series, Expected)]) -> Vec<Bar> {
    let Some(bounds) = analysis.announced.bounds() else {
        return Vec::new();
    };
    let total = &bounds.marks.total_value;
    let policies = outcomes.iter();
    let mut bars: Vec<Bar> = policies
        .map(|(series, outcome)| Bar::of(series.name(), series.ink(), outcome, total))
        .collect();
    let lease = analysis.leasing().and_then(|play| play.figures);
    let lease = lease.map(|figures| Bar::of("Leasing", Ink::Muted, &figures, total));
    let bound = |profit, value| Bar::discrimination(&analysis.game, profit, value, total);
    let own_bound = bound(&bounds.marks.discrimination, &bounds.efficient_value);
    let with_resale = (bounds.marks.discrimination_with_resale.as_ref())
        .zip(bounds.efficient_value_with_resale.as_ref());
    let with_resale = with_resale.map(|(profit, value)| bound(profit, value));
    let fixed = bounds.fixed.as_ref().map(|outcome| {
        Bar::of(
            "Best fixed price",
            Ink::Muted,
            &Expected::sure(outcome),
            total,
        )
    });

    // Each bound follows the bars that it holds for. A leased or resold unit can serve several buyers.
    let rest = match with_resale {
        _ if analysis.verdict().model == Model::Resale => {
            vec![lease, with_resale.or(Some(own_bound))]
        }
        Some(with_resale) => vec![
            fixed,
            Some(own_bound),
            lease,
            Some(with_resale.named("Discrimination in rents")),
        ],
        None => vec![lease, fixed, Some(own_bound)],
    };
    bars.extend(rest.into_iter().flatten());
    bars
}

/// For a durable good, both revenues against the bound of Section 4.2.
fn durable_bound(analysis: &Analysis) -> Option<Html> {
    let game = &analysis.game;
    let free = game.costs().are_zero()
        || game.good() == Good::Durable && !game.is_discounted() && !game.has_production_cost();
    let last_only = !game.is_smooth()
        && game.periods() > 1
        && game.values().all(|entry| entry.1 + 1 == game.periods());
    if !(free && last_only && game.market() == Market::Multi) {
        return None;
    }
    let announced = &analysis.announced.outcome()?.revenue;
    let contingent = &analysis.contingent.outcome()?.revenue;
    let ratio = contingent.checked_div(announced)?;
    let amounts = vec![
        (
            Series::Announced.name().to_owned(),
            Ink::Announced,
            Some(announced.clone()),
        ),
        (
            Series::Contingent.name().to_owned(),
            Ink::Contingent,
            Some(contingent.clone()),
        ),
        (
            "Twice preannounced".to_owned(),
            Ink::Muted,
            Some(announced + announced),
        ),
    ];
    Some(html! {
        <div class="charts short">
            <Chart drawing={bars::drawing("The factor-two bound", amounts, 0.0)} />
            <p class="panel">{ DURABLE }{ amount(&ratio) }{ "." }</p>
        </div>
    })
}

/// Where buyers mix in play, the choice of the path that is drawn.
fn path_chooser(store: &UseReducerHandle<Store>, paths: &[Path], shown: usize) -> Html {
    let label = |(index, path): (usize, &Path)| {
        let (probability, revenue) = (chance(&path.probability), money(&path.outcome.revenue));
        format!(
            "{} of {}: chance {probability}, revenue {revenue}",
            index + 1,
            paths.len()
        )
    };
    let labels = paths.iter().enumerate().map(label).collect();
    let choose = store.on(|index: usize| Action::Set("play", (index + 1).to_string()));
    html! { <div class="row">{ select("Contingent play shown below", labels, shown, choose) }</div> }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub analysis: Rc<Analysis>,
    /// The sentence of the reason that the reader is on.
    pub lit: Option<Sentence>,
}

#[component]
pub fn Compare(Props { analysis, lit }: &Props) -> Html {
    let store = use_store();
    let (game, mut outcomes) = (&analysis.game, analysis.outcomes());
    let contingent = analysis.contingent.play();
    let paths = contingent
        .filter(|play| play.is_random())
        .map_or(&[][..], |play| &play.paths);
    let shown = store.route.whole("play", 1, 1..=paths.len()) - 1;
    outcomes.extend(
        paths
            .get(shown)
            .map(|path| (Series::Contingent, &path.outcome)),
    );
    let chooser = (!paths.is_empty()).then(|| path_chooser(&store, paths, shown));

    let sure = |&(series, outcome)| (series, Expected::sure(outcome));
    let as_a_whole = analysis.plays()[0]
        .filter(|play| play.paths.is_empty())
        .and_then(Play::settled);
    let announced = as_a_whole.map(|figures| (Series::Announced, figures.clone()));
    let mut plays: Vec<(Series, Expected)> = announced
        .into_iter()
        .chain(outcomes.iter().map(sure))
        .collect();
    let stand_in = contingent.filter(|play| play.paths.is_empty());
    let report = &analysis.contingent.report;
    let takers = report
        .takers
        .as_ref()
        .and_then(|found| found.contingent.as_ref());
    let takers = takers.or(report
        .smooth
        .as_ref()
        .and_then(|found| found.contingent.as_ref()));
    let by_period = stand_in.and_then(Play::settled).map(|figures| {
        plays.push((Series::Contingent, figures.clone()));
        takers::periods(game, figures, takers)
    });
    let averaged = stand_in.map_or(&[][..], |play| &play.averaged);

    // The reason is about the likeliest play.
    let reason = analysis
        .explaining
        .explanation()
        .filter(|_| shown == 0)
        .map(|facts| words::reason(game, facts));
    let ghost = words::first_ghost(lit.iter().chain(reason.iter().flatten()));
    let state = ghost
        .as_ref()
        .and_then(|ghost| state_of(&store.route, ghost));
    let open_state = state
        .map(|route| store.send(Action::Go(route)))
        .unwrap_or_default();
    let pointers = Pointers {
        ghost,
        lit: lit.clone(),
    };

    let is_small = by_period.is_none()
        && game.periods() <= FEW_PERIODS
        && outcomes
            .iter()
            .all(|(_, outcome)| outcome.buyers.len() <= FEW_BUYERS);
    let (middle, below) = if is_small {
        (purchases::drawing(game, &outcomes, lit.as_ref()), None)
    } else {
        (
            units::drawing(game, &plays),
            // With many owners, the chart of units says more than a list that is cut short.
            (!outcomes.is_empty()
                && (game.good() == Good::Storable || game.rows() <= purchases::MAX_LINES))
                .then(|| super::purchases::charts(game, &outcomes, lit.as_ref())),
        )
    };
    // The blackboard is the main picture of a smooth market, and is offered for any other that is large.
    let is_asked = store.route.get("board").is_some();
    let has_board = blackboard::fits(game, analysis.verdict().model) && paths.is_empty();
    let offer = (has_board && !game.is_smooth()).then(|| {
        let switch = store.send(Action::Set(
            "board",
            if is_asked { "" } else { "1" }.to_owned(),
        ));
        toggle("Show it as on the blackboard".into(), is_asked, switch)
    });
    let board = (has_board && (is_asked || game.is_smooth())).then(|| {
        html! {
            <Blackboard game={game.clone()} plays={plays.clone()} averaged={averaged.to_vec()} />
        }
    });
    let (board_above, board_below) = if game.is_smooth() {
        (board, None)
    } else {
        (None, board)
    };
    html! {
        <>
            <div>{ chooser }</div>
            <div>{ board_above }</div>
            <div class="charts three">
                <Chart
                    drawing={prices::of_plays(game, &plays, averaged, pointers)}
                    on_pick={open_state}
                />
                <Chart drawing={middle} />
                <Chart drawing={split::drawing(game, shares(analysis, &plays))} />
            </div>
            <div>{ yardsticks(analysis) }</div>
            <div class="row">{ offer }</div>
            <div>{ board_below }</div>
            <div>{ durable_bound(analysis) }</div>
            <div>{ below }</div>
            <div>{ by_period }</div>
        </>
    }
}
