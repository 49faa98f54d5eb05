use team_console::{
    auth::credentials::{Credentials, Origin, Renewal},
    browser::window,
    domain::{field::Field, query::Column, token::Token},
    text::Language,
    work::{drafts::Drafts, preferences::Preferences},
};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::Storage;

fn session() -> Storage {
    window().session_storage().unwrap().unwrap()
}

fn local() -> Storage {
    window().local_storage().unwrap().unwrap()
}

#[wasm_bindgen_test]
fn a_token_is_kept_in_session_storage_for_its_own_api() {
    let renewal = Renewal { refresh: Token::parse("refresh").unwrap(), due_ms: 1_800_000_000_000 };
    let credentials = Credentials { token: Token::parse("access").unwrap(), origin: Origin::Provider(Some(renewal)) };
    credentials.store("https://a.test");
    assert_eq!((Credentials::load("https://a.test"), Credentials::load("https://b.test")), (Some(credentials), None));
    let key = "team-console:credentials:https://a.test";
    assert!(session().get_item(key).unwrap().is_some() && local().get_item(key).unwrap().is_none());

    Credentials::remove("https://a.test");
    assert_eq!((Credentials::load("https://a.test"), session().get_item(key).unwrap()), (None, None));
}

#[wasm_bindgen_test]
fn rubbish_and_unknown_versions_read_as_nothing() {
    for stored in ["{", "[]", r#"{"version":1,"data":7}"#, r#"{"version":2,"data":{"token":"a"}}"#] {
        session().set_item("team-console:credentials:/rubbish", stored).unwrap();
        assert_eq!(Credentials::load("/rubbish"), None);
    }
}

#[wasm_bindgen_test]
fn version_1_of_drafts_opens_whole() {
    let stored =
        r#"{"version":1,"data":{"new":{"edits":[{"field":"name","base":"","typed":"Nord"}],"unconfirmed":true}}}"#;
    session().set_item("team-console:drafts:/v1", stored).unwrap();
    let draft = Drafts::restore("/v1").editor("new").draft();
    assert_eq!((draft.typed(Field::Name), draft.unconfirmed), (Some("Nord"), true));
    assert!(!Drafts::restore("/other").has_input());
}

#[wasm_bindgen_test]
fn version_1_of_preferences_opens_whole() {
    let stored = r#"{"version":1,"data":{"language":"de","columns":"name,id","singleKeyShortcuts":false,
        "views":[{"name":"Off","query":"status=Disabled","columns":"name,slug"}]}}"#;
    local().set_item("team-console:preferences", stored).unwrap();
    let loaded = Preferences::load();
    assert_eq!((loaded.language, loaded.single_key_shortcuts), (Some(Language::German), false));
    assert_eq!(
        (loaded.columns, &loaded.views[0].columns),
        (vec![Column::Name, Column::Id], &vec![Column::Name, Column::Slug])
    );
    assert_eq!((loaded.views[0].name.as_str(), loaded.views[0].query.as_str()), ("Off", "status=Disabled"));
}
