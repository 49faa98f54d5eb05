//! The tabs that are a read-only table: members and projects, and the table of the settings.

use futures::FutureExt;

use super::TeamPage;
use crate::{
    browser::locale,
    domain::{
        date::Date,
        person::{Member, Project},
        slug::Slug,
        team::Rows,
    },
    prelude::*,
    text,
    ui::{
        layout::{block, empty_state, skeleton, status},
        live, notice,
        table::{Table, plain_header, text_cell},
    },
    work::remote::{Load, Reader, Reading},
};

pub struct Listing<T> {
    pub rows: Var<Rows<T>>,
    reader: Reader,
}

impl<T> Clone for Listing<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Listing<T> {}

impl<T: Clone + PartialEq + Shareable> Listing<T> {
    /// `read` puts what it reads into the signal that it is given.
    pub fn new(page: TeamPage, read: impl Fn(Var<Rows<T>>) -> Option<Reading> + 'static) -> Self {
        let rows = Var::new(Rows { rows: Vec::new(), unreadable: 0 });
        let reader = Reader::new(Box::new(move || {
            page.reader.track_retries();
            read(rows)
        }));
        Self { rows, reader }
    }

    pub fn table(
        self,
        label: &'static str,
        headers: fn() -> Vec<AnyView>,
        cells: fn(&T) -> Vec<AnyView>,
        empty: fn() -> AnyView,
    ) -> AnyView {
        let rows = self.rows;
        let row = move |position: usize| {
            live::keyed(
                move || rows.read().rows.get(position).cloned(),
                move |row| row.as_ref().map(cells).unwrap_or_default().into_any(),
            )
        };
        let counts = Derived::new(move || (rows.read().rows.len(), rows.read().unreadable));
        sheet(
            self.reader,
            counts,
            Box::new(move || {
                let empty = live::when(move || counts.get().0 == 0, empty);
                Table::new(label, headers(), move || counts.get().0).when_empty(empty).rows(row)
            }),
        )
    }
}

fn sheet(reader: Reader, counts: Derived<(usize, usize)>, table: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
    let has_data = move || reader.load.read().has_data();
    vec![
        notice::load_problem(reader.load.into(), Handler::new(move |()| reader.retry())),
        live::keyed(move || counts.get().1, notice::unreadable_rows),
        live::when(move || *reader.load.read() == Load::Pending, skeleton),
        live::when(has_data, move || block("sheet", vec![table()])),
        status("visually-hidden", move || {
            if has_data() { tn!(counts.get().0, "{n} result", "{n} results") } else { String::new() }
        }),
    ]
    .into_any()
}

/// These calls go by slug even where the page was opened by id.
fn slug(page: TeamPage) -> Derived<Option<Slug>> {
    Derived::new(move || page.row.get().map(|row| row.slug.clone()))
}

fn translated(word: &str) -> &str {
    match word {
        "Owner" => t!("Owner"),
        "Admin" => t!("Admin"),
        "Member" => t!("Member"),
        "Guest" => t!("Guest"),
        "Active" => t!("Active"),
        "Passive" => t!("Passive"),
        other => other,
    }
}

pub fn members(page: TeamPage) -> AnyView {
    let (client, slug) = (page.work.client, slug(page));
    let read = move |rows: Var<Rows<Member>>| {
        let slug = slug.get()?;
        Some(async move { client.members(&slug).await.map(|listed| rows.set(listed)) }.boxed_local())
    };
    Listing::new(page, read).table(
        t!("Members"),
        || {
            let headers = [
                ("medium", t!("Name")),
                ("medium", t!("E-mail")),
                ("medium", t!("Company")),
                ("slim", t!("Role")),
                ("slim", t!("Status")),
            ];
            headers.map(|(width, label)| plain_header(width, label)).into()
        },
        |Member { person, role, status }| {
            let cells = [
                ("strong", person.label()),
                ("", &person.email),
                ("muted", &person.company),
                ("", translated(role)),
                ("", translated(status)),
            ];
            cells.map(|(class, text)| text_cell(class, text)).into()
        },
        || empty_state(t!("No members"), t!("The server lists nobody for this team."), Vec::new()),
    )
}

pub fn projects(page: TeamPage) -> AnyView {
    let (client, slug) = (page.work.client, slug(page));
    let read = move |rows: Var<Rows<Project>>| {
        let slug = slug.get()?;
        Some(async move { client.projects(&slug).await.map(|listed| rows.set(listed)) }.boxed_local())
    };
    Listing::new(page, read).table(
        t!("Projects"),
        || {
            let texts = [
                ("medium", t!("Name")),
                ("medium", t!("Description")),
                ("slim", t!("Created")),
                ("slim", t!("Changed")),
            ];
            let numbers = [t!("Models"), t!("Members"), t!("Size")].map(|label| ("number", label));
            texts.into_iter().chain(numbers).map(|(width, label)| plain_header(width, label)).collect()
        },
        |project| {
            let date = |date: Option<Date>| text_cell("", &date.map_or_else(|| "–".into(), locale::date));
            let number = |number: Option<u64>, words: fn(u64) -> String| {
                text_cell("number", &number.map_or_else(|| "–".into(), words))
            };
            vec![
                text_cell("strong", &project.name),
                text_cell("muted", &project.description),
                date(project.created),
                date(project.changed),
                number(project.models, text::number),
                number(project.members, text::number),
                number(project.bytes, text::size),
            ]
        },
        || empty_state(t!("No projects"), t!("The team has not created any yet."), Vec::new()),
    )
}
