//! Sheets as colleagues lay them out, and cells as they paste them.

use super::{
    dry_run::{self, Options},
    workbook_tests::fixture,
};
use crate::{
    domain::team::Id,
    fixtures::{MB, OWNER, read_import},
};

const CLEAN: &str = "Name,Owner,Total storage\nNordwind,a@example.com,2000\nOstwind,b@example.com,700";

fn rows(bytes: impl AsRef<[u8]>, options: Options) -> Vec<String> {
    dry_run::run(bytes.as_ref(), options).unwrap().rows.into_iter().map(Result::unwrap).collect()
}

fn assigned(header_line: Option<usize>, columns: &[&str]) -> Options {
    Options { header_line, columns: columns.iter().map(|pair| pair.to_string()).collect(), ..Options::default() }
}

#[test]
fn merged_cells_and_padded_numbers_read_as_they_are_shown() {
    let csv = "Name,Owner,Slug,Total storage,Public read,Public write
        Nordwind,a@example.com,007,9000,yes,yes
        Ostwind,a@example.com,042,9000,yes,no
        Westwind,b@example.com,1234,9000,no,no";
    for format in ["xlsx", "xls", "ods"] {
        let file = fixture(&format!("merged.{format}"));
        assert_eq!(rows(&file, Options::default()), rows(csv, Options::default()), "{format}");
        assert!(dry_run::run(&file, Options::default()).unwrap().notes.concat().contains("Line 4 is a merged heading"));
    }
}

#[test]
fn group_headings_are_not_the_header() {
    for header in [
        "Team;;Owner;Quota\nName;Slug;Owner;Total storage",
        "Team;;Owner;\nName;Notes;Owner;Total storage",
        "Team;;Owner;Limits\nName;Slug;;Total storage",
    ] {
        let text = format!("{header}\nNordwind;;a@example.com;2000\nOstwind;;b@example.com;700");
        assert_eq!(rows(text, Options::default()), rows(CLEAN, Options::default()), "{header}");
    }
}

#[test]
fn columns_and_the_header_can_be_chosen() {
    let body = "Nordwind;a@example.com;2000\nOstwind;b@example.com;700";
    let named = ["Kunde=name", "kontakt=owner", "C=total-storage"];
    for (top, options) in [
        ("Aufträge, Dezember\nKunde;Kontakt;Größe\n", assigned(None, &named)),
        ("Name;Owner;Slug\n\nKunde;Kontakt;Größe\n", assigned(Some(3), &named)),
        ("Owner;Name;Total storage\n", assigned(None, &["A=name", "B=owner"])),
        ("", assigned(None, &["A=name", "B=owner", "C=total-storage"])),
        ("sep=;\n", assigned(Some(0), &["A=name", "B=owner", "C=total-storage"])),
    ] {
        assert_eq!(rows(format!("{top}{body}"), options), rows(CLEAN, Options::default()), "{top}");
    }
    for (options, cause) in [
        (assigned(Some(9), &[]), "Line 9 is empty"),
        (assigned(None, &["Z=name"]), "no column “Z”"),
        (assigned(None, &["A=nmae"]), "one of: none, name"),
    ] {
        assert!(dry_run::run(CLEAN.as_bytes(), options).err().unwrap().contains(cause), "{cause}");
    }
}

#[test]
fn pasted_cells_keep_their_own_quotation_marks() {
    for (cell, name) in [
        (r#""Nordwind" Bau GmbH"#, r#""Nordwind" Bau GmbH"#),
        (r#""Nordwind""#, r#""Nordwind""#),
        (r#""Nord" und "Süd""#, r#""Nord" und "Süd""#),
        (r#""Unclosed, 5; x"#, r#""Unclosed, 5; x"#),
        (r#""""Nordwind"" Bau""#, r#""Nordwind" Bau"#),
        ("\"Two\r\n\"\"lines\"\"\"", "Two\n\"lines\""),
        ("\"A\ttab\"", "A\ttab"),
    ] {
        let text = format!("Name\tOwner\r\n{cell}\ta@example.com\r\nRohr 5\"\tb@example.com\r\n");
        let read = rows(text, Options { pasted: true, ..Options::default() });
        assert!(read[0].starts_with(&format!("{name:?} owner=a@")), "{read:?}");
        assert!(read[1].starts_with(r#""Rohr 5\"" owner=b@"#), "{read:?}");
    }
    assert_eq!(rows(CLEAN, Options { pasted: true, ..Options::default() }), rows(CLEAN, Options::default()));
}

#[test]
fn a_file_that_does_not_quote_keeps_quotation_marks_too() {
    let file = read_import(b"Owner;Name;Notes\na@example.com;\"A\" Bau;\nb@example.com;\"B\" \"C\"\nc@example.com;\"\"\"D\"\"\" ;\nd@example.com;\"E\" F", MB).unwrap();
    assert_eq!(
        file.rows.iter().map(|row| row.name.as_str()).collect::<Vec<_>>(),
        ["\"A\" Bau", "\"B\" \"C\"", "\"D\"", "\"E\" F"]
    );
}

#[test]
fn a_web_page_is_named_however_it_starts() {
    for start in
        ["<div>", "\n <meta charset=utf-8>", "<!-- report -->", "<?xml version=\"1.0\"?><html>", "MIME-Version: 1.0\n"]
    {
        let refusal = read_import(format!("{start}<TABLE><tr><TD>Name</TD></tr></TABLE>").as_bytes(), MB).unwrap_err();
        assert!(refusal.contains("This is a web page"), "{start}: {refusal}");
    }
}

#[test]
fn a_name_loses_its_invisible_characters_and_keeps_its_slugs() {
    let text = "Name,Owner\n\u{202a}Nord\u{200d}wind\u{202c},\u{2068}a@example.com\u{2069}\n\u{200d},a@example.com";
    let rows = read_import(text.as_bytes(), MB).unwrap().rows;
    let row = rows[0].order.as_ref().unwrap();
    let slugs = row.slugs(&Id::from_server(OWNER).unwrap());
    assert_eq!(
        (row.team.name.as_str(), slugs[0].as_str(), slugs[1].as_str()),
        ("Nordwind", "nord-wind", "nord-wind-0651fa07")
    );
    assert!(rows[1].order.as_ref().unwrap_err().contains("Enter a name"));
}

#[test]
fn a_dry_run_of_an_update_shows_values_as_they_would_be_sent() {
    let text = "Slug;Status;Total storage\na;ＡＣＴＩＶＥ.;2 000\nb;Aktivv;1\nc;Inactive;";
    let read = dry_run::run(text.as_bytes(), Options { update: true, ..Options::default() }).unwrap().rows;
    assert_eq!(read[0].as_deref(), Ok(r#"slug a status="Active" total-storage="2000""#));
    assert_eq!(read[1], Err("Line 3: Column B (Status): Write Active or Disabled.".into()));
    assert_eq!(read[2].as_deref(), Ok(r#"slug c status="Disabled""#));
}
