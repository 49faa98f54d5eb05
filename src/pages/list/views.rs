//! The menus for columns and saved views.

use super::List;
use crate::{
    browser::{dom, navigation},
    domain::{params::Params, query::Column, route::Route},
    pages::shortcuts::close_menu,
    prelude::*,
    ui::{
        button::{Button, menu},
        field::{Control, form},
        icon::Icon,
        layout::{block, paragraph},
        live,
    },
    work::{
        notices,
        preferences::{Preferences, SavedView},
    },
};

pub fn columns() -> AnyView {
    let switch = |column: Column| {
        let choose = move |is_shown: bool| {
            Preferences::change(&|preferences| {
                let keeps =
                    |other: &Column| if *other == column { is_shown } else { preferences.columns.contains(other) };
                preferences.columns = Column::ALL.into_iter().filter(keeps).collect();
            });
        };
        Control::new(&format!("column-{}", column.key()), column.label())
            .checkbox(Derived::new(move || Preferences::current().columns.contains(&column)), Handler::new(choose))
    };
    menu(t!("Columns"), Column::ALL.into_iter().filter(|column| *column != Column::Name).map(switch).collect())
}

pub fn saved(list: List) -> AnyView {
    let views = |views: Vec<SavedView>| match views.is_empty() {
        true => paragraph("muted", t!("A view keeps the search, filters, order and columns.")),
        false => views.into_iter().map(saved_view).collect::<Vec<_>>().into_any(),
    };
    menu(t!("Views"), vec![live::keyed(|| Preferences::current().views, views), save_form(list)])
}

fn saved_view(view: SavedView) -> AnyView {
    let name = view.name.clone();
    let remove = Button::only_icon(Icon::Close, &t!("Remove the view “{name}”", name = name)).on_click(move || {
        dom::focus("#field-view");
        Preferences::change(&|preferences| preferences.views.retain(|view| view.name != name));
    });
    let open = Button::new(&view.name).quiet().on_click(move || {
        dom::focus("#field-search");
        close_menu();
        Preferences::change(&|preferences| preferences.columns.clone_from(&view.columns));
        navigation::go(&Params::parse(&view.query).after(&Route::Teams.href()));
    });
    block("saved-view", vec![open, remove])
}

fn save_form(list: List) -> AnyView {
    let name = Var::new(String::new());
    let is_taken = move || Preferences::current().views.iter().any(|view| view.name == name.get().trim());
    let content = vec![
        Control::new("view", t!("Save this view as")).bound("text", "off", name),
        Button::changing(move || if is_taken() { t!("Replace view") } else { t!("Add view") }.into())
            .disabled_while(move || name.get().trim().is_empty())
            .submit(),
    ];
    form("stack", content, move || {
        let view = SavedView {
            name: name.get().trim().into(),
            query: list.query.read().to_params().to_query(),
            columns: Preferences::current().columns,
        };
        Preferences::change(&|preferences| {
            preferences.views.retain(|other| other.name != view.name);
            preferences.views.push(view.clone());
        });
        name.set(String::new());
        notices::success(t!("Saved the view “{name}”.", name = view.name), None);
    })
}
