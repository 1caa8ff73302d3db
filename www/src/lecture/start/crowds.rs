//! The advantage goes when the buyers are small, and has no bound when they are the blocks of the log N game.

use stockpile::{Number, Options, Policy, divisible};
use stockpile_jobs::log_n;
use yew::prelude::*;

use super::screen::{Props, answer};
use crate::charts::{Chart, Ink, bars};
use crate::lecture::scenes::log_n::filled_squares;
use crate::lecture::scenes::parts::use_solved;
use crate::results::{Task, run_state, use_gameless_task, use_task};
use crate::widgets::{toggle, whole_slider};
use crate::words::{self, money};

const GROUPS: std::ops::RangeInclusive<usize> = 3..=8;

#[component]
pub fn Small(Props { game, onward }: &Props) -> Html {
    let (analysis, guess) = (use_solved(game), use_state(|| None));
    let run = use_task(
        game,
        Options::default(),
        Some(Task::Solve(Policy::Divisible)),
    );
    let option = |is_yes: bool, label: &'static str| {
        let setter = guess.setter();
        toggle(
            label.into(),
            *guess == Some(is_yes),
            Callback::from(move |_| setter.set(Some(is_yes))),
        )
    };
    let result = || {
        let (guess, crowd, whole) = ((*guess)?, run.divisible()?, analysis.contingent.outcome()?);
        let [promised, free] = [&crowd.preannounced, &crowd.contingent]
            .map(|play| &play.revenue * divisible::mass(game));
        let told = [
            format!("{} With a promise the shop earns {}, and without one {}.", if guess == (free > promised) { "Right." } else { "No longer." }, money(&promised), money(&free)),
            "One tiny buyer who waits does not change tomorrow's price. If a low price is coming, she can safely wait for it. So the threat is gone, and the plan that earned more with it.".to_owned(),
        ];
        let amounts = [
            ("A promise", Ink::Announced, promised),
            (
                "No promise, two buyers",
                Ink::Contingent,
                whole.revenue.clone(),
            ),
            ("No promise, a crowd", Ink::Contingent, free),
        ];
        Some((
            told,
            bars::drawing(
                "What the shop earns",
                amounts
                    .map(|(name, ink, amount)| (name.to_owned(), ink, Some(amount)))
                    .into(),
                0.0,
            ),
        ))
    };
    let (told, drawing) = result().unzip();
    html! {
        <>
            <p>
                { "Now Buyer 1 is a crowd of tiny buyers, who together want as much as she did, and so is Buyer 2. Does promising nothing still earn more?" }
            </p>
            <div class="row moves">{ option(true, "Yes") }{ option(false, "No") }</div>
            { answer(told.into_iter().flatten()) }
            { drawing.map_or_else(|| run_state("Solving", &run), |drawing| html! { <>{ onward.clone() }<Chart {drawing} /></> }) }
        </>
    }
}

#[component]
pub fn Large(Props { onward, .. }: &Props) -> Html {
    let (groups, has_moved) = (use_state(|| *GROUPS.start()), use_state(|| false));
    let run = use_gameless_task(Options::default(), Some(Task::LogN));
    let game = use_memo(*groups, |&groups| {
        log_n::game(groups).ok().map(std::rc::Rc::new)
    });
    let (setter, moved) = (groups.setter(), has_moved.setter());
    let choose = Callback::from(move |groups| {
        setter.set(groups);
        moved.set(true);
    });
    let result = run.constructions().find(|each| each.blocks == *groups).zip(Option::as_ref(&game)).map(|(this, game)| {
        let times = this.pacman.checked_div(&this.announced).unwrap_or(Number::ONE);
        let earned = format!("With a promise the shop earns {}. Without one it earns {}, or {} times as much.", money(&this.announced), money(&this.pacman), words::tenths(&times));
        let why = "Without a promise it sells to the keenest group first, and cuts the price only once all of them have bought. So it fills every square, but for the few buyers whose day has passed. Promised prices never fill two, as buyers go for the lowest. The gap has no end.";
        ([earned.clone()].into_iter().chain(has_moved.then(|| why.to_owned())), filled_squares(game, this, earned))
    });
    let (told, drawing) = result.unzip();
    html! {
        <>
            <p>
                { "Here the shop notices every buyer again. Each wants one bag, on a day of her own, and can keep it for free. From left to right their days get later, the groups halve, and their values double. Add groups, and watch the gap." }
            </p>
            { whole_slider("Groups", *groups, GROUPS, &choose) }
            <div>
                { drawing.map_or_else(|| run_state("Solving", &run), |drawing| html! { <Chart class="squares" {drawing} /> }) }
            </div>
            { answer(told.into_iter().flatten()) }
            { has_moved.then(|| onward.clone()) }
        </>
    }
}
