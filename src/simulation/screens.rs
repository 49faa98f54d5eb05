//! What the user would be shown. The judge sees these, and none of the console's own types for plans and records.

use crate::domain::{
    progress::{Step, Tally},
    team::Field,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    WillChange,
    AlreadySet,
    SeemsSet,
    NotRead,
    Conflict,
    SetBack,
    Skipped,
}

#[derive(Clone, Debug)]
pub(super) struct PreviewLine {
    pub(super) team: String,
    pub(super) field: Field,
    pub(super) before: Option<String>,
    pub(super) after: String,
    pub(super) verdict: Verdict,
    pub(super) has_tick_box: bool,
}

/// One team of a job or of an entry of the history.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// The team's id, or for a create its `subject_of`.
    pub(super) subject: String,
    pub(super) step: Step,
    pub(super) reason: String,
    pub(super) note: Option<String>,
    /// For a save.
    pub(super) fields: Vec<(Field, Step)>,
    /// For a create, the id of the team that it has made.
    pub(super) made: Option<String>,
}

#[derive(Debug)]
pub(super) struct EntryScreen {
    pub(super) tally: Tally,
    pub(super) rows: Vec<Row>,
    /// The new values that stand in the entry's own line.
    pub(super) common_values: Vec<(Field, String)>,
    pub(super) offers_continue: bool,
    pub(super) offers_retry: bool,
    pub(super) offers_undo: bool,
    /// Whether a banner would lead to it.
    pub(super) is_listed_as_open: bool,
    pub(super) is_as_asked: bool,
    pub(super) undone_teams: usize,
    pub(super) is_undone: bool,
    pub(super) time_ms: u64,
    pub(super) limit_of_undo: Option<&'static str>,
    /// Whether the index of jobs has it.
    pub(super) is_indexed: bool,
    /// The cells of **Export the rest**, with the header first.
    pub(super) exported_rest: Vec<Vec<String>>,
}
