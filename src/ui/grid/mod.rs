//! The one table.

mod header;
mod keys;
mod row_window;
mod table;
mod viewport;

pub(crate) use crate::ui::grid::header::Header;
pub(crate) use crate::ui::grid::header::SortHeader;
pub(crate) use crate::ui::grid::table::Headers;
pub(crate) use crate::ui::grid::table::Table;
pub(crate) use crate::ui::grid::table::WhenEmpty;
