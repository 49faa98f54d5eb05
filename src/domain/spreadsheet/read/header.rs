//! Finds the table in a file: its sheet or separator, and its header.

use team_workbook::content::Sheet;

use super::{
    clipboard::PastedRows,
    columns::{Assignment, ColumnUse, Columns, Mode},
    layout::{Layout, SheetLocation},
    options::{HeaderRow, ReadOptions},
    records::{self, Record},
    source::Source,
};
use crate::domain::team::Owner;

/// How many rows are searched for the header: 30 of titles and notes, and then two of headings.
const TOP_ROWS: usize = 32;
const SEPARATORS: [u8; 4] = *b",;\t|";

type Records<'a> = Box<dyn Iterator<Item = Record> + 'a>;

pub(super) struct Table<'a> {
    pub(super) layout: Layout,
    pub(super) header_line: Option<usize>,
    /// The first rows, with the header and what is above it.
    pub(super) top: Vec<Record>,
    /// The rows below the header.
    pub(super) records: Records<'a>,
}

/// One way to read a file: a sheet, or a text under one separator.
struct Candidate<'a> {
    location: SheetLocation,
    /// The columns of a sheet. A text has as many as its header.
    width: usize,
    top: Vec<Record>,
    rest: Records<'a>,
}

/// A row that may be the header, with its columns.
struct Header {
    line: usize,
    columns: Columns,
}

pub(super) fn find<'a>(source: &'a Source, options: &ReadOptions) -> Result<Table<'a>, String> {
    let mode = options.mode;
    let candidate = likeliest(candidates(source, options), mode).ok_or(t!("The file is empty."))?;
    let found = match options.header {
        HeaderRow::Automatic => candidate.known_header(mode).or_else(|| candidate.guessed_header(mode)),
        HeaderRow::Line(_) | HeaderRow::Absent => None,
    };
    let Candidate { location, width, top, rest } = candidate;
    let header_line =
        if let HeaderRow::Line(line) = options.header { Some(line) } else { found.as_ref().map(|header| header.line) };
    let mut records = top.clone().into_iter().chain(rest).skip_while(move |record| Some(record.line) < header_line);
    let mut columns = match header_line {
        Some(line) => {
            let Some(row) = records.next().filter(|record| record.line == line) else {
                return Err(
                    location.refusal(t!("Line {line} is empty, so it cannot be the header.", line = line.to_string()))
                );
            };
            found.map_or_else(|| Columns::new(row.cells, mode), |header| header.columns)
        }
        None => Columns::new(vec![String::new(); top.iter().map(|record| record.cells.len()).max().unwrap_or(0)], mode),
    };
    // As in a CSV file that is saved from the sheet, the header is as wide as the widest row.
    columns.widen(width);
    columns.assign(&options.assignment);
    Ok(Table { layout: Layout { columns, location }, header_line, top, records: Box::new(records) })
}

fn candidates<'a>(source: &'a Source, options: &ReadOptions) -> Box<dyn Iterator<Item = Candidate<'a>> + 'a> {
    match source {
        Source::Text(text, _) => Box::new(under_each_separator(text)),
        Source::Pasted(text) => {
            let cells = text.contains('\t').then(|| Candidate::new(None, 0, Box::new(PastedRows::new(text))));
            Box::new(cells.into_iter().chain(under_each_separator(text)))
        }
        Source::Workbook(_) => {
            let wanted = options.sheet.clone();
            let sheets = source
                .sheets()
                .filter(move |sheet| wanted.as_ref().map_or(!sheet.is_hidden, |name| *name == sheet.name));
            Box::new(sheets.map(Candidate::of_sheet))
        }
    }
}

/// A `sep=` line names the only separator to try, and is no row itself.
fn under_each_separator(text: &str) -> impl Iterator<Item = Candidate<'_>> {
    let (separators, skipped) = match text.trim_start_matches(['\n', '"']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() => (vec![*separator], 1),
        _ => (SEPARATORS.into(), 0),
    };
    let under =
        move |separator: u8| Candidate::new(None, 0, Box::new(records::Records::new(text, separator).skip(skipped)));
    separators.into_iter().map(under)
}

