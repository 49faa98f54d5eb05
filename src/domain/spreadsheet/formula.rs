//! Keeps a spreadsheet from running a cell as a formula.

/// Apostrophes are looked past, so that a text which starts with one also comes back as it was.
fn is_risky(cell: &str) -> bool {
    let cell = cell.trim_start_matches('\'');
    cell.starts_with(['\t', '\r', '\n']) || cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

pub fn guard(cell: &str) -> String {
    if is_risky(cell) { format!("'{cell}") } else { cell.into() }
}

pub fn unguard(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_risky(rest)).unwrap_or(cell)
}
