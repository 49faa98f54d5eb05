//! Changes to teams: what is asked, how it is merged, and what a delete would lose.

pub(crate) mod loss;
pub(crate) mod merge;
mod request;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    merge::{Change, Conflict},
    request::RequestedChange,
};
