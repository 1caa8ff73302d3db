//! JSON Lines in, JSON Lines out, on all cores and in input order.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;

use encoding_rs_io::DecodeReaderBytesBuilder;
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::Serialize;
use stockpile::{Error, Game, Report};

use crate::arguments::Batch;
use crate::failure::Failure;
use crate::input;

const MAX_LINE_BYTES: u64 = 100 << 20;

#[derive(Serialize)]
struct Line {
    /// Counted from 1.
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten)]
    report: Option<Report>,
}

/// The next line. Of an overlong one, just enough is kept for the reader to refuse it.
fn read_line(reader: &mut impl BufRead) -> std::io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    if reader
        .take(MAX_LINE_BYTES + 1)
        .read_until(b'\n', &mut line)? as u64
        > MAX_LINE_BYTES
        && !line.ends_with(b"\n")
    {
        reader.skip_until(b'\n')?;
    }
    Ok(Some(line).filter(|line| !line.is_empty()))
}

fn solve(bytes: &[u8], arguments: &Batch) -> Result<Report, Error> {
    let text = std::str::from_utf8(bytes).map_err(|_| Error::new("the line is not UTF-8 text"))?;
    Report::new(
        &Game::from_json(text.trim_end())?,
        &arguments.limits.options(),
        arguments.only,
    )
}

pub fn run(arguments: &Batch, out: &mut impl Write) -> Result<(), Failure> {
    // Windows PowerShell writes UTF-16, or UTF-8 after a byte order mark.
    let mut decoder = DecodeReaderBytesBuilder::new();
    let decoder = decoder.utf8_passthru(true).strip_bom(true);
    let mut reader = BufReader::new(decoder.build(input::open(&arguments.file)?));
    let (sender, results) = mpsc::sync_channel(64);
    let mut unreadable = None;
    let lines = std::iter::from_fn(|| {
        read_line(&mut reader)
            .map_err(|error| unreadable = Some(error))
            .ok()?
    });
    let lines = lines
        .fuse()
        .zip(1..)
        .filter(|line| !line.0.trim_ascii().is_empty())
        .enumerate();
    let bad = std::thread::scope(|scope| {
        scope.spawn(move || {
            lines.par_bridge().try_for_each(|(index, (bytes, line))| {
                let solved = solve(&bytes, arguments);
                sender
                    .send((
                        index,
                        Line {
                            line,
                            error: solved.as_ref().err().map(Error::to_string),
                            report: solved.ok(),
                        },
                    ))
                    .ok()
            })
        });
        let (mut early, mut written, mut bad) = (BTreeMap::new(), 0, 0);
        for (index, line) in results {
            early.insert(index, line);
            while let Some(line) = early.remove(&written) {
                crate::text::json_line(out, &line)?;
                out.flush()?;
                (written, bad) = (written + 1, bad + usize::from(line.error.is_some()));
            }
        }
        Ok::<usize, Failure>(bad)
    })?;
    match unreadable {
        Some(error) => Err(input::blame(&arguments.file, error)),
        None if bad > 0 => Err(input::blame(
            &arguments.file,
            format!("lines with errors: {bad}"),
        )),
        None => Ok(()),
    }
}
