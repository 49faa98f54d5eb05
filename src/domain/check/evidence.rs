//! What the checks have seen. `None` is what they could not find out. Nothing here is a customer's data, or the
//! server's own words, so all of it may go into the report.

use crate::domain::{
    list::Coverage,
    team::{StorageScale, Team},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reach {
    /// The server answered, with this status.
    Answered(u16),
    /// The server answers, but the browser may not read the answer.
    Blocked,
    Silent,
    /// What answers is no list of teams.
    SomethingElse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OptionalCall {
    Me,
    User,
    Address,
    Members,
    Projects,
    AllTeams,
    Settings,
}

impl OptionalCall {
    pub(super) fn path(self) -> &'static str {
        match self {
            Self::Me => "/user",
            Self::User => "/users/{id}",
            Self::Address => "/users/exist",
            Self::Members => "/{slug}/members",
            Self::Projects => "/{slug}/projects",
            Self::AllTeams => "/administration/teams",
            Self::Settings => "/administration/teams/{id}/accountsettings",
        }
    }
}

/// One team as the server sent it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sample {
    /// The documented members that it lacks.
    pub(crate) lacks: Vec<&'static str>,
    pub(crate) scale: StorageScale,
    /// Its `totalStorage` is a million or more.
    pub(crate) has_huge_total: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Evidence {
    pub(crate) reach: Option<Reach>,
    /// The authorization scheme under which the token was accepted.
    pub(crate) scheme: Option<String>,
    pub(crate) calls: Vec<(OptionalCall, Option<u16>)>,
    pub(crate) coverage: Option<Coverage>,
    pub(crate) sample: Option<Sample>,
    pub(crate) unknown_slug: Option<u16>,
    /// The limit, or `Some(None)` where the headers cannot be read.
    pub(crate) rate_limit: Option<Option<u64>>,
    pub(crate) rights_follow_caller: Option<bool>,
    pub(crate) writes: WriteEvidence,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct WriteEvidence {
    pub(crate) honours_slug: Option<bool>,
    pub(crate) refuses_taken_slug: Option<bool>,
    pub(crate) put_merges: Option<bool>,
    pub(crate) put_sets_status: Option<bool>,
    /// A right that was withheld on create is still withheld from the owner.
    pub(crate) keeps_rights: Option<bool>,
}

impl Evidence {
    /// What the write checks have shown counts before what the list suggests.
    pub(super) fn are_rights_the_callers(&self) -> Option<bool> {
        self.writes.keeps_rights.map(|keeps| !keeps).or(self.rights_follow_caller)
    }

    pub(super) fn offers(&self, call: OptionalCall) -> Option<bool> {
        match self.calls.iter().find(|(tried, _)| *tried == call)?.1? {
            200..300 => Some(true),
            400..=405 => Some(false),
            _ => None,
        }
    }

    /// Whether `rights` are the caller's, judged by each listed team's mark of ownership and its rights. An owner's own
    /// rights would be the same in all their teams, and others' would be fewer.
    pub(crate) fn judge_rights(teams: &[(bool, String)]) -> Option<bool> {
        let of = |is_owned: bool| teams.iter().filter(move |(mark, _)| *mark == is_owned).map(|(_, rights)| rights);
        let owners = of(true).next()?;
        if of(true).any(|rights| rights != owners) {
            return Some(false);
        }
        (of(false).count() > 1 && of(false).all(|rights| rights != owners)).then_some(true)
    }
}

impl WriteEvidence {
    /// Whether PUT merges, judged by a team before and after a PUT that had only the documented example's members.
    pub(crate) fn judge_put(before: &Team, after: &Team) -> Option<bool> {
        let marks = |team: &Team| (team.account_type.clone(), team.public_read, team.connection.clone());
        let is_marked = before.account_type == Self::ACCOUNT_TYPE || before.public_read;
        (before.row.name != after.row.name && is_marked).then(|| marks(before) == marks(after))
    }

    /// The scratch team's account type. It is not the default, so that its loss shows.
    pub(crate) const ACCOUNT_TYPE: &str = "Premium";
}
