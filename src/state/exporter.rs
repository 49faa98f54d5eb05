//! The export that the user has asked for. It goes on while they look at other pages.

use leptos::prelude::*;

use crate::domain::{list::SharedRow, spreadsheet::report::Report};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Csv,
    Excel,
}

#[derive(Clone)]
pub(crate) enum Order {
    Report(Format, Report),
    /// The list names only its teams, so that the first view needs none of the code that exports.
    Teams(Format, Vec<SharedRow>),
    /// With every editable field, which takes a request for each team.
    WholeTeams(Vec<SharedRow>),
}

#[derive(Clone, Copy)]
pub(crate) struct Exporter {
    pub(crate) order: RwSignal<Option<Order>>,
}

impl Exporter {
    pub(super) fn new() -> Self {
        Self { order: RwSignal::new(None) }
    }

    pub(crate) fn start(self, order: Order) {
        self.order.set(Some(order));
    }

    pub(crate) fn is_busy(self) -> bool {
        self.order.read().is_some()
    }

    pub(crate) fn end(self) {
        self.order.set(None);
    }
}
