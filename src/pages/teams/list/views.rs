//! What the menus for columns and saved views hold. It is no part of the first view.

use leptos::prelude::*;

use crate::{
    browser::{focus, location},
    domain::{list::Column, routes::Route},
    pages::common::{owner_columns::OwnersSwitch, saved_views::SavedViews},
    state::{
        preferences::{Preferences, SavedView},
        workspace::use_workspace,
    },
    ui::controls::{Checkbox, FormField, LabelPlace},
};

/// A switch for each column.
#[component]
pub(crate) fn ColumnsPanel() -> impl IntoView {
    let optional = Column::ALL.into_iter().filter(|column| *column != Column::Name);
    view! {
        {optional.map(|column| view! { <ColumnSwitch column /> }).collect_view()}
        <OwnersSwitch />
    }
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

/// The list's saved views.
#[component]
pub(crate) fn ViewsPanel() -> impl IntoView {
    let (query, finder) = (use_workspace().list.query, use_workspace().finder());
    let save = move |name: String| {
        let view = SavedView {
            name,
            query: finder.query_to_save(query.read().to_params()),
            columns: Preferences::current().columns,
        };
        Preferences::change(&|preferences| {
            preferences.views.retain(|other| other.name != view.name);
            preferences.views.push(view.clone());
        });
    };
    let open = move |name: String| {
        let Some(view) = Preferences::current().views.into_iter().find(|view| view.name == name) else { return };
        focus::move_to("#field-search");
        Preferences::change(&|preferences| preferences.columns.clone_from(&view.columns));
        location::go(&finder.open_saved(&view.query).after(&Route::Teams.href()));
    };
    view! {
        <SavedViews
            names={|| Preferences::current().views.into_iter().map(|view| view.name).collect::<Vec<String>>()}
            advice=t!("A view keeps the search, filters, order and columns.")
            on_save=save
            on_open=open
            on_remove=|name: String| Preferences::change(
                &|preferences| preferences.views.retain(|view| view.name != name),
            )
        />
    }
}
