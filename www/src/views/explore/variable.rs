//! What a sweep varies, and the controls that choose it.

use std::rc::Rc;

use stockpile::explore::Variable;
use stockpile::{Error, Game, Good, Number, examples};
use yew::prelude::*;

use crate::state::{Action, Dispatch, Field, Generator, Store};
use crate::widgets::{NumberBox, select, slider_range};

/// A variable from the address: as the command line spells it, or `FAMILY:PARAMETER` followed by
/// `:NAME=VALUE` for each other parameter that is set.
pub fn parse(text: &str) -> Result<Variable, Error> {
    let mut parts = text.split(':');
    let (Some(Ok(family)), Some(name)) = (parts.next().map(examples::family), parts.next()) else {
        return text.parse();
    };
    let set = |part: &str| {
        let (name, value) = part.split_once('=').unwrap_or((part, ""));
        Ok((name.to_owned(), value.parse()?))
    };
    let settings = parts
        .map(set)
        .chain([Ok((name.to_owned(), Number::ZERO))])
        .collect::<Result<_, Error>>()?;
    Ok(Variable::Parameter(family.name.to_owned(), settings))
}

pub fn parameter(
    variable: &Variable,
) -> Option<(&'static examples::Family, &'static examples::Parameter)> {
    let Variable::Parameter(family, settings) = variable else {
        return None;
    };
    let (family, name) = (examples::family(family).ok()?, &settings.last()?.0);
    Some((
        family,
        family
            .parameters
            .iter()
            .find(|parameter| parameter.name == name)?,
    ))
}

fn scales_a_table(game: &Game) -> bool {
    matches!(game.storage().table(), [first, _, ..] if first.is_positive())
}

pub fn label(store: &Store, variable: &Variable) -> String {
    let draft = &store.work.draft;
    match (variable, parameter(variable)) {
        (_, Some((family, parameter))) => format!("{}: {}", family.title, parameter.label),
        (&Variable::Value(row, period), _) => {
            format!("Value of {}", draft.describe(Field::Value { row, period }))
        }
        (Variable::OrderingCost, _) => draft.describe(Field::OrderingCost),
        (Variable::Discount, _) => draft.describe(Field::Discount),
        (Variable::Periods, _) => "Number of periods".to_owned(),
        (Variable::Buyers, _) => "Number of whole buyers".to_owned(),
        (Variable::Steps, _) => "Prices in each period".to_owned(),
        (Variable::Split, _) => "Copies of each buyer".to_owned(),
        _ if scales_a_table(&store.work.game) => {
            draft.describe(Field::Storage(0)) + ", the rest in proportion"
        }
        _ => draft.describe(Field::Storage(0)),
    }
}

pub fn usual_range(game: &Game, variable: &Variable) -> [Number; 2] {
    if let Some((_, parameter)) = parameter(variable) {
        return if parameter.name == "discount" {
            usual_range(game, &Variable::Discount)
        } else {
            [parameter.min.into(), parameter.usual_max.into()]
        };
    }
    let highest = game.largest_value().to_f64();
    let up_to = |top: f64| {
        [
            Number::ZERO,
            format!("{:e}", slider_range(top)[1])
                .parse()
                .unwrap_or(Number::ONE),
        ]
    };
    match variable {
        Variable::Split | Variable::Buyers | Variable::Steps => [Number::ONE, 10.into()],
        Variable::Discount => [Number::ONE / Number::from(2), Number::ONE],
        Variable::Periods => [Number::ONE, (game.periods() + 3).into()],
        Variable::Value(..) => up_to(1.75 * highest),
        _ => up_to(0.58 * highest),
    }
}

/// The settings of a game that can be varied, the usual one first.
pub fn settings(game: &Game) -> &'static [&'static str] {
    match (game.good() == Good::Durable, game.is_smooth()) {
        (true, _) => &["discount", "periods", "steps"],
        (_, true) => &["storage", "discount", "periods"],
        _ => &["storage", "ordering-cost", "discount", "periods"],
    }
}

fn spell_value(row: usize, period: usize) -> String {
    format!("value:{}:{}", row + 1, period + 1)
}

/// Each parameter of the generator as a variable, with the others as they are set.
fn spell_parameters(generator: &Generator) -> Vec<String> {
    let spell = |parameter: &examples::Parameter| {
        let others = generator
            .settings
            .iter()
            .filter(|(name, _)| *name != parameter.name);
        let others: String = others
            .map(|(name, value)| format!(":{name}={}", value.to_plain()))
            .collect();
        format!("{}:{}{others}", generator.family, parameter.name)
    };
    let family = examples::family(generator.family);
    family
        .map_or(&[][..], |family| family.parameters)
        .iter()
        .map(spell)
        .collect()
}

/// A box for the row or the period of the value that is varied.
fn index_box(label: &'static str, index: usize, count: usize, choose: Callback<usize>) -> Html {
    let on_enter = Callback::from(move |number: Number| {
        let whole = number
            .to_i64()
            .filter(|whole| (1..=count as i64).contains(whole));
        let whole = whole
            .ok_or_else(|| Error::new(format!("it must be a whole number from 1 to {count}")))?;
        choose.emit(whole as usize - 1);
        Ok(())
    });
    html! {
        <div class="row">
            <span>{ label }</span>
            <NumberBox {label} value={Number::from(index + 1)} {on_enter} />
        </div>
    }
}

fn cell_boxes(store: &UseReducerHandle<Store>, row: usize, period: usize) -> Html {
    let choose_row = store.on(move |row| Action::Set("vary", spell_value(row, period)));
    let choose_period = store.on(move |period| Action::Set("vary", spell_value(row, period)));
    html! {
        <>
            { index_box("Row", row, store.work.game.rows(), choose_row) }
            { index_box("Period", period, store.work.game.periods(), choose_period) }
        </>
    }
}

/// The choice of variable. For a value, two more boxes choose the cell.
pub fn chooser(store: &UseReducerHandle<Store>, current: &str) -> Html {
    let cell = match parse(current) {
        Ok(Variable::Value(row, period)) => Some((row, period)),
        _ => None,
    };
    let (row, period) = cell.unwrap_or_default();
    let mut texts: Vec<String> = settings(&store.work.game)
        .iter()
        .map(|&text| text.to_owned())
        .collect();
    texts.push(if store.work.game.is_smooth() {
        "buyers".to_owned()
    } else {
        spell_value(row, period)
    });
    texts.extend(store.work.draft.generator.iter().flat_map(spell_parameters));
    let chosen = texts
        .iter()
        .position(|text| text == current)
        .unwrap_or(texts.len());
    if chosen == texts.len() {
        texts.push(current.to_owned());
    }

    let name = |text: &String| match parse(text) {
        Ok(Variable::Value(..)) => "One value".to_owned(),
        Ok(variable) => label(store, &variable),
        Err(_) => "Unknown".to_owned(),
    };
    let names = texts.iter().map(name).collect();
    let choose = store.on(move |index: usize| {
        let text = texts[index].clone();
        Action::Turn(Rc::new(move |route| {
            route
                .clone()
                .without(&["from", "to"])
                .with("vary", text.clone())
        }))
    });
    html! {
        <>
            { select("Vary", names, chosen, choose) }
            <div class="row wide">{ cell.map(|_| cell_boxes(store, row, period)) }</div>
        </>
    }
}
