//! Sliders for the families of examples.

use std::rc::Rc;

use stockpile::examples::{self, Family, Parameter};
use stockpile::{Error, Number};
use yew::prelude::*;

use super::widgets::{note, select, slider_range};
use crate::browser;
use crate::state::{Action, Dispatch, Draft, Generator, use_store};

type Settings = Vec<(&'static str, Number)>;

/// The action that opens a generated game, or says why there is none.
pub fn open(family: &'static Family, settings: Rc<Settings>, gesture: Option<String>) -> Action {
    match family.generate(&settings) {
        Ok(game) => {
            let generator = Some(Generator {
                family: family.name,
                settings: Rc::unwrap_or_clone(settings),
            });
            Action::Open(
                Rc::new(Draft {
                    generator,
                    ..Draft::of(&game)
                }),
                gesture,
            )
        }
        Err(error) => refuse(&error),
    }
}

fn refuse(error: &Error) -> Action {
    Action::fault(format!("That game cannot be generated. {error}."))
}

#[component]
pub fn GeneratorPanel() -> Html {
    let store = use_store();
    let generator = store.work.draft.generator.as_ref();
    let chosen = generator.and_then(|generator| {
        examples::families()
            .iter()
            .position(|family| family.name == generator.family)
    });
    let titles = ["Choose…"]
        .into_iter()
        .chain(examples::families().iter().map(|family| family.title))
        .map(String::from);
    let choose = store.on(|index: usize| {
        match index
            .checked_sub(1)
            .and_then(|index| examples::families().get(index))
        {
            Some(family) => open(family, Rc::default(), None),
            None => Action::EndGesture,
        }
    });
    let sliders = chosen.zip(generator).map(|(index, generator)| {
        let family = &examples::families()[index];
        let control = |parameter: &'static Parameter| {
            let mut others = generator.settings.clone();
            let given = others
                .iter()
                .position(|setting| setting.0 == parameter.name)
                .map(|index| others.remove(index).1);
            let value = given.unwrap_or_else(|| parameter.default());
            let change = store.on(
                move |event: Event| match browser::value_of(&event).parse() {
                    Ok(value) => open(
                        family,
                        Rc::new([others.clone(), vec![(parameter.name, value)]].concat()),
                        Some(parameter.name.to_owned()),
                    ),
                    Err(error) => refuse(&error),
                },
            );
            let step = if parameter.whole {
                1.0
            } else if parameter.usual_max == 1 {
                0.01
            } else {
                slider_range(parameter.usual_max as f64)[2]
            };
            html! {
                <div class="slider" key={format!("{}-{}", family.name, parameter.name)}>
                    <span>{ parameter.label }</span>
                    <input
                        type="range"
                        aria-label={format!("{}, slider", parameter.label)}
                        min={parameter.min.to_string()}
                        max={value.to_f64().max(parameter.usual_max as f64).to_string()}
                        step={step.to_string()}
                        value={value.to_f64().to_string()}
                        oninput={change.reform(|event: InputEvent| event.into())}
                    />
                    <input
                        class="number"
                        inputmode="decimal"
                        aria-label={format!("{} of the generator", parameter.label)}
                        value={value.to_plain()}
                        onchange={change}
                    />
                </div>
            }
        };
        html! {
            <>
                { note(family.about) }
                <div class="stack">{ family.parameters.iter().map(control).collect::<Html>() }</div>
            </>
        }
    });
    html! {
        <details open={generator.is_some()}>
            <summary>{ "Generate a game" }</summary>
            { select("Family", titles.collect(), chosen.map_or(0, |index| index + 1), choose) }
            <div class="stack">{ sliders }</div>
        </details>
    }
}
