//! What each export holds. No column is ever the connection string.

use std::sync::Arc;

use team_workbook::layout::{Cell, Heading};

use super::table::ExportTable;
use crate::domain::{
    config::StorageUnit,
    date::Date,
    form::{default_value, validate},
    list::{
        People, SharedRow,
        owners::{self, OwnerDetail},
    },
    overview::{
        findings::{Finding, Reading, TeamFacts, Verdict},
        summary::Summary,
    },
    spreadsheet::read::columns,
    team::{Expiry, Field, FieldKind, FoundIn, Setting, SettingValue, State, Team, TeamRow, yes_or_no},
};

/// The fields that a list has, in the order of their columns. The id follows them.
fn listed_fields() -> Vec<Field> {
    Field::ordered(&[Field::Name, Field::Slug, Field::Status, Field::DataStorage], |field| {
        matches!(field.found, FoundIn::List(_))
    })
}
/// The fields that only a single team has, and that may stand in a spreadsheet.
fn unlisted_fields() -> Vec<Field> {
    Field::ordered(&[Field::AccountType, Field::TotalStorage], |field| {
        matches!(field.found, FoundIn::Team(_)) && !field.headers.is_empty()
    })
}

pub(crate) fn heading(field: Field) -> Heading {
    let choices: Vec<&str> = match field {
        _ if field.is_switch() => vec![yes_or_no(true), yes_or_no(false)],
        Field::AccountType => validate::ACCOUNT_TYPES.into(),
        _ => field.offered_states().iter().map(State::word).collect(),
    };
    Heading {
        title: field.label().into(),
        keeps_text: field.kind() != FieldKind::Number,
        choices: choices.into_iter().map(String::from).collect(),
        is_open: field == Field::AccountType,
    }
}

pub(super) fn heading_with_unit(field: Field, unit: StorageUnit) -> Heading {
    match field {
        Field::TotalStorage => Heading { title: format!("{} ({})", field.label(), unit.symbol()), ..heading(field) },
        _ => heading(field),
    }
}

/// `value` is as `Field::read` gives it.
pub(crate) fn field_cell(field: Field, value: String) -> Cell {
    match value.parse() {
        Ok(number) if field.kind() == FieldKind::Number => Cell::Number(number),
        _ if field.is_switch() => field.describe(&value).into(),
        _ => value.into(),
    }
}

fn team_headings() -> Vec<Heading> {
    listed_fields().into_iter().map(heading).chain([Heading { keeps_text: true, ..t!("Id").into() }]).collect()
}

fn listed_values(team: &TeamRow) -> Vec<Cell> {
    listed_fields().into_iter().map(|field| field.read_listed(team).unwrap_or_default().into()).collect()
}

fn team_cells(team: &TeamRow) -> Vec<Cell> {
    listed_values(team).into_iter().chain([team.key().into()]).collect()
}

fn exported_values(team: &TeamRow) -> Vec<Cell> {
    [team.key().into()].into_iter().chain(listed_values(team)).collect()
}

fn list_headings() -> Vec<Heading> {
    [team_headings(), vec![t!("Owner’s details").into(), t!("Own team").into()]].concat()
}

fn list_cells(team: &TeamRow, people: &People) -> Vec<Cell> {
    let owner = owners::owner_of(team, people).map(|owner| owner.label_with_email());
    let mut cells = team_cells(team);
    cells.extend([owner.unwrap_or_default().into(), yes_or_no(team.is_mine).into()]);
    cells
}

pub(crate) fn teams(rows: Vec<SharedRow>, people: People) -> ExportTable {
    let rows = Arc::new(rows);
    ExportTable::new(("teams", t!("Teams")), list_headings(), rows.clone(), move |team| list_cells(team, &people))
        .with_exported(listed_fields(), rows, |team| exported_values(team))
}

/// Adds the owners to a table that has a row for each of `teams`.
pub(crate) fn with_owners(table: ExportTable, teams: Vec<SharedRow>, people: People) -> ExportTable {
    let headings = OwnerDetail::ALL.map(|detail| Heading { keeps_text: true, ..detail.label().into() });
    table.followed_by(headings.into(), move |position| {
        let owner = teams.get(position).and_then(|team| owners::owner_of(team, &people));
        OwnerDetail::ALL.map(|detail| owner.map_or("", |owner| detail.of(owner)).into()).into()
    })
}

