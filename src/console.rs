//! The root component: the frame, and the page that the address names.

use leptos::prelude::*;

use crate::{
    auth::oidc,
    browser::{events, focus, location},
    domain::{routes::Route, team::Id},
    frame::{
        shell::{Overlay, Shell, use_shell},
        shortcuts,
        top_bar::Frame,
    },
    pages::teams::list::TeamList,
    parts::{LazyPart, Part, Parts},
    state::{
        read::Load,
        teams::sign_ins::follow_sign_ins,
        workspace::{Workspace, use_workspace},
    },
    ui::content::{Keyed, cut_text},
};

/// Everything on screen. Texts are plain strings, so a change of language builds it anew; the workspace keeps the state.
#[component]
pub(crate) fn Console(
    /// The environments, and which of them is open.
    shell: Shell,
) -> impl IntoView {
    provide_context(shell);
    provide_context(Parts::default());
    shortcuts::listen(shell);
    events::listen(&document(), "pointerover", |event| _ = cut_text::follow_pointer(&event));
    view! {
        <Keyed on=move || (shell.language.get(), shell.workspace_number()) let:_key>
            <WorkspaceView workspace=shell.workspace() />
        </Keyed>
    }
}

#[component]
fn WorkspaceView(workspace: Workspace) -> impl IntoView {
    provide_context(workspace);
    let held = workspace.client.lifetime.hold();
    on_cleanup(move || drop(held));

    let Workspace { account, bulk_dialog, directory, exporter, people, list, .. } = workspace;
    let (overlay, parts) = (use_shell().overlay, expect_context::<Parts>());
    follow_sign_ins(account, directory, people, list);
    Effect::new(move || {
        if *directory.own.load.read() != Load::Pending || parts.has_arrived() {
            parts.prefetch();
        }
    });
    // Whoever signs in after an expiry may be someone else, who must not see or resume the first user's work.
    let shell = use_shell();
    Effect::new(move |earlier: Option<Option<Id>>| {
        let (earlier, user) = (earlier.flatten(), people.me.read().as_ref().map(|me| me.id.clone()));
        if earlier.as_ref().zip(user.as_ref()).is_some_and(|(earlier, user)| !earlier.is_same(user)) {
            shell.reopen(workspace.environment());
        }
        user.or(earlier)
    });
    let banner = move || {
        view! {
            <Show when=move || account.is_signed_in() && parts.has_arrived()>
                <LazyPart part=Part::Jobs />
            </Show>
        }
    };
    view! {
        <Frame banner>
            <CurrentPage />
        </Frame>
        <Show when=move || account.is_signed_in()>
            <Show when=move || bulk_dialog.is_open.get()>
                <LazyPart part=Part::Bulk />
            </Show>
            <Show when=move || exporter.is_busy()>
                <LazyPart part=Part::Export />
            </Show>
            <Show when=move || overlay.get() == Overlay::Palette>
                <LazyPart part=Part::Palette />
            </Show>
            <Show when=move || overlay.get() == Overlay::Keys>
                <LazyPart part=Part::Keys />
            </Show>
        </Show>
    }
}

#[component]
fn CurrentPage() -> impl IntoView {
    let (account, environment) = (use_workspace().account, use_workspace().environment());
    // A team's tabs share one page, so that moving between them keeps what is loaded.
    let current = move || match (location::route(), account.is_signed_in()) {
        _ if oidc::has_answer(environment) => None,
        (Route::Check, _) => Some(Route::Check),
        (_, false) => None,
        (Route::Team(slug, _), true) => Some(Route::team(&slug)),
        (other, true) => Some(other),
    };
    let has_shown_a_page = StoredValue::new(false);
    let page = move |route: Option<Route>| {
        if std::mem::replace(&mut *has_shown_a_page.write_value(), true) {
            focus::move_when_shown("main h1");
        }
        match route {
            None => view! { <LazyPart part=Part::SignIn /> }.into_any(),
            Some(Route::Teams) => view! {
                <TeamList
                    views=|| view! { <LazyPart part=Part::Views /> }
                    columns=|| view! { <LazyPart part=Part::Columns /> }
                    find=|| view! { <LazyPart part=Part::Find /> }
                    found=|| view! { <LazyPart part=Part::Found /> }
                />
            }
            .into_any(),
            Some(route) => view! { <LazyPart part=Part::Page(route) /> }.into_any(),
        }
    };
    view! { <Keyed on=current children=page /> }
}
