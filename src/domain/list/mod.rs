//! Many teams: which are meant, and finding them.

pub(crate) mod index;
mod listed;
pub(crate) mod query;
mod sorting;
pub(crate) mod spelling;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod words;

pub(crate) use crate::domain::list::index::Found;
pub(crate) use crate::domain::list::index::People;
pub(crate) use crate::domain::list::index::Preparation;
pub(crate) use crate::domain::list::index::SharedRow;
pub(crate) use crate::domain::list::index::TeamIndex;
pub(crate) use crate::domain::list::index::owner_label;
pub(crate) use crate::domain::list::listed::Counts;
pub(crate) use crate::domain::list::listed::Coverage;
pub(crate) use crate::domain::list::listed::Listed;
pub(crate) use crate::domain::list::query::Column;
pub(crate) use crate::domain::list::query::Filter;
pub(crate) use crate::domain::list::query::ListQuery;
pub(crate) use crate::domain::list::query::Sort;
