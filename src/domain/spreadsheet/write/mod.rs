//! What each export holds, as CSV and as a workbook.

pub(crate) mod baseline_sheet;
pub(crate) mod contents;
pub(crate) mod csv;
pub(crate) mod formula;
pub(crate) mod previews;
pub(crate) mod table;
