//! Finds out what entries stand for: from the loaded lists where it can, and else from the server.

use std::{collections::HashMap, sync::Arc};

use futures::{FutureExt, future::LocalBoxFuture};
use leptos::prelude::*;

use crate::{
    api::{api_client::ApiClient, api_error::ApiError},
    browser::{clock, lasting_signal::LastingSignal},
    domain::{
        find::{
            answers::{self, Answer, Miss},
            entries::Entry,
        },
        limits::AUTOMATIC_TEAMS,
        list::{Coverage, Scope, SharedRow},
        progress::Step,
        store::Moment,
        team::{Id, Slug},
    },
    state::{
        job::{self, ItemWork, Job, Task},
        read::Load,
        teams::{
            directory::Directory,
            people::{PeopleBook, UserKey},
        },
    },
};

#[derive(Clone, Copy)]
pub(crate) struct LookUp {
    client: ApiClient,
    directory: Directory,
    people: PeopleBook,
    pub(crate) job: LastingSignal<Job>,
    /// No answer is older than this.
    pub(super) began_at: StoredValue<Moment>,
    pub(crate) answers: LastingSignal<HashMap<Entry, Answer>>,
    /// The entries that wait for the user to agree to their cost.
    pub(crate) awaiting_consent: LastingSignal<Vec<Entry>>,
}

impl LookUp {
    pub(super) fn new(client: ApiClient, directory: Directory, people: PeopleBook) -> Self {
        Self {
            client,
            directory,
            people,
            job: LastingSignal::default(),
            began_at: StoredValue::new(clock::moment()),
            answers: LastingSignal::default(),
            awaiting_consent: LastingSignal::default(),
        }
    }

    /// Calls off what is under way, and keeps the answers.
    pub(crate) fn call_off(self) {
        job::replace(&self.job, Job::default());
        self.awaiting_consent.set(Vec::new());
    }

    pub(crate) fn reset(self) {
        self.call_off();
        self.answers.set(HashMap::new());
        self.began_at.set_value(clock::moment());
    }

    /// Looks up those of `entries` that have no answer yet, unless they are so many that the user has to agree first.
    pub(crate) async fn begin(self, entries: &[Entry]) {
        let Directory { own, all, .. } = self.directory;
        self.directory.freshen(Scope::Own);
        self.directory.wait_for_lists().await;
        let listed =
            answers::from_lists(entries, &[own.index.read_untracked().rows(), all.index.read_untracked().rows()]);
        self.answers.write().extend(listed);
        let open: Vec<Entry> =
            entries.iter().filter(|entry| !self.answers.read_untracked().contains_key(entry)).cloned().collect();
        if open.len() > AUTOMATIC_TEAMS {
            self.awaiting_consent.set(open);
        } else {
            self.start(open);
        }
    }

    pub(crate) fn start(self, entries: Vec<Entry>) {
        self.awaiting_consent.set(Vec::new());
        if entries.iter().any(|entry| matches!(entry, Entry::Address(_))) {
            self.directory.freshen(Scope::All);
        }
        job::replace(
            &self.job,
            Job::start(self.client, entries.len(), Arc::new(LookUpEach { look_up: self, entries })),
        );
    }

    /// The requests that the entries awaiting consent would take. Tracks them.
    pub(crate) fn cost(self) -> usize {
        self.awaiting_consent.read().iter().map(|entry| if matches!(entry, Entry::Address(_)) { 2 } else { 1 }).sum()
    }

    async fn team(client: ApiClient, key: &Slug) -> Result<Answer, ApiError> {
        let mut found = client.look_up(key).await;
        // Slugs are in lower case, but a mail program or a spreadsheet may have changed that.
        if let Some(lower) = Slug::existing(&key.as_str().to_lowercase()).filter(|lower| lower != key)
            && !matches!(found, Ok(Some(_)))
        {
            found = client.look_up(&lower).await;
        }
        match found {
            Ok(Some(fresh)) => Ok(Answer::Team(Arc::new(fresh.team.row))),
            Ok(None) => Ok(Answer::Miss(Miss::NotFound)),
            Err(ApiError::Forbidden(_)) => Ok(Answer::Miss(Miss::Forbidden)),
            Err(error) => Err(error),
        }
    }

    async fn person(self, client: ApiClient, address: &str) -> Result<Answer, ApiError> {
        if untrack(|| self.people.is_known_to_lack(UserKey::Address)) {
            return Ok(Answer::Miss(Miss::NoAddressLookUp));
        }
        let Some(id) = client.user_id(address).await? else {
            let is_offered = self.people.offers(client, UserKey::Address).await? != Some(false);
            return Ok(Answer::Miss(if is_offered { Miss::NoSuchUser } else { Miss::NoAddressLookUp }));
        };
        let recorded = match client.teams_of_user(&id).await {
            Err(error) if error.holds_up_a_job() => return Err(error),
            read => read.ok().flatten(),
        };
        self.directory.wait_for_lists().await;
        let all = self.directory.all;
        let is_whole = *all.load.read_untracked() == Load::Ready
            && matches!(all.coverage.get_untracked(), Coverage::Whole | Coverage::Paged)
            && all.unreadable.get_untracked() == 0;
        Ok(Answer::of_person(address, &id, self.owned_by(&id), is_whole, recorded))
    }

    fn owned_by(self, owner: &Id) -> Vec<SharedRow> {
        let lists = [self.directory.own, self.directory.all].map(|listing| listing.index.read_untracked());
        lists.iter().flat_map(|index| index.rows()).filter(|team| team.is_owned_by(owner)).cloned().collect()
    }
}

struct LookUpEach {
    look_up: LookUp,
    entries: Vec<Entry>,
}

impl Task for LookUpEach {
    fn run(self: Arc<Self>, client: ApiClient, item: usize) -> ItemWork {
        async move {
            let Some(entry) = self.entries.get(item) else { return Ok(Step::Skipped(String::new())) };
            let answer = match entry {
                Entry::Team(key) => LookUp::team(client, key).await,
                Entry::Address(address) => self.look_up.person(client, address).await,
                Entry::Unusable(_) => Ok(Answer::Miss(Miss::Unusable)),
                Entry::Foreign(_) => Ok(Answer::Miss(Miss::Foreign)),
            };
            let noted = match &answer {
                Err(error) if error.holds_up_a_job() => return Err(error.clone().into()),
                Err(error) => Answer::Miss(Miss::Failed(error.message())),
                Ok(answer) => answer.clone(),
            };
            self.look_up.answers.write().insert(entry.clone(), noted);
            Ok(answer.map(|_| Step::Done(String::new()))?)
        }
        .boxed_local()
    }

    fn give_up(self: Arc<Self>, item: usize, error: ApiError) -> LocalBoxFuture<'static, Step> {
        if let Some(entry) = self.entries.get(item) {
            self.look_up.answers.write().insert(entry.clone(), Answer::Miss(Miss::Failed(error.message())));
        }
        async move { Step::Failed(error.message()) }.boxed_local()
    }
}
