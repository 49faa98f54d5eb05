//! The routes of the first release. Programs match on all of them, so later ones count as not found here.

use crate::domain::{routes, team::slug::Slug};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Details,
    Settings,
    Members,
    Projects,
    Edit,
}

const TABS: [(Tab, routes::Tab); 5] = [
    (Tab::Details, routes::Tab::Details),
    (Tab::Settings, routes::Tab::Settings),
    (Tab::Members, routes::Tab::Members),
    (Tab::Projects, routes::Tab::Projects),
    (Tab::Edit, routes::Tab::Edit),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    Teams,
    Team(Slug, Tab),
    New,
    Overview,
    Import,
    NotFound,
}

impl Route {
    pub(super) fn of(route: routes::Route) -> Self {
        match route {
            routes::Route::Teams => Self::Teams,
            routes::Route::Team(slug, tab) => {
                TABS.into_iter().find(|(_, same)| *same == tab).map_or(Self::NotFound, |(tab, _)| Self::Team(slug, tab))
            }
            routes::Route::New => Self::New,
            routes::Route::Overview => Self::Overview,
            routes::Route::Import => Self::Import,
            _ => Self::NotFound,
        }
    }

    pub fn parse(path: &str) -> Self {
        Self::of(routes::Route::parse(path))
    }

    pub fn team(slug: &Slug) -> Self {
        Self::Team(slug.clone(), Tab::Details)
    }

    pub fn href(&self) -> String {
        let route = match self {
            Self::Teams | Self::NotFound => routes::Route::Teams,
            Self::Team(slug, tab) => {
                let same = TABS.into_iter().find(|(other, _)| other == tab);
                routes::Route::Team(slug.clone(), same.map_or(routes::Tab::Details, |(_, tab)| tab))
            }
            Self::New => routes::Route::New,
            Self::Overview => routes::Route::Overview,
            Self::Import => routes::Route::Import,
        };
        route.href()
    }
}
