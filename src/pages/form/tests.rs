use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use super::TeamForm;
use crate::{
    api::api_error::ApiError,
    domain::team::{Slug, Team},
    fixtures::{MEMBER, OWNER, STAFF, sandbox_api},
    pages::test_page::TestPage,
    state::{form::drafts::NEW_TEAM, workspace::use_workspace},
};

/// Drafts outlive their form, so each test starts by discarding the one that another has left.
async fn open_new(token: &str) -> TestPage {
    TestPage::open(&sandbox_api("sample").await, token, "new", || {
        use_workspace().drafts().editor(NEW_TEAM).discard();
        view! { <TeamForm team=RwSignal::new(None) /> }
    })
}

async fn read(page: &TestPage, slug: &str) -> Result<Team, ApiError> {
    page.workspace.client.team(&Slug::existing(slug).unwrap()).await
}

async fn open_existing(slug: &str) -> TestPage {
    let team = read(&open_new(STAFF).await, slug).await.unwrap();
    let address = format!("teams/{slug}/edit");
    TestPage::open(
        &sandbox_api("sample").await,
        STAFF,
        &address,
        || view! { <TeamForm team=RwSignal::new(Some(team)) /> },
    )
}

#[wasm_bindgen_test]
async fn a_team_is_created_and_the_form_is_locked_meanwhile() {
    let page = open_new(STAFF).await;
    page.fill("Name", "Seeblick Bau").await;
    page.fill("Owner", "mira.beispiel@example.com").await;
    page.fill("Total storage", "2.000").await;
    page.click("Create team").await;
    leptos::task::tick().await;
    assert!(page.field("Name").await.read_only());
    page.is_at("teams/seeblick-bau").await;
    assert_eq!(read(&page, "seeblick-bau").await.unwrap().total_storage, Some(2000));
}

#[wasm_bindgen_test]
async fn bad_input_is_refused_at_its_field_and_stays_typed() {
    let page = open_new(STAFF).await;
    page.fill("Slug", "Not A Slug").await;
    page.fill("Total storage", "12 GB").await;
    page.click("Create team").await;
    page.has_error("Name", "Enter a name").await;
    page.has_error("Slug", "lower-case letters").await;
    page.has_error("Owner", "e-mail address or GUID").await;
    page.has_error("Total storage", "whole number").await;
    crate::fixtures::until(|| document().active_element().unwrap().id() == "field-name").await;
    assert_eq!(page.field("Total storage").await.value(), "12 GB");

    page.fill("Name", "Refused Bau").await;
    page.fill("Slug", "nordlicht-bau").await;
    page.fill("Total storage", "12").await;
    page.fill("Owner", "nobody@example.com").await;
    page.click("Create team").await;
    page.has_error("Owner", "No user has this address").await;
    page.fill("Owner", "staff@example.com").await;
    page.click("Create team").await;
    page.has_error("Slug", "Another team has this slug").await;
    assert_eq!(read(&page, "nordlicht-bau").await.unwrap().row.name, "Nordlicht Bau");
}

#[wasm_bindgen_test]
async fn a_missing_privilege_is_explained_and_the_input_stays() {
    let page = open_new(MEMBER).await;
    page.fill("Name", "Forbidden Bau").await;
    page.fill("Owner", OWNER).await;
    page.click("Create team").await;
    page.shows("[role=alert]", "lacks the privilege to create or change teams").await;
    assert_eq!(page.field("Name").await.value(), "Forbidden Bau");
    assert!(read(&page, "forbidden-bau").await.is_err());
}

#[wasm_bindgen_test]
async fn an_edit_is_summed_up_and_saved() {
    let page = open_existing("kranich-tragwerk").await;
    page.shows(".form-side", "Nothing yet.").await;
    page.fill("Name", "Kranich Statik").await;
    page.lists(".form-side dl > div", &["NameKranich Tragwerk → Kranich Statik"]).await;
    page.click("Save").await;
    page.is_at("teams/kranich-tragwerk").await;
    assert_eq!(read(&page, "kranich-tragwerk").await.unwrap().row.name, "Kranich Statik");
}

#[wasm_bindgen_test]
async fn an_edit_with_bad_input_is_not_sent() {
    let page = open_existing("keystone-precast").await;
    page.fill("Name", "  ").await;
    page.click("Save").await;
    page.has_error("Name", "Enter a name").await;
    assert_eq!(read(&page, "keystone-precast").await.unwrap().row.name, "Keystone Precast");
    page.click("Cancel").await;
}
