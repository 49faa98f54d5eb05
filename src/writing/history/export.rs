//! The history, and the rest of a job, as spreadsheets.

use std::sync::Arc;

use team_workbook::layout::{Cell, Heading};

use super::entry::HistoryEntry;
use crate::{
    domain::{
        note::Note,
        spreadsheet::write::{contents, table::ExportTable},
        team::Field,
    },
    text,
    writing::record::{Lost, WriteRecord},
};

fn team_id(record: &WriteRecord) -> &str {
    record.team().map_or("", |team| team.id.as_str())
}

/// What an export of the history says besides the records, so that it stands on its own.
pub(crate) struct Witness {
    pub(crate) user: String,
    pub(crate) environment: String,
    /// Writes a time as a spreadsheet's date, and as text with its offset from UTC.
    pub(crate) write_local: fn(u64) -> String,
    pub(crate) write_exact: fn(u64) -> String,
}

/// A line for each field of each write.
pub(crate) fn history(entries: &[Arc<HistoryEntry>], witness: Witness) -> ExportTable {
    let mut lines: Vec<(Arc<HistoryEntry>, String, usize, usize)> = Vec::new();
    for entry in entries {
        let when = (witness.write_local)(entry.time_ms());
        for record in &entry.records {
            let places = 0..record.values().len().max(1);
            lines.extend(places.map(|place| (entry.clone(), when.clone(), record.item, place)));
        }
    }
    let headings = [
        t!("When"),
        t!("Action"),
        t!("Team"),
        t!("Slug"),
        t!("Id"),
        t!("Field"),
        t!("Before"),
        t!("After"),
        t!("Result"),
        t!("Reason"),
        t!("Note"),
        t!("User"),
        t!("Environment"),
        t!("Sent at"),
        t!("Owner’s address"),
        t!("Lost"),
    ];
    // Excel keeps the sheet name "History" for itself.
    ExportTable::new(("history", t!("Changes")), headings, Arc::new(lines), move |(entry, when, item, place)| {
        let Some(record) = entry.record(*item) else { return Vec::new() };
        let texts = [what_was_written(record, *place), circumstances(record, &witness)].concat();
        [Cell::Date(when.clone())].into_iter().chain(texts.into_iter().map(Cell::from)).collect()
    })
}

/// The columns from Action to Reason, for the record's field at `place`.
fn what_was_written(record: &WriteRecord, place: usize) -> Vec<String> {
    let (field, (before, after), (outcome, reason)) = match record.values().get(place) {
        Some(value) => (value.field.label(), value.words(), record.result_of(value.field)),
        None => ("", (None, None), (record.outcome(), record.reason())),
    };
    let [before, after, reason] = [before, after, Some(reason)].map(|words| text::plain(&words.unwrap_or_default()));
    let (action, step) = (record.action.kind.label(), outcome.step(String::new()));
    let texts =
        [action, record.team_name(), record.slug(), team_id(record), field, &before, &after, step.label(), &reason];
    texts.map(String::from).into()
}

/// The columns from Note on.
fn circumstances(record: &WriteRecord, witness: &Witness) -> Vec<String> {
    vec![
        record.note.as_ref().map_or("", Note::as_str).into(),
        witness.user.clone(),
        witness.environment.clone(),
        record.sent_at.map(witness.write_exact).unwrap_or_default(),
        record.lost().and_then(|lost| lost.owner_address.clone()).unwrap_or_default(),
        record.lost().map(Lost::words).unwrap_or_default(),
    ]
}

/// What an unfinished job has yet to write, in the columns that an import or an update reads.
pub(crate) fn rest_of_job(entry: &HistoryEntry) -> ExportTable {
    let rest: Vec<WriteRecord> = entry.rest().cloned().collect();
    let value = |record: &WriteRecord, field: Field| {
        let is_final = record.saved_fields().iter().any(|saved| saved.field == field && !saved.state.is_open());
        if is_final { None } else { record.values().into_iter().find(|value| value.field == field)?.after }
    };
    let is_wanted = |field: &Field| {
        matches!(field, Field::Name | Field::Slug) || rest.iter().any(|record| value(record, *field).is_some())
    };
    let fields: Vec<Field> = Field::ALL.into_iter().filter(is_wanted).collect();
    let id = Heading { keeps_text: true, ..t!("Id").into() };
    let headings: Vec<Heading> = fields.iter().copied().map(contents::heading).chain([id]).collect();
    ExportTable::new(("rest-of-job", t!("Teams")), headings, Arc::new(rest), move |record| {
        let cell = |field: &Field| match (value(record, *field), field) {
            (Some(value), _) => contents::field_cell(*field, value),
            (None, Field::Name) => record.team_name().into(),
            (None, Field::Slug) => record.slug().into(),
            (None, _) => "".into(),
        };
        fields.iter().map(cell).chain([team_id(record).into()]).collect()
    })
}
