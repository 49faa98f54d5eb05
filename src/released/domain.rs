//! The rules at the paths that they had before they were grouped by subject.

use crate::{domain::form::draft::Draft, json::Json, lenient};

macro_rules! moved {
    ($($name:ident: $($module:ident)::+ => $items:tt;)*) => {$(
        #[deprecated = "kept for programs written against the first release"]
        pub mod $name {
            pub use crate::domain::$($module)::+::$items;
        }
    )*};
}

moved! {
    draft: form::draft => {Draft, Edit};
    field: team => {field::{Value, labels, yes_or_no}, field_descriptions::Field};
    id: team::id => {Id};
    import_plan: spreadsheet::read::slug_choice => {Claims, KnownTeams, TeamToCreate as Order};
    index: list::index => {Found, People, SharedRow, TeamIndex, owner_label};
    merge: changes::merge => {Change, Conflict, merge, not_taken};
    person: team::person => {Member, Owner, Person, Project};

    quota: team::quota => {Level, Standing};
    secret: team::secret => {Secret, mask_passwords};
    setting: team::setting => {Expiry, KNOWN_NAMES, MAX_MEMBERS, MAX_PROJECTS, MAX_STORAGE, Setting, SettingValue, effective};
    slug: team::slug => {Slug};

}

#[deprecated = "kept for programs written against the first release"]
pub mod query {
    pub use crate::{
        domain::list::query::{Column, Filter, Sort},
        released::queries::ListQuery,
    };
}

impl Draft {
    #[deprecated = "the stored form is internal"]
    pub fn to_json(&self) -> Option<String> {
        serde_json::to_string(&self.to_stored()?).ok()
    }

    #[deprecated = "the stored form is internal"]
    pub fn from_json(stored: Json) -> Self {
        Self::from_stored(lenient::from_str(stored.raw()))
    }
}

#[deprecated = "kept for programs written against the first release"]
pub mod route {
    pub use crate::released::route::{Route, Tab};
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod environment {
    pub use crate::released::environment::{Environment, Provider, StorageUnit, read_config};
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod validate {
    pub use crate::domain::form::validate::{FieldErrors, NewTeam, default_value, new_team, whole_number};
    use crate::domain::{
        changes::Change,
        form::{Draft, validate::typed_changes},
    };

    pub fn changes(draft: &Draft) -> Result<Vec<Change>, FieldErrors> {
        let (mut changes, errors) = typed_changes(draft);
        changes.retain(|change| change.base != Some(change.value.comparable()));
        if errors.is_empty() { Ok(changes) } else { Err(errors) }
    }
}
