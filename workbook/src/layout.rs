//! What is to be written to a workbook.

use serde::{Deserialize, Serialize};

/// A workbook travels line by line, so that the page can hand a large one over in small pieces.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Line {
    /// Begins a sheet with a header.
    Table {
        name: String,
        headings: Vec<Heading>,
    },
    /// Begins a sheet that the user does not see.
    Hidden {
        name: String,
    },
    Row(Vec<Cell>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Heading {
    pub title: String,
    /// What is typed into the column stays text, even `007` or `3-4`.
    pub keeps_text: bool,
    /// The drop-down's values, if it has one.
    pub choices: Vec<String>,
    /// Other values than the drop-down's are welcome too.
    pub is_open: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub enum Cell {
    Text(String),
    Number(u64),
    /// `2026-12-21`, or `2026-12-21 09:30:00`.
    Date(String),
}

impl Cell {
    pub fn into_text(self) -> String {
        match self {
            Self::Text(text) | Self::Date(text) => text,
            Self::Number(number) => number.to_string(),
        }
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Heading {
    fn from(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }
}
