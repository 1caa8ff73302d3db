//! What sweeps and searches share: boxes for their settings, and cells for their results.

use stockpile::explore::Summary;
use stockpile::{Error, Number, Place, Status};
use yew::prelude::*;

use crate::state::{Action, Dispatch, Route, Store};
use crate::widgets::{amount, refusal};
use crate::{browser, typing};

/// A number that the user can set, kept in the address as it was typed.
#[derive(Clone)]
pub struct Setting {
    pub key: &'static str,
    pub label: &'static str,
    /// What an empty box stands for.
    pub default: Number,
}

impl Setting {
    pub fn new(key: &'static str, label: &'static str, default: impl Into<Number>) -> Self {
        Self {
            key,
            label,
            default: default.into(),
        }
    }

    fn blame(&self, error: Error) -> Error {
        error.at(Place::Field(self.key.to_owned()))
    }

    pub fn read(&self, route: &Route) -> Result<Number, Error> {
        let text = route.get(self.key);
        text.map_or(Ok(self.default.clone()), typing::number)
            .map_err(|error| self.blame(error))
    }

    pub fn read_whole(&self, route: &Route) -> Result<u32, Error> {
        let whole = self
            .read(route)?
            .to_i64()
            .and_then(|whole| whole.try_into().ok());
        whole
            .ok_or_else(|| self.blame(Error::new("it must be a whole number, from 0 to 4 billion")))
    }

    pub fn view(&self, store: &UseReducerHandle<Store>) -> Html {
        let key = self.key;
        let oninput =
            store.on(move |event: InputEvent| Action::Set(key, browser::value_of(&event)));
        html! {
            <label class="row">
                { self.label }
                <input
                    class="number"
                    inputmode="decimal"
                    autocomplete="off"
                    placeholder={self.default.to_plain()}
                    value={store.route.get(key).unwrap_or_default().to_owned()}
                    aria-invalid={self.read(&store.route).is_err().then_some("true")}
                    {oninput}
                />
            </label>
        }
    }
}

/// Why a sweep or a search cannot run, with a choice if one of its settings could be two numbers.
pub fn cannot_run(
    store: &UseReducerHandle<Store>,
    what: &str,
    error: &Error,
    settings: &[Setting],
) -> Html {
    let blamed = settings
        .iter()
        .find(|setting| error.place() == Some(&Place::Field(setting.key.to_owned())));
    let key = blamed.map_or("", |setting| setting.key);
    let typed = store.route.get(key);
    let choose = store.on(move |text| Action::Set(key, text));
    refusal(
        &format!("This {what} cannot run: {error}."),
        typed.unwrap_or_default(),
        &choose,
    )
}

/// The profit and the surplus of a result, as cells of a table.
pub fn figures(summary: &Summary) -> [Html; 2] {
    let mark = match summary.status {
        Status::Restricted => " (restricted)",
        Status::Approximate => " (approximate)",
        _ => "",
    };
    [&summary.profit, &summary.consumer_surplus].map(|figure| {
        figure.as_ref().map_or_else(
            || "limit".into(),
            |figure| html! { <>{ amount(figure) }{ mark }</> },
        )
    })
}
