//! The tabs for members and projects, which are read-only.

use leptos::prelude::*;

use super::model::TeamModel;
use crate::{
    browser::locale,
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{EmptyState, Keyed, Loaded, Text, UserText},
        grid::{Header, Headers, Table, WhenEmpty},
    },
};

fn translated(word: &str) -> String {
    match word {
        "Owner" => t!("Owner").into(),
        "Admin" => t!("Admin").into(),
        "Member" => t!("Member").into(),
        "Guest" => t!("Guest").into(),
        "Active" => t!("Active").into(),
        "Passive" => t!("Passive").into(),
        other => isolate(other),
    }
}

#[component]
pub(super) fn TeamMembers(page: TeamModel) -> impl IntoView {
    let client = use_workspace().client;
    let members = page.use_part(move |_, slug| async move { client.members(&slug).await });
    view! {
        <Loaded from=members let:rows>
            <Table
                label=t!("Members")
                count=move || rows.read().len()
                item_at=move |position| rows.read().get(position).cloned()
                key=|member| member.person.id.as_str().into()
                wrapping=true
                let:member
            >
                <Headers slot>
                    <Header width="medium" label=t!("Name") />
                    <Header width="medium" label=t!("E-mail") />
                    <Header width="medium" label=t!("Company") />
                    <Header width="slim" label=t!("Role") />
                    <Header width="slim" label=t!("Status") />
                </Headers>
                <WhenEmpty slot>
                    <EmptyState title=t!("No members") advice=t!("The server lists nobody for this team.") />
                </WhenEmpty>
                <Keyed on=move || member.get() let:member>
                    <td class="strong">
                        <UserText text=member.person.label().to_owned() />
                    </td>
                    <td>
                        <UserText text=member.person.email />
                    </td>
                    <td class="muted">
                        <UserText text=member.person.company />
                    </td>
                    <td>
                        <Text text=translated(&member.role) />
                    </td>
                    <td>
                        <Text text=translated(&member.status) />
                    </td>
                </Keyed>
            </Table>
        </Loaded>
    }
}

fn or_dash<T>(value: Option<T>, words: fn(T) -> String) -> String {
    value.map_or_else(|| "–".into(), words)
}

#[component]
pub(super) fn TeamProjects(page: TeamModel) -> impl IntoView {
    let client = use_workspace().client;
    let projects = page.use_part(move |_, slug| async move { client.projects(&slug).await });
    view! {
        <Loaded from=projects let:rows>
            <Table
                label=t!("Projects")
                count=move || rows.read().len()
                item_at=move |position| rows.read().get(position).cloned()
                key=|project| project.name.clone()
                let:project
            >
                <Headers slot>
                    <Header width="medium" label=t!("Name") />
                    <Header width="medium" label=t!("Description") />
                    <Header width="slim" label=t!("Created") />
                    <Header width="slim" label=t!("Changed") />
                    <Header width="number" label=t!("Models") />
                    <Header width="number" label=t!("Members") />
                    <Header width="number" label=t!("Size") />
                </Headers>
                <WhenEmpty slot>
                    <EmptyState title=t!("No projects") advice=t!("The team has not created any yet.") />
                </WhenEmpty>
                <Keyed on=move || project.get() let:project>
                    <td class="strong">
                        <UserText text=project.name />
                    </td>
                    <td class="muted">
                        <UserText text=project.description />
                    </td>
                    <td>{or_dash(project.created, locale::date)}</td>
                    <td>{or_dash(project.changed, locale::date)}</td>
                    <td class="number">{or_dash(project.models, text::number)}</td>
                    <td class="number">{or_dash(project.members, text::number)}</td>
                    <td class="number">{or_dash(project.bytes, text::size)}</td>
                </Keyed>
            </Table>
        </Loaded>
    }
}
