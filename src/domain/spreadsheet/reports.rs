//! What each export holds. None of the types that come in here has a connection string.

use super::{columns::IMPORTED, export::Sheet};
use crate::{
    domain::{
        change::default_value,
        date::Date,
        environment::StorageUnit,
        history::{HistoryEntry, RecordedField, WriteRecord},
        list::{Column, People, SharedRow},
        overview::{Concern, Overview, Reading},
        team::{Expiry, Field, Id, Setting, SettingValue, TeamRow, yes_or_no},
    },
    text,
};

fn team_headers() -> Vec<String> {
    Column::ALL.iter().map(|column| column.label().into()).collect()
}

fn team_cells(team: &TeamRow) -> Vec<String> {
    let owner = team.owner.as_ref().map_or("", Id::as_str);
    [&team.name, team.slug.as_str(), team.status.word(), team.data_storage.word(), owner, team.id.as_str()]
        .map(String::from)
        .into()
}

fn value_cell(value: &SettingValue) -> String {
    if let SettingValue::Number(number) = value { number.to_string() } else { value.label() }
}

fn expiry_cell(expiry: &Expiry) -> String {
    match expiry {
        Expiry::Never => t!("Never").into(),
        Expiry::On(date) => date.iso(),
        Expiry::Unreadable(text) => text.clone(),
    }
}

pub fn teams(sheet: &mut Sheet, rows: &[SharedRow], people: &People) {
    let mut headers = team_headers();
    headers.extend([t!("Owner’s details").into(), t!("Own team").into()]);
    sheet.owned_row(&headers);
    for team in rows {
        let owner = team.owner.as_ref().and_then(|id| people.get(id)?.as_ref());
        let mut cells = team_cells(team);
        cells.extend([owner.map(|owner| owner.label_with_email()).unwrap_or_default(), yes_or_no(team.is_mine).into()]);
        sheet.owned_row(&cells);
    }
}

pub fn settings(sheet: &mut Sheet, team: &TeamRow, settings: &[Setting], today: Date) {
    sheet.row(&[t!("Team"), t!("Slug"), t!("Setting"), t!("Value"), t!("Expires"), t!("Expired"), t!("Id")]);
    for setting in settings {
        let (value, expiry) = (value_cell(&setting.value), expiry_cell(&setting.expiry));
        let expired = yes_or_no(setting.expiry.has_passed(today));
        sheet.row(&[&team.name, team.slug.as_str(), &setting.name, &value, &expiry, expired, &setting.id]);
    }
}

pub fn overview(sheet: &mut Sheet, overview: &Overview, setting_name: &str, today: Date) {
    let mut headers = team_headers();
    headers.push(t!("Findings").into());
    for measure in [t!("Projects"), t!("Members"), t!("Storage in MB")] {
        headers.extend([t!("{what}: used", what = measure), t!("{what}: limit", what = measure)]);
    }
    for name in &overview.setting_names {
        headers.extend([name.clone(), t!("{what}: expires", what = name)]);
    }
    sheet.owned_row(&headers);

    for row in &overview.rows {
        let mut findings: Vec<&str> = Concern::ALL
            .into_iter()
            .filter(|concern| row.has(*concern, setting_name, today))
            .map(Concern::label)
            .collect();
        if let Reading::Failed(reason) = &row.reading {
            findings.push(reason);
        }
        let mut cells = team_cells(&row.team);
        cells.push(findings.join(", "));
        if let Some(standing) = row.standing() {
            for (usage, scale) in standing.usages().into_iter().zip([1, 1, StorageUnit::Megabytes.to_bytes(1)]) {
                cells.extend(
                    [usage.used, usage.limit].map(|amount| amount.map(|n| (n / scale).to_string()).unwrap_or_default()),
                );
            }
            for setting in overview.setting_names.iter().map(|name| standing.setting(name)) {
                cells.extend(
                    setting
                        .map(|setting| [value_cell(&setting.value), expiry_cell(&setting.expiry)])
                        .unwrap_or_default(),
                );
            }
        }
        cells.resize(headers.len(), String::new());
        sheet.owned_row(&cells);
    }
}

/// Every column that the import reads, with one example row.
pub fn template(sheet: &mut Sheet, unit: StorageUnit) {
    let fields = IMPORTED;
    sheet.row(&fields.map(Field::label));
    sheet.owned_row(&fields.map(|field| match field {
        Field::Name => t!("Example team").into(),
        Field::Owner => "owner@example.com".into(),
        _ if field.is_switch() => field.describe(&default_value(field, unit)),
        _ => default_value(field, unit),
    }));
}

/// A line for each field of each write. `moment` writes a time.
pub(crate) fn history(sheet: &mut Sheet, entries: &[std::sync::Arc<HistoryEntry>], moment: fn(u64) -> String) {
    sheet.row(&[
        t!("When"),
        t!("Action"),
        t!("Team"),
        t!("Slug"),
        t!("Id"),
        t!("Field"),
        t!("Before"),
        t!("After"),
        t!("Result"),
        t!("Reason"),
    ]);
    for entry in entries {
        let when = moment(entry.time_ms());
        for record in &entry.records {
            let fields = record.fields.iter().map(RecordedField::words);
            for (field, before, after) in fields.chain(record.fields.is_empty().then(Default::default)) {
                let [before, after, reason] =
                    [before, after, Some(record.reason.clone())].map(|words| text::plain(&words.unwrap_or_default()));
                let WriteRecord { name, slug, team_id, .. } = record;
                sheet.row(&[
                    &when,
                    entry.occasion.label(),
                    name,
                    slug,
                    team_id,
                    &field,
                    &before,
                    &after,
                    record.step().label(),
                    &reason,
                ]);
            }
        }
    }
}
