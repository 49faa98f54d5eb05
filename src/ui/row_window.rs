//! Keeps a run of consecutive rows in a `<tbody>`. Leptos's `<For>` moves rows that stay, which drops their focus.

use std::{collections::VecDeque, ops::Range};

use leptos::{prelude::*, tachys::view::any_view::AnyViewState};
use web_sys::Element;

struct Row {
    position: usize,
    view: AnyViewState,
    _owner: Owner,
}

pub struct RowWindow {
    rows: VecDeque<Row>,
    owner: Owner,
    view: Box<dyn Fn(usize) -> AnyView>,
}

impl RowWindow {
    /// The rows will belong to the view that is being built.
    pub fn new(view: Box<dyn Fn(usize) -> AnyView>) -> Self {
        Self { rows: VecDeque::new(), owner: Owner::current().unwrap_or_default(), view }
    }

    /// Removes and adds rows at the ends, and leaves all others untouched.
    pub fn show(&mut self, body: &Element, wanted: Range<usize>) {
        let mut leaving = Vec::new();
        leaving.extend(std::iter::from_fn(|| self.rows.pop_front_if(|row| row.position < wanted.start)));
        leaving.extend(std::iter::from_fn(|| self.rows.pop_back_if(|row| row.position >= wanted.end)));
        let kept_from = self.rows.front().map_or(wanted.start, |row| row.position);
        for position in kept_from + self.rows.len()..wanted.end {
            let mut row = self.build(position);
            row.view.mount(body, None);
            self.rows.push_back(row);
        }
        for position in (wanted.start..kept_from).rev() {
            let mut row = self.build(position);
            row.view.mount(body, body.first_child().as_ref());
            self.rows.push_front(row);
        }
        // Last, because removing the focused row forces a layout, and a table that is too short then loses its scroll position.
        leaving.iter_mut().for_each(|row| row.view.unmount());
    }

    fn build(&self, position: usize) -> Row {
        let owner = self.owner.child();
        Row { position, view: owner.with(|| untrack(|| (self.view)(position).build())), _owner: owner }
    }
}
