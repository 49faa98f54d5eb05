//! Previews as spreadsheets, for a second person to look over before they are confirmed.

use std::sync::Arc;

use team_workbook::layout::{Cell, Heading};

use super::{contents, table::ExportTable};
use crate::{
    domain::{
        config::StorageUnit,
        list::SharedRow,
        team::{Field, Team},
    },
    text,
};

/// What each line of a preview repeats, so that it stands on its own.
pub(crate) struct Occasion {
    pub(crate) environment: String,
    pub(crate) note: String,
}

pub(crate) struct ProposedValue {
    pub(crate) field: Field,
    /// `None` while the team has not been read.
    pub(crate) before: Option<String>,
    /// `None` where the preview would not write it, so that an import does not either.
    pub(crate) after: Option<String>,
}

pub(crate) struct ProposedChange {
    pub(crate) team: SharedRow,
    pub(crate) values: Vec<ProposedValue>,
    pub(crate) result: String,
    pub(crate) last_activity: String,
}

impl ProposedChange {
    fn value(&self, field: Field) -> Option<&ProposedValue> {
        self.values.iter().find(|value| value.field == field)
    }
}

fn text_column(title: &str) -> Heading {
    Heading { keeps_text: true, ..title.into() }
}

/// An update reads the columns of the new values and the id. No other header may be one that it knows, so the team's
/// name is not under "Name". A workbook keeps the values before as exported ones, so a colleague's change is a conflict.
pub(crate) fn changes(teams: Vec<ProposedChange>, occasion: Occasion, unit: StorageUnit) -> ExportTable {
    let is_proposed = |field: &Field| *field != Field::Slug && teams.iter().any(|team| team.value(*field).is_some());
    let fields: Vec<Field> = Field::ALL.into_iter().filter(is_proposed).collect();
    let mut headings = vec![text_column(t!("Current name")), contents::heading(Field::Slug), text_column(t!("Id"))];
    for field in &fields {
        headings.push(text_column(&format!("{}: {}", t!("Before"), field.label())));
        headings.push(contents::heading_with_unit(*field, unit));
    }
    headings.extend([t!("Result"), t!("Last activity"), t!("Environment"), t!("Note")].map(text_column));

    let (teams, columns, exported) = (Arc::new(teams), fields.clone(), fields.clone());
    let cells = move |change: &ProposedChange| {
        let mut cells: Vec<Cell> =
            [change.team.title(), change.team.slug.as_str(), change.team.id.as_str()].map(Cell::from).into();
        for field in &columns {
            let values = change.value(*field).map_or([None, None], |value| [value.before.clone(), value.after.clone()]);
            cells.extend(
                values.map(|value| value.map_or_else(|| "".into(), |value| contents::field_cell(*field, value))),
            );
        }
        let remarks = [&change.result, &change.last_activity].map(|words| text::plain(words).into());
        cells
            .into_iter()
            .chain(remarks)
            .chain([occasion.environment.as_str(), &occasion.note].map(Cell::from))
            .collect()
    };
    let values_before = move |change: &ProposedChange| {
        let before = |field: &Field| match change.value(*field) {
            Some(ProposedValue { before: Some(before), after: Some(_), .. }) => before.as_str().into(),
            _ => Cell::from(""),
        };
        [change.team.key().into(), change.team.slug.as_str().into()]
            .into_iter()
            .chain(exported.iter().map(before))
            .collect()
    };
    ExportTable::new(("preview", t!("Preview")), headings, teams.clone(), cells).with_exported(
        [vec![Field::Slug], fields].concat(),
        teams,
        values_before,
    )
}

pub(crate) struct ProposedDelete {
    pub(crate) team: SharedRow,
    /// `None` where the team has not been read.
    pub(crate) read: Option<Arc<Team>>,
    pub(crate) last_activity: String,
}

pub(crate) fn deletes(teams: Arc<Vec<ProposedDelete>>, occasion: Arc<Occasion>) -> ExportTable {
    let headings = [
        t!("Team to delete"),
        t!("Slug"),
        t!("Id"),
        t!("Account type"),
        t!("Projects"),
        t!("Members"),
        t!("Storage in MB"),
        t!("Last activity"),
        t!("Environment"),
        t!("Note"),
    ];
    ExportTable::new(
        ("delete-preview", t!("Preview")),
        headings,
        teams,
        move |ProposedDelete { team, read, last_activity }| {
            let unknown = t!("not known");
            let account_type = read.as_ref().map_or(unknown, |team| &team.account_type);
            let megabytes = |bytes: u64| bytes.div_ceil(StorageUnit::Megabytes.to_bytes(1));
            let counts = read
                .as_ref()
                .map_or([None; 3], |team| [team.projects.used, team.members.used, team.storage.used.map(megabytes)]);
            let names = [team.title(), team.slug.as_str(), team.id.as_str(), account_type].map(Cell::from);
            let counts = counts.map(|count| count.map_or_else(|| unknown.into(), Cell::Number));
            let rest = [text::plain(last_activity).as_str(), &occasion.environment, &occasion.note].map(Cell::from);
            names.into_iter().chain(counts).chain(rest).collect()
        },
    )
}
