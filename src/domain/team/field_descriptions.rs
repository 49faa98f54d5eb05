//! Every field of a team, described once. The form, drafts, merging, editing many, the import and the exports go by this.

use super::{
    id::Id,
    record::{State, Team, TeamRow},
};
use crate::domain::{config::StorageUnit, fold::fingerprint};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum FieldKind {
    Text,
    Number,
    Switch,
    /// With the states that the user may choose.
    State(&'static [State]),
    /// Never stored, exported or shown unasked.
    Secret,
}

/// The card of the form that a field stands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Section {
    General,
    Access,
    Database,
}

/// Which answer of the API has a field, and how to read it there.
#[derive(Clone, Copy)]
pub(crate) enum FoundIn {
    List(fn(&TeamRow) -> &str),
    Team(fn(&Team) -> String),
    Nothing,
}

/// When the user can set a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Settable {
    Always,
    OnCreate,
    OnEdit,
}

pub(crate) struct FieldDescription {
    /// Names the field in what is stored, so it must never change.
    pub(crate) key: &'static str,
    pub(crate) label: fn() -> &'static str,
    pub(crate) kind: FieldKind,
    pub(crate) section: Section,
    pub(crate) found: FoundIn,
    /// A spreadsheet's headers for it: in lower case, without accents or spaces. With none, it is in no spreadsheet.
    pub(crate) headers: &'static [&'static str],
    pub(crate) settable: Settable,
    /// Whether one value can make sense for many teams at once.
    pub(crate) is_for_many: bool,
    /// What a new team has before anything is typed.
    pub(crate) default: fn(StorageUnit) -> String,
    pub(crate) advice: Option<fn(StorageUnit) -> String>,
    /// What switching it on lays open.
    pub(crate) exposure: Option<fn() -> &'static str>,
}

/// What a description below leaves unsaid.
const USUAL: FieldDescription = FieldDescription {
    key: "",
    label: || "",
    kind: FieldKind::Text,
    section: Section::General,
    found: FoundIn::Nothing,
    headers: &[],
    settable: Settable::Always,
    is_for_many: true,
    default: |_| String::new(),
    advice: None,
    exposure: None,
};

