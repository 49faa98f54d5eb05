//! Reads a file of teams to create.

use super::{
    columns::{Columns, field_of},
    decode::decode,
    plan::{Claims, Order},
    records::{Record, Records},
    tidy::is_error_value,
};
use crate::{
    domain::{
        change::{NewTeam, validate},
        environment::StorageUnit,
        team::Field,
    },
    text,
};

pub const MAX_BYTES: usize = 5_000_000;
pub const MAX_ROWS: usize = 5_000;
/// How many rows of titles and notes may stand above the header.
const MAX_PREAMBLE: usize = 30;
const SEPARATORS: [u8; 4] = *b",;\t|";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub line: usize,
    /// Name and owner as they stand in the file, valid or not.
    pub name: String,
    pub owner: String,
    /// The order, or each fault with its column.
    pub order: Result<Order, String>,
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

pub fn fault(column: &str, reason: &str) -> String {
    t!("Column {column}: {reason}", column = column, reason = reason)
}

pub fn duplicate_of(line: usize) -> String {
    t!("Duplicate of line {line}.", line = line.to_string())
}

pub fn read(bytes: &[u8], unit: StorageUnit) -> Result<Import, String> {
    check_size(bytes.len())?;
    let decoded = decode(bytes)?;
    let (columns, rest) = find_header(&decoded.text)?;
    columns.check(unit)?;

    // Joined files repeat their header.
    let rest = rest.filter(|record| record.cells != columns.headers);
    let mut filled: Vec<bool> = columns.headers.iter().map(|header| !header.is_empty()).collect();
    let mut drafts = Vec::new();
    for record in rest {
        if record.has_open_quote {
            return Err(t!(
                "Line {line} opens a quotation mark and does not close it.",
                line = record.line.to_string()
            ));
        }
        if drafts.len() == MAX_ROWS {
            return Err(t!("The file has more than {n} rows. Split it into smaller ones.", n = text::count(MAX_ROWS)));
        }
        filled.iter_mut().zip(&record.cells).for_each(|(filled, cell)| *filled |= !cell.is_empty());
        drafts.push(read_row(&record, &columns, unit));
    }
    if drafts.is_empty() {
        return Err(t!("There are no rows below the header.").into());
    }

    let describe = |field: Field| columns.position(field).map(|position| columns.describe(position));
    let name_column = describe(Field::Name).unwrap_or_default();
    let slug_column = describe(Field::Slug).unwrap_or_else(|| name_column.clone());
    let unused = filled.iter().enumerate().filter(|(position, filled)| **filled && !columns.is_used(*position));
    Ok(Import {
        rows: without_duplicates(drafts, &name_column, &slug_column),
        unused_columns: unused.map(|(position, _)| columns.describe(position)).collect(),
        assumed_code_page: decoded.assumed_code_page,
        owner_column: describe(Field::Owner).unwrap_or_default(),
        slug_column,
    })
}

/// The separator is the one under which a row reads as a header, unless a `sep=` line names it.
fn find_header(text: &str) -> Result<(Columns, Records<'_>), String> {
    let declared = match text.trim_start_matches(['\n', '"']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => Some([*separator]),
        _ => None,
    };
    let mut closest = Columns::new(Vec::new());
    for &separator in declared.as_ref().map_or(&SEPARATORS[..], |one| one) {
        let mut records = Records::new(text, separator);
        for _ in 0..=MAX_PREAMBLE {
            let Some(record) = records.next() else { break };
            if !record.cells.iter().any(|cell| field_of(cell).is_some()) {
                continue;
            }
            let columns = Columns::new(record.cells);
            if columns.missing().is_none() {
                return Ok((columns, records));
            }
            if columns.known() > closest.known() {
                closest = columns;
            }
        }
    }
    Err(match closest.missing() {
        _ if text.trim().is_empty() => t!("The file is empty.").into(),
        Some(field) if closest.known() > 0 => {
            t!("The header has no column “{name}”. Add it, as in the template.", name = field.label())
        }
        _ => t!("No header was found. One row must name the columns Name and Owner, as in the template.").into(),
    })
}

/// A row before it is compared with the others.
struct RowDraft {
    line: usize,
    name: String,
    owner: String,
    team: Result<NewTeam, String>,
}

fn read_row(record: &Record, columns: &Columns, unit: StorageUnit) -> RowDraft {
    let cell =
        |field: Field| columns.position(field).map(|position| record.cells.get(position).map_or("", String::as_str));
    let typed = |field: Field| match cell(field) {
        // Where `x` means yes, a blank means no.
        Some("") if field.is_switch() => "false".into(),
        Some("") | None => validate::default_value(field, unit),
        Some(text) => text.into(),
    };
    let stray = record.cells.iter().enumerate().skip(columns.headers.len()).find(|(_, cell)| !cell.is_empty());
    let broken = (0..).zip(&record.cells).find(|(position, cell)| columns.is_used(*position) && is_error_value(cell));
    let team = match (stray, broken) {
        (_, Some((position, _))) => {
            Err(fault(&columns.describe(position), t!("This cell holds a spreadsheet’s error in place of a value.")))
        }
        (Some((position, _)), _) => Err(fault(
            &columns.describe(position),
            t!("This row has more cells than the header. Put a value that holds the separator in quotation marks."),
        )),
        (None, None) => validate::new_team(&typed).map_err(|errors| {
            let faults = errors
                .iter()
                .map(|(field, error)| fault(&columns.describe(columns.position(*field).unwrap_or(0)), error));
            faults.collect::<Vec<_>>().join(" ")
        }),
    };
    RowDraft { line: record.line, name: typed(Field::Name), owner: typed(Field::Owner), team }
}

fn without_duplicates(mut drafts: Vec<RowDraft>, name_column: &str, slug_column: &str) -> Vec<Row> {
    let mut claims = Claims::default();
    for draft in &mut drafts {
        if let Ok(Err(first)) = draft.team.as_ref().map(|team| claims.reserve_slug(team, draft.line)) {
            draft.team = Err(fault(slug_column, &duplicate_of(first)));
        }
    }
    let row = |RowDraft { line, name, owner, team }: RowDraft| {
        let order =
            team.and_then(|team| claims.order(team, line).map_err(|first| fault(name_column, &duplicate_of(first))));
        Row { line, name, owner, order }
    };
    drafts.into_iter().map(row).collect()
}
