pub mod directory {
    use leptos::prelude::*;

    use crate::{
        domain::{
            list::index::{SharedRow, TeamIndex},
            team::{Rows, TeamRow, id::Id, slug::Slug},
        },
        released::api::error::ApiError,
        released::{signal::Var, work::stores::remote::Load},
        state,
    };

    #[derive(Clone, Copy)]
    pub struct Listing {
        pub index: Var<TeamIndex>,
        pub load: Var<Load>,
        pub unreadable: Var<usize>,
        pub is_reading: Var<bool>,
        inner: state::teams::listing::Listing,
    }

    impl Listing {
        fn of(inner: state::teams::listing::Listing) -> Self {
            let (unreadable, is_reading) = (Var(inner.unreadable.0), Var(inner.is_reading.0));
            Self { index: Var(inner.index.0), load: Load::mirror(inner.load.0), unreadable, is_reading, inner }
        }

        pub fn fill(self, listed: Rows<SharedRow>) {
            self.inner.show(TeamIndex::new(listed.rows), listed.unreadable);
        }

        forward! {
            find(key: &Slug) -> Option<SharedRow>;
        }
    }

    #[derive(Clone, Copy)]
    pub struct Directory {
        pub own: Listing,
        pub all: Listing,
        pub reached: Var<Vec<SharedRow>>,
        inner: state::teams::directory::Directory,
    }

    impl Directory {
        pub(crate) fn of(inner: state::teams::directory::Directory) -> Self {
            Self { own: Listing::of(inner.own), all: Listing::of(inner.all), reached: Var(inner.reached.rows.0), inner }
        }

        pub fn forget_reached(self) {
            self.inner.reached.slot().remove();
        }

        pub fn listing(self, all: bool) -> Listing {
            Listing::of(self.inner.listing(crate::domain::list::Scope::all_if(all)))
        }

        pub fn freshen(self, all: bool) {
            self.inner.freshen(crate::domain::list::Scope::all_if(all));
        }

        pub fn refresh(self, all: bool) {
            self.inner.refresh(crate::domain::list::Scope::all_if(all));
        }

        pub fn refusal_of_all(self) -> Option<ApiError> {
            self.inner.refusal_of_all().map(ApiError::of)
        }

        forward! {
            offers_all_teams() -> bool;

            find(key: &Slug) -> Option<SharedRow>;
            loaded() -> Vec<SharedRow>;
        }

        pub fn update(self, row: &TeamRow) {
            for listing in [self.inner.own, self.inner.all, self.inner.found] {
                listing.index.write().update(row);
            }
            if self.inner.reached.rows.read_untracked().iter().any(|known| known.id == row.id) {
                self.reach(row);
            }
        }

        pub fn reach(self, row: &TeamRow) {
            self.inner.reached.add(row);
        }

        pub fn let_go(self, key: &Slug) {
            let mut rows = self.inner.reached.rows.get_untracked();
            rows.retain(|row| !row.answers_to(key));
            self.inner.reached.replace(rows);
        }

        pub fn remove(self, id: &Id) {
            for listing in [self.inner.own, self.inner.all, self.inner.found] {
                listing.index.write().remove(id);
            }
            self.let_go(&Slug::from_id(id));
        }

        pub fn restart(self, own: Rows<SharedRow>) {
            self.inner.forget_lists();
            self.own.fill(own);
        }
    }
}

pub mod drafts {
    pub use crate::state::form::drafts::{FormStage as Stage, NEW_TEAM};

    use crate::{domain::form::draft::Draft, released::signal::Var, state};

    #[derive(Clone, Copy)]
    pub struct Editor {
        pub stage: Var<Stage>,
        inner: state::form::drafts::Editor,
    }

    impl Editor {
        forward! {
            draft() -> Draft;
            change(edit: &dyn Fn(&mut Draft));
            discard();
            is_sending() -> bool;
        }
    }

    #[derive(Clone, Copy)]
    pub struct Drafts {
        pub(crate) inner: state::form::drafts::Drafts,
    }

    impl Drafts {
        pub fn restore(api_base: &'static str) -> Self {
            Self { inner: state::form::drafts::Drafts::restore(api_base) }
        }

        pub fn are_stored_for(api_base: &str) -> bool {
            state::form::drafts::Drafts::are_stored_for(api_base)
        }

        pub fn editor(self, key: &str) -> Editor {
            let inner = self.inner.editor(key);
            Editor { stage: Var(inner.stage.0), inner }
        }

