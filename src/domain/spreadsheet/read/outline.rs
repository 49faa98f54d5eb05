//! What a file's columns are used as, for the user to see and to change.

use super::{
    columns::{self, Assignment, ColumnUse},
    header::{self, Table},
    options::ReadOptions,
    records::Record,
    source::Source,
};
use crate::{domain::config::StorageUnit, text};

const SAMPLES: usize = 3;
const SAMPLED_ROWS: usize = 50;
/// Further columns are listed only if they are used.
const MOST_COLUMNS: usize = 200;
const EXCERPT_LETTERS: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OutlinedColumn {
    pub(crate) position: usize,
    /// Empty where it has none.
    pub(crate) header: String,
    /// A few of its values.
    pub(crate) samples: Vec<String>,
    pub(crate) used_as: ColumnUse,
}

/// A row that the user may choose as the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TopRow {
    pub(crate) line: usize,
    pub(crate) excerpt: String,
    /// What an assignment under this header is remembered by.
    pub(crate) key: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Outline {
    pub(crate) sheet: Option<String>,
    pub(crate) header_line: Option<usize>,
    pub(crate) top_rows: Vec<TopRow>,
    /// Those with a header or a value.
    pub(crate) columns: Vec<OutlinedColumn>,
    /// What the user has to settle before the rows can be read.
    pub(crate) question: Option<String>,
}

fn excerpt(text: &str) -> String {
    text::shortened(text, EXCERPT_LETTERS)
}

impl Outline {
    pub(crate) fn of(source: &Source, options: &ReadOptions, unit: StorageUnit) -> Result<Self, String> {
        let Table { layout, header_line, top, records } = header::find(source, options)?;
        let (columns, rows): (_, Vec<Record>) = (&layout.columns, records.take(SAMPLED_ROWS).collect());
        let column = |(position, header): (usize, &String)| {
            let mut samples = Vec::new();
            for sample in rows.iter().map(|row| excerpt(row.cell(position))) {
                if samples.len() < SAMPLES && !sample.is_empty() && !samples.contains(&sample) {
                    samples.push(sample);
                }
            }
            OutlinedColumn { position, header: excerpt(header), samples, used_as: columns.use_of(position) }
        };
        let listed = columns
            .headers
            .iter()
            .enumerate()
            .filter(|(position, _)| *position < MOST_COLUMNS || columns.is_used(*position));
        let top_row = |row: &Record| TopRow {
            line: row.line,
            excerpt: excerpt(&row.filled().take(EXCERPT_LETTERS).cloned().collect::<Vec<String>>().join(", ")),
            key: columns::headers_key(&row.cells, options.mode),
        };
        Ok(Self {
            sheet: layout.location.sheet.clone(),
            header_line,
            top_rows: top.iter().map(top_row).collect(),
            columns: listed
                .map(column)
                .filter(|column| !column.header.is_empty() || !column.samples.is_empty())
                .collect(),
            question: columns.doubled().or_else(|| columns.lack()).or_else(|| columns.check(unit).err()),
        })
    }

    /// What the assignment is remembered by. A file without a header has nothing to be recognised by.
    pub(crate) fn key(&self) -> Option<&str> {
        self.top_rows.iter().find(|row| Some(row.line) == self.header_line).map(|row| row.key.as_str())
    }

    pub(crate) fn assignment(&self) -> Assignment {
        self.columns.iter().map(|column| (column.position, column.used_as)).collect()
    }

    /// Whether another column has this one's use too.
    pub(crate) fn is_doubled(&self, column: &OutlinedColumn) -> bool {
        let is_alike = |other: &OutlinedColumn| other.used_as == column.used_as && other.position != column.position;
        column.used_as != ColumnUse::LeftOut && self.columns.iter().any(is_alike)
    }
}
