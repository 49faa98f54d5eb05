//! The one table.

mod header;
mod keys;
mod row_window;
mod table;
mod viewport;

pub(crate) use self::{
    header::{Header, SortHeader},
    table::{Headers, Table, WhenEmpty},
};
