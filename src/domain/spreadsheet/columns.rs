//! Which column holds which field.

use crate::domain::{environment::StorageUnit, fold::fold, team::Field};

/// The connection string is left out on purpose: a spreadsheet is no place for it.
pub const IMPORTED: [Field; 9] = [
    Field::Name,
    Field::Owner,
    Field::Slug,
    Field::TotalStorage,
    Field::AccountType,
    Field::DataStorage,
    Field::PublicRead,
    Field::PublicWrite,
    Field::ProjectCreate,
];

/// The field that a header names, in English or German, in any case and spacing. A note in brackets is ignored.
pub fn field_of(header: &str) -> Option<Field> {
    let words = fold(header.split(['(', '[']).next()?);
    Some(match words.chars().filter(|c| c.is_alphanumeric()).collect::<String>().as_str() {
        "name" | "team" | "teamname" | "bezeichnung" => Field::Name,
        "slug" | "teamslug" | "kurzname" | "kurzel" | "kuerzel" => Field::Slug,
        "owner" | "ownerid" | "ownerguid" | "owneremail" | "besitzer" | "besitzeremail" | "eigentumer"
        | "eigentuemer" | "inhaber" => Field::Owner,
        "totalstorage" | "totalstoragemb" | "gesamtspeicher" | "speicher" | "speicherplatz" => Field::TotalStorage,
        "accounttype" | "kontotyp" | "kontoart" => Field::AccountType,
        "datastorage" | "datastoragestatus" | "datenspeicher" => Field::DataStorage,
        "publicread" | "offentlichlesen" | "oeffentlichlesen" | "offentlichlesbar" | "oeffentlichlesbar" => {
            Field::PublicRead
        }
        "publicwrite" | "offentlichschreiben" | "oeffentlichschreiben" | "offentlichschreibbar" => Field::PublicWrite,
        "membersmaycreateprojects"
        | "projectcreate"
        | "rightsprojectcreate"
        | "createprojects"
        | "projekteanlegen"
        | "mitgliederdurfenprojekteanlegen" => Field::ProjectCreate,
        _ => return None,
    })
}

/// A column's name in a spreadsheet: A, B, … AA.
pub fn letter(position: usize) -> String {
    let last = char::from(b'A' + (position % 26) as u8);
    if position < 26 { last.into() } else { format!("{}{last}", letter(position / 26 - 1)) }
}

pub struct Columns {
    pub headers: Vec<String>,
    fields: Vec<Option<Field>>,
}

impl Columns {
    pub fn new(headers: Vec<String>) -> Self {
        Self { fields: headers.iter().map(|header| field_of(header)).collect(), headers }
    }

    pub fn position(&self, field: Field) -> Option<usize> {
        self.fields.iter().position(|known| *known == Some(field))
    }

    pub fn is_used(&self, position: usize) -> bool {
        self.fields.get(position).is_some_and(Option::is_some)
    }

    pub fn missing(&self) -> Option<Field> {
        [Field::Name, Field::Owner].into_iter().find(|field| self.position(*field).is_none())
    }

    pub fn known(&self) -> usize {
        self.fields.iter().flatten().count()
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
