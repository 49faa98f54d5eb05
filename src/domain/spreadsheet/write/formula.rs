//! Keeps a spreadsheet from running a cell of a CSV file as a formula.

const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// A reader that expects another separator ignores the quotes, and starts a cell after any of these.
const BREAKS: [char; 6] = [',', ';', '\t', '|', '\r', '\n'];

/// Whether a spreadsheet would run the cell. It looks past apostrophes, so that a text which starts with one also comes
/// back as it was.
fn is_risky(cell: &str) -> bool {
    let cell = cell.trim_start_matches('\'');
    cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(FORMULA_STARTS)
}

fn is_risky_piece(piece: &str) -> bool {
    piece
        .trim_start_matches(|letter: char| "'\"".contains(letter) || letter.is_whitespace())
        .starts_with(FORMULA_STARTS)
}

pub fn guard(cell: &str) -> String {
    let mut guarded = String::with_capacity(cell.len());
    for (position, piece) in cell.split_inclusive(BREAKS).enumerate() {
        let needs_guard = if position == 0 { is_risky(cell) } else { is_risky_piece(piece) };
        if needs_guard {
            guarded.push('\'');
        }
        guarded += piece;
    }
    guarded
}

pub fn unguard(cell: &str) -> String {
    let mut pieces = cell.split_inclusive(BREAKS);
    let first = pieces.next().unwrap_or_default();
    let rest = pieces.map(|piece| piece.strip_prefix('\'').filter(|rest| is_risky_piece(rest)).unwrap_or(piece));
    let cell: String = [first].into_iter().chain(rest).collect();
    cell.strip_prefix('\'').filter(|rest| is_risky(rest)).map(String::from).unwrap_or(cell)
}
