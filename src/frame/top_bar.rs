//! The bar above every page.

use leptos::prelude::*;

use super::{
    print_header::PrintHeader,
    shell::{Overlay, use_shell},
    shortcuts,
    toasts::Toasts,
};
use crate::{
    browser::{focus, location},
    domain::{routes::Route, team::Person},
    state::workspace::{Workspace, use_workspace},
    text::{Language, isolate},
    ui::{
        content::{Icon, IconName, Text, UserText},
        controls::{Button, ButtonVariant, Choices, FoldedOnPhone, ToolbarSelect},
    },
};

/// The top bar, the page below it, and the notices that float over both.
#[component]
pub(crate) fn Frame(
    /// Stands between the bar and the page.
    #[prop(into)]
    banner: ViewFn,
    /// The page.
    children: Children,
) -> impl IntoView {
    let Workspace { account, client, .. } = use_workspace();
    let (name, is_production) = (client.environment().name.as_str(), client.environment().production);
    let is_named_by_warning = is_production && ["Production", "Produktion"].contains(&name);
    let restored = std::mem::take(&mut *use_shell().focus_to_restore.write_untracked());
    Effect::new(move || {
        focus::move_to(restored);
        // On a phone that control is folded away again.
        if !restored.is_empty() {
            focus::move_if_lost(".top .unfold");
        }
    });
    view! {
        <header class=if is_production { "top production" } else { "top" }>
            <p class=if is_production {
                "environment-mark production-mark"
            } else {
                "environment-mark"
            }>
                {(!is_named_by_warning).then(|| view! { <UserText text=name /> })}
                {is_production.then(|| view! { <span>{t!("Production: changes affect real customers")}</span> })}
            </p>
            <div class="bar">
                <button type="button" class="button skip" on:click=|_| focus::move_to("main h1")>
                    {t!("Skip to content")}
                </button>
                <span class="brand">{t!("Team console")}</span>
                <Show when=move || account.is_signed_in()>
                    <MainLinks />
                </Show>
                <div class="bar-tools">
                    <Show
                        when=move || account.is_signed_in()
                        fallback=|| {
                            view! {
                                <EnvironmentSelect />
                                <LanguageSelect />
                            }
                        }
                    >
                        <Tools />
                        <FoldedOnPhone name=t!("Account") icon=IconName::Person>
                            <EnvironmentSelect />
                            <LanguageSelect />
                            <SignedInUser />
                        </FoldedOnPhone>
                    </Show>
                </div>
            </div>
        </header>
        <PrintHeader />
        {banner.run()}
        <main>{children()}</main>
        <Toasts />
    }
}

#[component]
fn MainLinks() -> impl IntoView {
    view! {
        <nav class="main-links" aria-label=t!("Main")>
            <MainLink route=Route::Teams label=t!("Teams") />
            <MainLink route=Route::Overview label=t!("Overview") />
            <MainLink route=Route::Import label=t!("Import") />
            <MainLink route=Route::History label=t!("History") />
        </nav>
    }
}

#[component]
fn MainLink(route: Route, label: &'static str) -> impl IntoView {
    let (list, target) = (use_workspace().list, route.clone());
    let href = move || list.href_of(&target);
    let current = move || match location::route() {
        here if here == route => Some("page"),
        Route::Team(..) | Route::New if route == Route::Teams => Some("true"),
        _ => None,
    };
    view! {
        <a href=href aria-current=current>
            {label}
        </a>
    }
}

#[component]
fn Tools() -> impl IntoView {
    let (bulk_dialog, overlay) = (use_workspace().bulk_dialog, use_shell().overlay);
    view! {
        <Show when=move || bulk_dialog.is_unfinished() && !bulk_dialog.is_open.get()>
            <Button on_click=move || bulk_dialog.is_open.set(true)>
                <Text text=move || t!("Bulk action: {summary}", summary = bulk_dialog.job.read().tally().summary()) />
            </Button>
        </Show>
        <button type="button" class="button jump" on:click=move |_| overlay.set(Overlay::Palette)>
            <Icon name=IconName::Search />
            {t!("Jump to…")}
            <kbd aria-hidden="true">{shortcuts::palette_key()}</kbd>
        </button>
    }
}

#[component]
fn EnvironmentSelect() -> impl IntoView {
    let shell = use_shell();
    let name = use_workspace().environment().name.as_str();
    if shell.environments.len() == 1 {
        return view! {
            <span class="badge">
                <UserText text=name />
            </span>
        }
        .into_any();
    }
    let choices: Choices = shell.environments.iter().map(|other| (other.name.clone(), isolate(&other.name))).collect();
    let switch = move |name: String| {
        shell.focus_to_restore.set("#field-environment");
        shell.switch_environment(&name);
    };
    view! { <ToolbarSelect id="environment" label=t!("Environment") choices value=name on_change=switch /> }.into_any()
}

#[component]
fn LanguageSelect() -> impl IntoView {
    let shell = use_shell();
    let choices: Choices =
        [Language::English, Language::German].map(|language| (language.tag().into(), isolate(language.name()))).into();
    let switch = move |tag: String| {
        shell.focus_to_restore.set("#field-language");
        shell.switch_language(Language::from_tag(&tag).unwrap_or(Language::English));
    };
    view! { <ToolbarSelect id="language" label=t!("Language") choices value=Language::current().tag() on_change=switch /> }
}

#[component]
fn SignedInUser() -> impl IntoView {
    let (shell, me) = (use_shell(), use_workspace().people.me);
    let name = move || me.read().as_ref().map_or("", Person::label).to_owned();
    view! {
        <Show when=move || me.read().is_some()>
            <span class="who">
                <UserText text=name />
            </span>
        </Show>
        <Button variant=ButtonVariant::Quiet on_click=move || shell.sign_out()>
            {t!("Sign out")}
        </Button>
    }
}
