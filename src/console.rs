//! The root component: the frame, and the page that the address names.

use leptos::prelude::*;

use crate::{
    auth::oidc,
    browser::{events, focus, location},
    domain::{routes::Route, team::Id},
    frame::{
        palette::Palette,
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
    let shell = use_shell();
    // Nothing is read at an address that belongs to another environment.
    let is_at_home = Memo::new(move |_| shell.foreign_environment().is_none());
    let is_at_work = move || account.is_signed_in() && is_at_home.get();
    // Before the sign-in the address stays as it came, since the user may yet choose another environment.
    Effect::new(move || {
        let is_unnamed = shell.environments.len() > 1 && location::named_environment().is_none();
        if is_unnamed && account.is_signed_in() && !oidc::has_answer(workspace.environment()) {
            location::replace_params(&untrack(location::params));
        }
    });
    let has_first_view =
        Memo::new(move |_| *directory.own.load.read() != Load::Pending || parts.has_team() || parts.has_pages());
    Effect::new(move || {
        if has_first_view.get() {
            parts.prefetch();
        }
    });
    // Whoever signs in after an expiry may be someone else, who must not see or resume the first user's work.
    Effect::new(move |earlier: Option<Option<Id>>| {
        let (earlier, user) = (earlier.flatten(), people.me.read().as_ref().map(|me| me.id.clone()));
        if earlier.as_ref().zip(user.as_ref()).is_some_and(|(earlier, user)| !earlier.is_same(user)) {
            shell.reopen(workspace.environment());
        }
        user.or(earlier)
    });
    let banner = move || {
        view! {
            <Show when=move || is_at_work() && parts.has_pages()>
                <LazyPart part=Part::Jobs />
            </Show>
        }
    };
    view! {
        <Show when=move || is_at_home.get()>{follow_sign_ins(account, directory, people, list)}</Show>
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
                <Palette later=|input| view! { <LazyPart part=Part::Palette(input) /> }.into_any() />
            </Show>
            <Show when=move || overlay.get() == Overlay::Keys>
                <LazyPart part=Part::Keys />
            </Show>
        </Show>
    }
}

#[component]
fn CurrentPage() -> impl IntoView {
    let (shell, account, environment) = (use_shell(), use_workspace().account, use_workspace().environment());
    // A team's tabs share one page, so that moving between them keeps what is loaded.
    let current = move || match (location::route(), account.is_signed_in()) {
        _ if let Some(name) = shell.foreign_environment() => Part::ForeignLink(name),
        _ if oidc::has_answer(environment) => Part::SignIn,
        (Route::Check, _) => Part::Page(Route::Check),
        (_, false) => Part::SignIn,
        (Route::Team(slug, _), true) => Part::Team(slug),
        (other, true) => Part::Page(other),
    };
    let has_shown_a_page = StoredValue::new(false);
    let page = move |part: Part| {
        if std::mem::replace(&mut *has_shown_a_page.write_value(), true) {
            focus::move_when_shown("main h1");
        }
        match part {
            Part::Page(Route::Teams) => {
                view! { <TeamList later=|part| view! { <LazyPart part=Part::List(part) /> }.into_any() /> }.into_any()
            }
            part => view! { <LazyPart part /> }.into_any(),
        }
    };
    view! { <Keyed on=current children=page /> }
}
