//! The glossary, which is read from the manual's page so that the two cannot differ.

use yew::prelude::*;

/// Each term with its meaning.
fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("../../../docs/glossary.md").lines();
    let cells = rows.filter_map(|row| {
        row.strip_prefix("| ")?
            .strip_suffix(" |")?
            .split_once(" | ")
    });
    cells.skip(1)
}

pub fn glossary() -> Html {
    let entry = |(term, meaning)| [html! { <dt>{ term }</dt> }, html! { <dd>{ meaning }</dd> }];
    html! {
        <>
            <h2 id="glossary">{ "Glossary" }</h2>
            <dl>{ for entries().flat_map(entry) }</dl>
        </>
    }
}
