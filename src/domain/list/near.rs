//! The teams that a search has nearly found: with a slip in a word, or with words that the name lacks.

use super::spelling::spellings;
use crate::domain::team::TeamRow;

/// What a caller adds to a company's name.
const LEGAL_FORMS: [&str; 17] = [
    "ag", "bv", "co", "gbr", "gmbh", "inc", "kg", "limited", "llc", "ltd", "mbb", "mbh", "ohg", "partg", "plc", "sarl",
    "ug",
];
/// What a name that has only some of the search's words counts as, in slips.
const SLIPS_FOR_EXTRA_WORDS: usize = 3;

fn words_of(text: &str) -> Vec<String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty() && !LEGAL_FORMS.contains(word)).map(String::from).collect()
}

/// How many letters are wrong, missing or swapped. `None` if they are too many for a word of that length.
fn slips(word: &str, other: &str) -> Option<usize> {
    let allowed = match word.len().min(other.len()) {
        ..3 => 0,
        3..8 => 1,
        _ => 2,
    };
    if word.len().abs_diff(other.len()) > allowed {
        return None;
    }
    let slips = strsim::osa_distance(word, other);
    (slips <= allowed).then_some(slips)
}

/// The slips that it takes to find each of `words` in `among`.
fn slips_to_find(words: &[String], among: &[String]) -> Option<usize> {
    if words.is_empty() {
        return None;
    }
    words.iter().map(|word| among.iter().filter_map(|other| slips(word, other)).min()).sum()
}

pub(crate) struct NearSearch {
    /// The search's words, in each of its spellings.
    spellings: Vec<Vec<String>>,
}

impl NearSearch {
    pub(crate) fn new(search: &str) -> Self {
        Self { spellings: spellings(search).iter().map(|spelling| words_of(spelling)).collect() }
    }

    /// How far a team is from the search, if it is near. Less is nearer.
    pub(crate) fn distance(&self, team: &TeamRow) -> Option<usize> {
        let names = [team.name.as_str(), team.slug.as_str()].into_iter().flat_map(spellings);
        names.flat_map(|name| self.distances(words_of(&name))).min()
    }

    fn distances(&self, name: Vec<String>) -> impl Iterator<Item = usize> {
        self.spellings.iter().filter_map(move |search| {
            let as_one_word = slips(&search.concat(), &name.concat());
            let with_longer_name =
                slips_to_find(search, &name).map(|slips| slips + usize::from(name.len() > search.len()));
            let with_extra_words = slips_to_find(&name, search).map(|slips| slips + SLIPS_FOR_EXTRA_WORDS);
            [as_one_word, with_longer_name, with_extra_words].into_iter().flatten().min()
        })
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::fixtures::row;

    fn distance(search: &str, name: &str) -> Option<usize> {
        NearSearch::new(search).distance(&row("1", name, ""))
    }

    #[test]
    fn a_slip_a_legal_form_or_an_extra_word_is_near() {
        for search in
            ["Nordlciht Bau", "nordlich", "Nordlicht GmbH & Co. KG", "Nordlicht Bau Hamburg", "nord licht-bau"]
        {
            assert!(distance(search, "Nordlicht Bau").is_some(), "{search}");
        }
        assert_eq!(distance("Brueckenschlag GmbH", "Brückenschlag"), Some(0));
        assert!(distance("Nordlicht Bau GmbH", "Nordlicht Bau") < distance("Nordlicht Bau GmbH", "Nordlicht Bau 2"));
    }

    #[test]
    fn a_shared_word_or_a_legal_form_alone_is_not() {
        for search in ["Seeblick Bau", "GmbH", "", "Nordwind"] {
            assert_eq!(distance(search, "Nordlicht Bau GmbH"), None, "{search}");
        }
    }
}
