//! The team that a link leads to. No link is ever followed.

use crate::domain::{
    params::{Params, decode},
    routes::ENVIRONMENT,
    team::Slug,
};

/// A forwarded mail's link may have passed several mail filters.
const MOST_REDIRECTS: usize = 4;

pub(super) struct LinkedTeam {
    pub(super) key: Slug,
    /// Empty where the link names none.
    pub(super) environment: String,
}

pub(super) fn team_in(link: &str) -> Option<LinkedTeam> {
    team_within(link, MOST_REDIRECTS)
}

fn team_within(link: &str, redirects: usize) -> Option<LinkedTeam> {
    let link = link.split('#').next()?;
    let (path, query) = link.split_once('?').unwrap_or((link, ""));
    let params = Params::parse(query);
    if let Some(key) = team_in_path(path) {
        return Some(LinkedTeam { key, environment: params.get(ENVIRONMENT).into() });
    }
    let redirects = redirects.checked_sub(1)?;
    params.values().find_map(|target| team_within(target, redirects))
}

/// The console and the API both have a team after the segment `teams`.
fn team_in_path(path: &str) -> Option<Slug> {
    let segments: Vec<&str> = path.split('/').collect();
    let key = segments.windows(2).rev().find_map(|pair| match pair {
        ["teams", key] if !matches!(*key, "" | "teams") => Some(decode(key)),
        _ => None,
    })?;
    Slug::from_search(&key).or_else(|| Slug::existing(&key))
}
