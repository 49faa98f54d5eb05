//! The life of a write. A create and a delete have one state, and a save has one for each field.
//!
//! ```text
//! planned ──→ sending ──→ done | refused
//!    │           └──────→ in doubt ──→ done | refused
//!    └──────→ skipped | discarded
//! ```
//!
//! A refused write can be sent again, and so can one in doubt, which then stays in doubt. Done, skipped and discarded
//! are final.

use serde::{Deserialize, Serialize};

use crate::writing::cause::Cause;

/// The variants' names are stored, so they must not change.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum WriteState {
    Planned,
    /// Stored before the request leaves.
    Sending,
    InDoubt(Doubt),
    /// A read has shown the effect, or the answer to a create was the team.
    Done,
    /// It has had no effect.
    Refused(Cause),
    Skipped(Cause),
    Discarded,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) enum Doubt {
    Open(Cause),
    /// It counts as failed, since it keeps having no effect.
    GivenUp(Cause),
    /// It counts as failed, since it should have arrived by this time. The clock may have jumped, so only a second
    /// read makes that final.
    Overdue(u64),
    /// No read can tell any more.
    ForGood(Cause),
}

#[derive(Clone, Debug)]
pub(crate) enum WriteEvent {
    /// The request is about to leave.
    Send,
    /// It has not left after all, or has met a fault of the connection without effect.
    Withhold,
    /// This try has had no effect.
    Refuse(Cause),
    /// This try may have had one.
    Doubt(Cause),
    /// Further tries would not help.
    GiveUp(Cause),
    EffectSeen,
    /// A read at this time shows no effect, though that should have arrived.
    Overdue(u64),
    CannotTell(Cause),
    Skip(Cause),
    Discard,
}

impl WriteState {
    /// Every change of a write's state is made here.
    pub(super) fn apply(&mut self, event: WriteEvent) {
        use Doubt::*;
        use WriteEvent as Event;
        use WriteState::*;

        *self = match (&*self, event) {
            (Planned | Refused(_), Event::Send) => Sending,
            (Planned | Refused(_), Event::EffectSeen) => Skipped(Cause::AlreadySet),
            (Planned | Refused(_), Event::Skip(cause)) => Skipped(cause),
            (Planned | Refused(_) | Sending, Event::Refuse(cause) | Event::GiveUp(cause)) => Refused(cause),
            (Planned, Event::Discard) => Discarded,

            (Sending, Event::Withhold) => Planned,
            (Sending | InDoubt(_), Event::EffectSeen) => Done,
            (Sending | InDoubt(Open(_)), Event::Doubt(cause)) => InDoubt(Open(cause)),
            (Sending | InDoubt(_), Event::CannotTell(cause)) => InDoubt(ForGood(cause)),

            // An earlier try may yet arrive, whatever becomes of this one.
            (Sending | InDoubt(_), Event::Send) => InDoubt(Open(Cause::Unanswered)),
            (InDoubt(Open(_)), Event::Refuse(Cause::Api(error))) => InDoubt(Open(Cause::Unconfirmed(error))),
            // It counts as failed only if its last read has shown no effect.
            (InDoubt(Open(cause @ Cause::NotSeen(..))), Event::GiveUp(_)) => InDoubt(GivenUp(cause.clone())),
            (InDoubt(Open(_)), Event::GiveUp(cause @ Cause::Ignored(_))) => InDoubt(GivenUp(cause)),

            (Sending | InDoubt(Open(_) | GivenUp(_)), Event::Overdue(at)) => InDoubt(Overdue(at)),
            (InDoubt(Overdue(_)), Event::Overdue(_)) => Refused(Cause::NotArrived),

            _ => return,
        };
    }

    /// Whether another try could still do it.
    pub(crate) fn is_open(&self) -> bool {
        !matches!(self, Self::Done | Self::Skipped(_) | Self::Discarded)
    }

    /// Whether it has had an effect, or may have.
    pub(crate) fn may_be_ours(&self) -> bool {
        matches!(self, Self::Sending | Self::InDoubt(_) | Self::Done)
    }

    pub(crate) fn is_overdue(&self) -> bool {
        matches!(self, Self::InDoubt(Doubt::Overdue(_)))
    }

    /// Whether a read can still tell more about it.
    pub(crate) fn awaits_read(&self) -> bool {
        matches!(self, Self::Sending | Self::InDoubt(Doubt::Open(_) | Doubt::GivenUp(_) | Doubt::Overdue(_)))
    }
}
