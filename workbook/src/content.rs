//! What is found in a file.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

pub const MAX_INFLATED_BYTES: u64 = 100_000_000;

/// The hidden sheet on which an export keeps its values. It may be longer than any table that can be imported.
pub const EXPORTED_SHEET: &str = "_exported";

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Opened {
    /// With the name of the code page that it was read in.
    Text {
        text: String,
        code_page: String,
    },
    Workbook(Vec<Sheet>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Fault {
    Password,
    /// Encrypted by a sensitivity label or other rights management.
    SensitivityLabel,
    Damaged,
    TooLarge,
    /// An archive or document, but none of the formats that are read.
    OtherFormat,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    /// Those that have a value.
    pub rows: Vec<Row>,
    /// It has more cells than were read.
    pub is_cut: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Row {
    /// From 1.
    pub number: usize,
    pub is_hidden: bool,
    /// Column from 0, kind and text.
    pub cells: Vec<(usize, Kind, String)>,
    /// Columns that are merged into one cell. The first of each has the value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spans: Vec<RangeInclusive<usize>>,
}

/// What a cell's text alone does not tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Kind {
    Plain,
    Fraction,
    Date,
    Error,
    /// A formula that was saved without its value.
    Uncalculated,
}
