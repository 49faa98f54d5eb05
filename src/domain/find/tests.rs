use super::{
    answers::{self, Answer, FoundTeams, Gap, Miss},
    entries::{self, Entry},
};
use crate::{
    domain::{
        list::{Relation, SharedRow},
        team::Id,
    },
    fixtures::{OWNER, row, team},
};

const GUID: &str = "6f0d2a71-3c58-4b9e-b1d4-27e8a5c90f13";

fn read(text: &str) -> Vec<String> {
    entries::read(text).unwrap().iter().map(|entry| entry.as_str().into()).collect()
}

#[test]
fn every_usual_separator_and_decoration_gives_the_same_entries() {
    for text in [
        "nord-bau\r\nsued\r\n",
        "nord-bau, sued.",
        "nord-bau;sued",
        "nord-bau\tsued",
        "nord-bau\u{a0}sued nord-bau",
        "| nord-bau | sued |",
        "[\"nord-bau\", \"sued\"]",
        "- `nord-bau`\n* 'sued'",
        "1. nord-bau\n2) sued",
        "• \u{200b}nord-bau\n• „sued“",
        "https://console.example/teams/nord-bau/settings?settingName=A <https://console.example/teams/teams/sued#top>",
        "[Nord Bau](https://console.example/teams/nord-bau), [Süd](/teams/sued)",
    ] {
        assert_eq!(read(text), ["nord-bau", "sued"], "{text}");
    }
    let link = format!("https://api.example/v2/administration/teams/{GUID}/accountsettings");
    assert_eq!(read(&format!("{{{}}} {link} 007", GUID.to_uppercase())), [GUID, "007"]);
    assert_eq!(read("https://console.example/teams/50%25"), ["50%"]);
}

#[test]
fn a_name_beside_an_address_is_no_slug() {
    for text in [
        "Mira Falk <Mira@example.com>; Jo Berg (jo@example.com); sued",
        "\"Falk, Mira\" <mira@example.com>, Berg, Jo <jo@example.com>, sued",
        "Mira Falk <mira@example.com> Jo Berg <jo@example.com> sued",
        "mira@example.com jo@example.com sued",
        "[Mira](mailto:mira@example.com)\n'jo@example.com',sued",
    ] {
        assert_eq!(read(text), ["mira@example.com", "jo@example.com", "sued"], "{text}");
    }
    assert_eq!(read("sued, Jo Berg <jo@example.com>"), ["sued", "jo@example.com"]);
}

#[test]
fn what_names_no_team_is_kept_to_be_named_and_too_many_are_refused() {
    let unusable = ["https://example.com/tickets/7", "mira@example"];
    assert_eq!(entries::read(&unusable.join("\n")), Ok(unusable.map(|text| Entry::Unusable(text.into())).into()));
    let many = |count: usize| entries::read(&(0..count).map(|n| format!("t-{n} t-{n}\n")).collect::<String>());
    assert_eq!(many(1000).unwrap().len(), 1000);
    assert_eq!(many(1001), Err("These are 1,001 entries. Paste at most 1,000 at a time.".into()));
}

#[test]
fn each_team_comes_once_and_each_entry_without_one_is_named() {
    let (owned, joined) = (row("a", "A", ""), SharedRow::new(team(r#"{"id":"b","owner":"jo"}"#).row));
    let entries = entries::read(&format!("{} a mira@example.com open x@y", owned.slug.as_str())).unwrap();
    let mut known = answers::from_lists(&entries, &[std::slice::from_ref(&owned)]);
    let (address, recorded) = ("mira@example.com", Some(vec![joined.clone(), owned.clone()]));
    let person = Answer::of_person(address, &Id::from_server(OWNER).unwrap(), vec![owned.clone()], false, recorded);
    known.insert(Entry::Address(address.into()), person);

    let found = FoundTeams::of(&entries, &known);
    assert_eq!(found.teams, [owned.clone(), joined.clone()]);
    assert_eq!(found.relations[&owned.id], [Relation::OwnedBy(address.into())]);
    assert_eq!(found.relations[&joined.id], [Relation::ListedFor(address.into())]);
    assert_eq!(found.notes.misses, [(Miss::NotLookedUp, vec!["open".into()]), (Miss::Unusable, vec!["x@y".into()])]);
    assert_eq!(found.notes.gaps, [Gap::OwnedTeams, Gap::RecordUnconfirmed]);
}
