//! What an exported workbook has changed so far, as far as the history knows.

use std::sync::Arc;

use super::entry::HistoryEntry;
use crate::{
    domain::spreadsheet::read::applied::AppliedCells,
    writing::record::{ActionKind, WriteState},
};

/// `entries` are the history's, latest first.
pub(crate) fn applied_cells(workbook: &str, entries: &[Arc<HistoryEntry>]) -> AppliedCells {
    let mut cells = AppliedCells::default();
    for record in entries.iter().rev().flat_map(|entry| &entry.records) {
        let Some(team) = record.team() else { continue };
        let is_from_workbook = record.action.workbook.as_deref() == Some(workbook);
        for saved in record.saved_fields().iter().filter(|saved| saved.state.may_be_ours()) {
            let takes_it_back = record.action.kind == ActionKind::Undo
                && saved.before.as_ref().is_some_and(|before| cells.values(&team.id, saved.field).contains(before));
            if !is_from_workbook && !takes_it_back {
                continue;
            }
            let mut values = vec![saved.after.clone()];
            if saved.state != WriteState::Done {
                values.extend(saved.before.clone());
            }
            cells.set(&team.id, saved.field, values);
        }
    }
    cells
}
