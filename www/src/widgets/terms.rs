//! The glossary, which is read from the manual's page so that the two cannot differ.

use web_sys::Element;
use yew::prelude::*;

use super::menu::use_dismissal;
use super::use_listener;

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

fn entry(name: &str) -> Option<(&'static str, &'static str)> {
    entries().find(|entry| entry.0.eq_ignore_ascii_case(name))
}

#[derive(Properties, PartialEq)]
struct TermProps {
    shown: AttrValue,
    entry: (&'static str, &'static str),
}

#[component]
fn Term(
    TermProps {
        shown,
        entry: (name, meaning),
    }: &TermProps,
) -> Html {
    // The meaning is placed in the window, so that no scrolling table cuts it off.
    let place = use_state_eq(|| None::<String>);
    let node = use_node_ref();
    let setter = place.setter();
    let close = Callback::from(move |()| setter.set(None));
    use_dismissal(node.clone(), place.is_some(), close.clone());
    use_listener("scroll", close.reform(|_| ()));

    let (is_open, setter) = (place.is_some(), place.setter());
    let onclick = move |event: MouseEvent| {
        let word = event
            .target_unchecked_into::<Element>()
            .get_bounding_client_rect();
        setter.set(
            (!is_open)
                .then(|| format!("--left:{:.0}px;--below:{:.0}px", word.left(), word.bottom())),
        );
    };
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            close.emit(());
        }
    };
    let card = place.as_ref().map(|style| {
        html! {
            <span class="meaning" style={style.clone()}>
                <b>{ *name }{ ". " }</b>
                { *meaning }
            </span>
        }
    });
    html! {
        <span ref={node} {onkeydown}>
            <button type="button" class="term" aria-expanded={is_open.to_string()} {onclick}>
                { shown }
            </button>
            <span aria-live="polite">{ card }</span>
        </span>
    }
}

/// The words `shown`, which explain themselves at a tap by the glossary's entry for `name`.
pub fn term(shown: &str, name: &str) -> Html {
    match entry(name) {
        Some(entry) => html! { <Term shown={shown.to_owned()} {entry} /> },
        None => shown.into(),
    }
}

/// Text in which `[gap]` or `[gaps|gap]` is a [`term`]. It must hold none of the user's own names.
pub fn with_terms(text: &str) -> Html {
    let piece = |piece: &str| match piece.split_once(']') {
        Some((inside, rest)) => {
            let (shown, name) = inside.split_once('|').unwrap_or((inside, inside));
            html! { <>{ term(shown, name) }{ rest }</> }
        }
        None => piece.into(),
    };
    text.split('[').map(piece).collect()
}

/// A note with terms.
pub fn gloss(text: &str) -> Html {
    html! { <p class="note">{ with_terms(text) }</p> }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    /// Every `[shown|name]` and `[name]` in the strings of the files under `folder`.
    fn names_used(folder: &Path, names: &mut Vec<String>) {
        for path in folder.read_dir().unwrap().map(|file| file.unwrap().path()) {
            if path.is_dir() {
                names_used(&path, names);
            } else if !path.ends_with("terms.rs") {
                let source = std::fs::read_to_string(&path).unwrap();
                let marked = source
                    .split('"')
                    .skip(1)
                    .step_by(2)
                    .flat_map(|text| text.split('[').skip(1));
                let inside = marked.filter_map(|text| text.split_once(']')?.0.rsplit('|').next());
                names.extend(
                    inside
                        .filter(|name| name.chars().all(|c| c.is_alphabetic() || c == ' '))
                        .map(String::from),
                );
            }
        }
    }

    #[test]
    fn every_marked_term_is_in_the_glossary() {
        let mut names = Vec::new();
        names_used(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("src/views"),
            &mut names,
        );
        assert!(names.len() > 15);
        names.retain(|name| super::entry(name).is_none());
        assert_eq!(names, [""; 0]);
    }
}
