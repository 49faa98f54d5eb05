//! Every documented field of a team, and its usage.

use futures::FutureExt;

use super::{TeamPage, connection};
use crate::{
    browser::{
        clock, dom,
        task::{spawn, spawn_scoped},
    },
    domain::{
        field::{Field, yes_or_no},
        id::Id,
        quota::Standing,
        setting::Setting,
        team::Team,
    },
    prelude::*,
    text,
    ui::{
        badge::{self, Tone, badge},
        button::Button,
        icon::Icon,
        layout::{block, card, facts, inline, muted, paragraph},
        live, meter,
    },
    work::{
        Work, notices,
        remote::{Load, Reader},
    },
};

pub fn tab(page: TeamPage) -> AnyView {
    vec![usage(page), page.with_team(cards)].into_any()
}

fn usage(page: TeamPage) -> AnyView {
    let client = page.work.client;
    let settings = Var::new(Vec::<Setting>::new());
    let id = page.id();
    let reader = Reader::new(Box::new(move || {
        page.reader.track_retries();
        let id = id.get()?;
        Some(async move { client.settings(&id, &[]).await.map(|listed| settings.set(listed.rows)) }.boxed_local())
    }));
    let standing = move || {
        let team = page.team.get().filter(|_| *reader.load.read() != Load::Pending)?;
        Some(Standing::new(&team, &settings.read(), client.environment().storage_unit, clock::today()))
    };
    let tiles = |standing: Option<Standing>| {
        let meters = standing
            .as_ref()
            .map_or_else(|| [(); 3].map(|()| block("meter", vec![inline("figures muted", "…")])), meter::meters);
        block("tiles", meter::labels().into_iter().zip(meters).map(|(label, meter)| card(label, vec![meter])).collect())
    };
    let missing_limits = move || match reader.load.get() {
        Load::Failed(error) | Load::Stale(error) => {
            format!("{} {}", t!("The limits in the account settings could not be read."), error.message())
        }
        _ => String::new(),
    };
    vec![live::keyed(standing, tiles), live::with_text(missing_limits, |text| paragraph("muted", &text))].into_any()
}

fn stated(text: &str) -> AnyView {
    if text.is_empty() { muted(t!("Not stated")) } else { inline("", text) }
}

pub fn copy_button(name: &str, text: &str) -> AnyView {
    let text = text.to_owned();
    Button::only_icon(Icon::Copy, name).on_click(move || {
        let text = text.clone();
        spawn(async move {
            match dom::copy(&text).await {
                true => notices::success(t!("Copied.").into(), None),
                false => notices::problem(
                    t!("The browser did not allow copying. Select the text and copy it yourself.").into(),
                    None,
                ),
            }
        });
    })
}

fn copyable(name: &str, text: &str) -> AnyView {
    block("copyable", vec![inline("mono", text), copy_button(name, text)])
}

/// The owner as a person, or why only the id can be shown.
pub fn owner_name(work: Work, id: Id) -> AnyView {
    let name = Var::new(String::from("…"));
    spawn_scoped(async move {
        name.set(work.people.person(&id).await.map_or_else(|error| error.message(), |person| person.label_with_email()))
    });
    live::text(move || name.get())
}

fn cards(page: TeamPage, team: &Team) -> AnyView {
    let row = &team.row;
    let display_name = if row.display_name.is_empty() {
        format!("{} ({})", row.name, row.slug.as_str())
    } else {
        row.display_name.clone()
    };
    let unit = page.work.environment().storage_unit;
    let total = team
        .total_storage
        .map(|total| t!("{amount} {unit} (obsolete)", amount = text::number(total), unit = unit.symbol()));
    let general = facts(vec![
        (t!("Id"), copyable(t!("Copy team id"), row.id.as_str())),
        (t!("Slug"), copyable(t!("Copy slug"), row.slug.as_str())),
        (t!("Display name"), stated(&display_name)),
        (t!("Owner"), row.owner.clone().map_or_else(|| stated(""), |id| owner_name(page.work, id))),
        (
            t!("Owner id"),
            row.owner.as_ref().map_or_else(|| stated(""), |id| copyable(t!("Copy owner id"), id.as_str())),
        ),
        (t!("Status"), badge::state(&row.status)),
        (t!("Account type"), stated(&team.account_type)),
    ]);
    let data = facts(vec![
        (t!("Data storage"), badge::state(&row.data_storage)),
        (t!("Total storage"), stated(&total.unwrap_or_default())),
        (t!("Connection string"), team.connection.clone().map_or_else(|| stated(""), connection::revealer)),
    ]);
    let columns = block("columns", vec![card(t!("General"), vec![general]), card(t!("Access"), vec![access(team)])]);
    vec![columns, card(t!("Database"), vec![data])].into_any()
}

fn access(team: &Team) -> AnyView {
    let public = |is_on: bool| if is_on { badge(Tone::Warning, yes_or_no(true)) } else { stated(yes_or_no(false)) };
    let mut rows = vec![
        (Field::PublicRead.label(), public(team.public_read)),
        (Field::PublicWrite.label(), public(team.public_write)),
    ];
    for (name, is_granted) in &team.rights {
        rows.push((
            if name == Team::PROJECT_CREATE { Field::ProjectCreate.label() } else { name },
            stated(yes_or_no(*is_granted)),
        ));
    }
    rows.extend(team.rights.is_empty().then(|| (t!("Rights"), stated(""))));
    facts(rows)
}
