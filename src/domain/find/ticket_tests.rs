//! Plants known entries in generated tickets. Every word of their prose is also some team's slug.

use std::collections::BTreeSet;

use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    answers::{self, Answer},
    entries::{self, Entry},
};
use crate::{
    domain::{list::SharedRow, params::encode},
    fixtures::{seeded, team},
};

const SENTENCES: &[&str] = &[
    "Hello Support, please disable {}.",
    "{} cannot sign in, again, since the update!",
    "Could you look at {} today? Thanks, Mira",
    "The customer ({}) says: nothing works; please call back.",
    "Hallo Support-Team, bitte {} sperren.",
    "Guten Tag, bei „{}“ ist die Datenbank offline.",
    "Betrifft: {} – Rückruf per E-Mail erbeten",
    "> Am 24.12.2026 um 9:30 schrieb jemand zu {}:",
];
/// Where a word counts although it has no slug's shape.
const CELLS: &[&str] = &["{}", "- {}", "2) {}", "| {} | Seeblick Bau |", "Team: {}", "Nord Bau\t{}", "{};Bau Nord"];
const PROSE: &[&str] = &["Kind regards, Mira Falk", "Viele Grüße aus Köln", "Danke, Support", "Thanks in advance.", ""];

fn planted(number: usize) -> SharedRow {
    let slug = if number.is_multiple_of(2) { format!("seeblick-bau-{number}") } else { "kranich".repeat(number) };
    team(&format!(r#"{{"id":"6f0d2a71-3c58-4b9e-b1d4-27e8a5c90f{number:02}","slug":"{slug}"}}"#)).row.into()
}

fn portal() -> Vec<SharedRow> {
    let prose = [SENTENCES, CELLS, PROSE].concat().join(" ").to_lowercase() + " seeblick link id mailto";
    let words = prose.split(|letter: char| !letter.is_alphanumeric() && letter != '-').filter(|word| word.len() > 1);
    let decoys = words.map(|word| team(&format!(r#"{{"id":"decoy-{word}","slug":"{word}"}}"#)).row.into());
    (0..10).map(planted).chain(decoys).collect()
}

/// A line that names the team or person with this number, and the id or address that it must lead to.
fn line(number: usize, form: usize, sentence: &str, cell: &str) -> (String, String) {
    let team = planted(number);
    let (slug, address) = (team.slug.as_str(), format!("o'dwyer.{number}@example.com"));
    let link = format!("https://console.example.com/teams/{slug}");
    let (place, written) = match form {
        0 if !slug.contains('-') => (cell, slug.into()),
        1 if slug.contains('-') => (sentence, format!("#{slug}")),
        2 if slug.contains('-') => (sentence, slug.replace('-', "\u{2011}")),
        3 if slug.contains('-') => (sentence, format!("{{{{{slug}}}}}")),
        4 => (sentence, format!("id={}", team.id.as_str().to_uppercase())),
        5 => (sentence, format!("[Seeblick Bau|{link}]")),
        6 => (sentence, format!("https://filter.example/?url={}&reserved=0", encode(&link))),
        7 => return (sentence.replace("{}", &format!("Mira Falk <{}>", address.replace('\'', "’"))), address),
        8 => return (cell.replace("{}", &address), address),
        _ => (sentence, link),
    };
    (place.replace("{}", &written), team.key())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn each_planted_entry_is_found_and_no_other_team(
        lines in vec((0..10usize, 0..10usize, select(SENTENCES), select(CELLS), select(PROSE)), 1..8),
        line_end in select(&["\n", "\r\n", "\n\n"][..]),
    ) {
        let (mut ticket, mut expected) = (String::new(), BTreeSet::new());
        for (number, form, sentence, cell, prose) in lines {
            let (text, target) = line(number, form, sentence, cell);
            ticket += &[&text, line_end, prose, line_end].concat();
            expected.insert(target);
        }
        let entries = entries::read(&ticket, "Stage").unwrap();
        let answers = answers::from_lists(&entries, &[&portal()]);
        let target = |entry: &Entry| match answers.get(entry) {
            Some(Answer::Team(team)) => team.key(),
            _ => entry.as_str().into(),
        };
        prop_assert_eq!(entries.iter().map(target).collect::<BTreeSet<String>>(), expected, "{}", ticket);
    }
}
