use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use super::{TeamDetail, later::draw as later, model::TeamModel, settings::AccountSettings};
use crate::{
    domain::team::{Id, Slug, TeamRow},
    fixtures::{MEMBER, OWNER, STAFF, sandbox_api},
    pages::test_page::TestPage,
};

const SETTING_NAMES: &str = "tbody td:first-child";

async fn open_team(token: &str, slug: &str) -> TestPage {
    let key = Slug::existing(slug).unwrap();
    TestPage::open(&sandbox_api("sample").await, token, &format!("teams/{slug}"), || view! { <TeamDetail later key /> })
}

async fn open_settings() -> TestPage {
    let key = Slug::existing("granit-tragwerk").unwrap();
    TestPage::open(
        &sandbox_api("sample").await,
        STAFF,
        "teams/granit-tragwerk/settings",
        || view! { <AccountSettings page=TeamModel::new(key) /> },
    )
}

#[wasm_bindgen_test]
async fn a_team_loads_and_shows_its_fields_without_its_password() {
    let page = open_team(STAFF, "nordlicht-bau").await;
    assert_eq!(page.texts(".skeleton"), ["Loading…"]);
    page.lists("h1", &["Nordlicht Bau"]).await;
    page.shows("dl > div", "Account typePremium").await;
    page.shows("dl > div", "OwnerSample Staff (staff@example.com)").await;
    page.click("Reveal").await;
    page.shows(".code", "Initial Catalog=nordlicht-bau").await;
    assert!(!page.texts("*").concat().contains("made-up-nordlicht-bau"));
}

#[wasm_bindgen_test]
async fn a_tab_is_opened_by_its_link() {
    let page = open_team(STAFF, "nordlicht-bau").await;
    page.click("Members").await;
    page.shows("tbody tr", "Sample Staff").await;
    page.is_at("teams/nordlicht-bau/members").await;
}

#[wasm_bindgen_test]
async fn a_team_out_of_reach_says_so_whichever_status_the_server_uses() {
    for sandbox in ["sample", "forbidding"] {
        let key = Slug::existing("keystone-precast").unwrap();
        let page = TestPage::open(
            &sandbox_api(sandbox).await,
            MEMBER,
            "teams/keystone-precast",
            || view! { <TeamDetail later key /> },
        );
        page.shows("[role=alert]", "may have been deleted, or your token may not reach it").await;
        page.lists("nav, .danger-text", &[]).await;
    }
}

#[wasm_bindgen_test]
async fn settings_are_filtered_by_one_name_and_by_several() {
    let page = open_settings().await;
    assert_eq!(page.texts(".skeleton"), ["Loading…"]);
    page.lists(SETTING_NAMES, &["MaxProjects", "MaxTeamMembers", "ClashDetection", "CreateRevisions"]).await;
    page.field("MaxProjects").await.click();
    page.lists(SETTING_NAMES, &["MaxProjects"]).await;
    page.field("ClashDetection").await.click();
    page.lists(SETTING_NAMES, &["MaxProjects", "ClashDetection"]).await;
    page.is_at("teams/granit-tragwerk/settings?settingName=MaxProjects&settingName=ClashDetection").await;
}

#[wasm_bindgen_test]
async fn a_name_that_the_team_lacks_leaves_no_settings() {
    let page = open_settings().await;
    page.fill("Another setting name", "NoSuchSetting").await;
    page.click("Add to filter").await;
    page.shows(".empty", "No settings").await;
    assert!(page.field("NoSuchSetting").await.checked());
}

#[wasm_bindgen_test]
async fn settings_that_cannot_be_read_say_why_and_do_not_pass_for_none() {
    let gone = TeamRow::named(Id::from_guid(OWNER).unwrap(), Slug::existing("gone").unwrap(), "Gone".into());
    let page = TestPage::open(&sandbox_api("sample").await, STAFF, "teams/gone/settings", move || {
        // The store would drop the team as soon as its own read has failed.
        let page = TeamModel::new(gone.slug.clone());
        let row = Memo::new(move |_| Some(gone.clone().into()));
        let page = TeamModel { row, ..page };
        view! { <AccountSettings page /> }
    });
    page.shows("[role=alert]", "does not offer that call, or not for this team").await;
    assert!(page.texts("table, .empty").is_empty());
}
