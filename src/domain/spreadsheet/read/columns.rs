//! Which column holds which field.

use std::collections::BTreeMap;

use crate::domain::{
    config::StorageUnit,
    fold::{fingerprint, fold},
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

/// What a column is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ColumnUse {
    LeftOut,
    /// The teams' ids, which only an update reads.
    Id,
    Field(Field),
}

/// The uses that the user has chosen, by the column's position.
pub(crate) type Assignment = BTreeMap<usize, ColumnUse>;

impl ColumnUse {
    pub(crate) fn all(mode: Mode) -> Vec<Self> {
        let mut all = vec![Self::LeftOut];
        all.extend(imported().into_iter().map(Self::Field));
        if mode == Mode::Update {
            all.extend([Self::Id, Self::Field(Field::Status)]);
        }
        all
    }

    fn of_header(header: &str, mode: Mode) -> Self {
        let letters = letters_of(header);
        if mode == Mode::Update && ["id", "teamid", "guid"].contains(&letters.as_str()) {
            return Self::Id;
        }
        field_of(&letters, mode).map_or(Self::LeftOut, Self::Field)
    }

    /// Names it in what is stored, and for `read_import`.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::LeftOut => "none",
            Self::Id => "id",
            Self::Field(field) => field.key(),
        }
    }

    pub(crate) fn from_key(key: &str, mode: Mode) -> Option<Self> {
        Self::all(mode).into_iter().find(|known| known.key() == key)
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::LeftOut => t!("Leave out"),
            Self::Id => t!("Id"),
            Self::Field(field) => field.label(),
        }
    }
}

/// Equal for two rows with the same headers in the same order, whatever their case and spacing.
pub(super) fn headers_key(headers: &[String], mode: Mode) -> String {
    let letters: Vec<String> = headers.iter().map(|header| fold(header).replace(char::is_whitespace, "")).collect();
    let purpose = if mode == Mode::Update { "update" } else { "create" };
    format!("{purpose} {}", fingerprint(letters.join("\n").trim_end()))
}

#[derive(Debug)]
pub struct Columns {
    pub headers: Vec<String>,
    uses: Vec<ColumnUse>,
    mode: Mode,
}

impl Columns {
    pub fn new(headers: Vec<String>, mode: Mode) -> Self {
        let mut uses: Vec<ColumnUse> = headers.iter().map(|header| ColumnUse::of_header(header, mode)).collect();
        // Other systems' ids often stand further right.
        for later_id in uses.iter_mut().filter(|used| **used == ColumnUse::Id).skip(1) {
            *later_id = ColumnUse::LeftOut;
        }
        Self { headers, uses, mode }
    }

    /// Adds columns without a header.
    pub fn widen(&mut self, width: usize) {
        self.headers.resize(width.max(self.headers.len()), String::new());
        self.uses.resize(self.headers.len(), ColumnUse::LeftOut);
    }

    /// A use that the user has given to a column is taken from any other whose header claims it.
    pub(super) fn assign(&mut self, assignment: &Assignment) {
        for (position, used) in self.uses.iter_mut().enumerate() {
            match assignment.get(&position) {
                Some(chosen) => *used = *chosen,
                None if assignment.values().any(|chosen| chosen == used) => *used = ColumnUse::LeftOut,
                None => {}
            }
        }
    }

    pub fn is_repeated_by(&self, cells: &[String]) -> bool {
        self.headers.strip_prefix(cells).is_some_and(|rest| rest.iter().all(String::is_empty))
    }

    pub fn position(&self, field: Field) -> Option<usize> {
        self.uses.iter().position(|used| *used == ColumnUse::Field(field))
    }

    pub(super) fn id(&self) -> Option<usize> {
        self.uses.iter().position(|used| *used == ColumnUse::Id)
    }

    pub(super) fn use_of(&self, position: usize) -> ColumnUse {
        self.uses.get(position).copied().unwrap_or(ColumnUse::LeftOut)
    }

    pub(super) fn used(&self) -> impl Iterator<Item = usize> {
        (0..self.uses.len()).filter(|position| self.is_used(*position))
    }

    pub fn is_used(&self, position: usize) -> bool {
        self.use_of(position) != ColumnUse::LeftOut
    }

    /// What has to be assigned before the rows can be read, if anything.
    pub fn lack(&self) -> Option<String> {
        if self.mode == Mode::Update {
            let has_key = self.id().or(self.position(Field::Slug)).is_some();
            let lack = t!("Choose which column is the Id or Slug, and at least one to change.");
            return (!has_key || self.known() < 2).then(|| lack.into());
        }
        match [Field::Name, Field::Owner].map(|field| self.position(field)) {
            [None, None] => Some(t!("No header names the columns Name and Owner. Choose which ones they are.").into()),
            [None, _] => Some(t!("There is no column “{name}”. Choose which one it is.", name = Field::Name.label())),
            [_, None] => Some(t!("There is no column “{name}”. Choose which one it is.", name = Field::Owner.label())),
            _ => None,
        }
    }

    /// How many different things the columns are used as.
    pub fn known(&self) -> usize {
        ColumnUse::all(self.mode).iter().filter(|used| **used != ColumnUse::LeftOut && self.uses.contains(used)).count()
    }

    /// A column by its letter and header, as in `B (Owner)`.
    pub fn describe(&self, position: usize) -> String {
        match self.headers.get(position).filter(|header| !header.is_empty()) {
            Some(header) => format!("{} ({header})", letter(position)),
            None => letter(position),
        }
    }

    /// Names two columns that have the same use, if there are such.
    pub(super) fn doubled(&self) -> Option<String> {
        let with_first = |second: usize| {
            let first = self.used().find(|first| self.use_of(*first) == self.use_of(second))?;
            (first != second).then_some((first, second))
        };
        let (first, second) = self.used().find_map(with_first)?;
        Some(t!(
            "Columns {first} and {second} mean the same. Leave one of them out.",
            first = self.describe(first),
            second = self.describe(second)
        ))
    }

    /// Refuses headers that could be read in two ways.
    pub fn check(&self, unit: StorageUnit) -> Result<(), String> {
        if let Some(fault) = self.doubled() {
            return Err(fault);
        }
        for (position, (used, header)) in self.uses.iter().zip(&self.headers).enumerate() {
            let ColumnUse::Field(field) = *used else { continue };
            let header = header.to_ascii_lowercase();
            let words = || header.split(|c: char| !c.is_alphabetic()).map(|word| word.trim_end_matches('s'));
            let stated = ["kb", "mb", "gb", "tb", "kib", "mib", "gib", "byte"]
                .into_iter()
                .find(|unit| words().any(|word| word.ends_with(unit)));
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
