//! The reason for the verdict, in sentences that point into the charts.

use std::cmp::Ordering::{Equal, Greater, Less};

use stockpile::Winner;
use stockpile_jobs::turns::Choice;
use yew::prelude::*;

use crate::results::{Analysis, run_state};
use crate::state::{Route, Store};
use crate::views::link;
use crate::widgets::note;
use crate::words::{self, Ghost, Sentence, Topic};

/// Says which sentence the reader is on, if any.
pub type Light = Callback<Option<Sentence>>;

/// The Strategy tab at the state in which a ghost price would be posted.
pub fn state_of(route: &Route, ghost: &Ghost) -> Option<Route> {
    let choice = Choice {
        stocks: Some(ghost.stocks.clone()?),
        ..Choice::default()
    };
    Some(
        route
            .clone()
            .without(&["t"])
            .with("view", "strategy".to_owned())
            .with("path", choice.write_at(ghost.period)),
    )
}

fn paragraph(store: &UseReducerHandle<Store>, sentences: Vec<Sentence>, light: &Light) -> Html {
    let show = |sentence: Sentence| {
        if sentence.row.is_none() && sentence.periods.is_empty() {
            return html! { <>{ sentence.text }{ " " }</> };
        }
        let state = sentence
            .ghost
            .as_ref()
            .and_then(|ghost| state_of(&store.route, ghost));
        let tabindex = state.is_none().then_some("0");
        let words = state.map_or_else(
            || sentence.text.clone().into(),
            |route| link(store, route, false, &sentence.text),
        );
        let on = light.reform(move |()| Some(sentence.clone()));
        html! {
            <>
                <span
                    class="pointing"
                    {tabindex}
                    onpointerenter={on.reform(|_| ())}
                    onpointerleave={light.reform(|_| None)}
                    onfocusin={on.reform(|_| ())}
                    onfocusout={light.reform(|_| None)}
                >
                    { words }
                </span>
                { " " }
            </>
        }
    };
    sentences.into_iter().map(show).collect()
}

/// At most three sentences, and whether the verdict holds in every pure equilibrium.
pub fn reason(store: &UseReducerHandle<Store>, analysis: &Analysis, light: &Light) -> Html {
    let Some(explanation) = analysis.explaining.explanation() else {
        return html! {
            <div class="why">
                { analysis.verdict().winner.map(|_| run_state("Finding the reason", &analysis.explaining)) }
            </div>
        };
    };
    let question = match explanation.verdict.winner {
        Some(Winner::Neither) => "Why the same? ",
        _ => "Why? ",
    };
    let spread = analysis
        .extent()
        .filter(|extent| extent.least < extent.most);
    let elsewhere =
        spread
            .zip(explanation.verdict.preannounced.as_ref())
            .map(|(extent, announced)| {
                let winner = match [&extent.least, &extent.most].map(|end| end.cmp(announced)) {
                    [Greater, _] => "contingent pricing wins in every pure one",
                    [_, Less] => "preannounced pricing wins in every pure one",
                    [Equal, _] => "contingent pricing wins or ties in every pure one",
                    [_, Equal] => "preannounced pricing wins or ties in every pure one",
                    _ => "either policy can win",
                };
                let text =
                    format!("In other equilibria buyers expect other later prices; {winner}. ");
                let route = store.route.clone().with("view", "equilibria".to_owned());
                html! {
                    <p class="note against-all">
                        { text }
                        { link(store, route, false, "See the equilibria") }
                    </p>
                }
            });
    let leasing = analysis
        .leasing()
        .and_then(|lease| words::leasing(&lease, &explanation.verdict));
    html! {
        <div class="why">
            <p>
                <b>{ question }</b>
                { paragraph(store, words::reason(&analysis.game, explanation), light) }
            </p>
            { leasing.map(note) }
            { elsewhere }
        </div>
    }
}

/// Every fact of the explanation, one step away.
pub fn topics(store: &UseReducerHandle<Store>, analysis: &Analysis, light: &Light) -> Option<Html> {
    let answer = |Topic {
                      question,
                      sentences,
                  }| {
        html! {
            <p>
                <b>{ question }{ " " }</b>
                { paragraph(store, sentences, light) }
            </p>
        }
    };
    let topics = analysis
        .explaining
        .explanation()
        .map(|explanation| words::topics(&analysis.game, explanation));
    analysis.verdict().winner?;
    Some(html! {
        <details class="topics">
            <summary>{ "More reasons" }</summary>
            { for topics.into_iter().flatten().map(answer) }
        </details>
    })
}
