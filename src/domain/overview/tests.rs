use std::sync::Arc;

use super::{
    findings::{OverviewRow, Reading},
    summary::{Overview, OverviewQuery},
};
use crate::{
    domain::{
        params::Params,
        team::{Expiry, Level, Setting, SettingValue, Standing, Usage},
    },
    fixtures::{MB, date, row, team},
};

const TODAY: &str = "2026-12-21";

fn standing(projects: u32, settings: &[(&str, &str, &str)]) -> Standing {
    let team = team(&format!(
        r#"{{"id":"a","storageStats":{{"numberOfProjects":{projects},"numberOfMembers":1,"totalNumberOfMembers":7,"usedSpace":1}}}}"#
    ));
    let setting = |(name, value, expiry): &(&str, &str, &str)| Setting {
        id: String::new(),
        name: (*name).into(),
        value: SettingValue::parse(value),
        expiry: Expiry::parse(expiry),
    };
    crate::fixtures::standing(&team, &settings.iter().map(setting).collect::<Vec<_>>(), MB, date(TODAY))
}

#[test]
fn the_most_generous_setting_in_force_is_the_limit() {
    let settings = [
        ("MaxProjects", "100", "2026-12-20"),
        ("MaxProjects", "5", ""),
        ("MaxProjects", "8", TODAY),
        ("MaxStorage", "2", ""),
    ];
    assert_eq!(standing(6, &settings).usages().map(|usage| usage.limit), [Some(8), Some(7), Some(2_000_000)]);
    assert_eq!(standing(6, &settings[..1]).projects.limit, None);
}

#[test]
fn levels_change_at_nine_tenths_and_above_the_limit() {
    let level = |used, limit| Usage { used: Some(used), limit }.level();
    assert_eq!(
        [89, 90, 100, 101].map(|used| level(used, Some(100))),
        [Level::Fine, Level::Near, Level::Near, Level::Over]
    );
    assert_eq!([level(1, Some(0)), level(0, Some(0)), level(1, None)], [Level::Over, Level::Fine, Level::Open]);
}

fn overview(query: &str) -> Overview {
    let read =
        |name: &str, standing| OverviewRow { team: row(name, name, ""), reading: Reading::Read(Arc::new(standing)) };
    let rows = vec![
        read("over", standing(6, &[("MaxProjects", "5", "")])),
        read("soon", standing(1, &[("Clash", "true", "2027-01-20")])),
        read("later", standing(1, &[("Clash", "true", "2027-01-21")])),
        read("lapsed", standing(1, &[("Clash", "true", "2026-01-01")])),
        read(
            "renewed",
            standing(1, &[("Clash", "true", "2026-01-01"), ("Clash", "true", ""), ("Off", "false", "2026-01-01")]),
        ),
        OverviewRow { team: row("x", "failed", r#","status":"Disabled""#), reading: Reading::Failed("No".into()) },
    ];
    Overview::new(rows, &OverviewQuery::from_params(&Params::parse(query)), date(TODAY))
}

fn names(query: &str) -> Vec<String> {
    overview(query).rows.iter().map(|row| row.team.name.clone()).collect()
}

#[test]
fn each_count_filters_to_its_teams() {
    assert_eq!(overview("").counts, [1, 0, 1, 1, 1, 1]);
    for (concern, name) in
        [("over", "over"), ("expiring", "soon"), ("expired", "lapsed"), ("down", "failed"), ("unknown", "failed")]
    {
        assert_eq!(names(&format!("show={concern}")), [name]);
    }
    assert_eq!(overview("").expiries[..3], [0, 2, 0]);
}

#[test]
fn a_setting_filters_and_sorts_and_an_unread_team_stays() {
    assert_eq!(names("settingName=Clash&sort=Clash"), ["lapsed", "soon", "later", "renewed", "failed"]);
    assert_eq!(names("sort=-projects")[0], "over");
}
