use std::sync::Arc;

use super::{
    conditions::Condition,
    findings::{OverviewRow, Reading, TeamFacts, Verdict},
    subject::{Comparison, Subject},
    summary::{Summary, Summing},
    view::OverviewView,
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

fn overview(query: &str) -> Summary {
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
    let mut summing = Summing::new(OverviewView::from_params(&Params::parse(query)), date(TODAY));
    for row in rows {
        // The other readings lack the fields, as those of earlier releases do.
        let values = match row.team.name.as_str() {
            "over" => Some(["Free", "true", "500"]),
            "soon" => Some(["Premium", "false", "10000"]),
            _ => None,
        };
        let keys = ["account-type", "public-write", "total-storage"].map(String::from);
        let fields = values.map(|values| Arc::new(keys.into_iter().zip(values.map(String::from)).collect()));
        summing.add(TeamFacts { fields, ..TeamFacts::of(row) }, true);
    }
    while !summing.sort_some() {}
    summing.finish()
}

fn names(query: &str) -> Vec<String> {
    overview(query).rows.iter().map(|facts| facts.row.team.name.clone()).collect()
}

#[test]
fn each_count_filters_to_its_teams() {
    assert_eq!(overview("").counts.map(|count| count.found), [1, 0, 1, 1, 1, 1, 1]);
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

#[test]
fn filters_combine_and_what_is_not_read_is_counted_apart() {
    for (query, matching, undecided) in [
        ("where=account-type:is:free", &["over"][..], 4),
        ("where=account-type:not:Free&where=total-storage:min:2.000", &["soon"], 4),
        ("show=public-write", &["over"], 4),
        ("where=public-write:is:no&where=name:has:O", &["soon"], 0),
        ("where=public-write:is:no&where=projects:min:6", &[], 1),
        ("where=used-storage:max:0", &[], 1),
        ("where=setting.MaxProjects:max:5", &["over"], 1),
        ("where=setting.Clash:is:true", &["soon", "later", "renewed"], 1),
        ("where=setting.Clash:is:false", &["over", "lapsed"], 1),
        ("where=expiry.Clash:max:2027-01-20", &["soon", "lapsed"], 1),
        ("where=expiry.Clash:min:2027-01-21", &["later", "renewed"], 1),
        ("show=over", &["over"], 1),
        ("show=unknown&where=account-type:is:Free", &["failed"], 0),
    ] {
        assert_eq!(
            (names(query), overview(query).undecided),
            (matching.iter().map(|name| name.to_string()).collect(), undecided),
            "{query}"
        );
    }
    assert_eq!(overview("where=account-type:is:Free").counts.map(|count| count.found), [1, 0, 0, 0, 0, 1, 1]);
    assert_eq!(names("where=account-type:is:Free&undecided=1"), ["later", "lapsed", "renewed", "failed"]);
    assert_eq!(names("where=total-storage:min:1&sort=-field.total-storage"), ["soon", "over"]);
}

#[test]
fn a_filter_survives_the_url_and_one_that_means_nothing_is_kept_apart() {
    let mut view = OverviewView::default();
    view.add(Condition::new(Subject::Setting("a:b.c%20&".into()), Comparison::Is, "x:y=%").unwrap());
    assert_eq!(OverviewView::from_params(&Params::parse(&view.to_params().to_query())), view);
    let broken = OverviewView::from_params(&Params::parse("where=connection:is:x&where=projects:min:many&where=x"));
    assert_eq!((broken.conditions.len(), broken.unreadable_conditions.len()), (0, 3));
}

#[test]
fn within_the_next_days_counts_from_today_and_takes_in_its_last_day() {
    assert_eq!(names("where=expiry.Clash:within:30"), ["soon"]);
    assert_eq!(names("where=expiry.Clash:within:31"), ["soon", "later"]);
    assert!(names("where=expiry.Clash:within:0").is_empty());
}

#[test]
fn any_of_takes_each_value_and_survives_the_address() {
    assert_eq!(names("where=account-type:in:free, PREMIUM,Gold"), ["over", "soon"]);
    assert_eq!(names("where=setting.MaxProjects:in:4,5"), ["over"]);
    for text in ["name:in:Nord,Süd", "name:in:Falk, Berg;", "name:in:Falk, Berg;Nord;"] {
        assert_eq!(Condition::parse(text).unwrap().to_text(), text);
    }
    assert_eq!(Condition::parse("name:in: , "), None);
}

#[test]
fn a_name_is_filtered_by_the_rule_of_the_search() {
    let facts = TeamFacts::of(OverviewRow { team: row("1", "Brückenschlag O’Dwyer", ""), reading: Reading::Unread });
    for (text, verdict) in [
        ("name:has:bruecken", Verdict::Yes),
        ("name:is:bruckenschlag o'dwyer", Verdict::Yes),
        ("name:not:Brueckenschlag O'Dwyer", Verdict::No),
        ("name:is:bruecken", Verdict::No),
    ] {
        assert_eq!(Condition::parse(text).unwrap().verdict(&facts, date(TODAY)), verdict, "{text}");
    }
}
