//! A team's account settings. The filter lives in the URL and is applied by the server.

use futures::FutureExt;

use super::{TeamPage, listings::Listing};
use crate::{
    browser::{clock, files, navigation},
    domain::{
        params::Params,
        setting::{KNOWN_NAMES, Setting},
        spreadsheet::reports,
    },
    prelude::*,
    ui::{
        badge,
        button::Button,
        field::{Control, form},
        icon::Icon,
        layout::{block, empty_state},
        live,
        table::{cell, plain_header, text_cell},
    },
};

const KEY: &str = "settingName";

#[derive(Clone, Copy)]
struct NameFilter {
    params: Derived<Params>,
    /// Known, seen and typed names. It only grows, so that no choice vanishes while filtering.
    offered: Var<Vec<String>>,
}

impl NameFilter {
    fn chosen(self) -> Vec<String> {
        self.params.read().all(KEY)
    }

    fn offer(self, names: Vec<String>) {
        for name in names {
            if !self.offered.read_untracked().contains(&name) {
                self.offered.write().push(name);
            }
        }
    }

    fn choose(self, name: &str, is_on: bool) {
        let mut names = untrack(|| self.chosen());
        names.retain(|other| other != name);
        names.extend(is_on.then(|| name.into()));
        navigation::replace_params(&Params::default().with_all(KEY, &names));
    }
}

pub fn tab(page: TeamPage) -> AnyView {
    let filter =
        NameFilter { params: navigation::page_params(), offered: Var::new(KNOWN_NAMES.map(String::from).into()) };
    let (client, id) = (page.work.client, page.id());
    let listing = Listing::<Setting>::new(page, move |listing| {
        let (id, names) = (id.get()?, filter.chosen());
        filter.offer(names.clone());
        let read = async move {
            let listed = client.settings(&id, &names).await?;
            filter.offer(listed.rows.iter().map(|setting| setting.name.clone()).collect());
            listing.set(listed);
            Ok(())
        };
        Some(read.boxed_local())
    });
    let export = Button::new(t!("Export CSV"))
        .icon(Icon::Download)
        .disabled_while(move || listing.rows.read().rows.is_empty())
        .on_click(move || {
            let Some(team) = page.row.get() else { return };
            files::download_sheet("settings", &|sheet| {
                reports::settings(sheet, &team, &listing.rows.read().rows, clock::today())
            });
        });
    let table = listing.table(
        t!("Settings"),
        || {
            vec![
                plain_header("medium", t!("Setting")),
                plain_header("slim", t!("Value")),
                plain_header("medium", t!("Expires")),
                plain_header("guid", t!("Id")),
            ]
        },
        |setting| {
            vec![
                text_cell("strong", &setting.name),
                text_cell("", &setting.value.label()),
                cell("", vec![badge::expiry(&setting.expiry, clock::today())]),
                text_cell("mono", &setting.id),
            ]
        },
        || empty_state(t!("No settings"), t!("The team has none, or none with the chosen names."), Vec::new()),
    );
    vec![chips(filter), block("toolbar", vec![other_name(filter), block("actions end", vec![export])]), table]
        .into_any()
}

fn chips(filter: NameFilter) -> AnyView {
    let chip = move |(position, name): (usize, String)| {
        let control = Control::new(&format!("setting-{position}"), &name);
        let shown = name.clone();
        control.checkbox(
            Derived::new(move || filter.chosen().contains(&shown)),
            Handler::new(move |is_on| filter.choose(&name, is_on)),
        )
    };
    let chips = live::keyed(
        move || filter.offered.get(),
        move |names| names.into_iter().enumerate().map(chip).collect::<Vec<_>>().into_any(),
    );
    markup! { <div class="chips" role="group" aria-label=t!("Show only these settings")>{chips}</div> }
}

fn other_name(filter: NameFilter) -> AnyView {
    let typed = Var::new(String::new());
    let content = vec![
        Control::new("other-setting", t!("Another setting name")).compact().bound("text", "off", typed),
        Button::new(t!("Add to filter")).disabled_while(move || typed.get().trim().is_empty()).submit(),
    ];
    form("actions", content, move || {
        filter.choose(typed.get().trim(), true);
        typed.set(String::new());
    })
}
