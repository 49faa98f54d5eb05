use std::ops::Range;

use leptos::prelude::*;

use super::live;
use crate::{
    domain::list::query::Sort,
    released::signal::{Derived, Handler, Shareable},
    ui::grid::{Header, Headers, SortHeader, Table as TableView},
};

pub fn header(class: &'static str, content: AnyView) -> AnyView {
    markup! { <th class=class scope="col">{content}</th> }
}

pub fn plain_header(class: &'static str, label: &'static str) -> AnyView {
    markup! { <Header width=class label /> }
}

pub fn sort_header(
    class: &'static str,
    label: &str,
    key: &str,
    sort: Derived<Sort>,
    on_sort: Handler<Sort>,
) -> AnyView {
    markup! { <SortHeader width=class label key sort=Memo::new(move |_| sort.get()) on_sort=on_sort.0 /> }
}

pub fn cell(class: &'static str, content: Vec<AnyView>) -> AnyView {
    cell_of(class, content.into_any())
}

pub fn cell_of(class: &'static str, content: AnyView) -> AnyView {
    markup! { <td class=class>{content}</td> }
}

pub fn text_cell(class: &'static str, text: &str) -> AnyView {
    cell_of(class, text.to_owned().into_any())
}

#[must_use]
pub struct Table {
    label: &'static str,
    wrapping: bool,
    headers: Vec<AnyView>,
    count: Signal<usize>,
    query: TextProp,
    on_window: Option<Callback<Range<usize>>>,
    empty: AnyView,
}

impl Table {
    pub fn new(label: &'static str, headers: Vec<AnyView>, rows: impl Fn() -> usize + Shareable) -> Self {
        let (count, query) = (Signal::derive(rows), TextProp::default());
        Self { label, wrapping: false, headers, count, query, on_window: None, empty: live::nothing() }
    }

    pub fn wrapping(self) -> Self {
        Self { wrapping: true, ..self }
    }

    pub fn showing_query(self, query: impl Fn() -> String + Shareable) -> Self {
        Self { query: query.into(), ..self }
    }

    pub fn on_window(self, report: Handler<Range<usize>>) -> Self {
        Self { on_window: Some(report.0), ..self }
    }

    pub fn when_empty(self, empty: AnyView) -> Self {
        Self { empty, ..self }
    }

    pub fn rows(self, cells: impl Fn(usize) -> AnyView + 'static) -> AnyView {
        let Self { label, wrapping, headers, count, query, on_window, empty } = self;
        markup! {
            <TableView label count item_at=Some key=usize::to_string wrapping query nostrip:on_window=on_window let:position>
                <Headers slot>{headers}</Headers>
                {cells(position.get())}
            </TableView>
            {empty}
        }
    }
}
