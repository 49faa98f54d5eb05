//! The overview's filters as chips, its saved views, and the teams that the filters cannot decide.

use leptos::prelude::*;

use super::{filter_dialog::FilterDialog, model::OverviewModel};
use crate::{
    browser::{focus, locale, location},
    domain::{
        date::Date,
        list::{Filter, Scope},
        overview::{conditions::Condition, subject::Subject},
        routes::Route,
        team::Field,
    },
    pages::common::{owner_columns::OwnersSwitch, saved_views::SavedViews},
    state::{overview::views, workspace::use_workspace},
    text::isolate,
    ui::{
        content::{IconName, Keyed, Message, Text, Tone},
        controls::{Button, ButtonVariant, Choices, FoldedOnPhone, Menu, ToolbarSelect},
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
    let settings = move || -> Choices {
        let mut names = vec![(String::new(), t!("{what}: any", what = t!("Setting")))];
        names.extend(page.results.read().summary.setting_names.iter().map(|name| (name.clone(), isolate(name))));
        names
    };
    view! {
        <div class="toolbar filters">
            <Button icon=IconName::Filter on_click=move || is_adding.set(true)>
                {t!("Add filter…")}
            </Button>
            <Limit page />
            <Keyed on=move || page.view.read().month let:month>
                {month.map(|month| view! { <MonthChip page month /> })}
            </Keyed>
            <For each=move || page.view.get().conditions key=Condition::to_text let:condition>
                <ConditionChip page condition />
            </For>
            <FoldedOnPhone
                name=t!("Filters")
                icon=IconName::Down
                is_in_use=move || !page.view.read().setting_name.is_empty()
            >
                <div class="actions end">
                    <ToolbarSelect
                        id="setting"
                        label=t!("Setting")
                        choices=settings
                        value=move || page.view.read().setting_name.clone()
                        on_change=move |name: String| page.change_view(|view| view.setting_name = name)
                    />
                    <Menu label=t!("Views")>
                        <OverviewViews page />
                    </Menu>
                    <Menu label=t!("Columns")>
                        <OwnersSwitch />
                    </Menu>
                </div>
            </FoldedOnPhone>
        </div>
        <Message tone=Tone::Warning text=unreadable>
            <Button on_click=move || {
                page.change_view(|view| view.unreadable_conditions.clear())
            }>{t!("Remove it")}</Button>
        </Message>
        <Show when=move || is_adding.get()>
            <FilterDialog page on_close=move || is_adding.set(false) />
        </Show>
    }
}

#[component]
fn OverviewViews(page: OverviewModel) -> impl IntoView {
    let (saved, finder) = (RwSignal::new(views::load()), use_workspace().finder());
    let open = move |name: String| {
        if let Some(view) = saved.get_untracked().iter().find(|view| view.name == name) {
            location::go(&finder.open_saved(&view.query).after(&Route::Overview.href()));
        }
    };
    view! {
        <SavedViews
            names={move || saved.get().into_iter().map(|view| view.name).collect::<Vec<String>>()}
            advice=t!("A view keeps the filters and the order.")
            on_save=move |name: String| {
                saved.set(views::set(name, Some(finder.query_to_save(page.view.read().to_params()))))
            }
            on_open=open
            on_remove=move |name: String| saved.set(views::set(name, None))
        />
    }
}

/// Says so if the overview does not cover every team of its list.
#[component]
fn Limit(page: OverviewModel) -> impl IntoView {
    let text = move || {
        if !page.view.read().teams.filter.is_empty() {
            Some(t!("Limited to the list’s filter"))
        } else if page.scope.get() == Scope::Found {
            Some(t!("Limited to the found teams"))
        } else {
            None
        }
    };
    let cover_all = move || {
        page.change_view(|view| {
            view.teams.filter = Filter::default();
            if view.teams.scope == Scope::Found {
                view.teams.scope = Scope::Own;
            }
        })
    };
    view! {
        <Keyed on=text let:text>
            {text.map(|text| view! { <Chip text removal=t!("Cover every team") on_remove=cover_all /> })}
        </Keyed>
    }
}

#[component]
fn MonthChip(page: OverviewModel, month: Date) -> impl IntoView {
    let text = t!("Expires in {month}", month = locale::month_and_year(month));
    view! { <Chip text on_remove=move || page.change_view(|view| view.month = None) /> }
}

#[component]
fn ConditionChip(page: OverviewModel, condition: Condition) -> impl IntoView {
    let mut text = condition.words(locale::date);
    if condition.subject == Subject::Field(Field::TotalStorage) {
        text = format!("{text} {}", use_workspace().environment().storage_unit.symbol());
    }
    let remove = move || page.change_view(|view| view.conditions.retain(|other| *other != condition));
    view! { <Chip text on_remove=remove /> }
}

#[component]
fn Chip(
    #[prop(into)] text: String,
    #[prop(optional)] removal: Option<&'static str>,
    #[prop(into)] on_remove: Callback<()>,
) -> impl IntoView {
    let name = removal.map_or_else(|| t!("Remove the filter “{filter}”", filter = text), String::from);
    let remove = move || {
        focus::move_to(".filters > .button");
        on_remove.run(());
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
pub(super) fn Undecided(page: OverviewModel) -> impl IntoView {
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
