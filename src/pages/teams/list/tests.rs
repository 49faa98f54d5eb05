use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use super::{TeamList, no_match::NoMatch, part::ListPart};
use crate::{
    fixtures::{STAFF, sandbox_api},
    pages::test_page::TestPage,
};

const NAMES: &str = "tbody a";

fn open(api_base: &str, address: &str) -> TestPage {
    let later = |part| if matches!(part, ListPart::NoMatch) { view! { <NoMatch /> }.into_any() } else { ().into_any() };
    TestPage::open(api_base, STAFF, address, move || view! { <TeamList later /> })
}

#[wasm_bindgen_test]
async fn the_list_loads_and_is_sorted_by_name() {
    let page = open(&sandbox_api("sample").await, "teams");
    assert_eq!((page.texts(".skeleton"), page.texts(NAMES)), (vec!["Loading…".into()], vec![]));
    page.shows(NAMES, "Nordlicht Bau").await;
    assert_eq!(page.texts(NAMES)[..2], ["Alpenglühn Engineering", "Brückenschlag Architekten"]);
    assert!(page.texts(".skeleton").is_empty());
}

#[wasm_bindgen_test]
async fn a_team_is_searched_for_and_opened() {
    let page = open(&sandbox_api("sample").await, "teams");
    page.fill("Search teams", "brueckenschlag").await;
    page.lists(NAMES, &["Brückenschlag Architekten"]).await;
    page.is_at("teams?q=brueckenschlag").await;
    page.click("Brückenschlag Architekten").await;
    page.is_at("teams/bruckenschlag-architekten").await;
}

#[wasm_bindgen_test]
async fn an_owner_is_found_by_name_and_by_address() {
    let page = open(&sandbox_api("sample").await, "teams");
    page.fill("Search teams", "jonas.beispiel@example.com").await;
    page.lists(NAMES, &["Brückenschlag Architekten"]).await;
    page.fill("Search teams", "aylin beispiel").await;
    page.lists(NAMES, &["Harbour Lane Engineering"]).await;
}

#[wasm_bindgen_test]
async fn a_search_without_a_match_can_be_cleared() {
    let page = open(&sandbox_api("sample").await, "teams?q=no-such-team");
    page.shows(".empty", "No team matches").await;
    page.click("Clear search and filters").await;
    page.shows(NAMES, "Nordlicht Bau").await;
}

#[wasm_bindgen_test]
async fn a_user_without_teams_is_told_what_to_do() {
    open(&sandbox_api("empty").await, "teams").shows(".empty", "No teams yet").await;
}

#[wasm_bindgen_test]
async fn a_failed_list_says_why_and_does_not_pass_for_an_empty_one() {
    let page = open(&format!("{}/no/such/api", sandbox_api("sample").await), "teams");
    page.shows("[role=alert]", "There is no Team Management Service at this address").await;
    page.shows(".empty", "The list could not be loaded").await;
}
