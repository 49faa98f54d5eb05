//! What an exported workbook has changed so far. Applying it again starts from there, and not from the export.

use std::{collections::HashMap, sync::Arc};

use crate::domain::{
    history::{ActionKind, FieldOutcome, HistoryEntry},
    team::{Field, Id},
};

#[derive(Default)]
struct AppliedCell {
    /// The value that the workbook last gave the team, or that an undo of that put back.
    known: Option<String>,
    /// A later value, which may or may not have arrived.
    in_doubt: Option<String>,
}

/// By the team's id in lower case, and the field's key.
#[derive(Default)]
pub(crate) struct AppliedCells(HashMap<(String, String), AppliedCell>);

impl AppliedCells {
    /// `entries` are the history's, latest first.
    pub(crate) fn of(workbook: &str, entries: &[Arc<HistoryEntry>]) -> Self {
        let mut cells: HashMap<(String, String), AppliedCell> = HashMap::new();
        for record in entries.iter().rev().flat_map(|entry| &entry.records) {
            let is_from_workbook = record.workbook.as_deref() == Some(workbook);
            if !is_from_workbook && record.kind != ActionKind::Undo {
                continue;
            }
            for written in record.fields.iter().filter(|written| written.may_be_ours()) {
                let key = (record.team_id.to_ascii_lowercase(), written.field.clone());
                let undoes_it =
                    cells.get(&key).is_some_and(|cell| [&cell.known, &cell.in_doubt].contains(&&written.before));
                if !is_from_workbook && !undoes_it {
                    continue;
                }
                let after = written.after.clone();
                let cell = if written.outcome == FieldOutcome::Taken {
                    AppliedCell { known: after, in_doubt: None }
                } else {
                    AppliedCell { known: written.before.clone(), in_doubt: after }
                };
                cells.insert(key, cell);
            }
        }
        Self(cells)
    }

    /// The values that the workbook may have left the team's field at, latest first. None if it has not changed that.
    pub(super) fn values(&self, team: &Id, field: Field) -> Vec<&str> {
        let Some(cell) = self.0.get(&(team.as_str().to_ascii_lowercase(), field.key().into())) else {
            return Vec::new();
        };
        cell.in_doubt.iter().chain(&cell.known).map(String::as_str).collect()
    }
}
