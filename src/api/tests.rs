use proptest::prelude::*;
use serde_json::{Value, json};

use super::{
    api_error::{ApiError, ForeignAnswer, gist},
    list_reader::ListReader,
    parse, request_body,
};
use crate::{
    domain::{
        changes::Change,
        config::StorageUnit,
        team::{Expiry, Field, Id, SettingValue, State, StorageScale, Usage},
    },
    fixtures::{MB, date, seeded, team},
    lenient,
};

#[test]
fn the_documented_shape_reads() {
    let body = r#"{"id":"6f0d","slug":"nord","name":"Nord","displayname":"Nord (nord)","owner":"a3c1","totalStorage":500000000,
        "storageStats":{"usedSpace":12,"numberOfProjects":3,"totalSpace":500000000,"totalNumberOfProjects":0},
        "status":"Active","teamWorksConnection":"U2VydmVyPWRi\r\nLmV4YW1wbGUudGVzdA==","dataStorageStatus":"Online",
        "public":{"read":true,"write":false},"rights":{"projectCreate":true}}"#;
    let team = crate::fixtures::parse_team(body, StorageUnit::Bytes).unwrap();
    assert_eq!(team.storage, Usage { used: Some(12), limit: Some(500_000_000) });
    assert_eq!(team.projects, Usage { used: Some(3), limit: None });
    assert!(team.public_read && !team.public_write && team.may_create_projects());
    assert_eq!(team.connection.unwrap().expose(), "Server=db.example.test");
}

#[test]
fn the_sdk_shape_reads() {
    let team = team(
        r#"{"Id":"6f0d","slug":null,"name":"Nord","displayname":"Nord GmbH, Mira","status":"Inactive","ismyteam":true,
        "storageStats":{"usedSpace":9e9,"usedSpaceMB":1.5,"numberOfMembers":1.0},"dataStorageStatus":"Migrating","rights":null}"#,
    );
    assert_eq!((team.storage, team.members.used), (Usage { used: Some(1_500_000), limit: None }, Some(1)));
    assert_eq!((team.row.status, team.row.data_storage), (State::Disabled, State::Other("Migrating".into())));
    assert_eq!((team.row.slug.as_str(), team.row.display_name.as_str()), ("6f0d", "Nord GmbH, Mira"));
    assert!(team.row.is_mine && team.connection.is_none() && team.total_storage.is_none());
}

