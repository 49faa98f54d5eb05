use team_console::prelude::*;
use team_console::{
    browser::{document, dom},
    domain::team::Usage,
    text,
    ui::{
        button::Button,
        dialog::dialog,
        field::Control,
        live, meter, notice,
        table::{Table, plain_header, text_cell},
    },
};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{Event, HtmlDialogElement, HtmlElement, HtmlInputElement};

use crate::until;

/// Shows a view under the real style sheets until the result is dropped.
fn show(view: impl FnOnce() -> AnyView + 'static) -> impl Sized {
    let styles = concat!(
        include_str!("../../style/tokens.css"),
        include_str!("../../style/base.css"),
        include_str!("../../style/parts/table.css")
    );
    mount_to(document().body().unwrap(), move || view! { <style>{styles}</style><div id="stage">{view()}</div> })
}

fn find(selector: &str) -> Option<HtmlElement> {
    dom::find(&format!("#stage {selector}"))
}

fn get(selector: &str) -> HtmlElement {
    find(selector).unwrap()
}

#[wasm_bindgen_test]
async fn a_field_reports_input_and_ties_its_error_to_itself() {
    let typed = Var::new(String::new());
    let error = move || if typed.get() == "bad" { "Not this" } else { "" }.into();
    let _shown = show(move || Control::new("a", "Label").error(error).bound("text", "off", typed));
    let input: HtmlInputElement = get("input").unchecked_into();
    assert_eq!(get("label").get_attribute("for"), Some(input.id()));

    input.set_value("bad");
    input.dispatch_event(&Event::new("input").unwrap()).unwrap();
    until(|| input.has_attribute("aria-invalid") && find("[role=alert]").is_some()).await;
    assert_eq!(get(&format!("#{}", input.get_attribute("aria-describedby").unwrap())).inner_text(), "Not this");
}

#[wasm_bindgen_test]
async fn a_disabled_button_does_nothing_and_keeps_the_focus() {
    let clicks = Var::new(0);
    let _shown = show(move || {
        Button::new("Once").disabled_while(move || clicks.get() > 0).on_click(move || *clicks.write() += 1)
    });
    let button = get("button");
    button.focus().unwrap();
    button.click();
    button.click();
    until(|| button.has_attribute("aria-disabled")).await;
    assert_eq!((clicks.get_untracked(), document().active_element()), (1, Some(button.into())));
}

#[wasm_bindgen_test]
async fn a_dialog_is_modal_and_reports_closing() {
    let is_open = Var::new(true);
    let close = Handler::new(move |()| is_open.set(false));
    let _shown = show(move || live::when(move || is_open.get(), move || dialog("test", "Title", close, Vec::new())));
    until(|| find("dialog:modal").is_some()).await;
    get("dialog").unchecked_into::<HtmlDialogElement>().close();
    until(|| find("dialog").is_none()).await;
}

#[wasm_bindgen_test]
async fn a_long_table_holds_only_the_rows_in_view_and_reaches_its_end() {
    let _shown = show(|| {
        Table::new("Long", vec![plain_header("", "N")], || 100_000).rows(|row| text_cell("", &row.to_string()))
    });
    assert_eq!(get("table").get_attribute("aria-rowcount").unwrap(), "100001");
    until(|| find("tbody tr").is_some()).await;
    assert_eq!(get(".scroller").scroll_height(), 100_001 * 36);
    get(".scroller").set_scroll_top(100_001 * 36);
    until(|| get("tbody tr:last-child").inner_text() == "99999").await;
    assert!(get("tbody").child_element_count() < 60);
}

#[wasm_bindgen_test]
fn a_meter_says_in_words_that_it_is_over() {
    let _shown = show(|| meter::meter("Projects", Usage { used: Some(1200), limit: Some(1000) }, text::number));
    assert_eq!(get(".meter").text_content().unwrap(), "1,200 of 1,000Over");
    assert_eq!(get("meter").get_attribute("value"), get("meter").get_attribute("max"));
}

#[wasm_bindgen_test]
fn markup_in_a_message_stays_text() {
    let _shown = show(|| notice::error("<img src=x>", Vec::new()));
    assert_eq!((get("[role=alert]").text_content().unwrap().as_str(), find("img")), ("<img src=x>", None));
}
