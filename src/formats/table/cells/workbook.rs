//! Opens a workbook.

use std::io::Cursor;

use super::archive::{self, Archive, damaged};
use super::grid::Grid;
use super::sheets::choose;
use super::{ods, xlsx};
use crate::Error;
use crate::formats::table::questions::Questionnaire;

pub fn read(bytes: &[u8], questionnaire: &mut Questionnaire) -> Result<Grid, Error> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    archive::check_unpacked_size(&mut archive)?;
    let repacked = archive::repacked(&mut archive)?;
    let source = Cursor::new(&repacked[..]);
    if archive::is_ods(&archive) {
        choose(&mut ods::Workbook::open(source)?, questionnaire)
    } else {
        choose(&mut xlsx::Workbook::open(source)?, questionnaire)
    }
}