/// Makes the enum, the list of all and the descriptions from one table, so that none of them can miss a field.
macro_rules! fields {
    ($($(#[$doc:meta])* $field:ident => $description:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Field { $($(#[$doc])* $field,)* }

        impl Field {
            /// In the order of the form.
            pub const ALL: [Self; [$(Self::$field),*].len()] = [$(Self::$field),*];

            pub(crate) fn description(self) -> FieldDescription {
                match self { $(Self::$field => $description,)* }
            }
        }
    };
}

fields! {
    Name => FieldDescription {
        key: "name",
        label: || t!("Name"),
        kind: FieldKind::Text,
        section: Section::General,
        found: FoundIn::List(|row| &row.name),
        headers: &["name", "team", "teamname", "bezeichnung"],
        is_for_many: false,
        ..USUAL
    },
    Slug => FieldDescription {
        key: "slug",
        label: || t!("Slug"),
        kind: FieldKind::Text,
        section: Section::General,
        found: FoundIn::List(|row| row.slug.as_str()),
        headers: &["slug", "teamslug", "kurzname", "kurzel", "kuerzel"],
        settable: Settable::OnCreate,
        is_for_many: false,
        ..USUAL
    },
    Owner => FieldDescription {
        key: "owner",
        label: || t!("Owner"),
        kind: FieldKind::Text,
        section: Section::General,
        found: FoundIn::List(|row| row.owner.as_ref().map_or("", Id::as_str)),
        headers: &[
            "owner", "ownerid", "ownerguid", "owneremail",
            "besitzer", "besitzeremail", "eigentumer", "eigentuemer",
            "inhaber",
        ],
        settable: Settable::OnCreate,
        is_for_many: false,
        ..USUAL
    },
    /// The API ignores a status on create.
    Status => FieldDescription {
        key: "status",
        label: || t!("Status"),
        kind: FieldKind::State(&State::STATUSES),
        section: Section::General,
        found: FoundIn::List(|row| row.status.word()),
        headers: &["status", "teamstatus"],
        settable: Settable::OnEdit,
        ..USUAL
    },
    /// A form's note, which is the reason where the server wants one. It is no part of the team.
    Reason => FieldDescription {
        key: "reason",
        label: || t!("Reason"),
        kind: FieldKind::Text,
        section: Section::General,
        found: FoundIn::Nothing,
        headers: &[],
        settable: Settable::OnEdit,
        is_for_many: false,
        ..USUAL
    },
    AccountType => FieldDescription {
        key: "account-type",
        label: || t!("Account type"),
        kind: FieldKind::Text,
        section: Section::General,
        found: FoundIn::Team(|team| team.account_type.clone()),
        headers: &["accounttype", "kontotyp", "kontoart"],
        ..USUAL
    },
    PublicRead => FieldDescription {
        key: "public-read",
        label: || t!("Public read"),
        kind: FieldKind::Switch,
        section: Section::Access,
        found: FoundIn::Team(|team| team.public_read.to_string()),
        headers: &[
            "publicread", "offentlichlesen", "oeffentlichlesen", "offentlichlesbar",
            "oeffentlichlesbar",
        ],
        default: |_| "false".into(),
        exposure: Some(|| t!("Every registered Bimplus user will be able to view this team’s projects.")),
        ..USUAL
    },
    PublicWrite => FieldDescription {
        key: "public-write",
        label: || t!("Public write"),
        kind: FieldKind::Switch,
        section: Section::Access,
        found: FoundIn::Team(|team| team.public_write.to_string()),
        headers: &["publicwrite", "offentlichschreiben", "oeffentlichschreiben", "offentlichschreibbar"],
        default: |_| "false".into(),
        exposure: Some(|| t!("Every registered Bimplus user may then be able to change this team’s projects.")),
        ..USUAL
    },
    ProjectCreate => FieldDescription {
        key: "project-create",
        label: || t!("Members may create projects"),
        kind: FieldKind::Switch,
        section: Section::Access,
        found: FoundIn::Team(|team| team.may_create_projects().to_string()),
        headers: &[
            "membersmaycreateprojects", "projectcreate", "rightsprojectcreate", "createprojects",
            "projekteanlegen", "mitgliederdurfenprojekteanlegen",
        ],
        default: |_| "true".into(),
        ..USUAL
    },
    /// Only the server sets `Preparing`.
    DataStorage => FieldDescription {
        key: "data-storage",
        label: || t!("Data storage"),
        kind: FieldKind::State(&[State::Online, State::Offline]),
        section: Section::Database,
        found: FoundIn::List(|row| row.data_storage.word()),
        headers: &["datastorage", "datastoragestatus", "datenspeicher"],
        ..USUAL
    },
    TotalStorage => FieldDescription {
        key: "total-storage",
        label: || t!("Total storage"),
        kind: FieldKind::Number,
        section: Section::Database,
        found: FoundIn::Team(|team| team.total_storage.map(|total| total.to_string()).unwrap_or_default()),
        headers: &["totalstorage", "totalstoragemb", "gesamtspeicher", "speicher", "speicherplatz"],
        default: |unit| unit.default_total().to_string(),
        advice: Some(|unit| t!("In {unit}. It is the limit only where the account settings have no MaxStorage.", unit = unit.symbol())),
        ..USUAL
    },
    Connection => FieldDescription {
        key: "connection",
        label: || t!("Connection string"),
        kind: FieldKind::Secret,
        section: Section::Database,
        found: FoundIn::Team(|team| team.connection.as_ref().map(|it| fingerprint(it.expose())).unwrap_or_default()),
        headers: &[],
        is_for_many: false,
        ..USUAL
    },
}
