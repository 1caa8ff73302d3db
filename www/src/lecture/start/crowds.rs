//! The advantage goes when the buyers are small, and has no bound when they are the blocks of the log N game.

use stockpile::{Number, Options, Policy, divisible};
use stockpile_jobs::log_n;
use yew::prelude::*;

use super::{Props, answer};
use crate::charts::{Chart, Ink, bars};
use crate::lecture::scenes::log_n::filled_squares;
use crate::lecture::scenes::parts::use_solved;
use crate::results::{Task, run_state, use_gameless_task, use_task};
use crate::widgets::{toggle, whole_slider};
use crate::words::{self, money};

const GROUPS: std::ops::RangeInclusive<usize> = 2..=8;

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
            "One tiny buyer who waits does not change tomorrow's price. So she can count on a cut, and the shop has no threat to make her buy ahead.".to_owned(),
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
                { "Replace each of the two buyers with a crowd of tiny ones, who together want just what she did. Does promising nothing still earn more?" }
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
        let compared = if times == Number::ONE { "the same".to_owned() } else { format!("{}, or {} times as much", money(&this.pacman), words::tenths(&times)) };
        let earned = format!("With a promise the shop earns {}. Without one it earns {compared}.", money(&this.announced));
        let why = "It sells to the keenest group first, and cuts the price only once every one of them has bought. So nobody gains by waiting, and each new group adds a square, without end. Promised prices never fill two squares, as buyers wait for the lowest.";
        ([earned.clone()].into_iter().chain(has_moved.then(|| why.to_owned())), filled_squares(game, this, earned))
    });
    let (told, drawing) = result.unzip();
    html! {
        <>
            <p>
                { "Here is another market, where the shop notices every buyer. Each group has half as many buyers as the one before, who would pay twice as much. Add groups, and watch the gap." }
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
