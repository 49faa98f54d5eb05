//! A team and what belongs to it.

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

pub(crate) use self::{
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

pub use self::record::{Rows, State, Team, TeamRow, Usage};
