use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::Storage;

use super::{form::drafts::Drafts, preferences::Preferences, workspace::Workspace};
use crate::{
    auth::keyring,
    domain::{
        config::read_config,
        list::Column,
        session::{Issuer, Session},
        team::{Field, Id},
        token::Token,
    },
    fixtures::until,
    text::Language,
};

fn session() -> Storage {
    window().session_storage().unwrap().unwrap()
}

fn local() -> Storage {
    window().local_storage().unwrap().unwrap()
}

#[wasm_bindgen_test]
fn a_token_is_kept_in_session_storage_for_its_own_api() {
    let signed_in = Session::new(Token::parse("access").unwrap(), Issuer::Password);
    keyring::store("https://a.test", Some(&signed_in));
    assert_eq!((keyring::session("https://a.test"), keyring::session("https://b.test")), (Some(signed_in), None));
    let key = "team-console:credentials:https://a.test";
    assert!(session().get_item(key).unwrap().is_some() && local().get_item(key).unwrap().is_none());

    keyring::store("https://a.test", None);
    assert_eq!((keyring::session("https://a.test"), session().get_item(key).unwrap()), (None, None));
}

#[wasm_bindgen_test]
fn rubbish_and_unknown_versions_read_as_nothing() {
    for stored in ["{", "[]", r#"{"version":1,"data":7}"#, r#"{"version":2,"data":{"token":"a"}}"#] {
        session().set_item("team-console:credentials:/rubbish", stored).unwrap();
        assert_eq!(keyring::session("/rubbish"), None);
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

#[wasm_bindgen_test]
fn version_1_of_credentials_and_reached_teams_opens_whole() {
    let credentials = r#"{"version":1,"data":{"token":"a","origin":"provider","refresh":"r","renewAt":1800000000000}}"#;
    session().set_item("team-console:credentials:/old", credentials).unwrap();
    let Session { token, issuer, refresh, .. } = keyring::session("/old").unwrap();
    let refresh = refresh.unwrap();
    assert_eq!(
        (token.expose(), issuer, refresh.token.expose(), refresh.due_ms),
        ("a", Issuer::Provider, "r", 1_800_000_000_000)
    );

    let reached = r#"{"version":1,"data":[{"id":"a1","slug":"nord","name":"Nord","owner":"b2"}]}"#;
    session().set_item("team-console:reached-teams:/older", reached).unwrap();
    let owner = Owner::default();
    let row = workspace_at("/older", &owner).directory.reached.rows.get_untracked().remove(0);
    assert_eq!((row.id.as_str(), row.slug.as_str(), row.name.as_str()), ("a1", "nord", "Nord"));
    assert_eq!(row.owner, Id::from_server("b2"));
}

fn workspace_at(api_base: &str, owner: &Owner) -> Workspace {
    _ = any_spawner::Executor::init_wasm_bindgen();
    let config = format!(r#"{{"environments":[{{"name":"Test","apiBase":"{api_base}"}}]}}"#);
    Workspace::open(&read_config(&config).unwrap().leak()[0], owner)
}

#[wasm_bindgen_test]
async fn a_workspace_is_freed_once_its_last_write_has_ended() {
    let owner = Owner::default();
    let workspace = workspace_at("/freed", &owner);
    let (finish, finished) = futures::channel::oneshot::channel::<()>();
    workspace.client.lifetime.spawn(async move { finished.await.unwrap() });
    drop(owner);
    assert!(!workspace.directory.store.is_disposed());
    finish.send(()).unwrap();
    until(|| workspace.directory.store.is_disposed() && workspace.directory.own.index.is_disposed()).await;
}
