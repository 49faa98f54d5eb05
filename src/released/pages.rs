use leptos::prelude::*;

use crate::console::Console;

#[deprecated = "call app::start"]
pub fn console(shell: shell::Shell) -> AnyView {
    view! { <Console shell=shell.inner /> }.into_any()
}

#[deprecated = "call app::start"]
pub mod fault {
    use leptos::prelude::*;

    use crate::{frame::misconfigured::Misconfigured, pages::not_found::NotFound};

    pub fn configuration(fault: &str) -> AnyView {
        view! { <Misconfigured fault=fault.into() /> }.into_any()
    }

    pub fn not_found() -> AnyView {
        view! { <NotFound /> }.into_any()
    }
}

#[deprecated = "call app::start"]
pub mod shell {
    pub use crate::frame::shell::{Overlay, activate_language};

    use futures::future::LocalBoxFuture;

    use crate::{
        auth::SignedIn,
        frame,
        released::environment::Environment,
        released::{signal::Var, signal::lasting_owner},
        text::Language,
        work::{Work, Workspace},
    };

    #[derive(Clone, Copy)]
    pub struct Shell {
        pub(super) inner: frame::shell::Shell,
        state: ShellState,
    }

    #[derive(Clone, Copy)]
    pub struct ShellState {
        pub environments: &'static [Environment],
        pub language: Var<Language>,
        pub overlay: Var<Overlay>,
        pub is_signing_in: Var<bool>,
        pub sign_in_error: Var<String>,
        pub focus_to_restore: Var<&'static str>,
    }

    impl std::ops::Deref for Shell {
        type Target = ShellState;

        fn deref(&self) -> &ShellState {
            &self.state
        }
    }

    impl Shell {
        pub fn new(environments: &'static [Environment], default: &'static Environment) -> Self {
            let live: Vec<_> = environments.iter().map(Environment::to_live).collect();
            let inner = lasting_owner().with(|| frame::shell::Shell::new(live.leak(), default.live()));
            let state = ShellState {
                environments,
                language: Var(inner.language),
                overlay: Var(inner.overlay),
                is_signing_in: Var(inner.is_signing_in),
                sign_in_error: Var(inner.sign_in_error),
                focus_to_restore: Var(inner.focus_to_restore),
            };
            Self { inner, state }
        }

        pub fn work(self) -> Work {
            Workspace::lasting(self.inner.workspace())
        }

        forward! {
            workspace_number() -> usize;
            switch_environment(name: &str);
            switch_language(language: Language);
            sign_in(attempt: LocalBoxFuture<'static, SignedIn>);
            sign_out();
        }
    }
}
