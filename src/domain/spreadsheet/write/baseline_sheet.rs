//! The hidden sheet on which an export keeps its values, so that an update can tell what the user has changed.
//!
//! Row 1 has a mark, the format's version, the API's address, the environment's name and, optionally, an id of the
//! export. Row 2 has `id` and the keys of the fields. Each further row is a team, with its values as `Field::read` gives
//! them.

use std::collections::HashMap;

use team_workbook::{
    content::{self, EXPORTED_SHEET, Fault, Sheet},
    layout::{Cell, Line},
};

use crate::domain::{
    fold::fingerprint,
    spreadsheet::read::source,
    team::{Field, Id},
};

const MARK: &str = "team-console";
const VERSION: &str = "1";

/// The environment that a workbook comes from, or is read in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Origin {
    /// Absolute, since two deployments may both say `/v2`.
    pub(crate) api: String,
    pub(crate) name: String,
    /// Tells one export from another of the same teams.
    pub(crate) export_id: String,
}

/// The lines that come before the teams.
pub(crate) fn head(origin: &Origin, fields: &[Field]) -> [Line; 3] {
    let keys = ["id"].into_iter().chain(fields.iter().map(|field| field.key()));
    [
        Line::Hidden { name: EXPORTED_SHEET.into() },
        Line::Row([MARK, VERSION, &origin.api, &origin.name, &origin.export_id].map(Cell::from).into()),
        Line::Row(keys.map(Cell::from).collect()),
    ]
}

fn cell(row: &content::Row, column: usize) -> &str {
    row.cells.iter().find(|(position, ..)| *position == column).map_or("", |(.., text)| text)
}

/// What the history knows a workbook by, however it is edited. One without an id goes by its exported values.
pub(crate) fn workbook_id(sheet: &Sheet) -> String {
    match sheet.rows.first().map_or("", |head| cell(head, 4)) {
        "" => {
            fingerprint(&sheet.rows.iter().flat_map(|row| &row.cells).map(|(.., text)| text.trim()).collect::<String>())
        }
        id => id.into(),
    }
}

pub(crate) struct BaselineSheet<'a> {
    pub(crate) origin: Origin,
    keys: &'a content::Row,
    by_id: HashMap<String, &'a content::Row>,
    ids_by_slug: HashMap<&'a str, &'a str>,
}

impl<'a> BaselineSheet<'a> {
    /// Reads the hidden sheet. `None` if there is none, or another program wrote it.
    pub(crate) fn read(sheet: Option<&'a Sheet>) -> Result<Option<Self>, String> {
        let Some((is_cut, [head, keys, teams @ ..])) = sheet.map(|sheet| (sheet.is_cut, sheet.rows.as_slice())) else {
            return Ok(None);
        };
        match (cell(head, 0), cell(head, 1)) {
            _ if is_cut => return Err(source::refusal(Fault::TooLarge)),
            (MARK, VERSION) => {}
            (MARK, _) => return Err(t!("This workbook was exported by a later version of the console.").into()),
            _ => return Ok(None),
        }
        let origin = Origin { api: cell(head, 2).into(), name: cell(head, 3).into(), export_id: cell(head, 4).into() };
        let by_id = teams.iter().map(|team| (cell(team, 0).to_ascii_lowercase(), team)).collect();
        let mut exported = Self { origin, keys, by_id, ids_by_slug: HashMap::new() };
        let slugs = exported.column(Field::Slug);
        exported.ids_by_slug = teams.iter().filter_map(|team| Some((cell(team, slugs?), cell(team, 0)))).collect();
        Ok(Some(exported))
    }

    fn column(&self, field: Field) -> Option<usize> {
        self.keys.cells.iter().find(|(.., key)| key == field.key()).map(|(position, ..)| *position)
    }

    pub(crate) fn id_at(&self, slug: &str) -> Option<Id> {
        Id::from_server(self.ids_by_slug.get(slug)?)
    }

    /// A team's value as it was exported, if the export stated it.
    pub(crate) fn value(&self, team: &Id, field: Field) -> Option<&'a str> {
        let row = self.by_id.get(&team.as_str().to_ascii_lowercase())?;
        Some(cell(row, self.column(field)?)).filter(|value| !value.is_empty())
    }
}
