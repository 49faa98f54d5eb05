use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{Event, HtmlDialogElement, HtmlElement, HtmlInputElement};

use super::{
    content::{Keyed, Message, Meter, Tone},
    controls::{BoundInput, Button, FormField},
    grid::{Header, Headers, Table},
    surfaces::Dialog,
};
use crate::{browser::page, domain::team::Usage, fixtures::until, text};

/// Shows a view under the real style sheets until the result is dropped.
fn show<V: IntoView + 'static>(view: impl FnOnce() -> V + 'static) -> impl Sized {
    let styles = concat!(
        include_str!("../../style/tokens.css"),
        include_str!("../../style/base.css"),
        include_str!("../../style/parts/table.css")
    );
    mount_to(document().body().unwrap(), move || {
        view! {
            <style>{styles}</style>
            <div id="stage">{view()}</div>
        }
    })
}

fn find(selector: &str) -> Option<HtmlElement> {
    page::find(&format!("#stage {selector}"))
}

fn get(selector: &str) -> HtmlElement {
    find(selector).unwrap()
}

#[wasm_bindgen_test]
async fn a_field_reports_input_and_ties_its_error_to_itself() {
    let typed = RwSignal::new(String::new());
    let error = move || if typed.get() == "bad" { "Not this" } else { "" };
    let _shown = show(move || {
        view! {
            <FormField id="a" label="Label" error>
                <BoundInput text=typed />
            </FormField>
        }
    });
    let input: HtmlInputElement = get("input").unchecked_into();
    assert_eq!(get("label").get_attribute("for"), Some(input.id()));

    input.set_value("bad");
    input.dispatch_event(&Event::new("input").unwrap()).unwrap();
    until(|| input.has_attribute("aria-invalid") && find("[role=alert]").is_some()).await;
    assert_eq!(get(&format!("#{}", input.get_attribute("aria-describedby").unwrap())).inner_text(), "Not this");
}

#[wasm_bindgen_test]
async fn a_disabled_button_does_nothing_and_keeps_the_focus() {
    let clicks = RwSignal::new(0);
    let _shown = show(move || {
        view! {
            <Button disabled=move || clicks.get() != 0 on_click=move || *clicks.write() += 1>
                "Once"
            </Button>
        }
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
    let is_open = RwSignal::new(true);
    let _shown = show(move || {
        view! {
            <Show when=move || is_open.get()>
                <Dialog id="test" title="Title" on_close=move || is_open.set(false)>
                    "A"
                </Dialog>
            </Show>
        }
    });
    until(|| find("dialog:modal").is_some()).await;
    get("dialog").unchecked_into::<HtmlDialogElement>().close();
    until(|| find("dialog").is_none()).await;
}

#[wasm_bindgen_test]
async fn keyed_children_are_built_once_for_each_key() {
    let (number, builds) = (RwSignal::new(0), StoredValue::new(0));
    let half = move |half: i32| {
        *builds.write_value() += 1;
        view! { <p>{half}</p> }
    };
    let _shown = show(move || {
        view! {
            <Keyed on=move || number.get() / 2 children=half />
            <i>{move || number.get()}</i>
        }
    });
    for next in 1..=2 {
        number.set(next);
        until(|| get("i").inner_text() == next.to_string()).await;
    }
    until(|| get("p").inner_text() == "1").await;
    assert_eq!(builds.get_value(), 2);
}

fn numbers(items: RwSignal<Vec<usize>>) -> impl IntoView {
    view! {
        <Table
            label="Numbers"
            count=move || items.read().len()
            item_at=move |position| items.read().get(position).copied()
            key=usize::to_string
            let:item
        >
            <Headers slot>
                <Header label="N" />
            </Headers>
            <td>
                <a href="#" id=format!("item-{}", item.get_untracked())>
                    {item.get_untracked()}
                </a>
            </td>
        </Table>
    }
}

#[wasm_bindgen_test]
async fn a_long_table_holds_only_the_rows_in_view_and_reaches_its_end() {
    let _shown = show(|| numbers(RwSignal::new((0..100_000).collect())));
    assert_eq!(get("table").get_attribute("aria-rowcount").unwrap(), "100001");
    until(|| find("tbody tr").is_some()).await;
    assert_eq!(get(".scroller").scroll_height(), 100_001 * 36);
    get(".scroller").set_scroll_top(100_001 * 36);
    until(|| get("tbody tr:last-child").inner_text() == "99999").await;
    assert!(get("tbody").child_element_count() < 60);
}

#[wasm_bindgen_test]
async fn the_focus_stays_with_its_item_wherever_that_moves() {
    let items = RwSignal::new((0..500).collect::<Vec<usize>>());
    let _shown = show(move || numbers(items));
    until(|| find("#item-2").is_some()).await;
    let link = get("#item-2");
    link.focus().unwrap();
    type Edit = fn(&mut Vec<usize>);
    let edits: [(Edit, usize); 3] = [(|all| all[..4].reverse(), 1), (|all| all.reverse(), 498), (|all| all.sort(), 2)];
    for (edit, position) in edits {
        items.update(edit);
        until(|| find(&format!("[aria-rowindex='{}'] #item-2", position + 2)).is_some()).await;
        assert_eq!(document().active_element(), Some(link.clone().into()));
        assert_eq!(get("tbody tr").inner_text(), items.read_untracked()[0].to_string());
    }
    items.update(|all| all.retain(|item| *item != 2));
    until(|| document().active_element() == Some(get(".scroller").into())).await;
}

#[wasm_bindgen_test]
fn a_meter_says_in_words_that_it_is_over() {
    let usage = Usage { used: Some(1200), limit: Some(1000) };
    let _shown = show(move || view! { <Meter label="Projects" usage amount=text::number /> });
    assert_eq!(get(".meter").text_content().unwrap(), "1,200 of 1,000Over");
    assert_eq!(get("meter").get_attribute("value"), get("meter").get_attribute("max"));
}

#[wasm_bindgen_test]
fn markup_in_a_message_stays_text() {
    let _shown = show(|| view! { <Message tone=Tone::Bad text="<img src=x>" /> });
    assert_eq!((get("[role=alert]").text_content().unwrap().as_str(), find("img")), ("<img src=x>", None));
}
