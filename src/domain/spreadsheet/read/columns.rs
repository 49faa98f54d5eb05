//! Which column holds which field.

use crate::domain::{
    config::StorageUnit,
    fold::fold,
    team::{Field, Settable},
};

/// What a file is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    #[default]
    Create,
    Update,
}

/// The columns of a file of new teams.
pub(crate) fn imported() -> Vec<Field> {
    let first = [Field::Name, Field::Owner, Field::Slug, Field::TotalStorage, Field::AccountType, Field::DataStorage];
    Field::ordered(&first, |field| !field.headers.is_empty() && field.settable != Settable::OnEdit)
}

/// A header in any case and spacing, without a note in brackets.
fn letters_of(header: &str) -> String {
    fold(header.split(['(', '[']).next().unwrap_or_default()).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The field that a header names, in English or German.
fn field_of(letters: &str, mode: Mode) -> Option<Field> {
    let field = Field::ALL.into_iter().find(|field| field.description().headers.contains(&letters))?;
    (mode == Mode::Update || field.description().settable != Settable::OnEdit).then_some(field)
}

/// A column's name in a spreadsheet: A, B, … AA.
pub fn letter(position: usize) -> String {
    let last = char::from(b'A' + (position % 26) as u8);
    if position < 26 { last.into() } else { format!("{}{last}", letter(position / 26 - 1)) }
}

#[derive(Debug)]
pub struct Columns {
    pub headers: Vec<String>,
    fields: Vec<Option<Field>>,
    /// The column of the teams' ids, which only an update reads.
    pub id: Option<usize>,
    mode: Mode,
}

impl Columns {
    pub fn new(headers: Vec<String>, mode: Mode) -> Self {
        let letters: Vec<String> = headers.iter().map(|header| letters_of(header)).collect();
        let id = letters
            .iter()
            .position(|letters| mode == Mode::Update && ["id", "teamid", "guid"].contains(&letters.as_str()));
        Self { fields: letters.iter().map(|letters| field_of(letters, mode)).collect(), headers, id, mode }
    }

    /// Adds columns without a header.
    pub fn widen(&mut self, width: usize) {
        self.headers.resize(width.max(self.headers.len()), String::new());
    }

    pub fn is_repeated_by(&self, cells: &[String]) -> bool {
        self.headers.strip_prefix(cells).is_some_and(|rest| rest.iter().all(String::is_empty))
    }

    pub fn position(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|known| *known == Some(field))
    }

    pub fn is_used(&self, position: usize) -> bool {
        self.fields.get(position).is_some_and(Option::is_some) || self.id == Some(position)
    }

    /// Why this row is no header, if it is none.
    pub fn lack(&self) -> Option<String> {
        if self.mode == Mode::Update {
            let has_key = self.id.or(self.position(Field::Slug)).is_some();
            let lack = t!("No header was found. One row must name the column Id or Slug, and those to change.");
            return (!has_key || self.known() < 2).then(|| lack.into());
        }
        let missing = [Field::Name, Field::Owner].into_iter().find(|field| self.position(*field).is_none())?;
        Some(match self.known() {
            0 => t!("No header was found. One row must name the columns Name and Owner, as in the template.").into(),
            _ => t!("The header has no column “{name}”. Add it, as in the template.", name = missing.label()),
        })
    }

    pub fn known(&self) -> usize {
        self.fields.iter().flatten().count() + usize::from(self.id.is_some())
    }

    /// A column by its letter and header, as in `B (Owner)`.
    pub fn describe(&self, position: usize) -> String {
        match self.headers.get(position).filter(|header| !header.is_empty()) {
            Some(header) => format!("{} ({header})", letter(position)),
            None => letter(position),
        }
    }

    /// Refuses headers that could be read in two ways.
    pub fn check(&self, unit: StorageUnit) -> Result<(), String> {
        for (position, (field, header)) in self.fields.iter().zip(&self.headers).enumerate() {
            let Some(field) = *field else { continue };
            if let Some(first) = self.position(field).filter(|first| *first != position) {
                let (first, second) = (self.describe(first), self.describe(position));
                return Err(t!(
                    "Columns {first} and {second} mean the same. Remove one of them.",
                    first = first,
                    second = second
                ));
            }
            let header = header.to_ascii_lowercase();
            let stated =
                ["kb", "mb", "gb", "tb", "kib", "mib", "gib", "byte"].into_iter().find(|word| header.contains(word));
            let is_other_unit = |stated: &str| !unit.symbol().to_ascii_lowercase().starts_with(stated);
            if field == Field::TotalStorage && stated.is_some_and(is_other_unit) {
                let column = self.describe(position);
                return Err(t!(
                    "Column {column} is in another unit. Give it in {unit}.",
                    column = column,
                    unit = unit.symbol()
                ));
            }
        }
        Ok(())
    }
}
