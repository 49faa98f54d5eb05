//! An answer about a team on its way to the store, and what a client keeps of its reads of teams.

use std::{collections::HashMap, rc::Rc};

use futures::future::{LocalBoxFuture, WeakShared};

use super::{
    api_error::ApiError,
    writing::{fresh_team::FreshTeam, writer::AbsenceStatus},
};
use crate::domain::{
    store::{Moment, ReadTeam, TeamAnswer},
    team::Slug,
};

/// Who has asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// A page, a preview, an export or the overview.
    View,
    Write,
    /// A write in another tab.
    OtherTab,
}

pub(crate) struct Heard<'a> {
    pub(crate) answer: TeamAnswer,
    pub(crate) at: Moment,
    pub(crate) source: Source,
    /// A present team as it was read, connection string and all, if this tab has read it.
    pub(crate) fresh: Option<&'a FreshTeam>,
}

impl<'a> Heard<'a> {
    pub(crate) fn of(key: &Slug, found: Option<&'a FreshTeam>, at: Moment, source: Source) -> Self {
        let answer = match found {
            Some(fresh) => TeamAnswer::Present(ReadTeam::new(&fresh.team, fresh.scale)),
            None => TeamAnswer::Absent(key.clone()),
        };
        Self { answer, at, source, fresh: found }
    }
}

type Listener = Rc<dyn Fn(&Heard)>;
type LookUp = LocalBoxFuture<'static, Result<Option<FreshTeam>, ApiError>>;

#[derive(Default)]
pub(super) struct TeamReads {
    pub(super) listeners: Vec<Listener>,
    /// By slug or id. They are weak, so that a read which nobody waits for any more is aborted.
    pub(super) under_way: HashMap<String, WeakShared<LookUp>>,
    pub(super) absence_status: Rc<AbsenceStatus>,
}
