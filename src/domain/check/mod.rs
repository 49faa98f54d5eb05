//! What first contact with a server has shown, and what follows from it.

mod evidence;
mod findings;
pub(crate) mod outcome;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use crate::domain::check::evidence::Evidence;
pub(crate) use crate::domain::check::evidence::OptionalCall;
pub(crate) use crate::domain::check::evidence::Reach;
pub(crate) use crate::domain::check::evidence::Sample;
pub(crate) use crate::domain::check::evidence::WriteEvidence;
pub(crate) use crate::domain::check::findings::Finding;
pub(crate) use crate::domain::check::findings::Rating;
