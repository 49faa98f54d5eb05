pub mod directory {
    use crate::{
        api::api_error::ApiError,
        domain::{
            list::index::{SharedRow, TeamIndex},
            team::{Rows, TeamRow, id::Id, slug::Slug},
        },
        released::{signal::Var, work::stores::remote::Load},
        state,
    };

    #[derive(Clone, Copy)]
    pub struct Listing {
        pub index: Var<TeamIndex>,
        pub load: Var<Load>,
        pub unreadable: Var<usize>,
        pub is_reading: Var<bool>,
        inner: state::listing::Listing,
    }

    impl Listing {
        fn of(inner: state::listing::Listing) -> Self {
            let (unreadable, is_reading) = (Var(inner.unreadable), Var(inner.is_reading));
            Self { index: Var(inner.index), load: Var(inner.load), unreadable, is_reading, inner }
        }

        forward! {
            fill(listed: Rows<SharedRow>);
            find(key: &Slug) -> Option<SharedRow>;
        }
    }

    #[derive(Clone, Copy)]
    pub struct Directory {
        pub own: Listing,
        pub all: Listing,
        pub reached: Var<Vec<SharedRow>>,
        inner: state::directory::Directory,
    }

    impl Directory {
        pub(crate) fn of(inner: state::directory::Directory) -> Self {
            Self { own: Listing::of(inner.own), all: Listing::of(inner.all), reached: Var(inner.reached), inner }
        }

        pub fn forget_reached(self) {
            self.inner.reached_slot().remove();
        }

        pub fn listing(self, all: bool) -> Listing {
            Listing::of(self.inner.listing(all))
        }

        forward! {
            refusal_of_all() -> Option<ApiError>;
            offers_all_teams() -> bool;
            freshen(all: bool);
            refresh(all: bool);
            find(key: &Slug) -> Option<SharedRow>;
            loaded() -> Vec<SharedRow>;
            update(row: &TeamRow);
            reach(row: &TeamRow);
            let_go(key: &Slug);
            remove(id: &Id);
        }

        pub fn restart(self, own: Rows<SharedRow>) {
            self.inner.forget_lists();
            self.inner.own.fill(own);
        }
    }
}

pub mod drafts {
    pub use crate::state::drafts::{NEW_TEAM, Stage};
    use crate::{domain::change::draft::Draft, released::signal::Var, state};

    #[derive(Clone, Copy)]
    pub struct Editor {
        pub stage: Var<Stage>,
        inner: state::drafts::Editor,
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
        pub(crate) inner: state::drafts::Drafts,
    }

    impl Drafts {
        pub fn restore(api_base: &'static str) -> Self {
            Self { inner: state::drafts::Drafts::restore(api_base) }
        }

        pub fn are_stored_for(api_base: &str) -> bool {
            state::drafts::Drafts::are_stored_for(api_base)
        }

        pub fn editor(self, key: &str) -> Editor {
            let inner = self.inner.editor(key);
            Editor { stage: Var(inner.stage), inner }
        }

        forward! {
            forget_private();
            has_input() -> bool;
        }
    }
}

pub mod notices {
    pub use crate::state::notices::{Notice, dismiss, dismiss_leading_to, problem, success};
    use crate::{released::signal::Var, state};

    pub fn all() -> Var<Vec<Notice>> {
        Var(state::notices::all())
    }
}

pub mod people {
    use crate::{
        api::{api_client::ApiClient, api_error::ApiError},
        domain::{
            list::index::People,
            team::{
                id::Id,
                person::{Owner, Person},
            },
        },
        released::signal::Var,
        state,
    };

    #[derive(Clone, Copy)]
    pub struct PeopleBook {
        pub me: Var<Option<Person>>,
        pub known: Var<People>,
        inner: state::people::PeopleBook,
    }

    impl PeopleBook {
        pub(crate) fn of(inner: state::people::PeopleBook) -> Self {
            Self { me: Var(inner.me), known: Var(inner.known), inner }
        }

        forward! {
            identify() -> impl Future<Output = ()>;
            person(id: &Id) -> impl Future<Output = Result<Person, ApiError>>;
            want(ids: Vec<Id>);
            resolve(client: ApiClient, owner: &Owner) -> impl Future<Output = Result<Result<Id, String>, ApiError>>;
        }
    }
}

pub mod preferences {
    pub use crate::state::preferences::{Preferences, SavedView};
}

pub mod remote {
    pub use crate::state::read::Load;

    use futures::future::LocalBoxFuture;

    use crate::{api::api_error::ApiError, released::signal::Var, state};

    pub type Reading = LocalBoxFuture<'static, Result<(), ApiError>>;

    #[derive(Clone, Copy)]
    pub struct Reader {
        pub load: Var<Load>,
        inner: state::read::Reader,
    }

    impl Reader {
        pub fn new(read: Box<dyn Fn() -> Option<Reading>>) -> Self {
            let inner = state::read::Reader::new(read);
            Self { load: Var(inner.load), inner }
        }

        forward! {
            is_reading() -> bool;
            track_retries();
            retry();
        }
    }
}
