//! What the user can choose about how a file is read.

use super::columns::{Assignment, Mode};

/// How the user wants a file read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ReadOptions {
    pub(crate) mode: Mode,
    /// `None` takes the first visible sheet that has a header.
    pub(crate) sheet: Option<String>,
    pub(crate) with_hidden_rows: bool,
    pub(crate) header: HeaderRow,
    pub(crate) assignment: Assignment,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum HeaderRow {
    /// The reader looks for it.
    #[default]
    Automatic,
    Line(usize),
    /// The file has none.
    Absent,
}
