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

pub(crate) use self::{
    index::{Found, People, Preparation, SharedRow, TeamIndex, owner_label},
    listed::{Counts, Coverage, Listed},
    query::{Column, Filter, ListQuery, Sort},
};
