use std::{fs, path::Path};

use team_console::text::{self, Language};

const GERMAN: &str = include_str!("../../locales/de.json");

fn sources(folder: &Path) -> String {
    let read = |path: &Path| if path.is_dir() { sources(path) } else { fs::read_to_string(path).unwrap() };
    fs::read_dir(folder).unwrap().map(|entry| read(&entry.unwrap().path())).collect()
}

#[test]
fn every_translation_is_found_and_in_use() {
    let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    for english in serde_json::from_str::<serde_json::Map<_, _>>(GERMAN).unwrap().keys() {
        assert!(text::is_translated(english) && code.contains(&format!("\"{english}\"")), "{english}");
    }
    assert!(["", "Sav", "Save ", "No such text"].iter().all(|english| !text::is_translated(english)));
}

#[test]
fn numbers_and_words_follow_the_language() {
    let sample = || (text::translate("Save"), text::number(1_234_567), text::size(1_560_000_000));
    assert_eq!(sample(), ("Save", "1,234,567".into(), "1.5\u{a0}GB".into()));
    text::load_german(GERMAN);
    Language::German.activate();
    assert_eq!(sample(), ("Speichern", "1.234.567".into(), "1,5\u{a0}GB".into()));
}

#[test]
fn braces_in_a_value_stay_text() {
    assert_eq!(text::fill("{a} and {b}", &[("a", "{b}"), ("b", "}{")]), "{b} and }{");
}
