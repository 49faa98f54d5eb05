//! An answer about a team on its way to the store, and what a client keeps of its reads of teams.

use std::{collections::HashMap, rc::Rc};

use futures::future::{LocalBoxFuture, WeakShared};

use super::{api_error::ApiError, fresh_team::FreshTeam, server::AbsenceStatus};
use crate::domain::{
    store::{Moment, ReadTeam, TeamAnswer},
    team::Slug,
};

/// Who has asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AskedBy {
    /// A page, a preview, an export or the overview.
    View,
    Write,
    /// A write in another tab.
    OtherTab,
}

pub(crate) struct TeamNews<'a> {
    pub(crate) answer: TeamAnswer,
    pub(crate) at: Moment,
    pub(crate) asked_by: AskedBy,
    /// A present team as it was read, connection string and all, if this tab has read it.
    pub(crate) fresh: Option<&'a FreshTeam>,
}

impl<'a> TeamNews<'a> {
    pub(crate) fn of(key: &Slug, found: Option<&'a FreshTeam>, at: Moment, asked_by: AskedBy) -> Self {
        let answer = match found {
            Some(fresh) => TeamAnswer::Present(ReadTeam::new(&fresh.team, fresh.scale)),
            None => TeamAnswer::Absent(key.clone()),
        };
        Self { answer, at, asked_by, fresh: found }
    }
}

type Listener = Rc<dyn Fn(&TeamNews)>;
type LookUp = LocalBoxFuture<'static, Result<Option<FreshTeam>, ApiError>>;

/// A view's answer, with its moment and the team as it was read.
pub(super) type EarlyAnswer = (TeamAnswer, Moment, Option<FreshTeam>);

#[derive(Default)]
pub(super) struct TeamReads {
    pub(super) listeners: Vec<Listener>,
    /// A team's page may read before the part with the other listeners has arrived. They hear of that when they come.
    pub(super) early_answers: Vec<EarlyAnswer>,
    pub(super) has_all_listeners: bool,
    /// By slug or id. They are weak, so that a read which nobody waits for any more is aborted.
    pub(super) under_way: HashMap<String, WeakShared<LookUp>>,
    pub(super) absence_status: Rc<AbsenceStatus>,
}