        forward! {
            forget_private();
            has_input() -> bool;
        }
    }
}

pub mod notices {
    pub use crate::state::notices::{dismiss, dismiss_leading_to, problem, success};
    use crate::{
        released::signal::{Var, mirror},
        state::notices as live,
    };

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Notice {
        pub number: usize,
        pub is_problem: bool,
        pub text: String,
        pub href: Option<String>,
    }

    thread_local! {
        static ALL: Var<Vec<Notice>> = mirror(live::all().0, |all| all.iter().map(released).collect(), |all| all.iter().map(to_live).collect());
    }

    fn released(notice: &live::Notice) -> Notice {
        let live::Notice { number, is_problem, text, href, .. } = notice.clone();
        Notice { number, is_problem, text, href }
    }

    fn to_live(notice: &Notice) -> live::Notice {
        let Notice { number, is_problem, text, href } = notice.clone();
        live::Notice { number, is_problem, text, href, undoable: None }
    }

    pub fn all() -> Var<Vec<Notice>> {
        ALL.with(|all| *all)
    }
}

pub mod people {
    use crate::{
        domain::{
            list::index::People,
            team::{
                id::Id,
                person::{Owner, Person},
            },
        },
        released::api::{client::Client, error::ApiError},
        released::signal::Var,
        state,
    };

    #[derive(Clone, Copy)]
    pub struct PeopleBook {
        pub me: Var<Option<Person>>,
        pub known: Var<People>,
        inner: state::teams::people::PeopleBook,
    }

    impl PeopleBook {
        pub(crate) fn of(inner: state::teams::people::PeopleBook) -> Self {
            Self { me: Var(inner.me.0), known: Var(inner.known.0), inner }
        }

        pub async fn person(self, id: &Id) -> Result<Person, ApiError> {
            self.inner.person(id).await.map_err(ApiError::of)
        }

        pub async fn resolve(self, client: Client, owner: &Owner) -> Result<Result<Id, String>, ApiError> {
            self.inner.resolve(client.inner, owner).await.map_err(ApiError::of)
        }

        forward! {
            identify() -> impl Future<Output = ()>;
            want(ids: Vec<Id>);
        }
    }
}

pub mod preferences {
    pub use crate::state::preferences::{Preferences, SavedView};
}

pub mod remote {

    use futures::future::LocalBoxFuture;

    use crate::{released::api::error::ApiError, released::signal::Var, state};

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub enum Load {
        Pending,
        Ready,
        Stale(ApiError),
        Failed(ApiError),
    }

    impl Load {
        fn of(load: &state::read::Load) -> Self {
            match load.clone() {
                state::read::Load::Pending => Self::Pending,
                state::read::Load::Ready => Self::Ready,
                state::read::Load::Stale(error) => Self::Stale(ApiError::of(error)),
                state::read::Load::Failed(error) => Self::Failed(ApiError::of(error)),
            }
        }

        pub(crate) fn live(&self) -> state::read::Load {
            match self {
                Self::Pending => state::read::Load::Pending,
                Self::Ready => state::read::Load::Ready,
                Self::Stale(error) => state::read::Load::Stale(error.live()),
                Self::Failed(error) => state::read::Load::Failed(error.live()),
            }
        }

        pub(super) fn mirror(live: leptos::prelude::RwSignal<state::read::Load>) -> Var<Self> {
            crate::released::signal::mirror(live, Self::of, Self::live)
        }

        pub fn has_data(&self) -> bool {
            self.live().has_data()
        }

        #[must_use]
        pub fn after_failure(&self, error: ApiError) -> Self {
            Self::of(&self.live().after_failure(error.live()))
        }
    }

    pub type Reading = LocalBoxFuture<'static, Result<(), ApiError>>;

    #[derive(Clone, Copy)]
    pub struct Reader {
        pub load: Var<Load>,
        inner: state::read::Reader,
    }

    impl Reader {
        pub fn new(read: Box<dyn Fn() -> Option<Reading>>) -> Self {
            let inner = state::read::Reader::new(Box::new(move || {
                let reading = read()?;
                Some(Box::pin(async move { reading.await.map_err(|error| error.live()) }))
            }));
            Self { load: Load::mirror(inner.load), inner }
        }

        pub fn is_reading(self) -> bool {
            leptos::prelude::untrack(|| self.inner.is_reading())
        }

        forward! {
            track_retries();
            retry();
        }
    }
}
