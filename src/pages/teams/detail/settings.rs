//! A team's account settings. The filter lives in the URL and is applied by the server.

use leptos::prelude::*;

use super::model::TeamModel;
use crate::{
    browser::{
        calendar,
        location::{self, use_params},
    },
    domain::{
        params::Params,
        spreadsheet::write::contents,
        team::{KNOWN_NAMES, Setting, setting},
    },
    frame::export_buttons::ExportButtons,
    state::{
        export::ExportRequest,
        read::{Load, Reader},
        workspace::use_workspace,
    },
    text::isolate,
    ui::{
        content::{EmptyState, ExpiryBadge, Keyed, Loaded, Text, UserText},
        controls::{BoundInput, Button, Checkbox, Form, FormField, LabelPlace},
        grid::{Header, Headers, Table, WhenEmpty},
        surfaces::PrintedFilter,
    },
};

const KEY: &str = "settingName";

/// A team's account settings, narrowed by the names in the address.
#[component]
pub(super) fn AccountSettings(page: TeamModel) -> impl IntoView {
    let client = use_workspace().client;
    let params = use_params();
    let chosen = Memo::new(move |_| params.read().all(KEY));
    let settings = page.use_part(move |id, _| {
        let names = chosen.get();
        async move { client.settings(&id, &names).await }
    });
    let answered = move || settings.value.get().map(|listed| listed.rows).unwrap_or_default();
    // The last answer may have been for another filter.
    let rows = Memo::new(move |_| {
        let (names, mut rows) = (chosen.get(), answered());
        rows.retain(|row| names.is_empty() || names.iter().any(|name| name.eq_ignore_ascii_case(&row.name)));
        rows
    });
    // Known, seen and typed names. It only grows, so that no choice vanishes while filtering.
    let offered = Memo::new(move |last: Option<&Vec<String>>| {
        let mut offered = last.cloned().unwrap_or_else(|| KNOWN_NAMES.map(String::from).into());
        for name in chosen.get().into_iter().chain(answered().into_iter().map(|setting| setting.name)) {
            if !offered.contains(&name) {
                offered.push(name);
            }
        }
        offered
    });
    let request = Callback::new(move |format| {
        ExportRequest::Table(format, contents::settings(page.row.get(), rows.get(), calendar::today()))
    });
    view! {
        <PrintedFilter conditions={move || chosen.read().iter().map(|name| isolate(name)).collect::<Vec<String>>()} />
        <div class="chips" role="group" aria-label=t!("Show only these settings")>
            <span class="muted">{t!("Show only:")}</span>
            <For each=move || offered.get().into_iter().enumerate() key=|(position, _)| *position let((position, name))>
                <NameChip position name chosen />
            </For>
        </div>
        <div class="toolbar">
            <OtherName chosen offered />
            <div class="actions end">
                <ExportButtons request is_empty=move || rows.read().is_empty() />
            </div>
        </div>
        <Loaded from=settings let:_answered>
            <SettingsTable rows reader=settings.reader />
        </Loaded>
    }
}

fn choose(mut chosen: Vec<String>, names: &[String], is_on: bool) {
    for name in names {
        chosen.retain(|other| other != name);
        if is_on {
            chosen.push(name.clone());
        }
    }
    location::replace_params(&Params::default().with_all(KEY, &chosen));
}

#[component]
fn NameChip(position: usize, name: String, chosen: Memo<Vec<String>>) -> impl IntoView {
    let name = StoredValue::new(name);
    view! {
        <FormField id=format!("setting-{position}") label=isolate(&name.read_value()) place=LabelPlace::Beside>
            <Checkbox
                checked=move || chosen.read().contains(&name.read_value())
                on_change=move |is_on: bool| choose(chosen.get(), &[name.get_value()], is_on)
            />
        </FormField>
    }
}

#[component]
fn OtherName(chosen: Memo<Vec<String>>, offered: Memo<Vec<String>>) -> impl IntoView {
    let typed = RwSignal::new(String::new());
    let add = move || {
        choose(chosen.get(), &setting::names_in(&typed.get(), &offered.get()), true);
        typed.set(String::new());
    };
    view! {
        <Form class="actions" on_submit=add>
            <FormField id="other-setting" label=t!("Another setting name") place=LabelPlace::Hidden>
                <BoundInput text=typed />
            </FormField>
            <Button disabled=move || typed.read().trim().is_empty()>{t!("Add to filter")}</Button>
        </Form>
    }
}

#[component]
fn SettingsTable(rows: Memo<Vec<Setting>>, reader: Reader) -> impl IntoView {
    view! {
        <Table
            label=t!("Settings")
            count=move || rows.read().len()
            item_at=move |position| rows.read().get(position).cloned()
            key=|setting| setting.id.clone()
            wrapping=true
            let:setting
        >
            <Headers slot>
                <Header width="medium" label=t!("Setting") />
                <Header width="slim" label=t!("Value") />
                <Header width="medium" label=t!("Expires") />
                <Header width="guid" label=t!("Id") />
            </Headers>
            <WhenEmpty slot>
                <Show when=move || *reader.load.read() == Load::Ready && !reader.is_reading()>
                    <EmptyState
                        title=t!("No settings")
                        advice=t!("The team has none, or none with the chosen names.")
                    />
                </Show>
            </WhenEmpty>
            <Keyed on=move || (setting.get(), calendar::today()) let((setting, today))>
                <td class="strong">
                    <UserText text=setting.name />
                </td>
                <td>
                    <Text text=setting.value.words() />
                </td>
                <td>
                    <ExpiryBadge expiry=setting.expiry today />
                </td>
                <td class="mono">
                    <UserText text=setting.id />
                </td>
            </Keyed>
        </Table>
    }
}
