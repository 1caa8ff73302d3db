//! A link as a QR code.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

/// The blank border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;

pub fn qr_code(address: &str) -> Html {
    let Ok(code) = QrCode::encode_text(address, QrCodeEcc::Low) else {
        return html! { <p>{ "This link is too long for a QR code." }</p> };
    };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = modules
        .filter(|&(x, y)| code.get_module(x, y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let view = format!("{0} {0} {1} {1}", -QUIET_ZONE, code.size() + 2 * QUIET_ZONE);
    html! {
        <svg
            class="qr"
            role="img"
            aria-label="QR code of the link"
            viewBox={view}
            shape-rendering="crispEdges"
        >
            <path d={path} />
        </svg>
    }
}
