use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

use crate::content::{Fault, Kind, Opened, Sheet};

const RELATIONS: &str = r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/one"/></Relationships>"#;

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn xlsx(rows: &str) -> Vec<u8> {
    zipped(&[
        ("_rels/.rels", br#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="A &amp; B" r:id="r1"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", RELATIONS.as_bytes()),
        ("xl/worksheets/one", format!("<worksheet><dimension ref=\"1:4\"/><sheetData>{rows}</sheetData></worksheet>").as_bytes()),
    ])
}

fn ods(content: &str) -> Vec<u8> {
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn only_sheet(bytes: &[u8]) -> Result<Sheet, Fault> {
    let Opened::Workbook(mut sheets) = crate::open(bytes, "", &|_| ())? else { panic!("no workbook") };
    Ok(sheets.pop().unwrap())
}

fn summary(sheet: &Sheet) -> Vec<(usize, bool, Kind, &str)> {
    sheet.rows.iter().map(|row| (row.number, row.is_hidden, row.cells[0].1, row.cells[0].2.as_str())).collect()
}

#[test]
fn cells_read_as_their_user_sees_them_however_far_apart() {
    let sheet = only_sheet(&xlsx(
        r#"<row><c><v>1999.9999999999998</v></c></row><row hidden="true"><c><f>1+1</f><v/></c></row>
        <row><c t="str"><f>""</f><v></v></c></row><row><c t="e"><v>#SPILL!</v></c></row><row><c><v>5E+8</v></c></row>
        <row r="1048576"><c r="XFD1048576" t="b"><v>1</v></c></row>"#,
    ))
    .unwrap();
    assert_eq!(
        summary(&sheet),
        [
            (1, false, Kind::Plain, "2000"),
            (2, true, Kind::Uncalculated, "="),
            (4, false, Kind::Error, "#SPILL!"),
            (5, false, Kind::Plain, "500000000"),
            (1_048_576, false, Kind::Plain, "TRUE"),
        ]
    );
}

#[test]
fn an_xlsb_has_its_hidden_rows_merged_cells_and_padded_numbers() {
    let text = |text: &str| {
        [(text.len() as u32).to_le_bytes().into(), text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()]
            .concat()
    };
    let record = |kind: u16, body: &[u8]| {
        [
            if kind < 0x80 { vec![kind as u8] } else { vec![kind as u8 | 0x80, (kind >> 7) as u8] },
            vec![body.len() as u8],
            body.into(),
        ]
        .concat()
    };
    let row = |number: u8, flags: u8, value: &str| {
        let head = [number, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, flags, 0, 0, 0, 0, 0];
        [record(0, &head), record(6, &[vec![0; 8], text(value)].concat())].concat()
    };
    let workbook =
        [record(0x9c, &[vec![0; 8], text("r1"), text("Orders")].concat()), record(0x90, &[]), record(0x84, &[])];
    let sheet = [
        record(0x81, &[]),
        record(0x94, &[0; 16]),
        record(0x91, &[]),
        row(0, 0, "Seen"),
        row(4, 0x10, "Unseen"),
        row(5, 0, "Covered"),
        record(0, &[[6].as_slice(), &[0; 16]].concat()),
        record(5, &[[0, 0, 0, 0, 1, 0, 0, 0], 7_f64.to_le_bytes()].concat()),
        record(0x92, &[]),
        record(176, &[4_u32, 5, 0, 0].map(u32::to_le_bytes).concat()),
    ];
    let style = |format: u8| record(47, &[[0, 0, format].as_slice(), &[0; 13]].concat());
    let styles = [
        record(615, &[1, 0, 0, 0]),
        record(44, &[vec![164, 0], text("000")].concat()),
        record(617, &[2, 0, 0, 0]),
        style(0),
        style(164),
    ];
    let file = zipped(&[
        ("xl/workbook.bin", &workbook.concat()),
        ("xl/_rels/workbook.bin.rels", RELATIONS.as_bytes()),
        ("xl/styles.bin", &styles.concat()),
        ("xl/worksheets/one", &sheet.concat()),
    ]);
    assert_eq!(
        summary(&only_sheet(&file).unwrap()),
        [
            (1, false, Kind::Plain, "Seen"),
            (5, true, Kind::Plain, "Unseen"),
            (6, false, Kind::Plain, "Unseen"),
            (7, false, Kind::Plain, "007")
        ]
    );
}

#[test]
fn what_is_cut_off_or_absurd_is_refused() {
    let whole = xlsx("<row><c><v>1</v></c></row>");
    let table = r#"<table:table table:name="A"><table:table-row table:number-rows-repeated="1000000">"#;
    let cell = r#"<table:table-cell table:number-columns-repeated="99" office:value-type="float" office:value="1"/>"#;
    for (file, fault) in [
        (whole[..whole.len() / 2].to_vec(), Fault::Damaged),
        (xlsx("<row><c><v>1"), Fault::Damaged),
        (ods(table), Fault::Damaged),
        (ods(&format!("{table}{cell}</table:table-row></table:table>")), Fault::TooLarge),
        (zipped(&[("xl/workbook.xml", &vec![b' '; 100_000_001])]), Fault::TooLarge),
        (zipped(&[("word/document.xml", b"<document/>")]), Fault::OtherFormat),
    ] {
        assert_eq!(only_sheet(&file), Err(fault));
    }
    assert!(only_sheet(&xlsx(&"<row><c><v>1</v></c></row>".repeat(10_005))).unwrap().is_cut);
}

#[test]
fn a_sensitivity_label_is_told_from_a_password() {
    for (space, fault) in
        [("DRMEncryptedDataSpace", Fault::SensitivityLabel), ("StrongEncryptionDataSpace", Fault::Password)]
    {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_storage_all("\u{6}DataSpaces/DataSpaceInfo").unwrap();
        file.create_stream(format!("\u{6}DataSpaces/DataSpaceInfo/{space}")).unwrap();
        file.create_stream("EncryptedPackage").unwrap();
        file.flush().unwrap();
        assert_eq!(only_sheet(&file.into_inner().into_inner()), Err(fault));
    }
}
