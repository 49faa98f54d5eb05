//! The state of one environment, and how pages reach it.

use leptos::prelude::*;

use super::{
    changes::{bulk::Bulk, dialog::BulkDialogState},
    check::checker::Checker,
    export::Exporter,
    find::finder::Finder,
    form::{drafts::Drafts, submitter::FormSubmitter},
    history::user_history::UserHistory,
    import::importer::Importer,
    overview::loader::OverviewLoader,
    reporter::Reporter,
    teams::{
        directory::Directory, fresh_teams::FreshTeams, list_memory::ListMemory, other_tabs, owner_look_up::OwnerLookUp,
        people::PeopleBook,
    },
    writing::{open_jobs::OpenJobs, team_writer::TeamWriter},
};
use crate::{
    api::api_client::ApiClient, auth::account::Account, browser::lasting_signal::LastingSignal,
    domain::config::Environment,
};

/// All that belongs to one environment, until sign-out or a switch. Work that ends after that reports into the old
/// workspace, which no page shows, so nothing of one user or environment can appear under another.
#[derive(Clone, Copy)]
pub(crate) struct Workspace {
    pub(crate) client: ApiClient,
    pub(crate) account: Account,
    pub(crate) directory: Directory,
    pub(crate) people: PeopleBook,

    pub(crate) bulk_dialog: BulkDialogState,
    pub(crate) exporter: Exporter,
    pub(crate) list: ListMemory,
    pub(super) reporter: Reporter,
    closers: StoredValue<Vec<Box<dyn Fn() + Send + Sync>>>,
}

/// The workspace that the page belongs to.
pub(crate) fn use_workspace() -> Workspace {
    expect_context()
}

impl Workspace {
    /// It lasts while `owner` is held, and until its last write has ended.
    pub(crate) fn open(environment: &'static Environment, owner: &Owner) -> Self {
        let client = ApiClient::open(environment, owner);
        let people = owner.with(|| PeopleBook::new(client));
        let account = Account::new(client);
        owner.with(|| Self {
            client,
            account,
            directory: Directory::new(client),
            people,

            bulk_dialog: BulkDialogState::default(),
            closers: StoredValue::default(),
            exporter: Exporter::new(),
            list: ListMemory::restore(&environment.api_base),
            reporter: Reporter::new(&environment.api_base, account),
        })
    }

    /// Stops all jobs and drops what was loaded. Writes under way finish and are reported.
    pub(crate) fn close(&self) {
        self.reporter.close();
        self.bulk_dialog.close();
        for close in self.closers.read_value().iter() {
            close();
        }
        self.exporter.end();
        self.directory.clear();
        self.people.clear();
    }

    /// State that is made when it is first needed, which keeps its code out of the first view.
    fn on_demand<T: Copy + Send + Sync + 'static>(&self, make: impl FnOnce() -> T, close: fn(T)) -> T {
        self.client.lifetime.state(|| {
            let made = make();
            self.closers.write_value().push(Box::new(move || close(made)));
            made
        })
    }

    pub(crate) fn history(&self) -> UserHistory {
        self.on_demand(|| UserHistory::new(self.client, self.people), |_| ())
    }

    pub(crate) fn drafts(&self) -> Drafts {
        Drafts::for_api(&self.environment().api_base)
    }

    pub(crate) fn form(&self) -> FormSubmitter {
        FormSubmitter::new(self.writer(), self.drafts())
    }

    pub(crate) fn writer(&self) -> TeamWriter {
        let Self { client, directory, people, reporter, .. } = *self;
        let make = || {
            // A write must reach the found teams and the readings that a reload has left in storage.
            self.finder();
            self.overview();
            other_tabs::join(client, people);
            let writer = TeamWriter {
                client,
                directory,
                people,
                history: self.history(),
                reporter,
                jobs: LastingSignal::default(),
            };
            writer.settle_by_reads();
            client.note_all_listen();
            writer
        };
        self.on_demand(make, |_| ())
    }

    pub(crate) fn finder(&self) -> Finder {
        self.on_demand(|| Finder::new(self.client, self.directory, self.people), Finder::close)
    }

    /// Opens the dialog Find many with `text` in it, once the list is shown.
    pub(crate) fn find_many(&self, text: String) {
        self.finder().pasted.text.set(text);
        self.list.is_finding.set(true);
    }

    /// The look-ups of owners for a table.
    pub(crate) fn owners(&self) -> OwnerLookUp {
        self.on_demand(|| OwnerLookUp::new(self.client, self.people), OwnerLookUp::close)
    }

    pub(crate) fn open_jobs(&self) -> OpenJobs {
        self.on_demand(|| OpenJobs::new(self.writer()), |_| ())
    }

    pub(crate) fn overview(&self) -> OverviewLoader {
        self.on_demand(|| OverviewLoader::new(self.client, self.directory, self.history()), OverviewLoader::clear)
    }

    /// The teams that are read for an export of all fields.
    pub(crate) fn export_reads(&self) -> LastingSignal<FreshTeams> {
        let make = || LastingSignal::new(FreshTeams::new(self.client, self.directory));
        self.on_demand(make, |fresh| fresh.read_untracked().call_off())
    }

    pub(crate) fn bulk(&self) -> Bulk {
        self.on_demand(|| Bulk::new(self.bulk_dialog, self.writer(), self.list), Bulk::stop_reading)
    }

    pub(crate) fn checker(&self) -> Checker {
        self.on_demand(|| Checker::new(self.writer()), |_| ())
    }

    pub(crate) fn importer(&self) -> Importer {
        self.on_demand(|| Importer::new(self.writer()), Importer::clear)
    }

    pub(crate) fn environment(&self) -> &'static Environment {
        self.client.environment()
    }
}
