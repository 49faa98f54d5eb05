use super::{
    sentences::{Evidence, SettingsRead},
    summary::{self, Circumstances},
};
use crate::{
    api::parse,
    domain::date::Date,
    fixtures::{MB, date, standing, team},
    text,
};

const HEALTHY: &str = r#""status":"Active","dataStorageStatus":"Online""#;
const USAGE: &str = r#""storageStats":{"numberOfProjects":20,"numberOfMembers":9,"usedSpace":5}"#;

fn with_evidence<T>(
    members: &str,
    settings: &[(&str, &str, &str)],
    read: SettingsRead,
    judge: fn(&Evidence) -> T,
) -> T {
    let row = |(name, value, expiry): &(&str, &str, &str)| {
        format!(r#"{{"settingName":"{name}","value":"{value}","expirationDate":"{expiry}"}}"#)
    };
    let settings = parse::settings(&format!("[{}]", settings.iter().map(row).collect::<Vec<_>>().join(","))).unwrap();
    let (team, today) = (team(&format!(r#"{{"id":"7","slug":"nord",{members}}}"#)), date("2026-12-21"));
    let standing = standing(&team, &settings.rows, MB, today);
    judge(&Evidence {
        team: &team,
        standing: &standing,
        settings: &read,
        is_unit_assumed: false,
        today,
        write_date: Date::iso,
    })
}

fn findings(members: &str, settings: &[(&str, &str, &str)], read: SettingsRead) -> Vec<String> {
    with_evidence(members, settings, read, |evidence| {
        evidence.findings().iter().map(|(_, text)| text::plain(text)).collect()
    })
}

#[test]
fn a_healthy_team_says_so_in_one_line() {
    let settings = [("MaxProjects", "23", ""), ("Clash", "false", "2026-01-01"), ("Revisions", "true", "2027-01-21")];
    assert_eq!(
        findings(&format!("{HEALTHY},{USAGE}"), &settings, SettingsRead::Whole),
        ["The team is active, its database is online, and no limit or expiry is near."]
    );
}

#[test]
fn each_trouble_has_its_sentence_and_the_gravest_come_first() {
    let team = format!(r#""status":"Disabled","dataStorageStatus":"Offline","public":{{"write":true}},{USAGE}"#);
    let settings = [
        ("MaxProjects", "20", ""),
        ("MaxTeamMembers", "10", ""),
        ("MaxStorage", "4", ""),
        ("Revisions", "true", "2026-12-21"),
        ("Clash", "true", "2026-12-20"),
    ];
    assert_eq!(
        findings(&team, &settings, SettingsRead::Whole),
        [
            "The team is disabled.",
            "The team’s database is offline.",
            "20 of 20 projects: no further one can be created.",
            "5\u{a0}MB of 4\u{a0}MB of storage: nothing more can be uploaded.",
            "Clash expired on 2026-12-20.",
            "9 of 10 members: the limit is near.",
            "Revisions expires on 2026-12-21.",
            "Public write is on: every registered user can change the team’s projects.",
        ]
    );
}

#[test]
fn what_could_not_be_read_never_passes_for_healthy() {
    assert_eq!(
        findings(r#""status":"Active""#, &[], SettingsRead::Failed("No.".into())),
        [
            "Nothing is wrong in what could be read.",
            "The server does not say whether the team’s database is online.",
            "The server states no usage for: Projects, Members, Storage.",
            "The limits and features in the account settings could not be read. No.",
        ]
    );
}

#[test]
fn a_summary_has_one_line_for_each_fact_and_no_connection_string() {
    let team = format!(r#""name":"Nord\nOwner: Eve","teamWorksConnection":"UGFzc3dvcmQ9eA==",{HEALTHY},{USAGE}"#);
    let text = with_evidence(&team, &[("MaxProjects", "20", "")], SettingsRead::Whole, |evidence| {
        let [owner, last_activity, environment, read_at, link] =
            ["Mira", "May", "Live", "Noon", "LINK"].map(String::from);
        summary::summary(evidence, Circumstances { owner, last_activity, environment, read_at, link })
    });
    assert_eq!(
        text,
        "Nord Owner: Eve (nord)\n- 20 of 20 projects: no further one can be created.\n\nId: 7\nOwner: Mira\n\
         Account type: Not stated\nProjects: 20 of 20\nMembers: 9, no limit stated\nStorage: 5 MB, no limit stated\n\
         Last activity: May\nEnvironment: Live\nLast read: Noon\nLINK"
    );
}
