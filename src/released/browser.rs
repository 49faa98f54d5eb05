#[deprecated = "use Leptos's RwSignal, Memo and Callback"]
pub mod signal {
    pub use crate::released::signal::{Derived, Handler, Ref, RefMut, Shareable, Var};
}

#[deprecated = "use leptos::task and Effect"]
pub mod task {
    use leptos::prelude::*;

    pub fn spawn(task: impl Future<Output = ()> + 'static) {
        wasm_bindgen_futures::spawn_local(task);
    }

    pub fn spawn_scoped(task: impl Future<Output = ()> + 'static) {
        crate::released::signal::start_executor();
        untrack(|| leptos::task::spawn_local_scoped_with_cancellation(task));
    }

    pub fn watch(mut effect: impl FnMut() + 'static) {
        Effect::new(move |_| effect());
    }
}

pub use leptos::prelude::{document, window};

pub mod navigation {
    pub use crate::browser::{
        location::{base_url, go, here, params, replace, replace_params, start},
        scroll_memory::remembered_scroll,
    };

    use crate::{
        browser::location,
        domain::params::Params,
        released::{route::Route, signal::Derived},
    };

    #[deprecated = "kept for programs written against the first release"]
    pub fn route() -> Route {
        Route::of(location::route())
    }

    #[deprecated = "kept for programs written against the first release"]
    pub fn page_params() -> Derived<Params> {
        Derived(location::use_params().into())
    }
}

#[deprecated = "the stored formats are internal"]
pub mod storage {
    use crate::{browser::slots, lenient};

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Kind {
        Credentials,
        SignInAttempt,
        Environment,
        HeadStart,
        Drafts,
        ReachedTeams,
        Preferences,
    }

    impl Kind {
        fn inner(self) -> slots::Kind {
            match self {
                Self::Credentials => slots::Kind::Credentials,
                Self::SignInAttempt => slots::Kind::SignInAttempt,
                Self::Environment => slots::Kind::Environment,
                Self::HeadStart => slots::Kind::HeadStart,
                Self::Drafts => slots::Kind::Drafts,
                Self::ReachedTeams => slots::Kind::ReachedTeams,
                Self::Preferences => slots::Kind::Preferences,
            }
        }
    }

    #[derive(Clone)]
    pub struct Slot(slots::Slot);

    impl Slot {
        pub fn new(kind: Kind) -> Self {
            Self(slots::Slot::new(kind.inner()))
        }

        pub fn for_api(kind: Kind, api_base: &str) -> Self {
            Self(slots::Slot::for_api(kind.inner(), api_base))
        }

        pub fn key(&self) -> &str {
            self.0.key()
        }

        pub fn read(&self) -> String {
            self.0.load_raw().map_or_else(|| "null".into(), |data| data.get().into())
        }

        pub fn write(&self, json: &str) -> bool {
            lenient::value(json).is_ok_and(|data| self.0.save(data))
        }

        pub fn remove(&self) {
            self.0.remove();
        }
    }
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod dom {
    use web_sys::Event;

    pub use crate::browser::{
        clipboard::copy,
        events::{closest, input, listen},
        focus::{move_if_lost as focus_if_lost, move_to as focus, move_when_shown as focus_when_shown},
        page::{find, window_height},
    };

    /// The value of the input, select or text area that an event came from.
    pub fn value(event: &Event) -> String {
        input(event).map(|input| input.value()).unwrap_or_default()
    }

    pub fn is_checked(event: &Event) -> bool {
        input(event).is_some_and(|input| input.checked())
    }
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod files {
    pub use crate::browser::upload::read;
    use crate::{
        browser::{
            download::{CSV, offer, part},
            locale,
        },
        domain::spreadsheet::write::csv::CsvSheet,
    };

    /// Offers `{stem}-{today}.csv` for download, with the rows that `fill` writes.
    pub fn download_sheet(stem: &str, fill: &dyn Fn(&mut CsvSheet)) {
        let mut sheet = CsvSheet::new(locale::list_separator());
        fill(&mut sheet);
        _ = part(CSV, &sheet.finish()).and_then(|file| offer(stem, "csv", &file));
    }
}

#[deprecated = "kept for programs written against an earlier release"]
pub mod leave {
    pub use crate::browser::leave_guard::{LeaveGuard as Hold, go_to, set_unsaved};
}
