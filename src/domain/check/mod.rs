//! What first contact with a server has shown, and what follows from it.

mod evidence;
mod findings;
pub(crate) mod outcome;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub(crate) use self::{
    evidence::{Evidence, OptionalCall, Reach, Sample, WriteEvidence},
    findings::{CheckFinding, Rating},
};
