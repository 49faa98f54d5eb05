//! What content stands on.

mod card;
pub(crate) mod dialog;
pub(crate) mod page;
pub(crate) mod tab_title;

pub(crate) use crate::ui::surfaces::card::Card;
pub(crate) use crate::ui::surfaces::card::Fact;
pub(crate) use crate::ui::surfaces::dialog::Dialog;
pub(crate) use crate::ui::surfaces::page::HeadingMarks;
pub(crate) use crate::ui::surfaces::page::Page;
pub(crate) use crate::ui::surfaces::page::PageActions;
pub(crate) use crate::ui::surfaces::page::PageWidth;
pub(crate) use crate::ui::surfaces::page::PrintedFilter;
