use team_console::domain::environment::{StorageUnit, read_config};

#[test]
fn only_name_and_address_are_required() {
    let environments = read_config(r#"{"environments":[{"name":"A","apiBase":"https://a.test/v2/"}]}"#).unwrap();
    let first = &environments[0];
    assert_eq!((first.api_base.as_str(), first.auth_scheme.as_str()), ("https://a.test/v2", "BimPlus"));
    assert_eq!((first.production, first.administration, first.storage_unit), (false, false, StorageUnit::Megabytes));
}

#[test]
fn the_shipped_file_is_valid_and_marks_production() {
    let environments = read_config(include_str!("../../public/config.json")).unwrap();
    assert_eq!(environments.iter().map(|one| one.production).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn each_fault_is_named() {
    let with = |entry: &str| format!(r#"{{"environments":[{{"name":"A","apiBase":"/v2"}},{{{entry}}}]}}"#);
    for (text, fault) in [
        ("{\n  \"environments\": [,]".into(), "line 2"),
        ("<!doctype html>".into(), "something else"),
        (r#"{"environments":[]}"#.into(), "at least one"),
        (with(r#""name":"B""#), "environments[1]: “apiBase” is missing"),
        (with(r#""name":"A","apiBase":"/v3""#), "used twice"),
        (with(r#""name":"B","apiBase":"//elsewhere.test""#), "“apiBase” has a wrong value"),
        (with(r#""name":"B","apiBase":"/v3","production":"perhaps""#), "“production”"),
        (with(r#""name":"B","apiBase":"/v3","putMerges":"perhaps""#), "“putMerges”"),
        (with(r#""name":"B","apiBase":"/v3","storageUnit":"GB""#), "“storageUnit”"),
        (with(r#""name":"B","apiBase":"/v3","authScheme":"a\nb""#), "“authScheme”"),
        (with(r#""name":"B","apiBase":"/v3","oidc":{"issuer":"https://i.test"}"#), "“clientId” is missing"),
    ] {
        let error = read_config(&text).unwrap_err();
        assert!(error.contains(fault), "{error}");
    }
}
