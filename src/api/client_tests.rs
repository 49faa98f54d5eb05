use leptos::prelude::{GetUntracked, Set};
use wasm_bindgen_test::wasm_bindgen_test;

use super::{
    api_client::{Access, ApiClient},
    api_error::ApiError,
    endpoint::{Endpoint, Purpose},
    server::Sender,
};
use crate::{
    browser::{clock, lasting_signal::LastingSignal, lifetime::for_the_tab},
    domain::{allowance::Allowance, config::read_config, team::Slug, token::Token},
    fixtures::{MEMBER, STAFF, sandbox_api},
};

/// The sandbox is on another origin than the tests, so every call here also passes CORS.
async fn client(token: &str) -> ApiClient {
    let url = sandbox_api("sample").await;
    let config = format!(r#"{{"environments":[{{"name":"Test","apiBase":"{url}"}}]}}"#);
    let client = ApiClient::open(
        &read_config(&config).unwrap().leak()[0],
        &for_the_tab(leptos::prelude::Owner::current).unwrap(),
    );
    client.access.set(Access::Valid(Token::parse(token).unwrap()));
    client
}

fn slug(text: &str) -> Slug {
    Slug::existing(text).unwrap()
}

#[wasm_bindgen_test]
async fn settings_are_filtered_and_the_allowance_is_read() {
    let client = client(STAFF).await;
    let id = client.team(&slug("nordlicht-bau")).await.unwrap().row.id;
    let settings = client.settings(&id, &["MaxTeamMembers".into(), "ClashDetection".into()]).await.unwrap();
    assert_eq!(
        settings.rows.iter().map(|row| row.name.as_str()).collect::<Vec<_>>(),
        ["MaxTeamMembers", "ClashDetection"]
    );

    // Only the server's header can tell a client that counts for itself of the first one's requests.
    let mut second = self::client(STAFF).await;
    assert_eq!(second.allowance.0, client.allowance.0);
    second.allowance = LastingSignal::new(Allowance::new(clock::now_ms()));
    second.teams(false).await.unwrap();
    assert!(second.allowance.get_untracked().remaining() < client.allowance.get_untracked().remaining());
}

#[wasm_bindgen_test]
async fn a_missing_privilege_keeps_the_token() {
    let client = client(MEMBER).await;
    let id = client.team(&slug("nordlicht-bau")).await.unwrap().row.id;
    assert_eq!(
        client.write(&Endpoint::delete_team(&id), None, Sender::User).await,
        Err(ApiError::Forbidden(Purpose::Delete))
    );
    assert!(matches!(client.access.get_untracked(), Access::Valid(_)));
}

#[wasm_bindgen_test]
async fn a_rejected_token_expires() {
    let client = client("no-longer-valid").await;
    assert_eq!(client.team(&slug("nordlicht-bau")).await, Err(ApiError::Expired));
    assert_eq!(client.access.get_untracked(), Access::Expired);
}
