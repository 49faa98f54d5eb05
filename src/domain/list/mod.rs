//! Many teams: which are meant, and finding them.

pub(crate) mod index;
mod listed;
pub(crate) mod near;
pub(crate) mod owners;
pub(crate) mod query;
pub(crate) mod relation;
pub(crate) mod scope;
pub(crate) mod sorting;
pub(crate) mod spelling;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;
mod words;

pub(crate) use self::{
    index::{Found, People, Preparation, SharedRow, TeamIndex, owner_label},
    listed::{Counts, Coverage, Listed},
    query::{Column, Filter, Sort},
    relation::Relation,
    scope::{Scope, TeamQuery},
};