/// The first with a known header, or else the first of those that look most like a table.
fn likeliest<'a>(candidates: impl Iterator<Item = Candidate<'a>>, mode: Mode) -> Option<Candidate<'a>> {
    let (mut best, mut best_score) = (None, None);
    for candidate in candidates.filter(|candidate| !candidate.top.is_empty()) {
        if candidate.known_header(mode).is_some() {
            return Some(candidate);
        }
        let known = candidate.guessed_header(mode).map_or(0, |header| header.columns.known());
        let score = Some((known, candidate.shape()));
        if score > best_score {
            (best, best_score) = (Some(candidate), score);
        }
    }
    best
}

impl<'a> Candidate<'a> {
    fn new(sheet: Option<String>, width: usize, mut rest: Records<'a>) -> Self {
        Self { location: SheetLocation { sheet }, width, top: rest.by_ref().take(TOP_ROWS).collect(), rest }
    }

    fn of_sheet(sheet: &'a Sheet) -> Self {
        let width = sheet.rows.iter().flat_map(|row| &row.cells).map(|(column, ..)| column + 1).max().unwrap_or(0);
        Self::new(Some(sheet.name.clone()), width, Box::new(records::of_sheet(sheet)))
    }

    /// How many of the first rows have the commonest number of cells, and that number. Single cells do not count.
    fn shape(&self) -> (usize, usize) {
        let widths = || self.top.iter().filter(|row| row.filled().count() > 1).map(|row| row.cells.len());
        widths().map(|width| (widths().filter(|other| *other == width).count(), width)).max().unwrap_or_default()
    }

    /// The first row that names all the columns that are needed. Above another row of headers, it only has group headings.
    fn known_header(&self, mode: Mode) -> Option<Header> {
        let mut headers =
            self.top.iter().map(|row| Header::of(row, mode)).skip_while(|header| header.columns.lack().is_some());
        let mut header = headers.next()?;
        for lower in headers {
            match lower.below(&header, mode) {
                Some(both) => header = both,
                None => break,
            }
        }
        Some(header)
    }

    /// Among the rows above the first owner, id or number: the one with most known headers, then the fullest.
    fn guessed_header(&self, mode: Mode) -> Option<Header> {
        let rows: Vec<&Record> = self.top.iter().take_while(|row| !row.filled().any(|cell| is_value(cell))).collect();
        let wide_enough = rows.into_iter().filter(|row| row.filled().count() > 1 || self.shape().0 == 0);
        // Of equal rows, `max_by_key` takes the last.
        let best = wide_enough.rev().max_by_key(|row| (Header::of(row, mode).columns.known(), row.filled().count()))?;
        Some(Header::of(best, mode))
    }
}

impl Header {
    fn of(row: &Record, mode: Mode) -> Self {
        Self { line: row.line, columns: Columns::new(row.cells.clone(), mode) }
    }

    /// This row as the lower half of a header, if it is one. Where it is blank, the heading above counts.
    fn below(self, upper: &Self, mode: Mode) -> Option<Self> {
        if self.columns.known() < 2 {
            return None;
        }
        let own_uses: Vec<ColumnUse> = self.columns.used().map(|position| self.columns.use_of(position)).collect();
        let mut headers = self.columns.headers;
        headers.resize(headers.len().max(upper.columns.headers.len()), String::new());
        for (position, (header, above)) in headers.iter_mut().zip(&upper.columns.headers).enumerate() {
            if header.is_empty() && !own_uses.contains(&upper.columns.use_of(position)) {
                header.clone_from(above);
            }
        }
        let mut columns = Columns::new(headers, mode);
        if columns.lack().is_some() {
            // As in "Owner" above "E-mail": the heading says what an unknown header is for.
            let is_header = |position: &usize| columns.headers.get(*position).is_some_and(|header| !is_value(header));
            let unknown = upper.columns.used().filter(|position| !columns.is_used(*position) && is_header(position));
            let uses = unknown.map(|position| (position, upper.columns.use_of(position)));
            let suggested: Assignment = uses.filter(|(_, used)| !own_uses.contains(used)).collect();
            columns.assign(&suggested);
        }
        columns.lack().is_none().then_some(Self { line: self.line, columns })
    }
}

/// Whether a cell is an owner, an id or a number, which no header is.
fn is_value(cell: &str) -> bool {
    Owner::parse(cell).is_ok() || cell.bytes().all(|byte| byte.is_ascii_digit())
}
