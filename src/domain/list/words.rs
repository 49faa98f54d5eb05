//! What a search looks for, and what it looks in.

use std::collections::HashMap;

use super::spelling;
use crate::domain::{
    email,
    fold::SearchText,
    invisible,
    team::{Id, Person, TeamRow},
};

fn is_hexadecimal(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
}

fn ids(row: &TeamRow) -> impl Iterator<Item = &str> {
    [&row.id].into_iter().chain(&row.owner).map(Id::as_str)
}

/// The text that a search looks in. GUIDs would be most of it, so they are searched in place, and only for a word that
/// could be part of one.
pub(super) fn search_text(row: &TeamRow) -> SearchText {
    let mut texts: Vec<String> =
        [&row.name, row.slug.as_str(), &row.display_name].into_iter().flat_map(spelling::spellings).collect();
    texts.extend(ids(row).filter(|id| !is_hexadecimal(id)).map(str::to_ascii_lowercase));
    SearchText::new(texts.join("\n"))
}

/// One word of a search, with the known people whom it matches.
pub(super) struct Term<'a> {
    spellings: Vec<SearchText>,
    owners: Vec<&'a Id>,
    part_of_guid: Option<String>,
}

impl Term<'_> {
    pub(super) fn is_in(&self, text: &SearchText, row: &TeamRow) -> bool {
        let is_in_ids = |part: &String| {
            let holds =
                |id: &str| id.as_bytes().windows(part.len()).any(|run| run.eq_ignore_ascii_case(part.as_bytes()));
            ids(row).any(holds)
        };
        self.spellings.iter().any(|word| text.holds(word))
            || self.part_of_guid.as_ref().is_some_and(is_in_ids)
            || (!self.owners.is_empty() && row.owner.as_ref().is_some_and(|owner| self.owners.contains(&owner)))
    }
}

pub(super) fn terms<'a>(search: &str, people: &'a HashMap<Id, Option<Person>>) -> Vec<Term<'a>> {
    let term = |word: &str| {
        let spellings =
            Id::from_guid(word).map_or_else(|| spelling::spellings(word), |guid| vec![guid.as_str().into()]);
        let part_of_guid = spellings.first().filter(|word| !word.is_empty() && is_hexadecimal(word)).cloned();
        let spellings = spellings.into_iter().map(SearchText::new).collect();
        let matches = |person: &Person| spelling::has_words(&person.label_with_email(), word);
        let owners =
            people.iter().filter(|(_, person)| person.as_ref().is_some_and(matches)).map(|(id, _)| id).collect();
        Term { spellings, owners, part_of_guid }
    };
    // Beside an address, a name is only how the mail program showed it.
    let search = email::read(search).unwrap_or_else(|| invisible::without_any(search));
    search.split_whitespace().map(term).collect()
}
