//! The overview's table.

use super::OverviewPage;
use crate::{
    browser::clock,
    domain::{
        overview::{OverviewRow, Reading},
        query::Sort,
        route::Route,
        setting::{Expiry, Setting},
        team::State,
    },
    prelude::*,
    ui::{
        self,
        badge::{self, Tone, badge},
        button::link,
        layout::{empty_state, inline, muted, skeleton},
        live, meter,
        table::{Table, cell, sort_header},
    },
    work::remote::Load,
};

pub fn table(page: OverviewPage) -> AnyView {
    live::keyed(
        move || page.overview.read().setting_columns.clone(),
        move |settings| {
            let sort = Derived::new(move || page.query.read().list.sort.clone());
            let on_sort = Handler::new(move |sort: Sort| page.change_query(&|query| query.list.sort = sort.clone()));
            let header = |width: &'static str, label: &str, key: &str| sort_header(width, label, key, sort, on_sort);
            let mut headers = vec![header("medium", t!("Name"), "name"), header("slim", t!("Status"), "status")];
            headers.extend(
                meter::labels()
                    .into_iter()
                    .zip(["projects", "members", "storage"])
                    .map(|(label, key)| header("gauge", label, key)),
            );
            headers.extend(settings.iter().map(|name| header("gauge", name, name)));
            Table::new(t!("Usage and entitlements"), headers, move || page.overview.read().rows.len())
                .showing_query(move || page.query.read().to_params().after("overview"))
                .when_empty(live::when(move || page.overview.read().rows.is_empty(), move || empty(page)))
                .rows(move |position| {
                    let settings = settings.clone();
                    let row = move || page.overview.read().rows.get(position).cloned();
                    live::keyed(row, move |row| row.map_or_else(live::nothing, |row| cells(&row, &settings)))
                })
        },
    )
}

fn empty(page: OverviewPage) -> AnyView {
    live::keyed(
        move || page.work.directory.listing(page.query.read().list.all_teams).load.get(),
        |load| match load {
            Load::Pending => skeleton(),
            Load::Failed(_) => {
                empty_state(t!("The list could not be loaded"), t!("The message above says why."), Vec::new())
            }
            _ => empty_state(
                t!("No team matches"),
                t!("None of the teams that were read meets these filters."),
                Vec::new(),
            ),
        },
    )
}

fn cells(OverviewRow { team, reading }: &OverviewRow, settings: &[String]) -> AnyView {
    let is_storage_the_news =
        team.status == State::Active && !matches!(team.data_storage, State::Online | State::NotStated);
    let mut cells = vec![
        cell("strong", vec![link(Route::team(&team.slug).href(), team.title())]),
        cell("", vec![badge::state(if is_storage_the_news { &team.data_storage } else { &team.status })]),
    ];
    let unknown = |reason: &str| {
        let content = vec![badge(Tone::Neutral, t!("Unknown")), ui::job::reason(reason)];
        markup! { <td colspan=(meter::labels().len() + settings.len()).to_string()>{content}</td> }
    };
    match reading {
        Reading::Unread => cells.push(unknown(t!("Not read yet."))),
        Reading::Failed(reason) => cells.push(unknown(reason)),
        Reading::Read(standing) => {
            cells.extend(meter::meters(standing).map(|meter| cell("", vec![meter])));
            cells.extend(
                settings
                    .iter()
                    .map(|name| cell("", standing.setting(name).map_or_else(|| vec![muted("–")], entitlement))),
            );
        }
    }
    cells.into_any()
}

fn entitlement(setting: &Setting) -> Vec<AnyView> {
    let today = clock::today();
    let value = inline("", &setting.value.label());
    match &setting.expiry {
        _ if !setting.grants_something() => vec![muted(&setting.value.label())],
        Expiry::Never => vec![value],
        expiry if expiry.has_passed(today) || expiry.is_soon(today) => vec![badge::expiry(expiry, today)],
        expiry => vec![value, muted(t!("until")), badge::expiry(expiry, today)],
    }
}
