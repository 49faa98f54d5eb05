use super::*;
use crate::{
    api::{api_error::ApiError, endpoint::Purpose},
    domain::{
        changes::Change,
        team::{Field, Secret, Value},
    },
    fixtures::{row, team},
    writing::cause::{Cause, WriteKind},
};

const MINUTE: u64 = 60_000;

fn rename() -> WriteRecord {
    let fields = vec![SavedField::new(Field::Name, Some("Old".into()), "New".into())];
    let action = UserAction::new(ActionKind::Edit, "01800000000000-x".into());
    WriteRecord::of_form(action, 0, Write::Save(Save::new(&row("a", "Old", ""), fields)))
}

#[test]
fn version_1_opens_whole() {
    let stored = r#"{"entry":"01800000000000-x","item":0,"occasion":"edit","teamId":"a","slug":"slug-a","name":"Old",
        "fields":[{"field":"name","before":"Old","after":"New","notTaken":false}],"ending":"done","reason":""}"#;
    let mut expected = WriteRecord { sent_at: Some(1_800_000_000_000), ..rename() };
    expected.apply(WriteEvent::Send);
    expected.apply(WriteEvent::EffectSeen);
    assert_eq!(WriteRecord::from_json(stored), Some(expected));
}

#[test]
fn version_2_keeps_its_sentences_even_without_fields() {
    let stored = r#"{"version":2,"entry":"1-x","item":1,"total":2,"occasion":"edit","teamId":"a","slug":"a","name":"A",
        "fields":[],"ending":"skipped","reason":"Das Team wurde nicht gefunden.","triedAt":0}"#;
    let record = WriteRecord::from_json(stored).unwrap();
    assert_eq!((record.outcome(), record.reason().as_str()), (Outcome::Skipped, "Das Team wurde nicht gefunden."));
    assert_eq!((record.values(), record.sent_at), (Vec::new(), None));
}

#[test]
fn version_3_stores_a_cause_and_no_words() {
    let mut record = rename();
    record.apply(WriteEvent::Send);
    record.apply(WriteEvent::Doubt(Cause::NotSeen(WriteKind::Save, Some(ApiError::Forbidden(Purpose::Write)))));
    let stored = record.to_json();
    assert!(
        stored.contains(r#"[["name","Old","New",{"InDoubt":{"Open":{"NotSeen":["Save",{"Forbidden":"Write"}]}}}]]"#),
        "{stored}"
    );
    assert_eq!(WriteRecord::from_json(&stored), Some(record));
}

#[test]
fn rubbish_is_damage_and_no_empty_record() {
    let whole = rename().to_json();
    for stored in ["", "{}", "[]", "7", whole.split_at(whole.len() - 9).0, &whole.replace("\"name\",", "\"nome\",")] {
        assert_eq!(WriteRecord::from_json(stored), None, "{stored}");
    }
}

#[test]
fn not_even_the_fingerprint_of_a_connection_string_is_stored() {
    let value = Value::Secret(Secret::from_plain("Pwd=secret"));
    let change = Change { field: Field::Connection, base: Some("1234abcd".into()), value: value.clone() };
    let mut record = WriteRecord { write: Write::Save(Save::of_changes(&row("a", "A", ""), &[change])), ..rename() };
    record.apply(WriteEvent::Refuse(Cause::conflict(Field::Connection, "abcd1234")));
    assert!(!record.to_json().contains("abcd") && !record.to_json().contains(&value.comparable()));
}

#[test]
fn one_jump_of_the_clock_cannot_close_a_write_that_is_on_its_way() {
    let named = |name: &str| team(&format!(r#"{{"id":"a","name":"{name}"}}"#));
    let mut record = WriteRecord { sent_at: Some(0), ..rename() };
    record.apply(WriteEvent::Send);
    record.take_read(Some(&named("Old")), 1_440 * MINUTE);
    assert_eq!((record.outcome(), record.awaits_read()), (Outcome::Failed, true));

    let mut arrived = record.clone();
    arrived.take_read(Some(&named("New")), 1_441 * MINUTE);
    assert_eq!(arrived.outcome(), Outcome::Done);
    record.take_read(Some(&named("Old")), 1_451 * MINUTE);
    assert_eq!((record.outcome(), record.awaits_read()), (Outcome::Failed, false));
}

#[test]
fn a_write_that_is_withheld_after_its_job_has_ended_does_not_wait() {
    let mut record = WriteRecord { origin: WriteOrigin::Job { total: 1 }, ..rename() };
    record.apply(WriteEvent::Send);
    record.end();
    record.apply(WriteEvent::Withhold);
    assert_eq!(record.outcome(), Outcome::Skipped);
}

#[test]
fn a_save_to_the_next_team_at_the_slug_says_nothing_of_a_write_in_doubt() {
    let (mut in_doubt, mut later) = (rename(), rename());
    in_doubt.apply(WriteEvent::Send);
    later.apply(WriteEvent::Send);
    later.apply(WriteEvent::EffectSeen);
    let mut successor = later.clone();
    let Write::Save(save) = &mut successor.write else { unreachable!() };
    std::sync::Arc::make_mut(&mut save.team).id = row("b", "Old", "").id.clone();

    in_doubt.give_way_to(&successor);
    assert!(in_doubt.awaits_read());
    in_doubt.give_way_to(&later);
    assert!(!in_doubt.awaits_read());
}

#[test]
fn only_a_write_that_was_sent_later_shows_that_ours_has_arrived() {
    for (sent_at, outcome) in [(MINUTE, Outcome::Unknown), (3 * MINUTE, Outcome::Done)] {
        let mut in_doubt = WriteRecord { sent_at: Some(2 * MINUTE), ..rename() };
        in_doubt.apply(WriteEvent::Send);
        let fields = vec![SavedField::new(Field::Name, Some("New".into()), "Old".into())];
        let write = Write::Save(Save::new(&row("a", "New", ""), fields));
        let mut reverse = WriteRecord { write, sent_at: Some(sent_at), ..rename() };
        reverse.apply(WriteEvent::Send);
        reverse.apply(WriteEvent::EffectSeen);

        in_doubt.give_way_to(&reverse);
        assert_eq!(in_doubt.outcome(), outcome);
    }
}
