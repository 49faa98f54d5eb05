//! Reads a file of changes to existing teams.

use super::{
    applied::AppliedCells, cells, layout::Layout, options::ReadOptions, records::Record, rows, rows::ReadNotes,
    source::Source,
};
use crate::{
    domain::{
        changes::RequestedChange,
        config::StorageUnit,
        fold,
        form::validate,
        list::SharedRow,
        spreadsheet::write::baseline_sheet::{BaselineSheet, Origin},
        team::{Field, Id, Owner, Slug, State, TeamRow},
    },
    text::isolate,
};

/// How a row names its team.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TeamKey {
    Id(Id),
    Slug(Slug),
}

impl TeamKey {
    /// What the API finds the team at.
    pub(crate) fn address(&self) -> Slug {
        match self {
            Self::Id(id) => Slug::from_id(id),
            Self::Slug(slug) => slug.clone(),
        }
    }

    /// Equal for two rows that name a team alike.
    pub(crate) fn identity(&self) -> String {
        match self {
            Self::Id(id) => {
                format!("id {}", Id::from_guid(id.as_str()).as_ref().unwrap_or(id).as_str().to_ascii_lowercase())
            }
            Self::Slug(slug) => format!("slug {}", slug.as_str()),
        }
    }

    pub(crate) fn all_of(team: &TeamRow) -> [Self; 2] {
        [Self::Id(team.id.clone()), Self::Slug(team.slug.clone())]
    }
}

/// A cell that is not empty, and not as it was exported or last applied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EditedCell {
    pub(crate) field: Field,
    pub(crate) text: String,
    /// What it was exported or last applied as.
    expected: Option<String>,
    /// See `RequestedChange`.
    is_set_back: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UpdateRow {
    pub(crate) line: usize,
    /// Tells the user which row this is.
    pub(crate) label: String,
    pub(crate) key: Option<TeamKey>,
    pub(crate) edits: Result<Vec<EditedCell>, String>,
    /// The fields that were exported with a value, and are blank now.
    pub(crate) emptied: Vec<Field>,
}

impl UpdateRow {
    /// The team that has to be found, unless there is nothing to do to it.
    pub(crate) fn wanted_team(&self) -> Option<&TeamKey> {
        if self.edits.as_ref().is_ok_and(|edits| !edits.is_empty()) { self.key.as_ref() } else { None }
    }

    pub(crate) fn edited(&self, field: Field) -> Option<&str> {
        self.edits.iter().flatten().find(|edit| edit.field == field).map(|edit| edit.text.as_str())
    }
}

#[derive(Debug)]
pub(crate) struct UpdateFile {
    pub(crate) rows: Vec<UpdateRow>,
    pub(crate) notes: ReadNotes,
    /// It has the values as they were exported.
    pub(crate) is_round_trip: bool,
    layout: Layout,
}

/// Reads a file of changes. `here` is the environment that it is for, or `None` if there is none to compare with.
pub(crate) fn read(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
    here: Option<&Origin>,
    applied: &AppliedCells,
) -> Result<UpdateFile, String> {
    rows::in_one_go(read_with_pauses(source, options, unit, here, applied, &mut async || ()))
}

pub(crate) async fn read_with_pauses(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
    here: Option<&Origin>,
    applied: &AppliedCells,
    pause: &mut impl AsyncFnMut(),
) -> Result<UpdateFile, String> {
    let exported = BaselineSheet::read(source.exported_sheet())?;
    if let Some(BaselineSheet { origin, .. }) =
        exported.as_ref().filter(|exported| here.is_some_and(|here| here.api != exported.origin.api))
    {
        return Err(t!(
            "This workbook was exported from another environment: {name} ({api}). Export the teams again from this one.",
            name = isolate(&origin.name),
            api = isolate(&origin.api)
        ));
    }
    let row = |layout: &Layout, record: Record| read_row(layout, &record, options, exported.as_ref(), applied);
    let (layout, rows, notes) = rows::read(source, options, unit, row, pause).await?;
    Ok(UpdateFile { rows, notes, is_round_trip: exported.is_some(), layout })
}

