//! Every documented field of a team, and its usage.

use leptos::prelude::*;

use super::{connection::ConnectionString, copy::Copyable, model::TeamModel};
use crate::{
    browser::calendar,
    domain::team::{Field, Level, Standing, Team, TeamRow, yes_or_no},
    pages::common::team_text::OwnerName,
    state::{
        read::{Fetched, Load},
        workspace::{Workspace, use_workspace},
    },
    text::{self, isolate},
    ui::{
        content::{Keyed, Measure, Meter, StateBadge, Text, UserText},
        surfaces::{Card, Fact},
    },
};

#[component]
pub(super) fn UsageTiles(page: TeamModel) -> impl IntoView {
    let Workspace { client, directory, .. } = use_workspace();
    let Fetched { value: answer, reader } = page.use_part(move |id, _| async move { client.settings(&id, &[]).await });
    let standing = move || {
        let (read, _) = page.latest.get()?;
        let team = read.team();
        // Settings with an unreadable row are not in the store.
        let partial = answer.get().filter(|answer| answer.unreadable > 0).map(|answer| answer.rows.into());
        let settings = partial.or_else(|| Some(directory.store.read().settings(&team.row.id)?.0));
        if settings.is_none() && *reader.load.read() == Load::Pending {
            return None;
        }
        let usages = [team.projects, team.members, team.storage];
        Some(Standing::of(usages, &settings.unwrap_or_default(), read.scale, calendar::today()))
    };
    let missing_limits = move || match reader.load.get() {
        Load::Failed(error) | Load::Stale(error) => {
            format!("{} {}", t!("The limits in the account settings could not be read."), error.message())
        }
        _ => String::new(),
    };
    let tile = move |Measure { key, label, usage, amount }, standing: Option<&Standing>| {
        let is_assumed = key == "storage"
            && page.latest.get().is_some_and(|(read, _)| read.scale.is_assumed())
            && standing.is_some_and(|standing| standing.storage.level() != Level::Open);
        let meter = match standing.map(usage) {
            Some(usage) => view! { <Meter label usage amount is_assumed /> }.into_any(),
            None => view! {
                <div class="meter">
                    <span class="figures muted">"…"</span>
                </div>
            }
            .into_any(),
        };
        view! { <Card title=label>{meter}</Card> }
    };
    view! {
        <Keyed on=standing let:standing>
            <div class="tiles">
                {Measure::all().into_iter().map(|measure| tile(measure, standing.as_ref())).collect_view()}
            </div>
        </Keyed>
        <Show when=move || !missing_limits().is_empty()>
            <p class="muted">
                <Text text=missing_limits />
            </p>
        </Show>
    }
}

/// A value, or that the server states none.
#[component]
fn Stated(#[prop(optional, into)] text: String) -> impl IntoView {
    if text.is_empty() {
        view! { <span class="muted">{t!("Not stated")}</span> }.into_any()
    } else {
        view! { <UserText text /> }.into_any()
    }
}

fn or_not_stated(value: Option<impl IntoView + 'static>) -> AnyView {
    value.map_or_else(|| view! { <Stated /> }.into_any(), IntoAny::into_any)
}

#[component]
pub(super) fn TeamFacts(page: TeamModel, team: Team) -> impl IntoView {
    // Names every member, so that the compiler asks where a new one is to be shown.
    let Team {
        row,
        account_type,
        total_storage,
        connection,
        storage: _,
        projects: _,
        members: _,
        public_read: _,
        public_write: _,
        rights: _,
    } = team.clone();
    let TeamRow { id, slug, name, display_name, owner, status, data_storage, .. } = row;
    let display_name = if display_name.is_empty() { format!("{name} ({})", slug.as_str()) } else { display_name };
    let unit = use_workspace().environment().storage_unit.symbol();
    let total = total_storage.map(|total| format!("{} {unit}", text::number(total)));
    let owner_id = owner.clone();
    let has_connection = move || page.latest.get().is_some_and(|(read, _)| !read.connection_fingerprint.is_empty());
    let connection = match connection {
        Some(secret) => view! { <ConnectionString secret /> }.into_any(),
        None => view! {
            <Show when=has_connection fallback=|| view! { <Stated /> }>
                <span class="muted">"…"</span>
            </Show>
        }
        .into_any(),
    };
    view! {
        <div class="columns">
            <Card title=t!("General")>
                <dl class="facts">
                    <Fact term=t!("Id")>
                        <Copyable name=t!("Copy team id") text=id.as_str() />
                    </Fact>
                    <Fact term=t!("Slug")>
                        <Copyable name=t!("Copy slug") text=slug.as_str() />
                    </Fact>
                    <Fact term=t!("Display name")>
                        <Stated text=display_name />
                    </Fact>
                    <Fact term=t!("Owner")>{or_not_stated(owner.map(|id| view! { <OwnerName id /> }))}</Fact>
                    <Fact term=t!(
                        "Owner id"
                    )>
                        {or_not_stated(
                            owner_id.map(|id| view! { <Copyable name=t!("Copy owner id") text=id.as_str() /> }),
                        )}
                    </Fact>
                    <Fact term=t!("Status")>
                        <StateBadge state=status />
                    </Fact>
                    <Fact term=t!("Account type")>
                        <Stated text=account_type />
                    </Fact>
                </dl>
            </Card>
            <Card title=t!("Access")>
                <AccessFacts team />
            </Card>
        </div>
        <Card title=t!("Database")>
            <dl class="facts">
                <Fact term=t!("Data storage")>
                    <StateBadge state=data_storage />
                </Fact>
                <Fact term=t!("Total storage")>{or_not_stated(total)}</Fact>
                <Fact term=t!("Connection string")>{connection}</Fact>
            </dl>
        </Card>
    }
}

#[component]
fn AccessFacts(team: Team) -> impl IntoView {
    let public = |field: Field, is_on: bool| {
        let class = if is_on { "badge warning" } else { "" };
        view! {
            <Fact term=field.label()>
                <span class=class>{yes_or_no(is_on)}</span>
            </Fact>
        }
    };
    let right = |(name, is_granted): (String, bool)| {
        let term = right_label(&name).map_or_else(|| isolate(&name), String::from);
        view! { <Fact term>{yes_or_no(is_granted)}</Fact> }
    };
    view! {
        <dl class="facts">
            {public(Field::PublicRead, team.public_read)} {public(Field::PublicWrite, team.public_write)}
            {team
                .rights
                .is_empty()
                .then(|| {
                    view! {
                        <Fact term=t!("Rights")>
                            <Stated />
                        </Fact>
                    }
                })} {team.rights.into_iter().map(right).collect_view()}
        </dl>
    }
}

fn right_label(key: &str) -> Option<&'static str> {
    Some(match key.to_ascii_lowercase().as_str() {
        "projectcreate" => Field::ProjectCreate.label(),
        "projectview" => t!("May view projects"),
        "projectedit" | "projectupdate" => t!("May change projects"),
        "projectdelete" => t!("May delete projects"),
        "teammembershipview" => t!("May view members"),
        "teammembershipcreate" => t!("May add members"),
        "teammembershipedit" | "teammembershipupdate" => t!("May change members"),
        "teammembershipdelete" => t!("May remove members"),
        _ => return None,
    })
}
