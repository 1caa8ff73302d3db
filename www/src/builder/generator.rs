//! Sliders for the families of examples.

use std::rc::Rc;

use stockpile::examples::{self, Family, Parameter};
use stockpile::{Error, Good, Number};
use yew::prelude::*;

use crate::state::{Action, Dispatch, Draft, Edit, Field, Generator, use_store};
use crate::widgets::{NumberBox, Track, button, note, select, slider_range};

/// The markets of a textbook, with their families for a storable good and for a durable one.
const TEXTBOOK: [(&str, [&str; 2]); 2] = [
    ("Two types", ["storable-two-types", "durable-two-types"]),
    ("A demand line", ["dudine-hendel-lizzeri", "bulow"]),
];

fn generate(generator: Generator) -> Result<Rc<Draft>, Error> {
    let game = examples::generate(generator.family, &generator.settings)?;
    let mut draft = Draft::of(&game);
    draft.generator = Some(generator);
    Ok(Rc::new(draft))
}

/// The action that opens a family's usual game.
pub fn open(family: &Family) -> Action {
    // The library's usual crowds are too large for contingent pricing, and released programs rely on them.
    let smaller = (family.name == "concave-storage").then(|| ("n", Number::from(10)));
    match generate(Generator {
        family: family.name,
        settings: smaller.into_iter().collect(),
        names: Vec::new(),
    }) {
        Ok(draft) => Action::Open(draft),
        Err(error) => Action::fault(format!("That game cannot be generated: {error}.")),
    }
}

fn range_of(parameter: &Parameter) -> [f64; 3] {
    let step = match parameter.usual_max {
        _ if parameter.whole => 1.0,
        1 => 0.01,
        most => slider_range(most as f64)[2],
    };
    [parameter.min as f64, parameter.usual_max as f64, step]
}

#[derive(Properties, PartialEq)]
struct ControlProps {
    generator: Generator,
    parameter: &'static Parameter,
}

/// One parameter. A value that gives no game is refused beside it, and changes nothing.
#[component]
fn Control(
    ControlProps {
        generator,
        parameter,
    }: &ControlProps,
) -> Html {
    let store = use_store();
    let name = parameter.name;
    let given = generator.settings.iter().find(|setting| setting.0 == name);
    let value = given.map_or_else(|| parameter.default(), |setting| setting.1.clone());

    let refused = use_state_eq(|| None::<Error>);
    let setter = refused.setter();
    use_effect_with(generator.clone(), move |_| setter.set(None));

    let (generator, dispatcher) = (generator.clone(), store.dispatcher());
    let draft = &store.work.draft;
    let typed =
        |(name, field): (&'static str, Field)| Some((name, field.read(draft.text(field)).ok()?));
    let own: Vec<_> = generator.own().filter_map(typed).collect();
    let change = Callback::from(move |value: Number| {
        let mut generator = generator.clone();
        for setting in own.iter().cloned().chain([(name, value)]) {
            generator.settings.retain(|old| old.0 != setting.0);
            generator.settings.push(setting);
        }
        dispatcher.dispatch(Action::Edit(Edit::Regenerate(generate(generator)?, name)));
        Ok(())
    });
    let (slide, setter) = (change.clone(), refused.setter());
    let message = refused.as_ref().map(|error| {
        html! { <p class="fault">{ format!("{}: {}.", parameter.label, error.cause()) }</p> }
    });
    html! {
        <div class="slider">
            <span>{ parameter.label }</span>
            <Track
                label={format!("{}, slider", parameter.label)}
                value={value.to_f64()}
                range={range_of(parameter)}
                on_slide={move |value| setter.set(slide.emit(value).err())}
                on_release={store.send(Action::EndGesture)}
            />
            <NumberBox label={parameter.label} {value} on_enter={change} />
            <div class="beneath" role="alert">{ message }</div>
        </div>
    }
}

fn controls(family: &'static Family, generator: &Generator) -> Html {
    let control = |parameter: &'static Parameter| {
        let key = format!("{}-{}", family.name, parameter.name);
        html! { <Control {key} generator={generator.clone()} {parameter} /> }
    };
    html! {
        <>
            { note(family.about) }
            <div class="stack">
                { for family.parameters.iter().filter(|parameter| generator.own().all(|own| own.0 != parameter.name)).map(control) }
            </div>
        </>
    }
}

#[component]
pub fn GeneratorPanel() -> Html {
    let store = use_store();
    let (families, generator) = (examples::families(), store.work.draft.generator.as_ref());
    let chosen = generator.and_then(|made| {
        families
            .iter()
            .position(|family| family.name == made.family)
    });

    let titles = ["Choose…"]
        .into_iter()
        .chain(families.iter().map(|family| family.title));
    let choose = store.on(move |index: usize| {
        let family = index.checked_sub(1).and_then(|index| families.get(index));
        family.map_or(Action::EndGesture, open)
    });
    let menu = select(
        "Family",
        titles.map(String::from).collect(),
        chosen.map_or(0, |index| index + 1),
        choose,
    );
    let sliders = chosen
        .zip(generator)
        .map(|(index, generator)| controls(&families[index], generator));
    let is_durable = store.work.draft.good == Good::Durable;
    let offer = |(label, names): (&'static str, [&str; 2])| {
        let family = examples::family(names[usize::from(is_durable)]).ok()?;
        Some(button(label, store.on(move |_| open(family))))
    };
    html! {
        <details open={generator.is_some()}>
            <summary>{ "Start from a model" }</summary>
            <div class="row">{ for TEXTBOOK.into_iter().filter_map(offer) }</div>
            { menu }
            <div class="stack" role="group" aria-label="Generator">{ sliders }</div>
        </details>
    }
}

#[cfg(test)]
mod tests {
    use stockpile::{Options, Report};

    use super::*;

    #[test]
    fn no_example_opens_on_a_limit() {
        for family in examples::families() {
            let Action::Open(draft) = open(family) else {
                panic!("{}", family.name)
            };
            let report = Report::new(&draft.build().unwrap(), &Options::default(), None).unwrap();
            assert!(report.verdict().winner.is_some(), "{}", family.name);
        }
    }
}
