//! Reads a list of teams from pieces of its JSON. Only the row that is cut by a piece's end is kept as text.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{api_error::ApiError, parse};
use crate::{
    domain::{
        list::{Counts, Listed},
        team::Rows,
    },
    lenient::{self, members::Members},
};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Expected {
    #[default]
    Opening,
    RowOrEnd,
    Row,
    CommaOrEnd,
    Nothing,
}

pub(crate) struct ListReader {
    listed: Listed,
    expected: Expected,
    rest: Vec<u8>,
    /// The length at which to parse a cut-off row again. It doubles, or a huge row would take quadratic time.
    next_try: usize,
}

impl Default for ListReader {
    fn default() -> Self {
        let listed = Rows { rows: Vec::new(), unreadable: 0 }.into();
        Self { listed, expected: Expected::default(), rest: Vec::new(), next_try: 0 }
    }
}

impl ListReader {
    pub(crate) fn feed(&mut self, piece: &[u8]) -> Result<(), ApiError> {
        self.rest.extend_from_slice(piece);
        if self.rest.len() >= self.next_try { self.read_rest() } else { Ok(()) }
    }

    pub(crate) fn finish(mut self) -> Result<Listed, ApiError> {
        self.read_rest()?;
        if self.expected == Expected::Nothing && self.rest.is_empty() {
            Ok(self.listed)
        } else {
            Err(ApiError::Unreadable)
        }
    }

    fn read_rest(&mut self) -> Result<(), ApiError> {
        let bytes = std::mem::take(&mut self.rest);
        // The last letter may be cut.
        let (whole, cut) = bytes.split_at(bytes.iter().rposition(u8::is_ascii).map_or(0, |last| last + 1));
        let text = str::from_utf8(whole).map_or_else(|_| String::from_utf8_lossy(whole), Into::into);
        self.rest = [self.read_rows(&text)?.as_bytes(), cut].concat();
        self.next_try = self.rest.len() * 2;
        Ok(())
    }

    /// Reads all whole rows, and returns the text after them.
    fn read_rows<'a>(&mut self, mut text: &'a str) -> Result<&'a str, ApiError> {
        loop {
            text = text.trim_ascii_start();
            let mut after = text.chars();
            (self.expected, text) = match (self.expected, after.next()) {
                (_, None) => return Ok(text),
                (Expected::Opening, Some('\u{feff}')) => (Expected::Opening, after.as_str()),
                (Expected::Opening, Some('[')) => (Expected::RowOrEnd, after.as_str()),
                (Expected::RowOrEnd | Expected::CommaOrEnd, Some(']')) => (Expected::Nothing, after.as_str()),
                (Expected::CommaOrEnd, Some(',')) => (Expected::Row, after.as_str()),
                (Expected::RowOrEnd | Expected::Row, _) => match self.read_row(text)? {
                    Some(rest) => (Expected::CommaOrEnd, rest),
                    None => return Ok(text),
                },
                (Expected::Opening, _) => return Err(parse::fault_of(text)),
                _ => return Err(ApiError::Unreadable),
            };
        }
    }

    /// Reads one row and returns the text after it, or `None` if the row has not arrived whole.
    fn read_row<'a>(&mut self, text: &'a str) -> Result<Option<&'a str>, ApiError> {
        let (members, rest) = match first::<Members>(text) {
            Ok(None) => return Ok(None),
            Ok(Some((members, rest))) => (parse::shallow(members)?, rest),
            Err(_) => match first::<&RawValue>(text)? {
                Some((odd, rest)) => (parse::members_of(odd)?, rest),
                None => return Ok(None),
            },
        };
        match parse::team_row(&members) {
            Some(row) => {
                let count = |key: &str| lenient::scaled(&lenient::text_of(members.get(key)?), 0);
                if let members @ Some(_) = count("countMembers") {
                    let counts = Counts { projects: count("countProjects"), members, used_space: count("usedSpace") };
                    self.listed.counts.insert(row.id.clone(), counts);
                }
                self.listed.teams.rows.push(Arc::new(row));
            }
            None => self.listed.teams.unreadable += 1,
        }
        Ok(Some(rest))
    }
}

/// The first value and what follows it. `None` where nothing follows yet, since a number might go on.
fn first<'a, T: Deserialize<'a>>(text: &'a str) -> Result<Option<(T, &'a str)>, ApiError> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    match values.next() {
        Some(Ok(value)) => {
            Ok(text.get(values.byte_offset()..).filter(|rest| !rest.is_empty()).map(|rest| (value, rest)))
        }
        // A number that is cut after its sign or point counts as invalid, not as unfinished.
        Some(Err(error)) if error.is_eof() || (error.is_syntax() && text.ends_with(['-', '+', '.', 'e', 'E'])) => {
            Ok(None)
        }
        _ => Err(ApiError::Unreadable),
    }
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;

    fn in_pieces(json: &[u8], size: usize) -> Result<Listed, ApiError> {
        let mut reader = ListReader::default();
        json.chunks(size).try_for_each(|piece| reader.feed(piece))?;
        reader.finish()
    }

    #[test]
    fn wherever_the_pieces_are_cut_the_rows_are_the_same() {
        let json = "\u{feff} [{\"id\":\"a\",\"name\":\"北京 \\\"]}\\u00e4\",\"x\":-1.5e+3,\"y\":[true,null]} ,\n1234,null,{\"ID\":2,\"countMembers\":3.0}] ";
        for size in 1..=json.len() {
            let listed = in_pieces(json.as_bytes(), size).unwrap();
            assert_eq!(listed.teams, parse::teams(json).unwrap(), "{size}");
            assert_eq!((listed.length(), listed.counts.values().next().unwrap().members), (4, Some(3)));
        }
        assert_eq!(in_pieces(b"[{\"id\":1,\"name\":\"a\xffb\"}]", 5).unwrap().teams.rows[0].name, "a\u{fffd}b");
    }

    #[test]
    fn a_list_that_is_cut_off_or_malformed_is_never_taken_for_a_short_one() {
        for json in ["", "[", r#"[{"id":1}"#, r#"[{"id":1},"#, r#"[{"id":1},]"#, r#"[{"id":1}{"id":2}]"#, "[]x", "{}"] {
            assert_eq!(in_pieces(json.as_bytes(), 3), Err(ApiError::Unreadable), "{json}");
        }
    }
}
