//! Runs `writing` against the workspace's server and history.

use std::sync::Arc;

use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, request_body::Justification, team_news::AskedBy},
    browser::{clock, lasting_signal::LastingSignal},
    domain::{
        note::{Note, NoteRule},
        store::TeamAnswer,
        team::{Slug, Team},
    },
    state::{
        history::user_history::UserHistory,
        job::Job,
        reporter::Reporter,
        teams::{directory::Directory, people::PeopleBook},
    },
    writing::{
        history::entry::HistoryEntry,
        record::{self, WriteRecord},
        writer::Writer,
    },
};

/// Creates, saves and deletes teams. Nothing else in the console does.
#[derive(Clone, Copy)]
pub(crate) struct TeamWriter {
    pub(crate) client: ApiClient,
    pub(crate) directory: Directory,
    pub(crate) people: PeopleBook,
    pub(crate) history: UserHistory,
    pub(crate) reporter: Reporter,
    /// The jobs that this tab has started, each with its entry as it stands.
    pub(crate) jobs: LastingSignal<Vec<(Job, ArcRwSignal<HistoryEntry>)>>,
}

impl TeamWriter {
    pub(crate) fn core(&self) -> Writer<'_> {
        Writer::new(&self.client, &self.history)
    }

    /// Whether a change of status goes through the administration call, which needs a reason and the user's id.
    pub(crate) fn asks_for_reason(&self) -> bool {
        self.directory.offers_all_teams() && self.people.me.read().is_some()
    }

    /// Tracks what it depends on.
    pub(crate) fn note_rule(&self, changes_status: bool) -> NoteRule {
        if changes_status && self.asks_for_reason() {
            NoteRule::IsReason
        } else if self.client.environment().require_note {
            NoteRule::Required
        } else {
            NoteRule::Optional
        }
    }

    /// What the administration call is given, where a change of status goes through that.
    pub(crate) fn justification(&self, note: Option<&Note>, rule: NoteRule) -> Option<Justification> {
        if rule != NoteRule::IsReason {
            return None;
        }
        Some(Justification { admin: self.people.me.get_untracked()?.id, reason: note?.as_str().into() })
    }

    /// Notes whom a delete concerns, since afterwards nothing leads to that person. A failure holds nothing up.
    pub(crate) async fn note_owner_address(self, record: &mut WriteRecord) {
        let owner = match &record.write {
            record::Write::Delete(delete) if delete.lost.owner_address.is_none() => delete.owner(),
            _ => None,
        };
        if self.people.me.read_untracked().is_some()
            && let Some(owner) = owner
            && let Ok(person) = self.people.person(&owner).await
        {
            let note = |record: &mut WriteRecord| {
                if let record::Write::Delete(delete) = &mut record.write {
                    delete.lost.owner_address = Some(person.email.clone());
                }
            };
            *record = self.history.store().edit(record, &note).await;
        }
    }

    /// Keeps a new team within reach, since it may be in no list of the user's.
    pub(crate) fn reach_if_created(self, record: &WriteRecord) {
        if let (record::Write::Create(_), Some(made)) = (&record.write, record.team())
            && self.reporter.is_open()
        {
            let known = untrack(|| self.directory.find(&made.slug)).filter(|known| known.id == made.id);
            self.directory.note_created(known.as_ref().unwrap_or(made));
        }
    }

    /// From now on, each read of a team for a view settles the writes to it.
    pub(crate) fn settle_by_reads(self) {
        self.client.listen(move |news| match (&news.answer, news.fresh, news.asked_by) {
            (_, Some(fresh), AskedBy::View) => {
                // A moment is ahead of the clock if that was set back, and would make a write look overdue.
                self.client.lifetime.spawn(self.settle_by(fresh.team.clone(), news.at.min(clock::now_ms())));
            }
            (TeamAnswer::Absent(key), _, AskedBy::View) => {
                let slug: Slug = key.clone();
                self.client.lifetime.spawn(async move { self.core().settle_deletes_of(&slug).await });
            }
            _ => {}
        });
    }

    async fn settle_by(self, team: Team, read_at: u64) {
        for record in self.core().settle_by(&team, read_at).await {
            self.reach_if_created(&record);
        }
    }

    pub(crate) async fn settle_history(self, entries: Vec<Arc<HistoryEntry>>) {
        for record in self.core().settle_history(&entries).await {
            self.reach_if_created(&record);
        }
    }
}
