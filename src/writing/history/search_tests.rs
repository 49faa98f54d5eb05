use std::{ops::Range, sync::Arc};

use super::{entry::HistoryEntry, keys, search::HistorySearch};
use crate::{
    domain::note::{Note, NoteRule},
    fixtures::team,
    writing::{
        jobs::plan::Plan,
        record::{ActionKind, Delete, UserAction, Write},
    },
};

const TEAMS: [(&str, &str); 4] =
    [("nord-bau", "Nord Bau"), ("nord-bau-2", "Nord Bau 2"), ("sued", "Süd"), ("sued-holz", "Sued Holzbau")];

/// Asked for at 100. Its last write has not left, and the others did so at 200, 300 and 400.
fn entry() -> Arc<HistoryEntry> {
    let delete = |(slug, name): (&str, &str)| {
        Write::Delete(Delete::new(&team(&format!(r#"{{"id":"id-{slug}","slug":"{slug}","name":"{name}"}}"#)).row))
    };
    let action = UserAction::new(ActionKind::Delete, keys::entry_name(100, "x"));
    let note = Note::read("SUP-41, asked by nord-bau", NoteRule::Optional).unwrap();
    let mut entry = Plan::new(action, TEAMS.map(delete).into()).with_note(note).entry;
    for (record, sent_at) in entry.records.iter_mut().zip([200, 300, 400]) {
        record.sent_at = Some(sent_at);
    }
    Arc::new(entry)
}

fn found(search: &str, time_ms: Range<u64>) -> Vec<String> {
    let entry = entry();
    let search = HistorySearch::new(search, None, time_ms, std::slice::from_ref(&entry));
    entry.records.iter().filter(|record| search.keeps(record, &entry)).map(|record| record.slug().into()).collect()
}

#[test]
fn a_slug_an_id_or_a_whole_name_stands_for_just_its_team() {
    for search in ["nord-bau", "Nord Bau", "ID-nord-bau", "nord\u{2011}bau delete"] {
        assert_eq!(found(search, 0..999), ["nord-bau"], "{search}");
    }
    assert_eq!(found("nord-bau, sued", 0..999), ["nord-bau", "sued"]);
}

#[test]
fn other_words_are_found_in_names_and_notes() {
    assert_eq!(found("sued holzb", 0..999), ["sued-holz"]);
    assert_eq!(found("sup-41", 0..999).len(), 4);
    assert!(found("sup-42", 0..999).is_empty());
}

#[test]
fn each_write_goes_by_its_own_time() {
    assert_eq!(found("", 200..400), ["nord-bau", "nord-bau-2"]);
    assert_eq!(found("", 0..200), ["sued-holz"]);
}
