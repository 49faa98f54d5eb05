//! What a search looks for, and what it looks in.

use std::collections::HashMap;

use super::spelling;
use crate::domain::{
    email,
    fold::SearchText,
    invisible,
    team::{Id, Person, TeamRow},
};

/// Ids are not in view, so a short word such as `2` must not match within them. A GUID's first group has this length.
const SHORTEST_PART_OF_ID: usize = 8;

fn ids(row: &TeamRow) -> impl Iterator<Item = &str> {
    [&row.id].into_iter().chain(&row.owner).map(Id::as_str)
}

/// The text that a search looks in. Ids would be most of it, so they are searched in place.
pub(super) fn search_text(row: &TeamRow) -> SearchText {
    let texts: Vec<String> =
        [&row.name, row.slug.as_str(), &row.display_name].into_iter().flat_map(spelling::spellings).collect();
    SearchText::new(texts.join("\n"))
}

/// One word of a search, with the known people whom it matches.
pub(super) struct Term<'a> {
    spellings: Vec<SearchText>,
    owners: Vec<&'a Id>,
    /// The word as it would stand in an id.
    plain: String,
    could_be_in_guid: bool,
}

impl Term<'_> {
    fn is_in_id(&self, id: &str) -> bool {
        if self.could_be_in_guid {
            id.as_bytes().windows(self.plain.len()).any(|run| run.eq_ignore_ascii_case(self.plain.as_bytes()))
        } else {
            id.eq_ignore_ascii_case(&self.plain)
        }
    }

    pub(super) fn is_in(&self, text: &SearchText, row: &TeamRow) -> bool {
        self.spellings.iter().any(|word| text.holds(word))
            || ids(row).any(|id| self.is_in_id(id))
            || (!self.owners.is_empty() && row.owner.as_ref().is_some_and(|owner| self.owners.contains(&owner)))
    }
}

pub(super) fn terms<'a>(search: &str, people: &'a HashMap<Id, Option<Person>>) -> Vec<Term<'a>> {
    let term = |word: &str| {
        let spellings =
            Id::from_guid(word).map_or_else(|| spelling::spellings(word), |guid| vec![guid.as_str().into()]);
        let plain = spellings.first().cloned().unwrap_or_default();
        let could_be_in_guid =
            plain.len() >= SHORTEST_PART_OF_ID && plain.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-');
        let spellings = spellings.into_iter().map(SearchText::new).collect();
        let matches = |person: &Person| spelling::has_words(&person.label_with_email(), word);
        let owners =
            people.iter().filter(|(_, person)| person.as_ref().is_some_and(matches)).map(|(id, _)| id).collect();
        Term { spellings, owners, plain, could_be_in_guid }
    };
    // Beside an address, a name is only how the mail program showed it.
    let search = email::read(search).unwrap_or_else(|| invisible::without_any(search));
    search.split_whitespace().map(term).collect()
}
