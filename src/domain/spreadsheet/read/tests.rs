use proptest::prelude::*;

use crate::{
    domain::{
        form::NewTeam,
        list::People,
        spreadsheet::write::{contents, csv::CsvSheet},
        team::{Field, Id, Value},
    },
    fixtures::{MB, OWNER, row, seeded},
    text::{self, Language},
};

const CLEAN: &str =
    "Name,Owner,Total storage,Public read\nMüller Bau,a@example.com,2000,yes\n\"B, C\",b@example.com,500,no\n";

fn teams(bytes: impl AsRef<[u8]>) -> Vec<NewTeam> {
    crate::fixtures::read_import(bytes.as_ref(), MB)
        .unwrap()
        .rows
        .into_iter()
        .map(|row| row.order.unwrap().team)
        .collect()
}

fn faults(text: &str) -> Vec<(usize, String)> {
    crate::fixtures::read_import(text.as_bytes(), MB)
        .unwrap()
        .rows
        .into_iter()
        .filter_map(|row| Some((row.line, row.order.err()?)))
        .collect()
}

#[test]
fn a_clean_file_reads() {
    let teams = teams(CLEAN);
    assert_eq!(teams.iter().map(|team| team.name.as_str()).collect::<Vec<_>>(), ["Müller Bau", "B, C"]);
    assert!(teams[0].details.contains(&(Field::TotalStorage, Value::Number(2000))));
    assert!(teams[0].details.contains(&(Field::PublicRead, Value::Flag(true))));
}

#[test]
fn any_encoding_and_line_end_gives_the_same() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let windows: Vec<u8> = CLEAN.chars().map(|letter| letter as u8).collect();
    assert!(crate::fixtures::read_import(&windows, MB).unwrap().assumed_code_page);
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        marked.into_bytes(),
        windows,
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.trim_end().into(),
        CLEAN.replace('ü', "u\u{308}").into_bytes(),
    ] {
        assert_eq!(teams(bytes), teams(CLEAN));
    }
}

#[test]
fn any_layout_and_wording_gives_the_same() {
    for text in [
        "sep=;\nName;Owner;Total storage;Public read\nMüller Bau;a@example.com;2.000;WAHR\nB, C;b@example.com;;FALSCH",
        "Aufträge, Dezember\n\n\tÖFFENTLICH LESEN\tbesitzer\t Team-Name \tGesamtspeicher (MB)\t\n\tx\tA@example.com\tMüller\u{a0}Bau \t2\u{a0}000\n\t\t\t\n\t\tb@example.com\tB, C\t500,00\n",
        "Name;Owner;Total storage;Public read\nMüller Bau;a@example.com;２０００;ｙｅｓ\nB, C;b@example.com;500;no",
        "name, owner, total_storage, publicRead\nMüller Bau, a@example.com, \"2,000\", 1\nname, owner, total_storage, publicRead\n \"B, C\", b@example.com, 500, 0\n",
    ] {
        assert_eq!(teams(text), teams(CLEAN), "{text}");
    }
}

#[test]
fn a_fault_has_its_line_column_and_reason() {
    let found = faults(
        "Title\n\nName;Owner;Public read\n\"Two\nlines\";a@example.com;\n\nB;nobody;perhaps\nC;c@example.com;no;stray\n",
    );
    assert_eq!(found.iter().map(|(line, _)| *line).collect::<Vec<_>>(), [7, 8]);
    assert!(
        found[0].1.starts_with("Column B (Owner): This is neither")
            && found[0].1.ends_with("Column C (Public read): Write yes or no.")
    );
    assert!(found[1].1.starts_with("Column D: This row has more cells"));
}