#[test]
fn a_bad_row_costs_only_itself() {
    let listed =
        parse::teams(r#"[{"id":1,"name":"A"},null,7,{"name":"no id"},{"id":"b","name":"\ud800","status":[]}]"#)
            .unwrap();
    assert_eq!((listed.rows.len(), listed.unreadable), (2, 3));
    assert_eq!(listed.rows[1].title(), "b");
}

#[test]
fn what_is_no_list_or_too_deep_is_refused() {
    for body in ["", "{}", "[1,"] {
        assert_eq!(parse::teams(body), Err(ApiError::Unreadable), "{body}");
    }
    let deep = format!("{}{}", "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(parse::teams(&deep), Err(ApiError::TooDeep));
    assert_eq!(parse::teams(&format!(r#"[{{"id":"a","x":{deep}}}]"#)), Err(ApiError::TooDeep));
    assert_eq!(crate::fixtures::parse_team(&format!(r#"{{"id":"a","x":{deep}}}"#), MB), Err(ApiError::TooDeep));
    assert!(crate::fixtures::parse_team(&format!(r#"{{"id":"a","name":"\"{}"}}"#, "[".repeat(500)), MB).is_ok());
}

#[test]
fn keys_match_in_any_case_and_a_repeated_or_absurd_member_costs_nothing() {
    let listed =
        parse::teams(r#"[{"ID":"a","NaMe":"First","name":"Second","status":1e999,"OWNER":{"Id":"o"}},1e999]"#).unwrap();
    assert_eq!(
        (listed.rows[0].name.as_str(), listed.rows[0].owner.clone(), listed.unreadable),
        ("First", Id::from_server("o"), 1)
    );
}

#[test]
fn settings_read_as_numbers_switches_and_days() {
    let body = r#"[{"id":"odd","settingName":"A","value":"10","expirationDate":null},
        {"settingName":"B","value":"True","expirationDate":"2016-11-04T00:00:00"},{"settingName":"C","value":"gold","expirationDate":"soon"}]"#;
    let found: Vec<_> = parse::settings(body).unwrap().rows.into_iter().map(|row| (row.value, row.expiry)).collect();
    let expected = [
        (SettingValue::Number(10), Expiry::Never),
        (SettingValue::Switch(true), Expiry::On(date("2016-11-04"))),
        (SettingValue::Text("gold".into()), Expiry::Unreadable("soon".into())),
    ];
    assert_eq!(found, expected);
}

#[test]
fn an_unknown_address_has_no_id() {
    for body in ["{}", "", r#"{"id":"00000000-0000-0000-0000-000000000000"}"#] {
        assert_eq!(parse::user_id(body), Ok(None));
    }
}

#[test]
fn an_error_body_gives_its_gist_and_no_secret() {
    assert_eq!(gist(r#"{"Message":"Slug taken"}"#, "t0ken"), "Slug taken");
    assert_eq!(gist("<html><title>504 Gateway Time-out</title><body>…", "t0ken"), "504 Gateway Time-out");
    assert_eq!(gist("Bad header BimPlus t0ken", "t0ken"), "Bad header BimPlus …");
    assert_eq!(
        gist("Cannot open Server=db;Password=hunter2;App=x", ""),
        "Cannot open Server=db;Password=••••••••;App=x"
    );
    assert_eq!(gist("Bad value 'U2VydmVyPWRiLmV4YW1wbGUudGVzdDtQd2Q9eA=='", ""), "Bad value …");
}

fn any_json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        ".{0,8}".prop_map(Value::from)
    ];
    leaf.prop_recursive(3, 24, 5, |inner| {
        let key = "id|slug|name|owner|status|storageStats|usedSpace|rights|public|user|settingName|expirationDate|teamWorksConnection";
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Value::from),
            prop::collection::vec((key, inner), 0..8).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_row_is_read_or_counted(rows in prop::collection::vec(any_json(), 0..5)) {
        let body = Value::from(rows.clone()).to_string();
        let (teams, settings) = (parse::teams(&body).unwrap(), parse::settings(&body).unwrap());
        let (members, projects) = (parse::members(&body).unwrap(), parse::projects(&body).unwrap());
        prop_assert_eq!(teams.rows.len() + teams.unreadable, rows.len());
        prop_assert_eq!(settings.rows.len() + settings.unreadable, rows.len());
        prop_assert_eq!(members.rows.len() + members.unreadable, rows.len());
        prop_assert_eq!(projects.rows.len() + projects.unreadable, rows.len());
    }

    #[test]
    fn an_odd_field_never_costs_the_name(name in any::<String>(), odd in any_json()) {
        let body = json!({ "id": "a", "name": name, "storageStats": odd, "rights": odd, "public": odd, "teamWorksConnection": odd });
        prop_assert_eq!(team(&body.to_string()).row.name, name.clone());
        prop_assert_eq!(&parse::teams(&json!([body]).to_string()).unwrap().rows[0].name, &name);
    }

    #[test]
    fn numbers_read_exactly(whole in 0..1_000_000_000_u64, thousandths in 0..1000_u64) {
        for text in [format!("{whole}.{thousandths:03}"), format!("{}e-3", whole * 1000 + thousandths)] {
            prop_assert_eq!(lenient::scaled(&text, 3), Some(whole * 1000 + thousandths));
        }
    }
}

#[test]
fn a_lone_surrogate_costs_one_letter() {
    assert_eq!(
        team(r#"{"id":"a","name":"Nord\ud83d \"Bau\" \udc00\ud83d\ude00"}"#).row.name,
        "Nord\u{fffd} \"Bau\" \u{fffd}😀"
    );
}

#[test]
fn the_ratio_of_both_usages_settles_the_unit_and_the_megabyte() {
    let read = |used: &str, total: u64| {
        let json = format!(r#"{{"id":"a","totalStorage":{total},"storageStats":{{{used}}}}}"#);
        let (team, scale) = parse::scaled_team(&json, StorageScale::configured(StorageUnit::Megabytes, false)).unwrap();
        (team.storage.used.unwrap(), team.storage.limit.unwrap(), scale.is_assumed())
    };
    assert_eq!(read(r#""usedSpace":524288000,"usedSpaceMB":500"#, 500), (500 << 20, 500 << 20, false));
    assert_eq!(read(r#""usedSpace":6e8,"usedSpaceMB":572.2"#, 500_000_000), (600_000_000, 500_000_000, false));
    assert_eq!(read(r#""usedSpace":5e8,"usedSpaceMB":500"#, 500), (500_000_000, 500_000_000, false));
    assert_eq!(read(r#""usedSpace":2048,"usedSpaceMB":2"#, 5), (2 << 20, 5 << 20, false));
    assert_eq!(read(r#""usedSpace":0,"usedSpaceMB":0"#, 5), (0, 5_000_000, true));
    assert_eq!(read(r#""usedSpace":12"#, 5), (12_000_000, 5_000_000, true));
}

#[test]
fn a_patch_has_the_changes_and_the_documented_example_alone() {
    let record =
        r#"{"id":"a","Name":"A","status":"Active","public":{"read":false,"write":true},"rights":{"x":true},"odd":1}"#;
    let change = Change { field: Field::PublicRead, base: None, value: crate::domain::team::Value::Flag(true) };
    assert_eq!(
        request_body::patch(record, &[change]),
        r#"{"name":"A","status":"Active","public":{"read":true,"write":true}}"#
    );
}

#[test]
fn an_answer_that_is_not_the_apis_is_named_as_such() {
    for (body, kind) in [("\u{feff}\n<!doctype html>", ForeignAnswer::Page), ("Please sign in", ForeignAnswer::Text)] {
        let expected = Err(ApiError::NotTheApi(kind));
        assert_eq!(parse::teams(body).map(drop), expected);
        assert_eq!(parse::user(body).map(drop), expected);
        assert_eq!(parse::check_is_from_api(body), expected);
        assert_eq!(ListReader::default().feed(body.as_bytes()), expected);
    }
    for body in ["", "{}", "true", "\"OK\""] {
        assert_eq!(parse::check_is_from_api(body), Ok(()));
    }
}

#[test]
fn a_user_record_lists_teams_bare_or_wrapped_or_not_at_all() {
    let listed = parse::teams_of_user(r#"{"id":"u","teams":[{"id":"a","ismyteam":true},{"team":{"id":"b"}},7]}"#);
    let listed: Vec<_> = listed.unwrap().unwrap().iter().map(|team| (team.key(), team.is_mine)).collect();
    assert_eq!(listed, [("a".into(), false), ("b".into(), false)]);
    assert_eq!(parse::teams_of_user(r#"{"id":"u","teams":null}"#), Ok(None));
}
