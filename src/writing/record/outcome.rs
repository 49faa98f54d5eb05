//! What is shown of a record. All of it follows from the record's states.

use super::{
    action::WriteOrigin,
    state::{Doubt, WriteState},
    write::{Create, SlugRule, Write},
    write_record::WriteRecord,
};
use crate::{
    api::{api_error::ApiError, endpoint::Purpose},
    domain::{
        progress::Step,
        team::{Field, field},
    },
    text::{self, isolate},
    writing::cause::Cause,
};

/// A save is as far from done as the farthest of its fields, which is the last in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    AlreadySet,
    Done,
    Skipped,
    Failed,
    Waiting,
    Unknown,
}

impl Outcome {
    /// As a line of the history.
    pub(crate) fn step(self, reason: String) -> Step {
        match self {
            Self::Done => Step::Done(t!("Succeeded").into()),
            Self::AlreadySet | Self::Skipped => Step::Skipped(t!("Skipped").into()),
            Self::Failed => Step::Failed(reason),
            Self::Waiting => Step::Waiting,
            Self::Unknown => Step::Unknown(reason),
        }
    }
}

/// One field of a record. A new team has no value before, and a deleted one none after.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RecordedValue {
    pub(crate) field: Field,
    pub(crate) before: Option<String>,
    pub(crate) after: Option<String>,
}

impl RecordedValue {
    /// The values before and after, in words.
    pub(crate) fn words(&self) -> (Option<String>, Option<String>) {
        if self.field == Field::Connection {
            return (None, Some(t!("A new one").into()));
        }
        let words = |value: &Option<String>| value.as_ref().map(|value| self.field.words(value));
        (words(&self.before), words(&self.after))
    }
}

impl WriteRecord {
    pub(crate) fn outcome(&self) -> Outcome {
        let lost_rights = self.has_lost_rights().then_some(Outcome::Failed);
        self.states().map(|state| self.outcome_of(state)).chain(lost_rights).max().unwrap_or(Outcome::Skipped)
    }

    pub(crate) fn has_failed_some(&self) -> bool {
        self.states().any(|state| self.outcome_of(state) == Outcome::Failed)
    }

    fn has_lost_rights(&self) -> bool {
        matches!(&self.write, Write::Save(save) if save.has_lost_rights)
    }

    fn outcome_of(&self, state: &WriteState) -> Outcome {
        match state {
            // A form never goes on by itself.
            WriteState::Planned if self.origin == WriteOrigin::Form => Outcome::Failed,
            WriteState::Planned => Outcome::Waiting,
            WriteState::Sending | WriteState::InDoubt(Doubt::Open(_) | Doubt::ForGood(_)) => Outcome::Unknown,
            WriteState::Refused(_) | WriteState::InDoubt(Doubt::GivenUp(_) | Doubt::Overdue(_)) => Outcome::Failed,
            WriteState::Done => Outcome::Done,
            WriteState::Skipped(Cause::AlreadySet) => Outcome::AlreadySet,
            WriteState::Skipped(_) | WriteState::Discarded => Outcome::Skipped,
        }
    }

    fn reason_of(&self, state: &WriteState) -> String {
        match state {
            WriteState::Planned if self.origin == WriteOrigin::Form => t!("It was not sent.").into(),
            WriteState::Planned | WriteState::Done => String::new(),
            WriteState::Sending => Cause::Unanswered.words(),
            WriteState::InDoubt(Doubt::Overdue(_)) => Cause::NotArrived.words(),
            WriteState::InDoubt(Doubt::Open(cause) | Doubt::GivenUp(cause) | Doubt::ForGood(cause))
            | WriteState::Refused(cause)
            | WriteState::Skipped(cause) => cause.words(),
            WriteState::Discarded => Cause::JobEnded.words(),
        }
    }

