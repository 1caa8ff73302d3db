//! The zip archive of a workbook, and the XML in it.

use std::fmt::Display;
use std::io::{BufReader, Cursor, Read, Write};

use quick_xml::events::{BytesStart, Event};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::Error;

const MAX_UNPACKED: u64 = 300 << 20;
const ODS_TYPE: &str = "application/vnd.oasis.opendocument.spreadsheet";

pub type Source<'a> = Cursor<&'a [u8]>;
pub type Archive<'a> = ZipArchive<Source<'a>>;

pub fn damaged(error: impl Display) -> Error {
    Error::new(format!(
        "this is not a workbook that can be read ({})",
        error.to_string().chars().take(200).collect::<String>()
    ))
}

/// Unpacks everything to nowhere, as the sizes that an archive declares can be false.
pub fn check_unpacked_size(archive: &mut Archive) -> Result<(), Error> {
    let mut room = MAX_UNPACKED;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(damaged)?;
        let size = match file.size() {
            declared if declared > room => declared,
            _ => std::io::copy(&mut file.take(room + 1), &mut std::io::sink()).map_err(damaged)?,
        };
        let too_large = || {
            Error::new(format!(
                "the workbook unpacks to more than {} MB",
                MAX_UNPACKED >> 20
            ))
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub fn is_ods(archive: &Archive) -> bool {
    archive.index_for_name("content.xml").is_some()
}

/// The same files under fresh headers. Spreadsheets open an archive whose two headers for a file
/// disagree, or an .ods that does not name its type, but calamine does not.
pub fn repacked(archive: &mut Archive) -> Result<Vec<u8>, Error> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    if is_ods(archive) && archive.index_for_name("mimetype").is_none() {
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        writer.start_file("mimetype", stored).map_err(damaged)?;
        writer.write_all(ODS_TYPE.as_bytes()).map_err(damaged)?;
    }
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        writer.raw_copy_file(file).map_err(damaged)?;
    }
    Ok(writer.finish().map_err(damaged)?.into_inner())
}

/// Calls `visit` with everything in the XML file at `path`, whatever the case and slashes of its name.
pub fn walk(
    archive: &mut Archive,
    path: &str,
    mut visit: impl FnMut(&Event) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_it = |index: &usize| {
        let name = archive.name_for_index(*index).and_then(Result::ok);
        name.is_some_and(|name| name.replace('\\', "/").eq_ignore_ascii_case(path))
    };
    let index = (0..archive.len()).find(is_it);
    let index = index.ok_or_else(|| damaged(format!("it has no {path}")))?;
    let file = archive.by_index(index).map_err(damaged)?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(file));
    let mut buffer = Vec::new();
    reader.config_mut().check_end_names = false;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => visit(&event)?,
        }
    }
}

/// The tag that an event opens.
pub fn opened<'a>(event: &'a Event) -> Option<&'a BytesStart<'a>> {
    match event {
        Event::Start(tag) | Event::Empty(tag) => Some(tag),
        _ => None,
    }
}

/// An attribute as it is written, by its name without a prefix.
pub fn attribute<'a>(tag: &'a BytesStart, name: &str) -> Option<std::borrow::Cow<'a, str>> {
    let mut attributes = tag.attributes();
    let found = (attributes.with_checks(false).flatten())
        .find(|given| given.key.local_name().as_ref() == name);
    found.map(|given| given.value)
}
