//! What someone has typed into the form, and the rules that make it fit to send.

pub(crate) mod draft;
pub(crate) mod validate;

pub(crate) use self::{
    draft::Draft,
    validate::{FieldErrors, NewTeam, default_value},
};
