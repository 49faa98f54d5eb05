//! The tab Details: the findings, the usage, and each documented field that the heading does not have.

use leptos::prelude::*;

use super::{
    background::Background, connection::ConnectionString, copy::Copyable, findings::Findings, model::TeamModel,
};
use crate::{
    domain::{
        diagnosis::sentences::SettingsRead,
        team::{Field, Level, Standing, Team, TeamRow, yes_or_no},
    },
    state::workspace::use_workspace,
    text::{self, isolate},
    ui::{
        content::{Keyed, Measure, Meter, Skeleton, StateBadge, Text, UserText},
        surfaces::{Card, Fact},
    },
};

#[component]
pub(super) fn Details(page: TeamModel) -> impl IntoView {
    let background = Background::read(page);
    view! {
        <Findings page background />
        <UsageTiles page background />
        <Keyed on=move || page.team.get() let:team>
            {team.map(|team| view! { <FieldCards page background team /> })}
        </Keyed>
        <Show when=move || page.team.read().is_none() && page.is_loading()>
            <Skeleton />
        </Show>
    }
}

#[component]
fn UsageTiles(page: TeamModel, background: Background) -> impl IntoView {
    let standing = move || background.standing.get().map(|(standing, read)| (standing, read != SettingsRead::Whole));
    let tile = move |Measure { key, label, usage, amount }, read: &Option<(Standing, bool)>| {
        let (standing, lacks_settings) =
            read.as_ref().map_or((None, false), |(standing, lacks)| (Some(standing), *lacks));
        let is_assumed = key == "storage"
            && page.latest.get().is_some_and(|(read, _)| read.scale.is_assumed())
            && standing.is_some_and(|standing| standing.storage.level() != Level::Open);
        let meter = match standing.map(usage) {
            Some(usage) => view! { <Meter label usage amount is_assumed lacks_settings /> }.into_any(),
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
            <div class="tiles">{Measure::all().into_iter().map(|measure| tile(measure, &standing)).collect_view()}</div>
        </Keyed>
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
fn FieldCards(page: TeamModel, background: Background, team: Team) -> impl IntoView {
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
    let TeamRow { id, display_name, owner, data_storage, .. } = row;
    let once_read = |text: Memo<Option<String>>| move || text.get().unwrap_or_else(|| "…".into());
    let owner_id = owner.map(|id| view! { <Copyable name=t!("Copy owner id") text=id.as_str() /> });
    let display_name = (!display_name.is_empty()).then(|| {
        view! {
            <Fact term=t!("Display name")>
                <Stated text=display_name />
            </Fact>
        }
    });
    let unit = use_workspace().environment().storage_unit.symbol();
    let total = total_storage.map(|total| format!("{} {unit}", text::number(total)));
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
                    <Fact term=t!("Owner")>
                        <Text text=once_read(background.owner) />
                    </Fact>
                    <Fact term=t!("Account type")>
                        <Stated text=account_type />
                    </Fact>
                    <Fact term=t!("Last activity")>
                        <Text text=once_read(background.last_activity) />
                    </Fact>
                    <Fact term=t!("Id")>
                        <Copyable name=t!("Copy team id") text=id.as_str() />
                    </Fact>
                    <Fact term=t!("Owner id")>{or_not_stated(owner_id)}</Fact>
                    {display_name}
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
