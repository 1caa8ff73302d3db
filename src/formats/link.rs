//! A game as a token for a URL: `1.` and then its game file, compressed with zlib, in URL-safe Base64.
//!
//! zlib's checksum is what catches a damaged link.
//!
//! ```
//! use stockpile::{examples, formats::link};
//! let token = link::encode(&examples::two_buyers())?;
//! assert_eq!(link::decode(&token)?, examples::two_buyers());
//! # Ok::<(), stockpile::Error>(())
//! ```

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::model::error::quoted;
use crate::{Error, Game};

const VERSION: &str = "1";
/// The longest token. It is below what any current browser keeps of an address.
pub const MAX_CHARACTERS: usize = 60_000;
const MAX_UNPACKED: usize = 2 << 20;
/// Spares the work of packing a game that cannot fit.
const MAX_VALUES: usize = 50_000;
/// The checksum tells which of these, if any, a token has lost.
const LOST_ENDINGS: [&str; 6] = ["_", "-", "__", "--", "_-", "-_"];

/// The token for a game, unless the game is too large for a link.
pub fn encode(game: &Game) -> Result<String, Error> {
    let json = (game.value_count() <= MAX_VALUES)
        .then(|| game.to_json_line())
        .filter(|json| json.len() <= MAX_UNPACKED);
    json.map(|json| {
        format!(
            "{VERSION}.{}",
            URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), 6))
        )
    })
    .filter(|token| token.len() <= MAX_CHARACTERS)
    .ok_or_else(|| Error::new("this game is too large for a link"))
}

/// The game in a token.
///
/// Mail and chat can add punctuation to a link, or leave out a final `_` or `-`. Both are mended.
pub fn decode(token: &str) -> Result<Game, Error> {
    let token =
        token.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-');
    unpack(token).or_else(|error| {
        let mut mended = LOST_ENDINGS
            .iter()
            .map(|ending| unpack(&format!("{token}{ending}")));
        mended.find(Result::is_ok).unwrap_or(Err(error))
    })
}

/// The game in a whole address, however its `g=` is encoded.
#[cfg(feature = "tables")]
pub(crate) fn game_in(address: &str) -> Result<Game, Error> {
    let encodings = [
        ("%25", "%"),
        ("%3F", "?"),
        ("%26", "&"),
        ("%3D", "="),
        ("%3B", ";"),
        ("%2E", "."),
    ];
    let plain = encodings
        .iter()
        .fold(address.to_owned(), |text, (code, plain)| {
            text.replace(code, plain)
                .replace(&code.to_lowercase(), plain)
        });
    let token = plain
        .rsplit(['?', '&', ';'])
        .find_map(|setting| setting.strip_prefix("g="));
    let token = token.ok_or_else(|| Error::new("the link holds no game"))?;
    decode(token.trim().split('%').next().unwrap_or_default())
}

fn unpack(token: &str) -> Result<Game, Error> {
    let damaged = || Error::new("the link is damaged; part of it was probably cut off or changed");
    if token.len() > MAX_CHARACTERS {
        return Err(Error::new(format!(
            "the link is longer than {MAX_CHARACTERS} characters"
        )));
    }
    let (version, body) = token
        .split_once('.')
        .filter(|parts| parts.0.parse::<u32>().is_ok())
        .ok_or_else(damaged)?;
    if version != VERSION {
        return Err(Error::new(format!(
            "the link has version {}; this release reads version {VERSION}",
            quoted(version)
        )));
    }
    let packed = URL_SAFE_NO_PAD.decode(body).map_err(|_| damaged())?;
    let json =
        decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => Error::new("the link unpacks to more than 2 MB"),
                _ => damaged(),
            }
        })?;
    Game::from_json(std::str::from_utf8(&json).map_err(|_| damaged())?)
}
