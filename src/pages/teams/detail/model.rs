//! The team that the page is about, and how reading it goes.

use leptos::prelude::*;

use crate::{
    api::{api_error::ApiError, endpoint::Purpose},
    browser::{clock, location},
    domain::{
        list::SharedRow,
        routes::{Route, Tab},
        store::{Moment, ReadTeam},
        team::{Field, Id, Slug, Team},
    },
    state::{
        read::{Fetched, Load, Reader, use_read},
        workspace::{Workspace, use_workspace},
    },
};

#[derive(Clone, Copy)]
pub(super) struct TeamModel {
    /// The slug or id in the address.
    pub(super) key: StoredValue<Slug>,
    pub(super) tab: Memo<Tab>,
    pub(super) row: Memo<Option<SharedRow>>,
    /// The store's latest read of the team, which may be from before the page opened.
    pub(super) latest: Memo<Option<(ReadTeam, Moment)>>,
    /// That read with its connection string, if the page has read that.
    pub(super) team: Memo<Option<Team>>,
    /// The page's own read. Only it has the connection string.
    pub(super) own_read: RwSignal<Option<Team>>,
    /// The team that the address led to first, if it has gone.
    pub(super) gone: Memo<Option<SharedRow>>,
    pub(super) opened_at: Moment,
    pub(super) reader: Reader,
}

impl TeamModel {
    pub(super) fn new(key: Slug) -> Self {
        let Workspace { client, directory, .. } = use_workspace();
        let (key, opened_at) = (StoredValue::new(key), clock::moment());
        let Fetched { value: own_read, reader } = use_read(move || {
            let key = key.get_value();
            Some(async move {
                let team = client.team(&key).await?;
                directory.reached.add(&team.row);
                Ok(team)
            })
        });
        let row = Memo::new(move |_| {
            // A server may answer to another spelling of the slug.
            let answered = || directory.find(&Slug::from_id(&own_read.read().as_ref()?.row.id));
            directory.find(&key.read_value()).or_else(answered)
        });
        let latest = Memo::new(move |_| directory.store.read().read(&row.read().as_ref()?.id));
        let first_id = Memo::new(move |first: Option<&Option<Id>>| {
            first.cloned().flatten().or_else(|| Some(row.read().as_ref()?.id.clone()))
        });
        let gone = Memo::new(move |_| directory.store.read().gone(first_id.read().as_ref()?).cloned());
        let own_read_if_current = move || {
            let (read, _) = latest.get()?;
            own_read.get().filter(|own| {
                own.row.id == read.team().row.id && Field::Connection.read(own) == read.connection_fingerprint
            })
        };
        let team = Memo::new(move |_| {
            let connection = own_read_if_current().and_then(|own| own.connection);
            latest.get().map(|(read, _)| Team { connection, ..Team::clone(read.team()) })
        });
        let tab = Memo::new(move |last: Option<&Tab>| match location::route() {
            Route::Team(slug, tab) if slug == *key.read_value() => tab,
            _ => last.copied().unwrap_or(Tab::Details),
        });

        if untrack(|| first_id.read().is_some() && latest.read().is_some()) {
            reader.load.set(Load::Ready);
        }
        let is_missing = Memo::new(move |_| gone.read().is_some() && row.read().is_none());
        let is_outdated = Memo::new(move |_| own_read.read().is_some() && own_read_if_current().is_none());
        Effect::new(move || {
            if is_missing.get() {
                reader.load.set(Load::Failed(ApiError::NotFound(Purpose::Team)));
            } else if is_outdated.get() {
                reader.retry();
            }
        });
        Self { key, tab, row, latest, team, own_read, gone, opened_at, reader }
    }

    pub(super) fn is_loading(self) -> bool {
        *self.reader.load.read() == Load::Pending || self.reader.is_reading()
    }

    /// Reads something of the team, and again on Refresh. For a listed team it need not wait for the team's own read.
    pub(super) fn use_part<T, F>(self, read: impl Fn(Id, Slug) -> F + 'static) -> Fetched<T>
    where
        T: Send + Sync + 'static,
        F: Future<Output = Result<T, ApiError>> + 'static,
    {
        let names = Memo::new(move |_| self.row.get().map(|row| (row.id.clone(), row.slug.clone())));
        use_read(move || {
            self.reader.track_retries();
            names.get().map(|(id, slug)| read(id, slug))
        })
    }
}
