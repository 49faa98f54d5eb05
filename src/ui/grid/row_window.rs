//! Keeps the rows that are in view in a `<tbody>`, each tied to its key. Leptos's `<For>` re-inserts rows that stay,
//! which drops their focus.

use std::ops::Range;

use leptos::{prelude::*, tachys::view::any_view::AnyViewState};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

/// The same as `--row-height` in the style sheet.
pub(super) const ROW_PX: usize = 36;

/// A row's `<tr>`, and a function that brings it up to date from its new position.
pub(super) type NewRow = (AnyView, Box<dyn Fn(usize)>);

/// Where the rows come from.
pub(super) struct RowSource {
    pub(super) key_at: Box<dyn Fn(usize) -> Option<String>>,
    pub(super) row_at: Box<dyn Fn(usize) -> Option<NewRow>>,
}

struct DrawnRow {
    key: String,
    element: HtmlElement,
    follow: Box<dyn Fn(usize)>,
    _view: AnyViewState,
    owner: Owner,
}

pub(super) struct RowWindow {
    rows: Vec<DrawnRow>,
    source: RowSource,
    owner: Owner,
}

impl RowWindow {
    /// The rows will belong to the view that is being built.
    pub(super) fn new(source: RowSource) -> Self {
        Self { rows: Vec::new(), source, owner: Owner::current().unwrap_or_default() }
    }

    /// Draws the `wanted` rows out of `count`. The row with the focus stays in the page, and is never moved in it.
    pub(super) fn show(&mut self, body: &HtmlElement, wanted: Range<usize>, count: usize) {
        let active = document().active_element();
        let focused = self.rows.iter().find(|row| row.element.contains(active.as_deref()));
        let focused = focused.map(|row| (row.key.clone(), row.element.clone()));
        let keys = self.keys_to_draw(wanted.clone(), count, focused.as_ref().map(|(key, _)| key));

        let mut leaving = std::mem::take(&mut self.rows);
        for (position, key) in keys {
            let kept = leaving.iter().position(|row| row.key == key).map(|index| leaving.swap_remove(index));
            if let Some(row) = &kept {
                (row.follow)(position);
            }
            let Some(row) = kept.or_else(|| self.build(key, position)) else {
                continue;
            };
            _ = row.element.set_attribute("aria-rowindex", &(position + 2).to_string());
            if row.element.toggle_attribute_with_force("data-parked", !wanted.contains(&position)) == Ok(true) {
                set_rows(&row.element, "--above", position + 1);
            }
            self.rows.push(row);
        }
        set_rows(body, "--above", wanted.start);
        set_rows(body, "--below", count.saturating_sub(wanted.end));

        let focused = focused.map(|(_, element)| element);
        for row in &leaving {
            row.owner.pause();
            if Some(&row.element) != focused.as_ref() {
                row.element.remove();
            }
        }
        self.arrange(body, focused.as_ref());
        // Last, because moving the focus forces a layout, and a table that is too short then loses its scroll position.
        if let Some(gone) = leaving.iter().find(|row| Some(&row.element) == focused.as_ref()) {
            if let Ok(Some(scroller)) = body.closest(".scroller") {
                _ = scroller.unchecked_into::<HtmlElement>().focus();
            }
            gone.element.remove();
        }
    }

    fn keys_to_draw(&self, wanted: Range<usize>, count: usize, focused: Option<&String>) -> Vec<(usize, String)> {
        let keyed = |position: usize| Some((position, (self.source.key_at)(position)?));
        let mut keys: Vec<(usize, String)> = wanted.clone().filter_map(keyed).collect();
        if let Some(focused) = focused.filter(|focused| keys.iter().all(|(_, key)| key != *focused))
            && let Some(parked) = untrack(|| (0..count).filter_map(keyed).find(|(_, key)| key == focused))
        {
            keys.insert(if parked.0 < wanted.start { 0 } else { keys.len() }, parked);
        }
        keys
    }

    fn build(&self, key: String, position: usize) -> Option<DrawnRow> {
        let owner = self.owner.child();
        let build = || (self.source.row_at)(position).map(|(view, follow)| (view.build(), follow));
        let (view, follow) = owner.with(|| untrack(build))?;
        let element = view.elements().pop().map(Element::unchecked_into)?;
        Some(DrawnRow { key, element, follow, _view: view, owner })
    }

    fn arrange(&self, body: &HtmlElement, focused: Option<&HtmlElement>) {
        let mut next: Option<&Node> = None;
        for DrawnRow { element, .. } in self.rows.iter().rev() {
            let is_in_place = element.parent_node().is_some() && element.next_sibling().as_ref() == next;
            if !is_in_place && Some(element) != focused {
                _ = body.insert_before(element, next);
            }
            next = Some(element);
        }
    }
}

fn set_rows(element: &HtmlElement, property: &str, rows: usize) {
    _ = HtmlElement::style(element).set_property(property, &format!("{}px", rows * ROW_PX));
}
