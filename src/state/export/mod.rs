//! The export that the user has asked for. It goes on while they look at other pages.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    browser::lasting_signal::LastingSignal,
    domain::{
        list::{People, SharedRow},
        spreadsheet::write::table::ExportTable,
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Csv,
    Excel,
}

/// Makes a table once the owners have been looked up.
pub(crate) type MakeTable = Arc<dyn Fn(People) -> ExportTable + Send + Sync>;

#[derive(Clone)]
pub(crate) enum ExportRequest {
    Table(Format, ExportTable),
    /// A table with a row for each of these teams, after whose columns come those of the owners.
    WithOwners(Format, Vec<SharedRow>, MakeTable),
    /// The list names only its teams, so that the first view needs none of the code that exports.
    Teams(Format, Vec<SharedRow>),
    /// With every editable field, which takes a request for each team.
    WholeTeams(Vec<SharedRow>),
    /// The owners' addresses, for the clipboard.
    Addresses(Vec<SharedRow>),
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
