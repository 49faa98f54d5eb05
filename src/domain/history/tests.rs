use std::sync::Arc;

use super::{
    action::ActionKind,
    entry::{self, HistoryEntry},
    keys,
    record::{WriteOutcome, WriteRecord},
    recorded_field::RecordedField,
};
use crate::{
    domain::{
        changes::{Change, ChangeSet, ChangeStatus},
        team::{Field, Value},
    },
    fixtures::{row, team},
};

const DAY: u64 = 86_400_000;

fn written(entry: &str, item: usize, outcome: WriteOutcome, fields: &[(Field, &str, &str)]) -> WriteRecord {
    let fields = fields
        .iter()
        .map(|(field, before, after)| RecordedField::new(*field, Some((*before).into()), Some((*after).into())));
    let record = WriteRecord { entry: entry.into(), item, outcome, fields: fields.collect(), ..WriteRecord::default() }
        .migrated();
    record.about(&row(&format!("t{item}"), "Müller", ""))
}

fn undo_against(entry: &HistoryEntry, json: &str) -> ChangeSet {
    ChangeSet::new(entry.reverse().iter().map(|request| request.judge(Some(&Ok(Arc::new(team(json)))))).collect())
}

#[test]
fn version_1_of_a_record_opens_whole() {
    let stored = r#"{"entry":"01800000000000-x","item":2,"occasion":"disable","teamId":"t2","slug":"slug-t2","name":"Müller",
        "fields":[{"field":"status","before":"Active","after":"Disabled","notTaken":false}],"ending":"done","reason":""}"#;
    let expected = written("01800000000000-x", 2, WriteOutcome::Done, &[(Field::Status, "Active", "Disabled")]);
    assert_eq!(WriteRecord::from_json(stored).unwrap(), WriteRecord { kind: ActionKind::Disable, ..expected });
}

#[test]
fn an_undo_restores_only_fields_that_still_hold_what_was_written() {
    let fields = [
        (Field::Name, "Old", "New"),
        (Field::TotalStorage, "5", "7"),
        (Field::PublicRead, "false", "true"),
        (Field::DataStorage, "Preparing", "Online"),
        (Field::Connection, "1234abcd", "abcd1234"),
    ];
    let entries = entry::grouped(vec![
        written("1-a", 0, WriteOutcome::Unknown, &fields),
        written("1-a", 1, WriteOutcome::Failed, &fields),
    ]);
    assert!(!serde_json::to_string(&entries[0].records).unwrap().contains("abcd"));
    let set = undo_against(&entries[0], r#"{"id":"t0","name":"Theirs","totalStorage":7,"dataStorageStatus":"Online"}"#);
    let fates: Vec<_> = set.changes.iter().map(|change| (change.field, change.status == ChangeStatus::Due)).collect();
    assert_eq!(fates, [(Field::Name, false), (Field::TotalStorage, true), (Field::DataStorage, false)]);
    assert_eq!(set.due_by_team(), [[1]]);
    let planned = WriteRecord::default().changing(&set.changes[1].team, &[&set.changes[1]]);
    assert_eq!(
        planned.changes(),
        [Change { field: Field::TotalStorage, base: Some("7".into()), value: Value::Number(5) }]
    );
}

#[test]
fn entries_come_latest_first_with_the_last_word_on_each_write() {
    let status = [(Field::Status, "Active", "Disabled")];
    let records = [
        ("1-a", 1, WriteOutcome::Unknown),
        ("2-b", 0, WriteOutcome::Failed),
        ("1-a", 0, WriteOutcome::Done),
        ("1-a", 1, WriteOutcome::Done),
    ];
    let entries = entry::grouped(records.map(|(entry, item, outcome)| written(entry, item, outcome, &status)).into());
    assert_eq!(
        entries.iter().map(|entry| entry.tally().summary()).collect::<Vec<_>>(),
        ["0 of 1 done, 1 failed", "2 of 2 done"]
    );
    let matches = |entry: usize, search| {
        entries[entry].records.iter().any(|record| entries[entry].record_matches(record, search))
    };
    assert!(matches(1, "mueller disabled") && !matches(1, "failed") && matches(0, "failed"));
}

#[test]
fn old_entries_and_those_beyond_the_limit_go_whole_and_for_each_user_apart() {
    let keys = |owner: &'static str, day: u64, count: usize| {
        (0..count).map(move |item| keys::record(owner, &keys::entry_name(day * DAY, "x"), item))
    };
    let all: Vec<String> =
        keys("a", 95, 2).chain(keys("a", 96, 19_999)).chain(keys("b", 9, 1)).chain(keys("b", 10, 1)).collect();
    let start = |owner: &str, day: u64| format!("{owner}\n{}\n", keys::entry_name(day * DAY, "x"));
    assert_eq!(keys::surplus(&all, 100 * DAY), [start("a", 95), start("b", 9)]);

    let mut with_job: Vec<String> = all.into_iter().chain(keys("a jobs", 95, 1)).collect();
    with_job.sort();
    assert_eq!(keys::surplus(&with_job, 100 * DAY), [start("b", 9)]);
}
