//! Amounts, notes and messages.

use std::net::Ipv4Addr;

use stockpile::Number;
use yew::prelude::*;

use super::button;
use crate::{typing, words};

pub fn note(text: impl Into<AttrValue>) -> Html {
    html! { <p class="note">{ text.into() }</p> }
}

/// Something that the reader must know, with what she can do about it.
pub fn callout(lead: &str, text: &str, action: Option<Html>) -> Html {
    html! {
        <div class="callout">
            <p>
                <b>{ lead }</b>
                { " " }
                { text }
            </p>
            { action }
        </div>
    }
}

/// If `typed` could be two numbers, a button for each.
pub fn which_number(typed: &str, choose: &Callback<String>) -> Option<Html> {
    let option = |reading: String| {
        button(
            format!("Use {reading}"),
            choose.reform(move |_| reading.clone()),
        )
    };
    let readings = typing::readings(typed)?;
    Some(html! { <div class="row">{ for readings.map(option) }</div> })
}

/// Why an entry is refused, with the choice that settles it if there is one.
pub fn refusal(message: &str, typed: &str, choose: &Callback<String>) -> Html {
    html! {
        <div class="fault">
            <p>{ message }</p>
            { which_number(typed, choose) }
        </div>
    }
}

/// Text to select and copy by hand.
pub fn copyable(label: &'static str, text: String) -> Html {
    html! { <textarea readonly=true rows="3" aria-label={label} value={text} /> }
}

#[derive(Properties, PartialEq)]
struct RoundedProps {
    value: Number,
}

#[component]
fn Rounded(RoundedProps { value }: &RoundedProps) -> Html {
    let shows_exact = use_state(|| false);
    let exact = value.to_plain();
    let title = format!("Exactly {exact}");
    let text = if *shows_exact {
        exact
    } else {
        words::money(value)
    };
    html! {
        <button class="rounded" {title} onclick={move |_| shows_exact.set(!*shows_exact)}>
            { text }
        </button>
    }
}

/// An amount. If it is rounded, a click shows it exactly.
pub fn amount(value: &Number) -> Html {
    let text = words::money(value);
    if text.starts_with('≈') {
        html! { <Rounded value={value.clone()} /> }
    } else {
        text.into()
    }
}

/// Many mail programs break or cut a longer line.
const SAFE_IN_MAIL: usize = 2_000;

/// Why a link may not work for the person who gets it.
pub fn link_warning(address: &str) -> Option<String> {
    let authority = address.split('/').nth(2).unwrap_or_default();
    let host = authority
        .trim_end_matches(|c: char| c.is_ascii_digit())
        .strip_suffix(':')
        .unwrap_or(authority);
    let is_loopback = host
        .parse::<Ipv4Addr>()
        .is_ok_and(|ip| ip.is_loopback() || ip.is_unspecified());
    let is_local = is_loopback || host == "[::1]" || host.rsplit('.').next() == Some("localhost");
    let local = is_local.then(|| {
        format!(
            "The link leads to {host}, which is this computer, so other devices cannot open it."
        )
    });
    let long = (address.len() > SAFE_IN_MAIL).then(|| {
        let length = words::grouped(address.len() as u64);
        format!("The link has {length} characters, and mail may cut one that long.")
    });
    local
        .into_iter()
        .chain(long)
        .reduce(|first, second| format!("{first} {second}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_local_or_a_long_link_gets_a_warning() {
        for host in [
            "localhost:8080",
            "127.0.0.1",
            "127.0.0.1:80",
            "[::1]:8080",
            "site.localhost",
        ] {
            assert!(
                link_warning(&format!("http://{host}/#/"))
                    .unwrap()
                    .contains("other devices"),
                "{host}"
            );
        }
        for host in ["example.org", "192.168.0.12:8080", "localhost.example.org"] {
            assert_eq!(link_warning(&format!("https://{host}/localhost/#/")), None);
        }
        let long = format!("https://example.org/#/{}", "g".repeat(2_000));
        assert!(
            link_warning(&long)
                .unwrap()
                .starts_with("The link has 2,022 characters")
        );
    }
}
