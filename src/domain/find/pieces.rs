//! Splits a pasted text into pieces, once, and notes for each whether it stands alone.

use crate::domain::{invisible, punctuation};

/// What sets a word, an address or a link off from the next.
const SEPARATORS: &str = "|<>()[]{}\"“”„«»";
/// What stands around one in prose and in markup.
const PADDING: &str = "'‚`*_~.:!?-•";
/// What may stand before the slugs of a line, as in `Team: nord`.
const LABELS: [&str; 6] = ["team", "teams", "slug", "slugs", "id", "kurzname"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Link,
    Address,
    Word,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) shape: Shape,
    /// It is all that its line or cell holds, or an item of a list.
    pub(super) stands_alone: bool,
}

pub(super) fn split(text: &str) -> Vec<Piece> {
    let text = punctuation::plain(&invisible::without_any(text));
    text.split(['\n', '\r']).flat_map(|line| cells_of(without_numbering(line))).flat_map(pieces_of_cell).collect()
}

/// Drops the `1.` or `1)` of a numbered list.
fn without_numbering(line: &str) -> &str {
    let is_number = |word: &str| word.strip_suffix(['.', ')']).is_some_and(|digits| digits.parse::<u16>().is_ok());
    match line.trim().split_once(' ') {
        Some((first, rest)) if is_number(first) => rest,
        _ => line,
    }
}

/// A comma ends a cell only where no space follows, as in a CSV file. The bar of `[label|link]` ends none.
fn cells_of(line: &str) -> Vec<String> {
    let (mut cells, mut cell, mut is_in_brackets) = (Vec::new(), String::new(), false);
    let mut letters = line.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '[' | '<' => is_in_brackets = true,
            ']' | '>' => is_in_brackets = false,
            _ => {}
        }
        let ends_cell = match letter {
            '\t' | ';' | '；' | '、' | '，' => true,
            '|' => !is_in_brackets,
            ',' => letters.peek().is_some_and(|next| !next.is_whitespace()),
            _ => false,
        };
        if ends_cell {
            cells.push(std::mem::take(&mut cell));
        } else {
            cell.push(letter);
        }
    }
    cells.push(cell);
    cells
}

fn without_label(cell: &str) -> &str {
    match cell.split_once([':', '=']) {
        Some((label, rest)) if LABELS.contains(&trimmed(label.trim()).to_lowercase().as_str()) => rest,
        _ => cell,
    }
}

fn pieces_of_cell(cell: String) -> Vec<Piece> {
    let mut items: Vec<Vec<Piece>> = without_label(&cell).split(',').map(pieces_of_item).collect();
    items.retain(|item| !item.is_empty());
    let is_list = items.len() == 1 || items.iter().all(|item| could_be_listed(item));
    for item in &mut items {
        if is_list && let [only] = item.as_mut_slice() {
            only.stands_alone = true;
        }
    }
    items.concat()
}

/// Tells the list `nord, sued` from `Thanks, Mira` and `Hello, please help`.
fn could_be_listed(item: &[Piece]) -> bool {
    match item {
        [Piece { shape: Shape::Word, text, .. }] => {
            !text.starts_with(char::is_uppercase) || text.contains(|letter: char| !letter.is_alphabetic())
        }
        _ => item.iter().any(|piece| piece.shape != Shape::Word),
    }
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| PADDING.contains(letter))
}

fn pieces_of_item(item: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut add = |text: &str, shape: Shape| {
        if text.contains(char::is_alphanumeric) {
            pieces.push(Piece { text: trimmed(text).into(), shape, stands_alone: false });
        }
    };
    for run in item.split(|letter: char| letter.is_whitespace() || SEPARATORS.contains(letter)) {
        if run.contains("://") || run.contains("/teams/") || run.starts_with("teams/") {
            add(run, Shape::Link);
            continue;
        }
        for part in run.split([':', '=']) {
            // A mention such as `@mira` is no address.
            if trimmed(part).find('@').is_some_and(|at| at > 0) {
                add(part, Shape::Address);
            } else {
                part.split(['#', '/', '\'', '&', '@']).for_each(|word| add(word, Shape::Word));
            }
        }
    }
    pieces
}
