use super::{
    answers::{self, Answer, FoundTeams, Gap, Miss},
    entries::{self, Entry},
    request::FindRequest,
};
use crate::{
    domain::{
        list::{Relation, SharedRow},
        params::Params,
        team::Id,
    },
    fixtures::{OWNER, row, team},
};

const GUID: &str = "6f0d2a71-3c58-4b9e-b1d4-27e8a5c90f13";

fn read_here(text: &str) -> Result<Vec<Entry>, String> {
    entries::read(text, "Stage")
}

fn read(text: &str) -> Vec<String> {
    read_here(text).unwrap().iter().map(|entry| entry.as_str().into()).collect()
}

#[test]
fn every_usual_separator_and_decoration_gives_the_same_entries() {
    for text in [
        "nord-bau\r\nsued\r\n",
        "nord-bau, sued.",
        "nord-bau;sued",
        "nord-bau\tsued",
        "Teams: nord-bau,\u{a0}sued, nord-bau",
        "nord-bau,sued,Nord Bau",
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
    assert_eq!(read(&format!("{{{}}} {link}\n007", GUID.to_uppercase())), [GUID, "007"]);
    assert_eq!(read("https://console.example/teams/50%25"), ["50%"]);
}

#[test]
fn a_name_beside_an_address_is_no_slug() {
    for text in [
        "Mira Falk <Mira@example.com>; Jo Berg (jo@example.com); sued",
        "\"Falk, Mira\" <mira@example.com>, Berg, Jo <jo@example.com>; sued",
        "Mira Falk <mira@example.com> Jo Berg <jo@example.com>, sued",
        "mira@example.com jo@example.com\tsued",
        "[Mira](mailto:mira@example.com)\n'jo@example.com',sued",
    ] {
        assert_eq!(read(text), ["mira@example.com", "jo@example.com", "sued"], "{text}");
    }
    assert_eq!(read("sued, Jo Berg <jo@example.com>"), ["sued", "jo@example.com"]);
}

#[test]
fn what_names_no_team_is_kept_to_be_named_and_too_many_are_refused() {
    let unusable = ["https://example.com/tickets/7", "mira@example"];
    assert_eq!(read_here(&unusable.join("\n")), Ok(unusable.map(|text| Entry::Unusable(text.into())).into()));
    let many = |count: usize| read_here(&(0..count).map(|n| format!("t-{n} t-{n}\n")).collect::<String>());
    assert_eq!(many(1000).unwrap().len(), 1000);
    assert_eq!(many(1001), Err("These are 1,001 entries. Paste at most 1,000 at a time.".into()));
}

#[test]
fn each_team_comes_once_and_each_entry_without_one_is_named() {
    let (owned, joined) = (row("a", "A", ""), SharedRow::new(team(r#"{"id":"b","owner":"jo"}"#).row));
    let entries = read_here(&format!("{}, a, mira@example.com, open, x@y", owned.slug.as_str())).unwrap();
    let mut known = answers::from_lists(&entries, &[std::slice::from_ref(&owned)]);
    let (address, recorded) = ("mira@example.com", Some(vec![joined.clone(), owned.clone()]));
    let person = Answer::of_person(address, &Id::from_server(OWNER).unwrap(), vec![owned.clone()], false, recorded);
    known.insert(Entry::Address(address.into()), person);

    let request = FindRequest { entries, with_joined: false };
    let found = FoundTeams::of(&request, &known);
    assert_eq!((found.teams, found.notes.gaps), (vec![owned.clone()], vec![Gap::OwnedTeams]));

    let request = FindRequest { with_joined: true, ..request };
    let saved = Params::parse(&request.added_to(Params::parse("q=a")).to_query());
    assert_eq!(FindRequest::split_from(saved), (request.clone(), Params::parse("q=a")));
    let found = FoundTeams::of(&request, &known);
    assert_eq!(found.teams, [owned.clone(), joined.clone()]);
    assert_eq!(found.relations[&owned.id], [Relation::OwnedBy(address.into())]);
    assert_eq!(found.relations[&joined.id], [Relation::ListedFor(address.into())]);
    assert_eq!(found.notes.misses, [(Miss::NotLookedUp, vec!["open".into()]), (Miss::Unusable, vec!["x@y".into()])]);
    assert_eq!(found.notes.gaps, [Gap::OwnedTeams, Gap::RecordUnconfirmed]);
}

#[test]
fn a_slug_beside_an_address_counts_and_the_words_around_them_do_not() {
    for text in [
        "seeblick-bau: mira@example.com",
        "seeblick-bau:mira@example.com",
        "| seeblick-bau | Mira Falk <mira@example.com> |",
        "Please disable seeblick-bau (mira@example.com)",
        "Hallo Support-Team, bitte seeblick-bau sperren, Antwort per E-Mail an mira@example.com.\nDanke, Mira",
    ] {
        assert_eq!(read(text), ["seeblick-bau", "mira@example.com"], "{text}");
    }
}

#[test]
fn a_slug_is_found_in_whatever_a_ticket_wraps_it() {
    let link = "https://console.example.com/teams/seeblick-bau";
    let redirect =
        |target: &str| Params::default().with("url", target).with("data", "05|02").after("https://filter.example/");
    for text in [
        "Hello Support, please disable seeblick-bau.",
        "Seeblick-bau's owner called on 2026-12-24 at 10am about SUP-1234, by e-mail.",
        "see Team:seeblick-bau",
        "see #seeblick-bau",
        "see {{seeblick-bau}}",
        "see seeblick\u{2011}bau",
        "see seeblick–bau – thanks, @mira",
        &format!("[Seeblick|{link}]"),
        &format!("<{link}|Seeblick>"),
        &format!("[Seeblick]({link})"),
        &redirect(link),
        &redirect(&redirect(&format!("{link}/settings?settingName=A"))),
        &format!("https://filter.example/v3/__{link}__"),
    ] {
        assert_eq!(read(text), ["seeblick-bau"], "{text}");
    }
    assert_eq!(read(&format!("It has id={GUID}.\nTeam: seeblick\nTeam: Nord Bau")), [GUID, "seeblick"]);
}

#[test]
fn a_link_to_another_environment_is_named_and_not_looked_up() {
    let [here, there] = ["Stage", "Live"].map(|name| format!("https://console.example/teams/nord?env={name}"));
    assert_eq!(read(&here), ["nord"]);
    assert_eq!(read_here(&there), Ok(vec![Entry::Foreign(there)]));
}
