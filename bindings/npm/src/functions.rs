//! Everything in the package but the table reader. Each function hands its arguments to the library.
//! Those that give a game are generic, and so are declared in types.d.ts.

use wasm_bindgen::prelude::*;

use crate::convert::call;

/// Solves a game under both pricing policies, or only one.
#[wasm_bindgen(unchecked_return_type = "Report")]
pub fn solve(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolveOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("solve", &[("game", game), ("options", options)])
}

/// Says why one policy earns more: exact facts, and the same in words.
#[wasm_bindgen(unchecked_return_type = "Explanation")]
pub fn explain(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("explain", &[("game", game), ("options", options)])
}

#[wasm_bindgen(skip_typescript)]
pub fn smaller(game: &JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    call("smaller", &[("game", game), ("options", options)])
}

/// Solves each game in turn. A bad one gives its `error`.
#[wasm_bindgen(unchecked_return_type = "(Report | { error: string })[]")]
pub fn batch(
    #[wasm_bindgen(unchecked_param_type = "readonly (GameFile | string)[]")] games: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("batch", &[("games", games), ("options", options)])
}

/// What the buyers do when they know all prices. A period whose price is `null` has no sales.
#[wasm_bindgen(js_name = bestReply, unchecked_return_type = "Outcome")]
pub fn best_reply(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "readonly (Amount | null)[]")] prices: &JsValue,
) -> Result<JsValue, JsError> {
    call("best_reply", &[("game", game), ("prices", prices)])
}

#[wasm_bindgen(skip_typescript)]
pub fn strategy(game: &JsValue, options: &JsValue) -> Result<JsValue, JsError> {
    call("strategy", &[("game", game), ("options", options)])
}

/// Checks a strategy file against every one-step deviation.
#[wasm_bindgen(unchecked_return_type = "Check")]
pub fn verify(
    #[wasm_bindgen(unchecked_param_type = "Strategy<GameFile> | string")] strategy: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("verify", &[("strategy", strategy), ("options", options)])
}

/// Checks the witness of `solve(game, { only: "range" })`.
#[wasm_bindgen(js_name = verifyRange, unchecked_return_type = "Check")]
pub fn verify_range(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Report | string")] report: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call(
        "verify_range",
        &[("game", game), ("report", report), ("options", options)],
    )
}

/// Solves the market of price takers, and checks it.
#[wasm_bindgen(js_name = verifyDivisible, unchecked_return_type = "Check")]
pub fn verify_divisible(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("verify_divisible", &[("game", game), ("options", options)])
}

/// Solves a game again and again as one number changes.
#[wasm_bindgen(unchecked_return_type = "Point[]")]
pub fn sweep(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "SweepOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("sweep", &[("game", game), ("options", options)])
}

/// Like `sweep`, over a parameter of an example.
#[wasm_bindgen(js_name = sweepExample, unchecked_return_type = "Point[]")]
pub fn sweep_example(
    #[wasm_bindgen(unchecked_param_type = "string")] example: &JsValue,
    #[wasm_bindgen(
        unchecked_param_type = "SweepOptions & { vary: string; parameters?: Record<string, Amount> }"
    )]
    options: &JsValue,
) -> Result<JsValue, JsError> {
    call("sweep", &[("example", example), ("options", options)])
}

/// Searches seeded random games, and improves the best.
#[wasm_bindgen(unchecked_return_type = "Findings")]
pub fn search(
    #[wasm_bindgen(unchecked_optional_param_type = "SearchOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call("search", &[("options", options)])
}

/// A game or its results as text for another program.
#[wasm_bindgen(js_name = exportAs, unchecked_return_type = "string")]
pub fn export(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Format")] format: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolverOptions")] options: &JsValue,
) -> Result<JsValue, JsError> {
    call(
        "export",
        &[("game", game), ("format", format), ("options", options)],
    )
}

#[wasm_bindgen(skip_typescript)]
pub fn example(name: &JsValue, parameters: &JsValue) -> Result<JsValue, JsError> {
    call("example", &[("name", name), ("parameters", parameters)])
}

/// Every family of examples, with its parameters.
#[wasm_bindgen(unchecked_return_type = "Family[]")]
pub fn examples() -> Result<JsValue, JsError> {
    call("examples", &[])
}

/// The fragment that opens a game, to put after the address of a Stockpile page.
#[wasm_bindgen(js_name = toLink, unchecked_return_type = "string")]
pub fn to_link(
    #[wasm_bindgen(unchecked_param_type = "GameFile | string")] game: &JsValue,
) -> Result<JsValue, JsError> {
    call("to_link", &[("game", game)])
}

#[wasm_bindgen(js_name = fromLink, skip_typescript)]
pub fn from_link(address: &JsValue) -> Result<JsValue, JsError> {
    call("from_link", &[("address", address)])
}
