//! What someone has typed into the form, and the rules that make it fit to send.

pub(crate) mod draft;
pub(crate) mod validate;

pub(crate) use crate::domain::form::draft::Draft;
pub(crate) use crate::domain::form::validate::FieldErrors;
pub(crate) use crate::domain::form::validate::NewTeam;
pub(crate) use crate::domain::form::validate::default_value;
