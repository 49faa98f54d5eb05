use std::cell::Cell;

use super::{
    params::{Params, decode, encode},
    team::Slug,
};

/// The query key of `/new` that names the team to start from.
pub(crate) const ORIGINAL: &str = "from";

/// The query key of any page that names the environment which the address belongs to.
pub(crate) const ENVIRONMENT: &str = "env";

thread_local! {
    static NAMED_ENVIRONMENT: Cell<&'static str> = const { Cell::new("") };
}

/// Sets the environment that addresses name from now on. With `None`, as where there is only one, they name none.
pub(crate) fn name_environment(name: Option<&'static str>) {
    NAMED_ENVIRONMENT.set(name.unwrap_or_default());
}

/// `href` with the environment in use, unless it names one already.
pub(crate) fn with_environment(href: &str) -> String {
    match href.split_once('?') {
        Some((_, query)) if !Params::parse(query).get(ENVIRONMENT).is_empty() => href.into(),
        _ => Params::default().with(ENVIRONMENT, NAMED_ENVIRONMENT.get()).after(href),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Details,
    Settings,
    Members,
    Projects,
    History,
    Edit,
}

impl Tab {
    pub(crate) const ALL: [Self; 6] =
        [Self::Details, Self::Settings, Self::Members, Self::Projects, Self::History, Self::Edit];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Details => t!("Details"),
            Self::Settings => t!("Account settings"),
            Self::Members => t!("Members"),
            Self::Projects => t!("Projects"),
            Self::History => t!("Team history"),
            Self::Edit => t!("Edit"),
        }
    }

    fn segment(self) -> &'static str {
        match self {
            Self::Details => "",
            Self::Settings => "settings",
            Self::Members => "members",
            Self::Projects => "projects",
            Self::History => "history",
            Self::Edit => "edit",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Teams,
    Team(Slug, Tab),
    New,
    Overview,
    Import,
    History,
    Check,
    NotFound,
}

impl Route {
    /// Reads a path below the base, as it stands in the address bar.
    pub(crate) fn parse(path: &str) -> Self {
        let team = |slug: &str, segment: &str| {
            Some(Self::Team(Slug::existing(&decode(slug))?, Tab::ALL.into_iter().find(|tab| tab.segment() == segment)?))
        };
        match path.split('/').filter(|segment| !segment.is_empty()).collect::<Vec<_>>().as_slice() {
            [] | ["teams" | "index.html"] => Self::Teams,
            ["new"] => Self::New,
            ["overview"] => Self::Overview,
            ["import"] => Self::Import,
            ["check"] => Self::Check,
            ["history"] => Self::History,
            ["teams", slug] => team(slug, "").unwrap_or(Self::NotFound),
            ["teams", slug, tab] => team(slug, tab).unwrap_or(Self::NotFound),
            _ => Self::NotFound,
        }
    }

    pub(crate) fn team(slug: &Slug) -> Self {
        Self::Team(slug.clone(), Tab::Details)
    }

    /// Relative to `<base href>`, so that the browser adds the prefix, once.
    pub(crate) fn href(&self) -> String {
        with_environment(&self.path())
    }

    fn path(&self) -> String {
        match self {
            Self::Teams | Self::NotFound => "teams".into(),
            Self::Team(slug, Tab::Details) => format!("teams/{}", encode(slug.as_str())),
            Self::Team(slug, tab) => format!("teams/{}/{}", encode(slug.as_str()), tab.segment()),
            Self::New => "new".into(),
            Self::Overview => "overview".into(),
            Self::Import => "import".into(),
            Self::Check => "check".into(),
            Self::History => "history".into(),
        }
    }
}
