//! Gives the value of merged cells to each row that they reach over.

use crate::{content::Sheet, marks::MergedArea};

/// The value goes into the area's first column, and the row notes how far it spans. A row with no value of its own
/// stays empty, since it is only the lower half of a tall one. `cells_left` bounds the copies.
pub(crate) fn fill_down(sheet: &mut Sheet, areas: &[MergedArea], cells_left: &mut usize) {
    for MergedArea { rows, columns } in areas {
        let (left, first) = (*columns.start(), sheet.rows.partition_point(|row| row.number <= *rows.start()));
        let top_row = sheet.rows.get(first).filter(|row| row.number - 1 == *rows.start());
        let value = top_row.and_then(|row| row.cells.iter().find(|(column, ..)| *column == left)).cloned();
        let reached = sheet.rows.get_mut(first..).unwrap_or_default();
        for row in reached.iter_mut().take_while(|row| rows.contains(&(row.number - 1))) {
            // Each copy of a long text counts as several cells.
            let cost = 1 + value.as_ref().map_or(0, |(.., text)| text.len() / 64);
            let Some(remaining) = cells_left.checked_sub(cost) else {
                sheet.is_cut = true;
                return;
            };
            *cells_left = remaining;
            // LibreOffice can keep what the covered cells held before they were merged. Nobody sees that.
            row.cells.retain(|(column, ..)| !columns.contains(column));
            if let Some(value) = &value {
                row.cells.insert(row.cells.partition_point(|(column, ..)| *column < left), value.clone());
                if *columns.end() > left {
                    row.spans.push(columns.clone());
                }
            }
        }
    }
}