fn read_row(
    layout: &Layout,
    record: &Record,
    options: &ReadOptions,
    exported: Option<&BaselineSheet>,
    applied: &AppliedCells,
) -> UpdateRow {
    let at =
        |position: Option<usize>| position.and_then(|position| record.cells.get(position)).map_or("", String::as_str);
    let cell = |field: Field| at(layout.columns.position(field));
    let (id, slug) = (at(layout.columns.id()), cell(Field::Slug));
    let key = match Id::from_guid(id).or_else(|| Id::from_server(id)).or_else(|| exported?.id_at(slug)) {
        Some(id) => Some(TeamKey::Id(id)),
        None => Slug::existing(slug).map(TeamKey::Slug),
    };
    let team_id = if let Some(TeamKey::Id(id)) = &key { Some(id) } else { None };
    let exported_value = |field: Field| exported?.value(team_id?, field);
    let edit = |field: Field| {
        let text = Some(cell(field)).filter(|text| !text.is_empty() && (field != Field::Slug || !id.is_empty()))?;
        let mut earlier: Vec<&str> =
            team_id.iter().flat_map(|id| applied.values(id, field)).map(String::as_str).collect();
        if earlier.is_empty() {
            earlier.extend(exported_value(field));
        }
        let expected = earlier.iter().find(|value| !is_same(field, text, value));
        let is_untouched = expected.is_none() && !earlier.is_empty();
        (!is_untouched).then(|| EditedCell {
            field,
            text: text.into(),
            expected: expected.map(|value| (*value).into()),
            is_set_back: exported_value(field).is_some_and(|value| is_same(field, text, value)),
        })
    };
    let edits: Vec<EditedCell> = Field::ALL.into_iter().filter_map(edit).collect();
    let is_emptied = |field: &Field| {
        layout.columns.position(*field).is_some()
            && cell(*field).is_empty()
            && exported_value(*field).is_some_and(|value| !cells::tidy(value).is_empty())
    };
    let emptied = Field::ALL.into_iter().filter(is_emptied).collect();
    let no_key = || {
        key.is_none().then(|| layout.key_fault(None, record.line, t!("This row names no team. Give its id or slug.")))
    };
    let hidden = if edits.is_empty() { None } else { layout.hidden(record, options) };
    let fault = hidden.or_else(|| layout.flaw(record)).or_else(no_key);
    let label = [cell(Field::Name), slug, id].into_iter().find(|text| !text.is_empty()).unwrap_or_default().into();
    UpdateRow { line: record.line, label, key, edits: fault.map_or(Ok(edits), Err), emptied }
}

/// Whether a cell says what `value` is, which has not been through the reader's tidying.
fn is_same(field: Field, cell: &str, value: &str) -> bool {
    let value = cells::tidy(value);
    cell == value || checked(field, cell).is_ok_and(|read| read == value || checked(field, &value) == Ok(read))
}

/// A cell's value in the form that `Field::read` gives.
pub(super) fn checked(field: Field, text: &str) -> Result<String, String> {
    match field {
        Field::Status => match fold::fold(validate::half_width(text).trim_end_matches('.')).as_str() {
            "active" | "aktiv" => Ok(State::Active.word().into()),
            "disabled" | "inactive" | "deaktiviert" | "inaktiv" => Ok(State::Disabled.word().into()),
            _ => Err(t!("Write Active or Disabled.").into()),
        },
        Field::Owner => Owner::parse(text).map(|owner| owner.as_str().into()),
        _ => validate::value(field, text).map(|value| value.comparable()),
    }
}

impl Layout {
    fn key_fault(&self, key: Option<&TeamKey>, line: usize, reason: &str) -> String {
        let slug = self.columns.position(Field::Slug);
        let position = if let Some(TeamKey::Slug(_)) = key { slug } else { self.columns.id().or(slug) };
        self.location.fault(&self.columns.describe(position.unwrap_or(0)), line, reason)
    }
}

