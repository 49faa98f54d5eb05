//! Reads a file of teams to create.

use super::{
    layout::Layout,
    options::ReadOptions,
    records::Record,
    rows,
    rows::ReadNotes,
    slug_choice::{Claims, TeamToCreate},
    source::Source,
};
use crate::domain::{
    config::StorageUnit,
    form::{NewTeam, validate},
    team::Field,
};

pub const MAX_BYTES: usize = 5_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub line: usize,
    /// Name and owner as they stand in the file, valid or not.
    pub name: String,
    pub owner: String,
    /// The team to create, or each fault with its column.
    pub order: Result<TeamToCreate, String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Import {
    pub rows: Vec<Row>,
    pub unused_columns: Vec<String>,
    pub assumed_code_page: bool,
    pub owner_column: String,
    pub slug_column: String,
}

pub fn check_size(bytes: usize) -> Result<(), String> {
    if bytes > MAX_BYTES { Err(t!("The file is larger than 5 MB. Split it into smaller ones.").into()) } else { Ok(()) }
}

pub fn duplicate_of(line: usize) -> String {
    t!("Duplicate of line {line}.", line = line.to_string())
}

pub(crate) fn from_source(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
) -> Result<(Import, ReadNotes), String> {
    rows::in_one_go(read_with_pauses(source, options, unit, &mut async || ()))
}

pub(crate) async fn read_with_pauses(
    source: &Source,
    options: &ReadOptions,
    unit: StorageUnit,
    pause: &mut impl AsyncFnMut(),
) -> Result<(Import, ReadNotes), String> {
    let (layout, drafts, notes) =
        rows::read(source, options, unit, |layout, record| read_row(layout, &record, options, unit), pause).await?;
    let describe = |field: Field| layout.columns.position(field).map(|position| layout.columns.describe(position));
    let file = Import {
        rows: without_duplicates(drafts, &layout),
        unused_columns: notes.unused_columns.clone(),
        assumed_code_page: source.code_page().is_some(),
        owner_column: describe(Field::Owner).unwrap_or_default(),
        slug_column: describe(Field::Slug).or_else(|| describe(Field::Name)).unwrap_or_default(),
    };
    Ok((file, notes))
}

/// A row before it is compared with the others.
struct RowDraft {
    line: usize,
    name: String,
    owner: String,
    written_name: Option<String>,
    team: Result<NewTeam, String>,
}

fn read_row(layout: &Layout, record: &Record, options: &ReadOptions, unit: StorageUnit) -> RowDraft {
    let cell = |field: Field| {
        layout.columns.position(field).map(|position| record.cells.get(position).map_or("", String::as_str))
    };
    let typed = |field: Field| match cell(field) {
        // Where `x` means yes, a blank means no.
        Some("") if field.is_switch() => "false".into(),
        Some("") | None => validate::default_value(field, unit),
        Some(text) => text.into(),
    };
    let team = match layout.hidden(record, options).or_else(|| layout.flaw(record)) {
        Some(fault) => Err(fault),
        None => validate::new_team(&typed).map_err(|errors| {
            errors.iter().map(|(field, error)| layout.fault(*field, record.line, error)).collect::<Vec<_>>().join(" ")
        }),
    };
    let written_name = layout.columns.position(Field::Name).and_then(|position| record.as_written(position));
    RowDraft { line: record.line, written_name, name: typed(Field::Name), owner: typed(Field::Owner), team }
}

fn without_duplicates(mut drafts: Vec<RowDraft>, layout: &Layout) -> Vec<Row> {
    let mut claims = Claims::default();
    for draft in &mut drafts {
        if let Ok(Err(first)) = draft.team.as_ref().map(|team| claims.reserve_slug(team, draft.line)) {
            draft.team = Err(layout.fault(Field::Slug, draft.line, &duplicate_of(first)));
        }
    }
    let row = |RowDraft { line, name, owner, written_name, team }: RowDraft| {
        let order = team.and_then(|team| {
            claims
                .order_as_written(team, written_name, line)
                .map_err(|first| layout.fault(Field::Name, line, &duplicate_of(first)))
        });
        Row { line, name, owner, order }
    };
    drafts.into_iter().map(row).collect()
}
