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
        crate::released::methods::start_executor();
        untrack(|| leptos::task::spawn_local_scoped_with_cancellation(task));
    }

    pub fn watch(mut effect: impl FnMut() + 'static) {
        Effect::new(move |_| effect());
    }
}

pub use leptos::prelude::{document, window};

pub mod navigation {
    pub use crate::browser::location::{
        base_url, go, here, params, remembered_scroll, replace, replace_params, route, start,
    };
    use crate::{browser::location, domain::params::Params, released::signal::Derived};

    #[deprecated = "kept for programs written against the first release"]
    pub fn page_params() -> Derived<Params> {
        Derived(location::use_params().into())
    }
}
