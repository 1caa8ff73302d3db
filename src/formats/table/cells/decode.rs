//! From bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::formats::numeral::is_invisible;
use crate::formats::table::questions::Questionnaire;
use crate::model::error::quoted;
use crate::{Error, Place};

const USUAL: &str = "UTF-8 UTF-16LE UTF-16BE windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 \
                     windows-1255 windows-1256 windows-1257 windows-1258 windows-874 macintosh Shift_JIS GBK Big5 EUC-KR";
const SAMPLE: usize = 1 << 16;

/// A line of a text, counted from 0.
pub fn line(index: usize) -> Place {
    Place::Source(format!("line {}", index + 1))
}

/// The line on which a text goes on after `start`.
pub fn line_after(start: &str) -> Place {
    line(start.matches('\n').count())
}

/// The text without its invisible characters, but for those that shape a Persian word or an emoji.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(is_invisible) {
        return text.into();
    }
    let mut kept = String::with_capacity(text.len());
    for c in text.chars() {
        let is_shaping = matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}')
            && kept.ends_with(|last: char| !last.is_ascii() && !last.is_whitespace());
        if is_shaping || !is_invisible(c) {
            kept.push(c);
        }
    }
    kept.into()
}

fn refuse_other_formats(bytes: &[u8]) -> Result<(), Error> {
    let formats: [(&[u8], &str); 5] = [
        (
            b"\xD0\xCF\x11\xE0",
            "an old .xls workbook, or one with a password",
        ),
        (b"\xFF\xFE\0\0", "UTF-32 text"),
        (b"\0\0\xFE\xFF", "UTF-32 text"),
        (b"\x1F\x8B", "compressed with gzip"),
        (b"%PDF", "a PDF"),
    ];
    let found = formats.iter().find(|format| bytes.starts_with(format.0));
    found.map_or(Ok(()), |format| {
        Err(Error::new(format!(
            "the file is {}; save it as .xlsx, .ods or UTF-8 text",
            format.1
        )))
    })
}

/// UTF-16 without a mark shows in the zero half of every digit and separator.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let [even, odd] = [0, 1].map(|start| {
        sample
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    });
    (even.abs_diff(odd) * 8 > sample.len()).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(100);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector goes by letters, and can mistake a lone €, £, ¥ or no-break space for one.
    let is_sign = |byte: &u8| byte.is_ascii() || [0x80, 0xA0, 0xA3, 0xA5].contains(byte);
    let priced = sample.split(|byte| b",;\t\r\n".contains(byte)).any(|cell| {
        !cell.is_ascii()
            && cell.iter().all(is_sign)
            && cell.iter().any(u8::is_ascii_digit)
            && !cell.iter().any(u8::is_ascii_alphabetic)
    });
    let signs_agree = || {
        let signs: Vec<u8> = sample
            .iter()
            .copied()
            .filter(|byte| !byte.is_ascii() && is_sign(byte))
            .collect();
        guess.decode_without_bom_handling(&signs).0
            == WINDOWS_1252.decode_without_bom_handling(&signs).0
    };
    if priced && !signs_agree() {
        WINDOWS_1252
    } else {
        guess
    }
}

pub fn text<'a>(bytes: &'a [u8], questionnaire: &mut Questionnaire) -> Result<Cow<'a, str>, Error> {
    refuse_other_formats(bytes)?;
    let mut encoding = Encoding::for_bom(bytes)
        .map(|found| found.0)
        .or_else(|| unmarked_utf16(bytes));
    let mut doubt = None;
    if let Some(label) = questionnaire.given("encoding") {
        let unknown = || {
            Error::in_field(
                "encoding",
                format!(
                    "{} is unknown; try a name such as windows-1252",
                    quoted(label)
                ),
            )
        };
        encoding = Some(Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?);
    }
    let encoding = encoding
        .or_else(|| std::str::from_utf8(bytes).ok().map(|_| UTF_8))
        .unwrap_or_else(|| {
            let guess = code_page(bytes);
            doubt = Some(format!(
                "The file is not UTF-8 and does not say what it is. It is read as {}.",
                guess.name()
            ));
            guess
        });
    let mut options: Vec<&str> = USUAL.split_whitespace().collect();
    options.extend(Some(encoding.name()).filter(|name| !options.contains(name)));
    questionnaire.record("encoding", &options, Some(encoding.name()), doubt);

    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    let body = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\0', '\x1a']);
    if let Some(at) = body.find(|c| c == '\0' || (damaged && c == char::REPLACEMENT_CHARACTER)) {
        let line = line_after(&body[..at]);
        return Err(Error::new(format!("this is not text in {}", encoding.name())).at(line));
    }
    Ok(if body.len() == text.len() {
        text
    } else {
        Cow::Owned(body.to_owned())
    })
}
