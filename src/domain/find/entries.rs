//! Reads slugs, ids, links and e-mail addresses out of a text, as tickets, mails and spreadsheets give them.

use std::collections::HashSet;

use crate::{
    domain::{
        email, invisible,
        params::decode,
        team::{Id, Slug},
    },
    text,
};

const MOST_ENTRIES: usize = 1_000;
/// What sets a word off in prose, a list, a table or code.
const SEPARATORS: &str = ",|、，；<>()[]\"“”„«»";
const PADDING: &str = "'‘’‚`*.:!?";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Entry {
    /// A slug or an id.
    Team(Slug),
    Address(String),
    /// A link that leads to no team, or a broken address.
    Unusable(String),
}

impl Entry {
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Team(key) => key.as_str(),
            Self::Address(text) | Self::Unusable(text) => text,
        }
    }
}

/// The entries of `text` in their order, each once. The error says that there are too many.
pub(crate) fn read(text: &str) -> Result<Vec<Entry>, String> {
    let (text, mut entries, mut seen) = (invisible::without_any(text), Vec::new(), HashSet::new());
    for part in text.split(['\n', '\r', '\t', ';']) {
        let part = without_link_labels(without_numbering(part));
        let pieces: Vec<&str> = part.split(',').flat_map(|piece| piece.split_inclusive('>')).collect();
        for (position, piece) in pieces.iter().enumerate() {
            if !is_surname(piece, pieces.get(position + 1).copied().unwrap_or_default()) {
                entries.extend(entries_in(piece).into_iter().filter(|entry| seen.insert(entry.clone())));
            }
        }
    }
    if entries.len() > MOST_ENTRIES {
        return Err(t!(
            "These are {n} entries. Paste at most {most} at a time.",
            n = text::count(entries.len()),
            most = text::count(MOST_ENTRIES)
        ));
    }
    Ok(entries)
}

/// Drops the `1.` or `1)` of a numbered list.
fn without_numbering(line: &str) -> &str {
    let is_number = |word: &str| word.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u16>().is_ok());
    match line.trim().split_once(' ') {
        Some((first, rest)) if is_number(first) => rest,
        _ => line,
    }
}

/// Keeps only the target of Markdown's `[label](target)`.
fn without_link_labels(text: &str) -> String {
    let parts = text.split_inclusive("](");
    let kept =
        parts.map(|part| part.rsplit_once('[').filter(|_| part.ends_with("](")).map_or(part, |(before, _)| before));
    kept.collect::<Vec<&str>>().join(" ")
}

/// Whether `piece` is the `Falk` of `Falk, Mira <mira.falk@example.com>`.
fn is_surname(piece: &str, next: &str) -> bool {
    let has_named_address =
        next.split_once('<').is_some_and(|(name, rest)| !name.trim().is_empty() && rest.contains('@'));
    let piece = piece.trim();
    let looks_like_a_name = piece.starts_with('"') || piece.contains(char::is_uppercase);
    has_named_address && looks_like_a_name && !piece.contains(['@', '/']) && Id::from_guid(piece).is_none()
}

fn entries_in(piece: &str) -> Vec<Entry> {
    // Beside an address, a name is only how the mail program showed it.
    if let Some(address) = email::read(piece).filter(|_| !piece.contains("://")) {
        return vec![Entry::Address(address)];
    }
    let words = piece.split(|letter: char| letter.is_whitespace() || SEPARATORS.contains(letter));
    words.filter_map(|word| entry(word.trim_matches(|letter: char| PADDING.contains(letter)))).collect()
}

fn entry(word: &str) -> Option<Entry> {
    if !word.contains(char::is_alphanumeric) {
        return None;
    }
    let entry = if word.contains("://") || word.contains("teams/") {
        team_in_link(word).map(Entry::Team)
    } else if word.contains('@') {
        email::read(word).map(Entry::Address)
    } else {
        Slug::from_search(word).map(Entry::Team)
    };
    Some(entry.unwrap_or_else(|| Entry::Unusable(word.into())))
}

/// The console and the API both have a team after the segment `teams`.
fn team_in_link(link: &str) -> Option<Slug> {
    let segments: Vec<&str> = link.split(['?', '#']).next()?.split('/').collect();
    let key = segments.windows(2).rev().find_map(|pair| match pair {
        ["teams", key] if !matches!(*key, "" | "teams") => Some(decode(key)),
        _ => None,
    })?;
    Slug::from_search(&key).or_else(|| Slug::existing(&key))
}
