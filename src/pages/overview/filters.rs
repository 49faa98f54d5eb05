//! The overview's filters as chips, its saved views, and the teams that the filters cannot decide.

use leptos::prelude::*;

use super::{filter_dialog::FilterDialog, model::OverviewModel};
use crate::{
    browser::{focus, locale, location},
    domain::{overview::conditions::Condition, params::Params, routes::Route},
    pages::common::saved_views::SavedViews,
    state::overview::views,
    text::isolate,
    ui::{
        content::{IconName, Message, Text, Tone},
        controls::{Button, ButtonVariant, Menu},
    },
};

#[component]
pub(super) fn FilterBar(page: OverviewModel) -> impl IntoView {
    let is_adding = RwSignal::new(false);
    let unreadable = move || match page.view.read().unreadable_conditions.as_slice() {
        [] => String::new(),
        texts => t!(
            "The address has a filter that cannot be read, so it is left out: {text}",
            text = isolate(&texts.join(", "))
        ),
    };
    view! {
        <div class="toolbar filters">
            <Button icon=IconName::Filter on_click=move || is_adding.set(true)>
                {t!("Add filter…")}
            </Button>
            <For each=move || page.view.get().conditions key=Condition::to_text let:condition>
                <Chip page condition />
            </For>
            <div class="actions end">
                <Menu label=t!("Views")>
                    <OverviewViews page />
                </Menu>
            </div>
        </div>
        <Message tone=Tone::Warning text=unreadable>
            <Button on_click=move || {
                page.change_view(|view| view.unreadable_conditions.clear())
            }>{t!("Remove it")}</Button>
        </Message>
        <Undecided page />
        <Show when=move || is_adding.get()>
            <FilterDialog page on_close=move || is_adding.set(false) />
        </Show>
    }
}

#[component]
fn OverviewViews(page: OverviewModel) -> impl IntoView {
    let saved = RwSignal::new(views::load());
    let open = move |name: String| {
        if let Some(view) = saved.get_untracked().iter().find(|view| view.name == name) {
            location::go(&Params::parse(&view.query).after(&Route::Overview.href()));
        }
    };
    view! {
        <SavedViews
            names={move || saved.get().into_iter().map(|view| view.name).collect::<Vec<String>>()}
            advice=t!("A view keeps the filters and the order.")
            on_save=move |name: String| saved.set(views::set(name, Some(page.view.read().to_params().to_query())))
            on_open=open
            on_remove=move |name: String| saved.set(views::set(name, None))
        />
    }
}

#[component]
fn Chip(page: OverviewModel, condition: Condition) -> impl IntoView {
    let text = condition.words(locale::date);
    let name = t!("Remove the filter “{filter}”", filter = text);
    let remove = move || {
        focus::move_to(".filters > .button");
        page.change_view(|view| view.conditions.retain(|other| *other != condition));
    };
    view! {
        <span class="chip">
            <Text text />
            <Button variant=ButtonVariant::Square icon=IconName::Close name on_click=remove />
        </span>
    }
}

/// Keeps a team that is not read from passing for one that does not match.
#[component]
fn Undecided(page: OverviewModel) -> impl IntoView {
    let is_shown = move || page.view.read().shows_undecided;
    let text = move || match page.results.read().summary.undecided {
        0 if is_shown() => t!("Every team has been read and states the value.").into(),
        0 => String::new(),
        teams => tn!(
            teams,
            "One team is not read yet or does not state the value, so it may match too.",
            "{n} teams are not read yet or do not state the value, so they may match too."
        ),
    };
    view! {
        <Message tone=Tone::Warning text>
            <Button on_click=move || page.change_view(|view| view.shows_undecided = !view.shows_undecided)>
                <Text text=move || if is_shown() { t!("Show the matches") } else { t!("Show these teams") } />
            </Button>
        </Message>
    }
}
