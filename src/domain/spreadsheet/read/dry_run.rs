//! What the import reads from a file, in words.

use super::{
    columns::Mode,
    header::{ReadNotes, ReadOptions},
    new_teams::{self, Row},
    source::{self, Source},
    updates::{self, TeamKey, UpdateRow},
};
use crate::{
    domain::{config::StorageUnit, form::NewTeam},
    text,
};

#[derive(Default)]
pub struct Options {
    pub update: bool,
    pub sheet: Option<String>,
    pub code_page: Option<String>,
    pub hidden_rows: bool,
}

pub struct DryRun {
    pub notes: Vec<String>,
    /// Each row's values, or its fault.
    pub rows: Vec<Result<String, String>>,
}

pub fn run(bytes: &[u8], options: Options) -> Result<DryRun, String> {
    new_teams::check_size(bytes.len())?;
    let source = Source::read(bytes, &options.code_page.unwrap_or_default())?;
    let mode = if options.update { Mode::Update } else { Mode::Create };
    let options = ReadOptions { mode, sheet: options.sheet, with_hidden_rows: options.hidden_rows };
    let (rows, read) = rows(&source, &options).map_err(|reason| text::plain(&reason))?;
    let notes = [
        source.code_page().map(|code_page| format!("Read as {}.", source::code_page_label(code_page))),
        read.location.sheet.map(|sheet| format!("Sheet: {sheet}")),
        (!read.unused_columns.is_empty()).then(|| format!("Columns not used: {}", read.unused_columns.join(", "))),
    ];
    Ok(DryRun { notes: notes.into_iter().flatten().collect(), rows })
}

fn rows(source: &Source, options: &ReadOptions) -> Result<(Vec<Result<String, String>>, ReadNotes), String> {
    let at = |line: usize| move |fault: String| format!("Line {line}: {}", text::plain(&fault));
    if options.mode == Mode::Create {
        let (file, notes) = new_teams::from_source(source, options, StorageUnit::Megabytes)?;
        let row = |row: Row| row.order.map(|order| new_team(&order.team)).map_err(at(row.line));
        return Ok((file.rows.into_iter().map(row).collect(), notes));
    }
    let file = updates::read(source, options, StorageUnit::Megabytes, None)?;
    let row = |row: UpdateRow| {
        let edits =
            row.edits.map_err(at(row.line))?.into_iter().map(|edit| format!(" {}={:?}", edit.field.key(), edit.text));
        Ok(row.key.iter().map(TeamKey::identity).chain(edits).collect())
    };
    Ok((file.rows.into_iter().map(row).collect(), file.notes))
}

fn new_team(team: &NewTeam) -> String {
    let slug = team.slug.as_ref().map_or("", |slug| slug.as_str());
    let details = team.details.iter().map(|(field, value)| format!(" {}={}", field.key(), value.comparable()));
    format!("{:?} owner={} slug={slug}{}", team.name, team.owner.as_str(), details.collect::<String>())
}
