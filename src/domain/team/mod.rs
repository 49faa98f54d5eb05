//! A team and what belongs to it.

pub(crate) mod activity;
pub(crate) mod field;
pub(crate) mod field_descriptions;
pub(crate) mod id;
pub(crate) mod person;
pub(crate) mod quota;
mod record;
pub(crate) mod secret;
pub(crate) mod setting;
pub(crate) mod slug;
mod storage;
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests;

pub use crate::domain::team::record::Rows;
pub use crate::domain::team::record::State;
pub use crate::domain::team::record::Team;
pub use crate::domain::team::record::TeamRow;
pub use crate::domain::team::record::Usage;

pub(crate) use self::{
    activity::Activity,
    field::{Value, yes_or_no},
    field_descriptions::{Field, FieldKind, FoundIn, Section, Settable},
    id::Id,
    person::{Member, Owner, Person, Project},
    quota::{Level, Standing},
    secret::{Secret, mask_passwords},
    setting::{Expiry, KNOWN_NAMES, Setting, SettingValue},
    slug::Slug,
    storage::StorageScale,
};
