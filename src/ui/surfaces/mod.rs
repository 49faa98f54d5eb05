//! What content stands on.

mod card;
pub(crate) mod dialog;
pub(crate) mod page;
pub(crate) mod tab_title;

pub(crate) use self::{
    card::{Card, Fact},
    dialog::Dialog,
    page::{HeadingMarks, Page, PageActions, PageWidth, PrintedFilter},
};
