//! A file of new teams, with where each of its rows stands.

use crate::domain::{
    progress::{Progress, Step},
    spreadsheet::read::new_teams::{Import, Row},
    team::{Id, Slug},
};

/// The longest file whose rows the preview looks up one by one. A longer one is compared with the loaded lists only, to
/// leave the allowance for creating.
pub const MOST_ROWS_LOOKED_UP: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RowStatus {
    Unchecked,
    Create { slug: Slug, owner: Id },
    Exists { slug: Slug, owner: Id },
    Invalid(String),
}

/// A file with what is known of each row.
#[derive(Clone, Default, PartialEq)]
pub struct Batch {
    pub source: String,
    pub file: Import,
    pub verdicts: Vec<RowStatus>,
    /// The rows that the creating job works on, in its order.
    pub queue: Vec<usize>,
}

impl Batch {
    /// `created` gives the step of a place in the queue.
    pub(crate) fn row(
        &self,
        row: usize,
        checking: &Progress,
        created: impl Fn(usize) -> Step,
    ) -> Option<(Row, RowStatus, Step)> {
        let status = self.verdicts.get(row)?.clone();
        let step = match self.queue.binary_search(&row) {
            Ok(place) => created(place),
            Err(_) if status == RowStatus::Unchecked => checking.step(row).clone(),
            Err(_) => Step::Waiting,
        };
        Some((self.file.rows.get(row)?.clone(), status, step))
    }
}
