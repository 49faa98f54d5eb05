use std::fs;

use super::{
    cells,
    dry_run::{self, Options},
};
use crate::{domain::spreadsheet::write::formula, fixtures::MB};

pub(super) fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn rows(bytes: &[u8], options: Options) -> Vec<String> {
    dry_run::run(bytes, options).unwrap().rows.into_iter().map(|row| row.unwrap_or_else(|fault| fault)).collect()
}

#[test]
fn every_format_reads_like_the_same_cells_in_a_csv() {
    let csv = "Name,Owner,Slug,Total storage,Public read\nMüller Bau,a@example.com,007,2000,TRUE\nHafen Planung,b@example.com,,1500,no\nHidden Works,c@example.com";
    let expected = rows(csv.as_bytes(), Options::default());
    for format in ["xlsx", "xlsm", "xls", "ods"] {
        let file = fixture(&format!("orders.{format}"));
        let read = rows(&file, Options::default());
        assert_eq!(read[..2], expected[..2], "{format}");
        let faults = [
            "Line 6: Sheet “Orders”: Row 6 is hidden",
            "Line 7: Sheet “Orders”, cell A7 (Name): This cell holds a spreadsheet’s error",
            "Line 8: Sheet “Orders”, cell D8 (Total storage): The spreadsheet has turned this into a date",
            "Line 9: Sheet “Orders”, cell D9 (Total storage): Enter a whole number",
        ];
        assert_eq!(read.len(), 6);
        read[2..].iter().zip(faults).for_each(|(read, fault)| assert!(read.starts_with(fault), "{format}: {read}"));
        assert_eq!(crate::fixtures::read_import(&file, MB).unwrap().unused_columns, ["F (Notes)"]);
        assert_eq!(rows(&file, Options { hidden_rows: true, ..Options::default() })[2], expected[2]);
        assert!(rows(&file, Options { sheet: Some("Later".into()), ..Options::default() })[0].contains("Later Bau"));
    }
}

#[test]
fn a_password_and_a_cut_have_their_own_messages() {
    for format in ["xlsx", "xls", "ods"] {
        let locked = crate::fixtures::read_import(&fixture(&format!("password.{format}")), MB).unwrap_err();
        assert!(locked.contains("has a password"), "{format}: {locked}");
        let cut = crate::fixtures::read_import(&fixture(&format!("orders.{format}"))[..3000], MB).unwrap_err();
        assert!(cut.contains("damaged or cut off"), "{format}: {cut}");
    }
}

#[test]
fn code_pages_are_told_from_damaged_utf8() {
    let name = |cell: &[u8]| {
        crate::fixtures::read_import(&[b"Name;Owner\r\n", cell, b";a@example.com"].concat(), MB).unwrap().rows.remove(0)
    };
    assert_eq!(name(b"Atelier \xab\xa0\xc9t\xe9\xa0\xbb").name, "Atelier « Été »");
    assert_eq!(name(b"Gr\x9fn & S\x9ahne").name, "Grün & Söhne");
    assert_eq!(name(b"\xc8esk\xe9 mosty P\xf8erov a \x8e\xef\xe1r").name, "České mosty Přerov a Žďár");
    assert!(name(b"M\xc3\xbcller \xff").order.unwrap_err().contains("broken"));
}

#[test]
fn errors_are_known_in_any_language_and_names_are_not_taken_for_them() {
    let errors = [
        "#NUM!",
        "#ÜBERLAUF!",
        "#¡VALOR!",
        "#¿NOMBRE?",
        "#ЗНАЧ!",
        "#DEEL/0!",
        "#N/D",
        "#Н/Д",
        "Err:502",
        "Fehler:511",
        "####",
    ];
    assert_eq!(errors.map(cells::is_error_value), [true; 11]);
    let names = ["#1 Bau!", "#bauen", "#BAU", "Wow!", "Studio:502", "#Bau!", "Err: none"];
    assert_eq!(names.map(cells::is_error_value), [false; 7]);
}

#[test]
fn no_piece_of_an_exported_cell_can_run_under_another_separator() {
    for cell in ["x;=1+1;y", "x,@a", "x\t+1", "x;\"=1\"", "x\n -1", "x;'=1", "a, b; c"] {
        let guarded = formula::guard(cell);
        let runs = |piece: &str| piece.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        assert!(!guarded.split([',', ';', '\t', '\n']).any(runs), "{guarded}");
        assert_eq!(formula::unguard(&guarded), cell);
    }
}
