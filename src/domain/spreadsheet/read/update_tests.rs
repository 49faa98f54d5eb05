use std::sync::Arc;

use team_workbook::layout::{Cell, Line};

use super::{
    applied::AppliedCells,
    columns::Mode,
    options::ReadOptions,
    source::Source,
    updates::{self, MatchedRow, UpdateFile, UpdatePlan, UpdateRow},
    workbook_tests::fixture,
};
use crate::{
    domain::{
        config::read_config,
        list::{People, SharedRow},
        spreadsheet::write::{baseline_sheet::Origin, contents},
        team::{Field, Owner},
    },
    fixtures::{MB, OWNER, row, team},
    writing::{
        history::{applied::applied_cells, entry::HistoryEntry},
        preview::{ChangeSet, ChangeStatus, Overrulings},
        record::{ActionKind, Save, SavedField, UserAction, Write, WriteRecord, WriteState},
    },
};

fn here() -> Origin {
    Origin { api: "http://127.0.0.1:8080/v2".into(), name: "Sandbox".into(), export_id: "first".into() }
}

fn read(bytes: &[u8], origin: &Origin) -> Result<UpdateFile, String> {
    updates::read(
        &Source::read(bytes, "")?,
        &ReadOptions { mode: Mode::Update, ..ReadOptions::default() },
        MB,
        Some(origin),
        &AppliedCells::default(),
    )
}

fn plan(bytes: &[u8], teams: &[SharedRow]) -> UpdatePlan {
    let file = read(bytes, &here()).unwrap();
    let matched = |row: &UpdateRow| {
        let team = teams.iter().find(|team| row.key.as_ref().is_some_and(|key| team.answers_to(&key.address())));
        let owner = row
            .edited(Field::Owner)
            .and_then(|text| if let Ok(Owner::Id(id)) = Owner::parse(text) { Some(id) } else { None });
        let requested = team.map_or(Err("unknown".into()), |team| file.requested(row, team, owner.as_ref()));
        MatchedRow { team: team.map(|team| team.id.clone()), requested }
    };
    file.plan(&file.rows.iter().map(matched).collect::<Vec<_>>())
}

fn requested(plan: &UpdatePlan) -> Vec<(&str, Field, &str, Option<&str>)> {
    plan.requested
        .iter()
        .map(|request| (request.team.slug.as_str(), request.field, request.value.as_str(), request.expected.as_deref()))
        .collect()
}

fn exported(teams: &[SharedRow], edit: impl Fn(&mut Vec<Line>)) -> Vec<u8> {
    let mut lines = contents::teams(teams.into(), People::new()).workbook(&here()).collect();
    edit(&mut lines);
    team_workbook::write(lines.into_iter().map(Ok)).unwrap()
}

#[test]
fn only_filled_cells_of_the_files_own_columns_count() {
    let teams = [row("a", "A", ""), row("b", "B", "")];
    let csv = "Kurzname;Status;Öffentlich lesen;Gesamtspeicher;ID\nslug-a;Deaktiviert;;2.000;\n;;ja;;b";
    let expected = [
        ("slug-a", Field::Status, "Disabled", None),
        ("slug-a", Field::TotalStorage, "2000", None),
        ("slug-b", Field::PublicRead, "true", None),
    ];
    assert_eq!(requested(&plan(csv.as_bytes(), &teams)), expected);
    assert!(read(b"Name,Status\nA,Active", &here()).unwrap_err().contains("Id or Slug"));
}

#[test]
fn a_row_that_cannot_be_applied_is_reported_and_costs_no_other() {
    let teams = ["a", "b", "c", "d"].map(|id| row(id, id, ""));
    let other = OWNER.replace('a', "b");
    let csv = format!(
        "Id,Slug,Owner,Status\na,,,Active\n,slug-a,,Disabled\nb,,{other},Active\nc,,,Aktivv\n,,,Active\nd,,{OWNER},Active"
    );
    let plan = plan(csv.as_bytes(), &teams);
    assert_eq!(requested(&plan), [("slug-d", Field::Status, "Active", None)]);
    let reasons = [
        "also stands in line 3",
        "also stands in line 2",
        "C (Owner): The team has another",
        "Write Active",
        "names no team",
    ];
    assert_eq!(plan.problems.len(), reasons.len());
    plan.problems
        .iter()
        .zip(reasons)
        .for_each(|(problem, reason)| assert!(problem.reason.contains(reason), "{problem:?}"));
}

