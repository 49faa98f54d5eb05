//! The export that the user has asked for. It goes on while they look at other pages.

use leptos::prelude::*;

use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{list::SharedRow, spreadsheet::write::table::ExportTable},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Csv,
    Excel,
}

#[derive(Clone)]
pub(crate) enum ExportRequest {
    Table(Format, ExportTable),
    /// The list names only its teams, so that the first view needs none of the code that exports.
    Teams(Format, Vec<SharedRow>),
    /// With every editable field, which takes a request for each team.
    WholeTeams(Vec<SharedRow>),
}

#[derive(Clone, Copy)]
pub(crate) struct Exporter {
    pub(crate) request: LastingSignal<Option<ExportRequest>>,
}

impl Exporter {
    pub(crate) fn new() -> Self {
        Self { request: LastingSignal::new(None) }
    }

    pub(crate) fn start(self, request: ExportRequest) {
        self.request.set(Some(request));
    }

    pub(crate) fn is_busy(self) -> bool {
        self.request.read().is_some()
    }

    pub(crate) fn end(self) {
        self.request.set(None);
    }
}