/// The export with every editable field. A team that could not be read has only what the list knew.
pub(crate) fn whole_teams(
    teams: Vec<(SharedRow, Option<Arc<Team>>)>,
    people: People,
    unit: StorageUnit,
) -> ExportTable {
    let fresh = |(listed, read): (SharedRow, Option<Arc<Team>>)| {
        let row = read.as_ref().map_or(&*listed, |team| &team.row);
        (
            TeamRow { is_mine: listed.is_mine, ..row.clone() },
            read.as_ref()
                .map(|team| unlisted_fields().into_iter().map(|field| (field, field.read(team))).collect::<Vec<_>>()),
        )
    };
    let teams = Arc::new(teams.into_iter().map(fresh).collect::<Vec<_>>());
    let headings =
        list_headings().into_iter().chain(unlisted_fields().into_iter().map(|field| heading_with_unit(field, unit)));
    ExportTable::new(("teams", t!("Teams")), headings, teams.clone(), move |(row, more)| {
        let more = more.iter().flatten().map(|(field, value)| field_cell(*field, value.clone()));
        list_cells(row, &people).into_iter().chain(more).collect()
    })
    .with_exported([listed_fields(), unlisted_fields()].concat(), teams, |(row, more)| {
        exported_values(row).into_iter().chain(more.iter().flatten().map(|(_, value)| value.as_str().into())).collect()
    })
}

fn setting_cells(setting: &Setting) -> [Cell; 2] {
    let value = if let SettingValue::Number(number) = setting.value {
        Cell::Number(number)
    } else {
        setting.value.label().into()
    };
    let expiry = match &setting.expiry {
        Expiry::Never => t!("Never").into(),
        Expiry::On(date) => Cell::Date(date.iso()),
        Expiry::Unreadable(text) => text.as_str().into(),
    };
    [value, expiry]
}

pub(crate) fn settings(team: Option<SharedRow>, settings: Vec<Setting>, today: Date) -> ExportTable {
    let headings = [t!("Team"), t!("Slug"), t!("Setting"), t!("Value"), t!("Expires"), t!("Expired"), t!("Id")];
    ExportTable::new(("settings", t!("Settings")), headings, Arc::new(settings), move |setting| {
        let (name, slug) = team.as_ref().map_or(("", ""), |team| (&team.name, team.slug.as_str()));
        let names = [name, slug, &setting.name].map(Cell::from);
        let rest = [yes_or_no(setting.expiry.has_passed(today)), &setting.id].map(Cell::from);
        names.into_iter().chain(setting_cells(setting)).chain(rest).collect()
    })
}

pub(crate) fn overview(summary: Summary, setting_name: String, today: Date) -> ExportTable {
    let (rows, names, mut fields) = (summary.rows, summary.setting_names, summary.field_columns);
    fields.retain(|field| unlisted_fields().contains(field));
    let mut titles = vec![t!("Findings").to_owned()];
    for measure in [t!("Projects"), t!("Members"), t!("Storage in MB")] {
        titles.extend([t!("{what}: used", what = measure), t!("{what}: limit", what = measure)]);
    }
    titles.extend(names.iter().flat_map(|name| [name.clone(), t!("{what}: expires", what = name)]));
    let mut headings = [team_headings(), titles.iter().map(|title| title.as_str().into()).collect()].concat();
    let (width, empty) = (headings.len(), || Cell::from(""));

    headings.extend(fields.iter().copied().map(heading));
    let exported_fields = [listed_fields(), fields.clone()].concat();
    let more_values = move |facts: &TeamFacts| -> Vec<(Field, String)> {
        fields.iter().map_while(|field| Some((*field, facts.value(*field)?))).collect()
    };
    let more_cells = more_values.clone();

    let cells = move |facts: &TeamFacts| {
        let row = &facts.row;
        let found = Finding::all().filter(|finding| facts.has(*finding, &setting_name, today) == Verdict::Yes);
        let mut findings: Vec<&str> = found.map(Finding::label).collect();
        if let Reading::Failed(reason) = &row.reading {
            findings.push(reason);
        }
        let mut cells = team_cells(&row.team);
        cells.push(findings.join(", ").into());
        if let Some(standing) = row.standing() {
            for (usage, scale) in standing.usages().into_iter().zip([1, 1, StorageUnit::Megabytes.to_bytes(1)]) {
                cells.extend(
                    [usage.used, usage.limit].map(|amount| amount.map_or_else(empty, |n| Cell::Number(n / scale))),
                );
            }
            cells
                .extend(names.iter().flat_map(|name| standing.setting(name).map_or([empty(), empty()], setting_cells)));
        }
        cells.resize(width, empty());
        cells.extend(more_cells(facts).into_iter().map(|(field, value)| field_cell(field, value)));
        cells
    };
    ExportTable::new(("overview", t!("Overview")), headings, rows.clone(), cells).with_exported(
        exported_fields,
        rows,
        move |facts| {
            exported_values(&facts.row.team)
                .into_iter()
                .chain(more_values(facts).into_iter().map(|(_, value)| value.into()))
                .collect()
        },
    )
}

/// Every column that the import reads, with one example row.
pub(crate) fn template(unit: StorageUnit) -> ExportTable {
    let example = columns::imported().into_iter().map(|field| match field {
        Field::Name => t!("Example team").into(),
        Field::Owner => "owner@example.com".into(),
        _ => field_cell(field, default_value(field, unit)),
    });
    ExportTable::new(
        ("import-template", t!("Teams")),
        columns::imported().into_iter().map(heading),
        Arc::new(vec![example.collect::<Vec<Cell>>()]),
        |cells| cells.to_vec(),
    )
}
