use proptest::prelude::*;
use serde_json::{Value, json};

use super::merge::{self, Change, Conflict};
use crate::{
    api::request_body,
    domain::{
        form::{FieldErrors, draft::Draft, validate},
        team::{Field, Team},
    },
    fixtures::{seeded, team},
    lenient,
};

fn draft(seen: &Team, typed: &[(Field, &str)]) -> Draft {
    let mut draft = Draft::default();
    typed.iter().for_each(|(field, text)| draft.set(*field, (*text).into(), &field.read(seen)));
    draft
}

#[test]
fn untouched_members_go_back_to_the_letter() {
    let record = r#"{"id":"a","name":"Old","totalStorage":5.0e8,"status":"Inactive","teamWorksConnection":"no\r\nBase64",
        "storageStats":{},"rights":{"odd":[1.10],"projectCreate":true},"whiteList":null,"big":123456789012345678901234567890}"#;
    let changes = changes(&draft(&team(record), &[(Field::Name, " New "), (Field::ProjectCreate, "false")])).unwrap();
    assert_eq!(
        request_body::update(record, &changes),
        r#"{"name":"New","totalStorage":5.0e8,"status":"Inactive","teamWorksConnection":"no\r\nBase64","rights":{"odd":[1.10],"projectCreate":false},"whiteList":null,"big":123456789012345678901234567890}"#
    );
}

#[test]
fn overruling_a_conflict_holds_only_against_the_value_that_was_seen() {
    let named = |name: &str| team(&json!({ "id": "a", "name": name }).to_string());
    let mut draft = draft(&named("Base"), &[(Field::Name, "Mine")]);
    let conflict = Conflict { field: Field::Name, mine: "Mine".into(), theirs: "Theirs".into() };
    assert_eq!(merge::merge(&changes(&draft).unwrap(), &named("Theirs")), Err(vec![conflict]));
    draft.overrule(Field::Name, "Theirs");
    let changes = changes(&draft).unwrap();
    assert_eq!(merge::merge(&changes, &named("Theirs")).unwrap().len(), 1);
    assert!(merge::merge(&changes, &named("A third")).is_err());
}

#[test]
fn a_stored_draft_has_no_connection_string() {
    let draft = draft(&team(r#"{"id":"a","name":"Old"}"#), &[(Field::Name, "New"), (Field::Connection, "Pwd=secret")]);
    let stored = serde_json::to_string(&draft.to_stored()).unwrap();
    assert_eq!(
        stored,
        r#"{"edits":[{"field":"name","base":"Old","typed":"New"}],"unconfirmed":false,"hadSecret":true}"#
    );
    let restored = Draft::from_stored(lenient::from_str(&stored));
    assert_eq!((restored.typed(Field::Name), restored.typed(Field::Connection)), (Some("New"), None));
}

const FIELDS: [Field; 5] =
    [Field::Name, Field::TotalStorage, Field::AccountType, Field::PublicRead, Field::PublicWrite];

fn version() -> impl Strategy<Value = Value> {
    ("[ab]", 1..4, "[xyz]", any::<[bool; 2]>()).prop_map(|(name, total, account, [read, write])| {
        json!({ "id": "a", "name": name, "totalStorage": total, "accountType": account, "public": { "read": read, "write": write } })
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_change_of_either_side_is_lost(base in version(), mine in version(), theirs in version()) {
        let record = theirs.to_string();
        let (base, mine, theirs) = (team(&base.to_string()), team(&mine.to_string()), team(&record));
        let mut draft = Draft::default();
        FIELDS.iter().for_each(|field| draft.set(*field, field.read(&mine), &field.read(&base)));
        let changes = changes(&draft).unwrap();
        let all_differ = |field: &Field| {
            let [base, mine, theirs] = [&base, &mine, &theirs].map(|team| field.read(team));
            base != mine && base != theirs && mine != theirs
        };
        let contested: Vec<Field> = Field::ALL.into_iter().filter(all_differ).collect();

        match merge::merge(&changes, &theirs) {
            Err(conflicts) => prop_assert_eq!(conflicts.iter().map(|conflict| conflict.field).collect::<Vec<_>>(), contested),
            Ok(due) => {
                prop_assert_eq!(contested, []);
                // As a server whose PUT replaces the record would store it.
                let saved = team(&request_body::update(&record, &due).replacen('{', r#"{"id":"a","#, 1));
                for field in FIELDS {
                    let winner = if field.read(&mine) == field.read(&base) { &theirs } else { &mine };
                    prop_assert_eq!(field.read(&saved), field.read(winner));
                }
                prop_assert_eq!(merge::not_taken(&changes, &saved), []);
                prop_assert_eq!(merge::not_taken(&changes, &theirs).len(), due.len());
            }
        }
    }
}

fn changes(draft: &Draft) -> Result<Vec<Change>, FieldErrors> {
    let (changes, errors) = validate::typed_changes(draft);
    if errors.is_empty() { Ok(changes) } else { Err(errors) }
}

#[test]
fn going_back_to_the_old_value_is_a_change_once_a_colleague_has_set_the_new_one() {
    let mut draft = Draft::default();
    draft.set(Field::PublicWrite, "true".into(), "false");
    let public = team(r#"{"id":"a","public":{"write":true}}"#);
    assert_eq!(validate::changes_to(&public, &draft).0, []);
    draft.set(Field::PublicWrite, "false".into(), "true");
    let unticked =
        Change { field: Field::PublicWrite, base: Some("true".into()), value: Field::PublicWrite.value_of("false") };
    assert_eq!(validate::changes_to(&public, &draft).0, [unticked]);
}

#[test]
fn another_spelling_of_the_same_value_is_no_change() {
    let mut draft = Draft::default();
    draft.set(Field::TotalStorage, "2.000".into(), "2000");
    assert_eq!(validate::changes_to(&team(r#"{"id":"a","totalStorage":2000}"#), &draft), (vec![], vec![]));
}
