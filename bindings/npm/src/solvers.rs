//! Everything in the package but the table reader.

use std::collections::BTreeMap;

use js_sys::{JSON, Object, Reflect};
use stockpile::formats::link;
use stockpile::{Error, Game, Number, Options, Report, examples, preannounced};
use wasm_bindgen::prelude::*;

use crate::convert::{game_to, to_js};

/// A string, or a number as JavaScript prints it.
fn text(value: &JsValue) -> String {
    value
        .as_string()
        .or_else(|| value.as_f64().map(|number| number.to_string()))
        .unwrap_or_else(|| format!("{value:?}"))
}

fn named<T: std::str::FromStr<Err: std::fmt::Display>>(
    value: &JsValue,
    name: &str,
) -> Result<T, JsError> {
    text(value)
        .parse()
        .map_err(|error| JsError::new(&format!("{name}: {error}")))
}

/// The fields of an optional object that are not `undefined`.
fn fields(object: &JsValue, name: &str) -> Result<BTreeMap<String, JsValue>, JsError> {
    if object.is_null_or_undefined() {
        return Ok(BTreeMap::new());
    }
    let object = object
        .dyn_ref::<Object>()
        .ok_or_else(|| JsError::new(&format!("{name}: it should be an object")))?;
    let field = |key: JsValue| {
        Some((
            key.as_string()?,
            Reflect::get(object, &key)
                .ok()
                .filter(|value| !value.is_undefined())?,
        ))
    };
    Ok(Object::keys(object).iter().filter_map(field).collect())
}

fn game_from(game: &JsValue) -> Result<Game, JsError> {
    let json = game
        .as_string()
        .or_else(|| JSON::stringify(game).ok()?.as_string());
    Ok(Game::from_json(&json.ok_or_else(|| {
        Error::new("a game is a plain object, or the text of a game file")
    })?)?)
}

/// Solves a game under both pricing policies, or only one.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "Game | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: &JsValue,
) -> Result<JsValue, JsError> {
    let (mut settings, mut only) = (Options::default(), None);
    for (key, value) in fields(options, "options")? {
        match key.as_str() {
            "only" => only = Some(named(&value, &key)?),
            "ties" => settings.ties = text(&value).parse()?,
            "pure" => {
                settings.pure = value
                    .as_bool()
                    .ok_or_else(|| JsError::new("pure: it should be true or false"))?
            }
            "max_states" => settings.max_states = named(&value, &key)?,
            "max_steps" => settings.max_steps = named(&value, &key)?,
            _ => {
                return Err(JsError::new(&format!(
                    "options: {key:?} is not one of only, ties, pure, max_states and max_steps"
                )));
            }
        }
    }
    to_js(&Report::new(&game_from(game)?, &settings, only)?)
}

/// What the buyers do when they know all prices. A period whose price is `null` has no sales.
#[wasm_bindgen(js_name = bestReply, unchecked_return_type = "Outcome")]
pub fn best_reply(
    #[wasm_bindgen(unchecked_param_type = "Game | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly (Amount | null)[]")] prices: &JsValue,
) -> Result<JsValue, JsError> {
    let list = prices
        .dyn_ref::<js_sys::Array>()
        .ok_or_else(|| JsError::new("prices: it should be an array"))?;
    let price = |(value, period): (JsValue, usize)| {
        (!value.is_null())
            .then(|| named(&value, &format!("price of period {period}")))
            .transpose()
    };
    let prices: Vec<Option<Number>> = list.iter().zip(1..).map(price).collect::<Result<_, _>>()?;
    to_js(&preannounced::best_reply(&game_from(game)?, &prices)?)
}

/// A game from a family of examples, such as `example("log-n", { n: 4 })`.
#[wasm_bindgen(unchecked_return_type = "Game")]
pub fn example(
    #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Record<string, Amount>")] parameters: &JsValue,
) -> Result<JsValue, JsError> {
    let given = fields(parameters, "parameters")?;
    let settings = given
        .iter()
        .map(|(key, value)| Ok((key.as_str(), named(value, key)?)));
    Ok(game_to(&examples::generate(
        &text(name),
        &settings.collect::<Result<Vec<_>, JsError>>()?,
    )?))
}

/// The fragment that opens a game, to put after the address of a Stockpile page.
#[wasm_bindgen(js_name = toLink)]
pub fn to_link(
    #[wasm_bindgen(unchecked_param_type = "Game | string")] game: &JsValue,
) -> Result<String, JsError> {
    Ok(format!("#/?g={}", link::encode(&game_from(game)?)?))
}

/// The game in a link to a Stockpile page.
#[wasm_bindgen(js_name = fromLink, unchecked_return_type = "Game")]
pub fn from_link(
    #[wasm_bindgen(unchecked_param_type = "string")] address: &JsValue,
) -> Result<JsValue, JsError> {
    let address = text(address);
    let token = address
        .split(['?', '&'])
        .filter_map(|setting| setting.strip_prefix("g="))
        .next_back();
    Ok(game_to(&link::decode(
        token
            .ok_or_else(|| Error::new("the link holds no game"))?
            .trim(),
    )?))
}
