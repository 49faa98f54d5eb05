//! What the menus for columns and saved views hold. It is no part of the first view.

use leptos::prelude::*;

use crate::{
    browser::{focus, location},
    domain::{
        list::{Column, TeamQuery},
        params::Params,
        routes::Route,
    },
    state::{
        notices,
        preferences::{Preferences, SavedView},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{IconName, Keyed, Text, UserText},
        controls::{BoundInput, Button, ButtonVariant, Checkbox, Form, FormField, LabelPlace, menu},
    },
};

/// A switch for each column.
#[component]
pub(crate) fn ColumnsPanel() -> impl IntoView {
    let optional = Column::ALL.into_iter().filter(|column| *column != Column::Name);
    optional.map(|column| view! { <ColumnSwitch column /> }).collect_view()
}

#[component]
fn ColumnSwitch(column: Column) -> impl IntoView {
    let choose = move |is_shown: bool| {
        Preferences::change(&|preferences| {
            let keeps = |other: &Column| if *other == column { is_shown } else { preferences.columns.contains(other) };
            preferences.columns = Column::ALL.into_iter().filter(keeps).collect();
        });
    };
    view! {
        <FormField id=format!("column-{}", column.key()) label=column.label() place=LabelPlace::Beside>
            <Checkbox checked=move || Preferences::current().columns.contains(&column) on_change=choose />
        </FormField>
    }
}

/// The saved views, and a form to save the list as it is.
#[component]
pub(crate) fn ViewsPanel() -> impl IntoView {
    let query = use_workspace().list.query;
    view! {
        <Keyed on=|| Preferences::current().views let:views>
            {views
                .is_empty()
                .then(|| view! { <p class="muted">{t!("A view keeps the search, filters, order and columns.")}</p> })}
            {views.into_iter().map(|saved| view! { <SavedViewItem saved /> }).collect_view()}
        </Keyed>
        <SaveViewForm query />
    }
}

#[component]
fn SavedViewItem(saved: SavedView) -> impl IntoView {
    let SavedView { name, query, columns } = saved;
    let (label, removal) = (name.clone(), t!("Remove the view “{name}”", name = name));
    let remove = move || {
        focus::move_to("#field-view");
        Preferences::change(&|preferences| preferences.views.retain(|view| view.name != name));
    };
    let open = move || {
        focus::move_to("#field-search");
        menu::close();
        Preferences::change(&|preferences| preferences.columns.clone_from(&columns));
        location::go(&Params::parse(&query).after(&Route::Teams.href()));
    };
    view! {
        <div class="saved-view">
            <Button variant=ButtonVariant::Quiet on_click=open>
                <UserText text=label />
            </Button>
            <Button variant=ButtonVariant::Square icon=IconName::Close name=removal on_click=remove />
        </div>
    }
}

#[component]
fn SaveViewForm(query: RwSignal<TeamQuery>) -> impl IntoView {
    let name = RwSignal::new(String::new());
    let is_taken = move || Preferences::current().views.iter().any(|view| view.name == name.read().trim());
    let save = move || {
        let view = SavedView {
            name: name.read().trim().into(),
            query: query.read().to_params().to_query(),
            columns: Preferences::current().columns,
        };
        Preferences::change(&|preferences| {
            preferences.views.retain(|other| other.name != view.name);
            preferences.views.push(view.clone());
        });
        name.set(String::new());
        notices::success(t!("Saved the view “{name}”.", name = isolate(&view.name)), None);
    };
    view! {
        <Form on_submit=save>
            <FormField id="view" label=t!("Save this view as")>
                <BoundInput text=name />
            </FormField>
            <Button disabled=move || name.read().trim().is_empty()>
                <Text text=move || if is_taken() { t!("Replace view") } else { t!("Add view") } />
            </Button>
        </Form>
    }
}
