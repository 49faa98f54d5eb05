//! What the import reads from a file, in words.

use super::{
    applied::AppliedCells,
    columns::{self, ColumnUse, Mode},
    new_teams::{self, Row},
    options::HeaderRow,
    options::ReadOptions,
    outline::Outline,
    rows::ReadNotes,
    source::{self, Source},
    updates::{self, TeamKey, UpdateRow},
};
use crate::{
    domain::{config::StorageUnit, fold::fold, form::NewTeam},
    text,
};

#[derive(Default)]
pub struct Options {
    pub update: bool,
    pub sheet: Option<String>,
    pub code_page: Option<String>,
    pub hidden_rows: bool,
    /// The header's line, or 0 if the file has none.
    pub header_line: Option<usize>,
    /// Each is `COLUMN=USE`: a header or a column's letter, and a field's key, `id` or `none`.
    pub columns: Vec<String>,
    /// The text comes from the clipboard.
    pub pasted: bool,
}

pub struct DryRun {
    pub notes: Vec<String>,
    /// Each row's values, or its fault.
    pub rows: Vec<Result<String, String>>,
}

pub fn run(bytes: &[u8], options: Options) -> Result<DryRun, String> {
    new_teams::check_size(bytes.len())?;
    let source = match &options.code_page {
        _ if options.pasted => Source::pasted(&String::from_utf8_lossy(bytes)),
        code_page => Source::read(bytes, code_page.as_deref().unwrap_or_default())?,
    };
    let mut notes =
        Vec::from_iter(source.code_page().map(|code_page| format!("Read as {}.", source::code_page_label(code_page))));
    let read = read_options(&source, options).and_then(|options| rows(&source, &options, &mut notes));
    let (rows, read) = read.map_err(|reason| text::plain(&reason))?;
    notes.extend(read.location.sheet.iter().map(|sheet| format!("Sheet: {sheet}")));
    if !read.unused_columns.is_empty() {
        notes.push(format!("Columns not used: {}", read.unused_columns.join(", ")));
    }
    notes.push(read.headings_note());
    Ok(DryRun { notes: notes.iter().filter(|note| !note.is_empty()).map(|note| text::plain(note)).collect(), rows })
}

fn read_options(source: &Source, given: Options) -> Result<ReadOptions, String> {
    let mode = if given.update { Mode::Update } else { Mode::Create };
    let header = match given.header_line {
        None => HeaderRow::Automatic,
        Some(0) => HeaderRow::Absent,
        Some(line) => HeaderRow::Line(line),
    };
    let mut options =
        ReadOptions { mode, sheet: given.sheet, with_hidden_rows: given.hidden_rows, header, ..ReadOptions::default() };
    for pair in &given.columns {
        let outline = Outline::of(source, &options, StorageUnit::Megabytes)?;
        let (name, key) = pair.rsplit_once('=').unwrap_or((pair, ""));
        let by_header = outline.columns.iter().find(|column| fold(&column.header) == fold(name));
        let column =
            by_header.or_else(|| outline.columns.iter().find(|column| columns::letter(column.position) == name));
        let column = column.ok_or_else(|| format!("The file has no column “{name}”."))?;
        let Some(chosen) = ColumnUse::from_key(key, mode) else {
            let keys: Vec<&str> = ColumnUse::all(mode).into_iter().map(ColumnUse::key).collect();
            return Err(format!("“{pair}” must end in = and one of: {}.", keys.join(", ")));
        };
        // The named column takes the use over from any other.
        options.assignment = outline.assignment();
        for used in options.assignment.values_mut().filter(|used| **used == chosen) {
            *used = ColumnUse::LeftOut;
        }
        options.assignment.insert(column.position, chosen);
    }
    Ok(options)
}

fn rows(
    source: &Source,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<(Vec<Result<String, String>>, ReadNotes), String> {
    let at = |line: usize| move |fault: String| format!("Line {line}: {}", text::plain(&fault));
    if options.mode == Mode::Create {
        let (file, read) = new_teams::from_source(source, options, StorageUnit::Megabytes)?;
        let row = |row: Row| row.order.map(|order| new_team(&order.team)).map_err(at(row.line));
        return Ok((file.rows.into_iter().map(row).collect(), read));
    }
    let file = updates::read(source, options, StorageUnit::Megabytes, None, &AppliedCells::default())?;
    notes.push(file.emptied_note());
    let row = |row: &UpdateRow| {
        let mut line = row.key.as_ref().map(TeamKey::identity).unwrap_or_default();
        for edit in row.edits.clone()? {
            let value =
                updates::checked(edit.field, &edit.text).map_err(|reason| file.fault(row, edit.field, &reason))?;
            line += &format!(" {}={value:?}", edit.field.key());
        }
        Ok(line)
    };
    Ok((file.rows.iter().map(|read| row(read).map_err(at(read.line))).collect(), file.notes))
}

fn new_team(team: &NewTeam) -> String {
    let slug = team.slug.as_ref().map_or("", |slug| slug.as_str());
    let details = team.details.iter().map(|(field, value)| format!(" {}={}", field.key(), value.comparable()));
    format!("{:?} owner={} slug={slug}{}", team.name, team.owner.as_str(), details.collect::<String>())
}
