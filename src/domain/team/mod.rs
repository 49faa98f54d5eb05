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

pub(crate) use crate::domain::team::field::Value;
pub(crate) use crate::domain::team::field::yes_or_no;
pub(crate) use crate::domain::team::field_descriptions::Field;
pub(crate) use crate::domain::team::field_descriptions::FieldKind;
pub(crate) use crate::domain::team::field_descriptions::FoundIn;
pub(crate) use crate::domain::team::field_descriptions::Section;
pub(crate) use crate::domain::team::field_descriptions::Settable;
pub(crate) use crate::domain::team::id::Id;
pub(crate) use crate::domain::team::person::Member;
pub(crate) use crate::domain::team::person::Owner;
pub(crate) use crate::domain::team::person::Person;
pub(crate) use crate::domain::team::person::Project;
pub(crate) use crate::domain::team::quota::Level;
pub(crate) use crate::domain::team::quota::Standing;
pub(crate) use crate::domain::team::secret::Secret;
pub(crate) use crate::domain::team::secret::mask_passwords;
pub(crate) use crate::domain::team::setting::Expiry;
pub(crate) use crate::domain::team::setting::KNOWN_NAMES;
pub(crate) use crate::domain::team::setting::Setting;
pub(crate) use crate::domain::team::setting::SettingValue;
pub(crate) use crate::domain::team::slug::Slug;
pub(crate) use crate::domain::team::storage::StorageScale;

pub use crate::domain::team::record::Rows;
pub use crate::domain::team::record::State;
pub use crate::domain::team::record::Team;
pub use crate::domain::team::record::TeamRow;
pub use crate::domain::team::record::Usage;