#[test]
fn duplicates_are_caught_and_namesakes_get_slugs_of_their_own() {
    let text = "Name,Owner,Slug\nBau,a@example.com,\nBAU,A@example.com,\nX,a@example.com,x\nY,b@example.com,x\nBau,b@example.com,\n北京,a@example.com,\n";
    let duplicates =
        [(3, "Column A (Name): Duplicate of line 2.".into()), (5, "Column C (Slug): Duplicate of line 4.".into())];
    assert_eq!(faults(text), duplicates);

    // A later release must arrive at the same slugs, or importing an old file again would double its teams.
    let orders =
        crate::fixtures::read_import(text.as_bytes(), MB).unwrap().rows.into_iter().filter_map(|row| row.order.ok());
    let owner = Id::from_server(OWNER).unwrap();
    let slugs: Vec<String> = orders
        .map(|order| order.slugs(&owner).iter().map(|slug| slug.as_str()).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(slugs, ["bau bau-cdfe353d", "x", "bau-cdfe353d", "team-539d5ecb"]);
}

#[test]
fn cells_are_tidied_and_a_failed_formula_is_no_name() {
    let team = &teams("Name,Owner,Kontotyp\nE\u{301}mile\u{200b} S\u{30c}ut,a@example.com,PREMIUM")[0];
    assert_eq!(
        (team.name.as_str(), &team.details[0]),
        ("Émile Šut", &(Field::AccountType, Value::Text("Premium".into())))
    );
    assert!(
        faults("Name,Owner\n#N/A,a@example.com")[0]
            .1
            .starts_with("Column A (Name): This cell holds a spreadsheet’s error")
    );
}

#[test]
fn unused_columns_are_named() {
    let file = crate::fixtures::read_import(b"Name,Notes,Owner,,\nA,x,a@example.com,,y\n", MB).unwrap();
    assert_eq!(file.unused_columns, ["B (Notes)", "E"]);
}

#[test]
fn a_file_that_cannot_be_read_safely_is_refused_with_its_cause() {
    let rows = |count: usize| {
        (0..count).fold(String::from("Name,Owner\n"), |text, number| text + &format!("T{number},a@example.com\n"))
    };
    assert_eq!(teams(rows(5000)).len(), 5000);
    for (bytes, cause) in [
        (b"PK\x03\x04".to_vec(), "workbook"),
        (b"\xd0\xcf\x11\xe0".to_vec(), "workbook"),
        (b"%PDF\0\0\x01".to_vec(), "not a text file"),
        (b" \n".to_vec(), "empty"),
        (b"Name,Owner\n".to_vec(), "no rows"),
        (b"Name,Slug\nA,a\n".to_vec(), "no column “Owner”"),
        (b"A,a@example.com\n".to_vec(), "No header"),
        (b"Name,Team,Owner\nA,B,a@example.com\n".to_vec(), "mean the same"),
        (b"Name,Owner,Total storage (GB)\nA,a@example.com,2\n".to_vec(), "another unit"),
        (b"Name,Owner\n\"A,a@example.com\nB,b@example.com\n".to_vec(), "Line 2 opens a quotation mark"),
        (b"Name,Owner\n\"A,a@example.com\n\"B\",b@example.com\n".to_vec(), "Line 2 opens a quotation mark"),
        (rows(5001).into_bytes(), "more than 5,000 rows"),
        (vec![b'a'; 5_000_001], "larger than 5 MB"),
    ] {
        let error = crate::fixtures::read_import(&bytes, MB).unwrap_err();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn no_exported_cell_can_run() {
    let mut sheet = CsvSheet::new(';');
    sheet.row(&["=1+1", "+1", "-1", "@a", "\tx", " =1", "a;\"b\"", "1-1"]);
    assert_eq!(sheet.finish(), "\u{feff}'=1+1;'+1;'-1;'@a;\"'\tx\";' =1;\"a;\"\"b\"\"\";1-1\r\n");
}

#[test]
fn the_template_imports_whole_in_both_languages() {
    text::load_german(include_str!("../../../../locales/de.json"));
    for language in [Language::English, Language::German] {
        language.activate();
        let mut sheet = CsvSheet::new(';');
        contents::template(MB).text_rows().for_each(|row| sheet.owned_row(&row));
        let file = crate::fixtures::read_import(sheet.finish().as_bytes(), MB).unwrap();
        assert!(file.unused_columns.is_empty() && file.rows[0].order.is_ok(), "{file:?}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn export_then_import_gives_the_same_values(
        names in prop::collection::vec("[a=+@'\",;ü北-]([a=+@'\",;\t\n ü北-]{0,10}[a\"',;北])?", 1..5),
        separator in prop::sample::select(vec![',', ';']),
    ) {
        let rows: Vec<_> = names.iter().enumerate().map(|(id, name)| row(&id.to_string(), name, r#","dataStorageStatus":"Offline""#)).collect();
        let mut sheet = CsvSheet::new(separator);
        contents::teams(rows.to_vec(), People::new()).text_rows().for_each(|row| sheet.owned_row(&row));
        let imported = teams(sheet.finish());
        prop_assert_eq!(imported.len(), rows.len());
        for (team, row) in imported.iter().zip(&rows) {
            prop_assert_eq!((&team.name, team.slug.as_ref(), team.owner.as_str()), (&row.name, Some(&row.slug), OWNER));
            prop_assert!(team.details.contains(&(Field::DataStorage, Value::Text("Offline".into()))));
        }
    }

    #[test]
    fn any_bytes_give_rows_or_a_reason(
        start in prop::sample::select(vec!["", "Name,Owner\n", "sep=", "Name;Owner;Speicher\nA;a@b.c;"]),
        rest in prop::collection::vec(prop_oneof![any::<u8>(), prop::sample::select(b"\",;\r\n\t a".to_vec())], 0..60),
    ) {
        match crate::fixtures::read_import(&[start.as_bytes(), &rest].concat(), MB) {
            Ok(file) => prop_assert!(!file.rows.is_empty() && file.rows.is_sorted_by(|a, b| a.line < b.line)),
            Err(reason) => prop_assert!(reason.ends_with('.')),
        }
    }
}