impl UpdateFile {
    /// Names the first few cells that were emptied, and says that this changes nothing. Empty if there are none.
    pub(crate) fn emptied_note(&self) -> String {
        const MOST_NAMED: usize = 5;
        let cells = || self.rows.iter().flat_map(|row| row.emptied.iter().map(move |field| (row, *field)));
        let name = |(row, field): (&UpdateRow, Field)| {
            t!(
                "{field} of {team} in line {line}",
                field = field.label(),
                team = isolate(&row.label),
                line = row.line.to_string()
            )
        };
        let mut named: Vec<String> = cells().take(MOST_NAMED).map(name).collect();
        match cells().count() {
            0 => return String::new(),
            1..=MOST_NAMED => {}
            _ => named.push("…".into()),
        }
        tn!(
            cells().count(),
            "One cell was emptied, which changes nothing: {cells}",
            "{n} cells were emptied, which changes nothing: {cells}",
            cells = named.join("; ")
        )
    }
    pub(crate) fn key_fault(&self, row: &UpdateRow, reason: &str) -> String {
        self.layout.key_fault(row.key.as_ref(), row.line, reason)
    }

    pub(crate) fn fault(&self, row: &UpdateRow, field: Field, reason: &str) -> String {
        self.layout.fault(field, row.line, reason)
    }

    /// What a row asks of its team. `owner` is the one that the row names, if it names one.
    pub(crate) fn requested(
        &self,
        row: &UpdateRow,
        team: &SharedRow,
        owner: Option<&Id>,
    ) -> Result<Vec<RequestedChange>, String> {
        let (mut requested, mut faults) = (Vec::new(), Vec::new());
        if owner.is_some_and(|owner| team.owner.is_some() && !team.is_owned_by(owner)) {
            faults.push(self.fault(
                row,
                Field::Owner,
                t!("The team has another owner, and an owner cannot be changed."),
            ));
        }
        for EditedCell { field, text, expected, is_set_back } in
            row.edits.clone()?.into_iter().filter(|edit| edit.field != Field::Owner)
        {
            // A value that only the server could have set, or that differs only in its spaces, is no request to change it.
            let listed = field.read_listed(team).filter(|listed| is_same(field, &text, listed));
            match (listed, checked(field, &text)) {
                (Some(_), _) if field == Field::Slug => {}
                (Some(value), _) | (None, Ok(value)) => {
                    requested.push(RequestedChange { team: team.clone(), field, value, expected, is_set_back })
                }
                (None, Err(reason)) => faults.push(self.fault(row, field, &reason)),
            }
        }
        if faults.is_empty() { Ok(requested) } else { Err(faults.join(" ")) }
    }

    /// Gathers the requested changes and the rows that are left out. `found` has each row's team and changes, as far as
    /// known.
    pub(crate) fn plan(&self, found: &[MatchedRow]) -> UpdatePlan {
        let identity = |(row, found): (&UpdateRow, &MatchedRow)| {
            found.team.clone().map(TeamKey::Id).or(row.key.clone()).map(|key| key.identity())
        };
        let identities: Vec<Option<String>> = self.rows.iter().zip(found).map(identity).collect();
        let mut lines: std::collections::HashMap<&String, Vec<usize>> = Default::default();
        for (identity, row) in identities.iter().zip(&self.rows) {
            if let Some(identity) = identity {
                lines.entry(identity).or_default().push(row.line);
            }
        }
        let mut plan = UpdatePlan::default();
        for ((row, found), identity) in self.rows.iter().zip(found).zip(&identities) {
            let twin =
                identity.iter().filter_map(|identity| lines.get(identity)).flatten().find(|line| **line != row.line);
            let twice = twin.map(|line| {
                self.key_fault(
                    row,
                    &t!("This team also stands in line {line}. Keep one of them.", line = line.to_string()),
                )
            });
            match row.edits.clone().and(twice.map_or_else(|| found.requested.clone(), Err)) {
                Ok(requested) if requested.is_empty() => plan.unchanged += 1,
                Ok(requested) => plan.requested.extend(requested),
                Err(reason) => plan.problems.push(Problem { line: row.line, label: row.label.clone(), reason }),
            }
        }
        plan
    }
}

/// What looking for a row's team gave.
#[derive(Clone)]
pub(crate) struct MatchedRow {
    pub(crate) team: Option<Id>,
    pub(crate) requested: Result<Vec<RequestedChange>, String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) line: usize,
    pub(crate) label: String,
    pub(crate) reason: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct UpdatePlan {
    pub(crate) requested: Vec<RequestedChange>,
    pub(crate) problems: Vec<Problem>,
    /// Rows that ask for nothing.
    pub(crate) unchanged: usize,
}