    /// Why it is not done, or what is odd about a team that was created.
    pub(crate) fn reason(&self) -> String {
        let outcome = self.outcome();
        let mut reasons: Vec<String> = match &self.write {
            Write::Create(create) if outcome == Outcome::Done => create.remarks(),
            _ if self.has_lost_rights() => vec![Cause::RightsLost.words()],
            _ if outcome > Outcome::Done && self.has_done_some() => {
                vec![t!("Only some of its changes were made.").into()]
            }
            _ => Vec::new(),
        };
        for state in self.states().filter(|state| self.outcome_of(state) == outcome) {
            let reason = self.reason_of(state);
            if !reasons.contains(&reason) {
                reasons.push(reason);
            }
        }
        text::sentences(&reasons.iter().map(String::as_str).collect::<Vec<&str>>())
    }

    /// The outcome and the reason for one field of a save, and for any other those of the whole.
    pub(crate) fn result_of(&self, field: Field) -> (Outcome, String) {
        match self.saved_fields().iter().find(|saved| saved.field == field) {
            Some(saved) if saved.state == WriteState::Done && self.has_lost_rights() => {
                (Outcome::Done, Cause::RightsLost.words())
            }
            Some(saved) => (self.outcome_of(&saved.state), self.reason_of(&saved.state)),
            None => (self.outcome(), self.reason()),
        }
    }

    /// Whether its delete was refused for the token that sent it.
    pub(crate) fn needs_admin_token(&self) -> bool {
        self.states().any(|state| match state {
            WriteState::Refused(cause) | WriteState::InDoubt(Doubt::Open(cause)) => {
                cause.api_error() == Some(&ApiError::Forbidden(Purpose::Delete))
            }
            _ => false,
        })
    }

    /// See `Create::other_slug`.
    pub(crate) fn other_slug(&self) -> Option<&str> {
        if let Write::Create(create) = &self.write { create.other_slug() } else { None }
    }

    /// As an item of a running job.
    pub(crate) fn job_step(&self) -> Step {
        let (outcome, reason) = (self.outcome(), self.reason());
        match (outcome, &self.write) {
            (Outcome::Done, _) if !reason.is_empty() => Step::Done(reason),
            (Outcome::Done, Write::Create(_)) => Step::Done(t!("Created").into()),
            (Outcome::Done, Write::Save(_)) => Step::Done(t!("Changed").into()),
            (Outcome::Done, Write::Delete(_)) => Step::Done(t!("Deleted").into()),
            (Outcome::AlreadySet | Outcome::Skipped, _) => Step::Skipped(reason),
            _ => outcome.step(reason),
        }
    }

    pub(crate) fn values(&self) -> Vec<RecordedValue> {
        let value = |field: Field, before: Option<&String>, after: Option<&String>| RecordedValue {
            field,
            before: before.cloned(),
            after: after.cloned(),
        };
        match &self.write {
            Write::Create(create) => {
                let owner = value(Field::Owner, None, Some(&create.owner.as_str().into()));
                let details = create.details.iter().map(|(field, after)| value(*field, None, Some(after)));
                [owner].into_iter().chain(details).collect()
            }
            Write::Save(save) => {
                let fields = save.fields.iter().filter(|saved| saved.field != Field::Reason);
                fields.map(|saved| value(saved.field, saved.before.as_ref(), Some(&saved.after))).collect()
            }
            Write::Delete(delete) => {
                delete.last_values.iter().map(|(field, before)| value(*field, Some(before), None)).collect()
            }
        }
    }
}

impl Create {
    /// The slug that the server has given the team in place of the one that was asked for.
    fn other_slug(&self) -> Option<&str> {
        let given = &self.made.as_ref()?.slug;
        (self.slug_rule != SlugRule::ServersChoice && self.slug.as_ref() != Some(given)).then(|| given.as_str())
    }

    fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        if let Some(slug) = self.other_slug() {
            remarks.push(t!("Created, but the server gave it the slug “{slug}”.", slug = isolate(slug)));
        }
        if !self.not_taken.is_empty() {
            remarks.push(t!("Created without: {fields}", fields = field::labels(&self.not_taken)));
        }
        remarks
    }
}
