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
pub fn decode(token: &str) -> Result<Game, Error> {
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
