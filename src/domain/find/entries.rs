//! Reads slugs, ids, links and e-mail addresses out of a text, as tickets, mails and spreadsheets give them.

use std::collections::HashSet;

use super::{
    links,
    pieces::{self, Piece, Shape},
};
use crate::{
    domain::{
        email,
        team::{Id, Slug},
    },
    text,
};

const MOST_ENTRIES: usize = 1_000;
/// Words of nearly every ticket that look like slugs.
const EVERYDAY_WORDS: [&str; 8] =
    ["e-mail", "e-mails", "follow-up", "log-in", "read-only", "set-up", "sign-in", "up-to-date"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Entry {
    /// A slug or an id.
    Team(Slug),
    Address(String),
    /// A link that leads to no team, or a broken address.
    Unusable(String),
    /// A link to a team of another environment.
    Foreign(String),
}

impl Entry {
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Team(key) => key.as_str(),
            Self::Address(text) | Self::Unusable(text) | Self::Foreign(text) => text,
        }
    }

    /// With its kind, as it is stored.
    pub(crate) fn to_text(&self) -> String {
        let kind = match self {
            Self::Team(_) => "team",
            Self::Address(_) => "address",
            Self::Unusable(_) => "unusable",
            Self::Foreign(_) => "foreign",
        };
        format!("{kind}:{}", self.as_str())
    }

    /// Reads what `to_text` wrote.
    pub(crate) fn parse(stored: &str) -> Option<Self> {
        match stored.split_once(':')? {
            ("team", key) => Slug::existing(key).map(Self::Team),
            ("address", address) => Some(Self::Address(address.into())),
            ("foreign", link) => Some(Self::Foreign(link.into())),
            (_, text) => Some(Self::Unusable(text.into())),
        }
    }
}

/// The entries of `text` in their order, each once. The error says that there are too many.
pub(crate) fn read(text: &str, environment: &str) -> Result<Vec<Entry>, String> {
    let mut entries: Vec<Entry> =
        pieces::split(text).into_iter().filter_map(|piece| entry_of(piece, environment)).collect();
    let mut seen = HashSet::new();
    entries.retain(|entry| seen.insert(entry.clone()));
    if entries.len() > MOST_ENTRIES {
        return Err(t!(
            "These are {n} entries. Paste at most {most} at a time.",
            n = text::count(entries.len()),
            most = text::count(MOST_ENTRIES)
        ));
    }
    Ok(entries)
}

/// What a piece is looked up as. `None` if it is ordinary text.
fn entry_of(Piece { text, shape, stands_alone }: Piece, environment: &str) -> Option<Entry> {
    let entry = match shape {
        Shape::Link => match links::team_in(&text) {
            Some(team) if ["", environment].contains(&team.environment.as_str()) => Some(Entry::Team(team.key)),
            Some(_) => return Some(Entry::Foreign(text)),
            None => None,
        },
        Shape::Address => email::read(&text).map(Entry::Address),
        Shape::Word if stands_alone || Id::from_guid(&text).is_some() => Slug::from_search(&text).map(Entry::Team),
        Shape::Word if is_shaped_like_a_slug(&text) => Slug::existing(&text.to_lowercase()).map(Entry::Team),
        Shape::Word => return None,
    };
    Some(entry.unwrap_or(Entry::Unusable(text)))
}

/// In lower case, with a hyphen or a digit. Its first letter may be a capital, since it may begin a sentence.
fn is_shaped_like_a_slug(word: &str) -> bool {
    let is_allowed = |byte: u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
    let starts_with_letter = word.starts_with(|letter: char| letter.is_ascii_alphabetic());
    let has_letters = word.len() > 2 && word.contains(|letter: char| letter.is_ascii_alphabetic());
    let is_marked = word.contains('-') || (starts_with_letter && word.contains(|letter: char| letter.is_ascii_digit()));
    word.bytes().skip(usize::from(starts_with_letter)).all(is_allowed)
        && has_letters
        && is_marked
        && !EVERYDAY_WORDS.contains(&word.to_lowercase().as_str())
}