#[test]
fn an_untouched_export_asks_for_nothing_whatever_the_names() {
    let names = [
        "007",
        "3-4",
        "=1+1",
        "'=x",
        " spaced\u{a0}out ",
        "Two\r\nlines",
        "_x000D_",
        "<&>\"",
        "北京",
        "TRUE",
        "e\u{301}",
    ];
    let teams: Vec<SharedRow> = names
        .iter()
        .enumerate()
        .map(|(id, name)| row(&id.to_string(), name, r#","status":"Odd","dataStorageStatus":"Preparing""#))
        .collect();
    let plan = plan(&exported(&teams, |_| ()), &teams);
    assert_eq!((plan.unchanged, &plan.problems), (names.len(), &Vec::new()));
}

#[test]
fn a_colleagues_change_survives_and_a_change_by_both_is_a_conflict() {
    let teams = [row("a", "A", r#","status":"Active""#), row("b", "B", r#","status":"Active""#)];
    let file = exported(&teams, |lines| {
        for line in &mut lines[1..3] {
            let Line::Row(cells) = line else { panic!() };
            cells[0] = Cell::from("Mine");
        }
        lines.swap(1, 2);
    });
    let now =
        [r#"{"id":"b","name":"Theirs","status":"Active"}"#, r#"{"id":"a","name":"A","status":"Disabled"}"#].map(team);
    let requested = plan(&file, &teams).requested;
    let environment = &read_config(r#"{"environments":[{"name":"Test","apiBase":"/v2"}]}"#).unwrap()[0];
    let current = |id: &_| now.iter().find(|team| team.row.id == *id).map(|team| Ok(Arc::new(team.clone())));
    let set = ChangeSet::new(&requested, current, &Overrulings::default(), environment);
    let fates: Vec<ChangeStatus> = set.changes.into_iter().map(|change| change.status).collect();
    assert_eq!(fates, [ChangeStatus::Conflict, ChangeStatus::Due]);
    let elsewhere = Origin { api: "https://api.example.com/v2".into(), ..here() };
    assert!(read(&file, &elsewhere).unwrap_err().contains("another environment"));
}

#[test]
fn an_export_that_libreoffice_has_edited_and_rearranged_gives_just_its_edits() {
    for format in ["xlsx", "ods"] {
        let file = read(&fixture(&format!("edited-export.{format}")), &here()).unwrap();
        let edits: Vec<Vec<(Field, &str)>> = file
            .rows
            .iter()
            .map(|row| row.edits.iter().flatten().map(|edit| (edit.field, edit.text.as_str())).collect())
            .collect();
        assert_eq!(
            edits,
            [vec![(Field::Status, "Disabled"), (Field::TotalStorage, "9000")], vec![(Field::Name, "Granit Neubau")]]
        );
    }
}

#[test]
fn a_workbook_goes_on_from_what_it_has_applied() {
    use WriteState::{Done, Planned, Sending};
    let teams = [row("a", "A", "")];
    let write = |kind, workbook: Option<&str>, before: &str, after: &str, state| {
        let field = SavedField { state, ..SavedField::new(Field::Name, Some(before.into()), after.into()) };
        let action = UserAction { workbook: workbook.map(String::from), ..UserAction::new(kind, String::new()) };
        WriteRecord::of_form(action, 0, Write::Save(Save::new(&teams[0], vec![field])))
    };
    let applied = |outcome| write(ActionKind::Update, Some("first"), "A", "B", outcome);
    let undone = write(ActionKind::Undo, None, "B", "A", Done);
    // What the history has, the cell, and the value that the team is then expected to have.
    for (records, cell, expected) in [
        (vec![applied(Done)], "A", Some("B")),
        (vec![applied(Done)], "B", None),
        (vec![applied(Done)], "C", Some("B")),
        (vec![applied(Planned)], "B", Some("A")),
        (vec![applied(Sending)], "A", Some("B")),
        (vec![applied(Sending)], "B", Some("A")),
        (vec![applied(Done), undone.clone()], "B", Some("A")),
        (vec![applied(Done), undone], "A", None),
        (vec![write(ActionKind::Update, Some("second"), "A", "B", Done)], "A", None),
    ] {
        let entry = |record: &WriteRecord| Arc::new(HistoryEntry::new(record.action.clone(), vec![record.clone()]));
        let applied = applied_cells("first", &records.iter().rev().map(entry).collect::<Vec<_>>());
        let source = Source::read(&renamed(&teams, cell), "").unwrap();
        let options = ReadOptions { mode: Mode::Update, ..ReadOptions::default() };
        let file = updates::read(&source, &options, MB, None, &applied).unwrap();
        let requested = file.requested(&file.rows[0], &teams[0], None).unwrap();
        assert_eq!(
            requested.first().map(|request| request.expected.as_deref().unwrap()),
            expected,
            "{cell} after {records:?}"
        );
        assert!(requested.iter().all(|request| request.is_set_back == (cell == "A")));
    }
}

fn renamed(teams: &[SharedRow], name: &str) -> Vec<u8> {
    exported(teams, |lines| {
        let Line::Row(cells) = &mut lines[1] else { panic!() };
        cells[0] = Cell::from(name);
    })
}

#[test]
fn an_emptied_cell_is_named_and_changes_nothing() {
    let file = read(&renamed(&[row("a", "A", "")], ""), &here()).unwrap();
    assert_eq!(file.rows[0].edits, Ok(Vec::new()));
    assert_eq!(
        crate::text::plain(&file.emptied_note()),
        "One cell was emptied, which changes nothing: Name of slug-a in line 2"
    );
}
