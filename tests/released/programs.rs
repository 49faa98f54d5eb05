//! A program written against the first release still compiles, and gets what the console itself has.

use team_console::{
    api::{body, read},
    domain::{
        draft::Draft, environment::StorageUnit, field::Field, index::TeamIndex, merge::merge, slug::Slug, validate,
    },
    json::{Json, Writer},
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[test]
fn the_rules_answer_under_their_old_names() {
    let record = Writer::default().text("id", "a").text("name", "Old").raw("odd", "1.10").finish();
    let team = read::team(&record, StorageUnit::Bytes).unwrap();
    let mut draft = Draft::default();
    draft.set(Field::Name, "New".into(), "Old");
    let restored = Draft::from_json(Json::parse(&draft.to_json().unwrap()).unwrap());
    let due = merge(&validate::changes(&restored).unwrap(), &team).unwrap();
    assert_eq!(body::update(Json::parse(&record).unwrap(), &due), r#"{"name":"New","odd":1.10}"#);
    assert!(TeamIndex::new(vec![team.row.into()]).find(&Slug::existing("a").unwrap()).is_some());
}

#[cfg(target_arch = "wasm32")]
mod in_a_browser {
    use team_console::{
        browser::{clock, dom},
        domain::{environment::read_config, field::Field},
        prelude::*,
        ui::{button::Button, layout::block, live},
        work::{Workspace, drafts::Drafts},
    };

    wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

    #[wasm_bindgen_test::wasm_bindgen_test]
    async fn builders_and_signals_drive_a_real_workspace() {
        let environments = read_config(r#"{"environments":[{"name":"A","apiBase":"/released"}]}"#).unwrap();
        let editor = Workspace::open(&environments.leak()[0]).drafts.editor("new");
        let typed = Derived::new(move || editor.draft().typed(Field::Name).unwrap_or_default().to_owned());
        let type_name = move || editor.change(&|draft| draft.set(Field::Name, "Nord".into(), ""));
        let view =
            move || block("old", vec![Button::new("").primary().on_click(type_name), live::text(move || typed.get())]);
        let _shown = mount_to(document().body().unwrap(), view);

        dom::find(".old button.primary").unwrap().click();
        while dom::find(".old").unwrap().text_content().unwrap() != "Nord" {
            clock::sleep(5).await;
        }
        assert!(Drafts::are_stored_for("/released"));
    }
}
