//! Small workbooks, written by hand so that a test can put anything in them.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

pub fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(contents.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Each sheet is its name and its cells, such as `A1=17 B1=Name C1=@45293`, where `@` marks a date.
pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    xlsx_with_format(sheets, "d-mmm")
}

/// The same, where `@` marks a number in this `format`.
pub fn xlsx_with_format(sheets: &[(&str, &str)], format: &str) -> Vec<u8> {
    const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |cell: &str| match cell.split_once('=').unwrap() {
        (at, date) if date.starts_with('@') => {
            format!(r#"<c r="{at}" s="1"><v>{}</v></c>"#, &date[1..])
        }
        (at, number) if number.parse::<f64>().is_ok() => {
            format!(r#"<c r="{at}"><v>{number}</v></c>"#)
        }
        (at, text) => format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let each = |line: &dyn Fn(usize, &str) -> String| {
        sheets
            .iter()
            .zip(1..)
            .map(|(sheet, id)| line(id, sheet.0))
            .collect::<String>()
    };
    let names = each(&|id, name| format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#));
    let links = each(&|id, _| {
        format!(
            r#"<Relationship Id="r{id}" Type="{RELATION}/worksheet" Target="worksheets/{id}.xml"/>"#
        )
    });
    let mut files = vec![
        (
            "_rels/.rels".to_owned(),
            format!(
                r#"<Relationships><Relationship Id="r" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
            ),
        ),
        (
            "xl/workbook.xml".to_owned(),
            format!(r#"<workbook xmlns:r="{RELATION}"><sheets>{names}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels".to_owned(),
            format!("<Relationships>{links}</Relationships>"),
        ),
        (
            "xl/styles.xml".to_owned(),
            format!(
                r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
            ),
        ),
    ];
    files.extend(sheets.iter().zip(1..).map(|(sheet, id)| {
        let cells: String = sheet.1.split_whitespace().map(cell).collect();
        (
            format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        )
    }));
    archive(
        &files
            .iter()
            .map(|file| (file.0.as_str(), file.1.as_str()))
            .collect::<Vec<_>>(),
    )
}

/// Each row is how often it repeats, and its cells, each with how often that repeats.
pub fn ods(rows: &[(u32, &[(u32, &str)])]) -> Vec<u8> {
    let cell = |&(repeats, text): &(u32, &str)| {
        let value = match text.parse::<f64>() {
            Ok(_) => format!(r#"office:value-type="float" office:value="{text}""#),
            Err(_) if text.is_empty() => String::new(),
            Err(_) => r#"office:value-type="string""#.to_owned(),
        };
        format!(
            r#"<table:table-cell table:number-columns-repeated="{repeats}" {value}><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let row = |&(repeats, cells): &(u32, &[(u32, &str)])| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{}</table:table-row>"#,
            cells.iter().map(cell).collect::<String>()
        )
    };
    ods_of(&rows.iter().map(row).collect::<String>())
}

/// A sheet with these rows, as XML.
pub fn ods_of(rows: &str) -> Vec<u8> {
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        (
            "content.xml",
            &format!(
                r#"<office:document-content><table:table table:name="Sheet">{rows}</table:table></office:document-content>"#
            ),
        ),
    ])
}
