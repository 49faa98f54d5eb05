//! The bar above every page, and what floats over it.

use super::{
    bulk_dialog, palette,
    shell::{Overlay, Shell},
    shortcuts,
};
use crate::{
    browser::{dom, navigation},
    domain::route::Route,
    prelude::*,
    text::Language,
    ui::{
        button::{Button, link},
        field::Control,
        icon::Icon,
        layout::{block, inline, paragraph},
        live,
    },
    work::notices::{self, Notice},
};

pub fn frame(shell: Shell, content: AnyView) -> AnyView {
    let work = shell.work();
    dom::focus_when_shown(std::mem::take(&mut *shell.focus_to_restore.write()));
    let signed_in =
        move |view: fn(Shell) -> AnyView| live::when(move || work.account.is_signed_in(), move || view(shell));
    let is_production = work.environment().production;
    let bar = vec![
        Button::new(t!("Skip to content")).class("button skip").on_click(|| dom::focus("main h1")),
        inline("brand", t!("Team console")),
        signed_in(|_| main_links()),
        block("bar-tools", vec![signed_in(tools), environment(shell), language(shell), signed_in(account)]),
    ];
    markup! {
        <header class=if is_production { "top production" } else { "top" }>
            {is_production.then(|| paragraph("production-mark", t!("Production: changes affect real customers")))}
            {block("bar", bar)}
        </header>
        <main>{content}</main>
        {toasts()}
        {signed_in(overlays)}
    }
}

fn main_links() -> AnyView {
    let link = |route: Route, label: &'static str| {
        let href = route.href();
        let current = move || match navigation::route() {
            here if here == route => Some("page"),
            Route::Team(..) | Route::New if route == Route::Teams => Some("true"),
            _ => None,
        };
        markup! { <a href=href aria-current=current>{label}</a> }
    };
    let links =
        vec![link(Route::Teams, t!("Teams")), link(Route::Overview, t!("Overview")), link(Route::Import, t!("Import"))];
    markup! { <nav class="main-links" aria-label=t!("Main")>{links}</nav> }
}

fn tools(shell: Shell) -> AnyView {
    let bulk = shell.work().bulk;
    let running = move || {
        let label = move || t!("Bulk action: {summary}", summary = bulk.job.tally().summary());
        Button::changing(label).on_click(move || bulk.is_open.set(true))
    };
    let jump = markup! { {t!("Jump to…")} <kbd aria-hidden="true">{shortcuts::palette_key()}</kbd> };
    vec![
        live::when(move || bulk.is_unfinished() && !bulk.is_open.get(), running),
        Button::showing(jump)
            .icon(Icon::Search)
            .class("button jump")
            .on_click(move || shell.overlay.set(Overlay::Palette)),
    ]
    .into_any()
}

fn environment(shell: Shell) -> AnyView {
    let name = &shell.work().environment().name;
    if shell.environments.len() == 1 {
        return inline("badge", name);
    }
    let choices =
        shell.environments.iter().map(|environment| (environment.name.clone(), environment.name.clone())).collect();
    let switch = Handler::new(move |name: String| {
        shell.focus_to_restore.set("#field-environment");
        shell.switch_environment(&name);
    });
    Control::new("environment", t!("Environment")).compact().select(
        Derived::fixed(choices),
        Derived::fixed(name.clone()),
        switch,
    )
}

fn language(shell: Shell) -> AnyView {
    let choices = [Language::English, Language::German].map(|language| (language.tag().into(), language.name().into()));
    let switch = Handler::new(move |tag: String| {
        shell.focus_to_restore.set("#field-language");
        shell.switch_language(Language::from_tag(&tag).unwrap_or(Language::English));
    });
    let current = Derived::fixed(String::from(Language::current().tag()));
    Control::new("language", t!("Language")).compact().select(Derived::fixed(choices.into()), current, switch)
}

fn account(shell: Shell) -> AnyView {
    let me = shell.work().people.me;
    vec![
        live::with_text(
            move || me.read().as_ref().map(|me| me.label().into()).unwrap_or_default(),
            |name| inline("who", &name),
        ),
        Button::new(t!("Sign out")).quiet().on_click(move || shell.sign_out()),
    ]
    .into_any()
}

fn overlays(shell: Shell) -> AnyView {
    let is_open = move |overlay: Overlay| move || shell.overlay.get() == overlay;
    vec![
        bulk_dialog::when_open(shell.work()),
        live::when(is_open(Overlay::Palette), move || palette::dialog(shell)),
        live::when(is_open(Overlay::Keys), move || shortcuts::dialog(shell)),
    ]
    .into_any()
}

fn toasts() -> AnyView {
    let toast = |notice: Notice| {
        let content = vec![
            paragraph("", &notice.text),
            notice.href.map_or_else(live::nothing, |href| link(href, t!("Open"))),
            Button::only_icon(Icon::Close, t!("Dismiss")).on_click(move || notices::dismiss(notice.number)),
        ];
        let (class, role) = if notice.is_problem { ("toast bad", Some("alert")) } else { ("toast", None) };
        markup! { <div class=class role=role>{content}</div> }
    };
    let of_kind = move |is_problem: bool| {
        let current = move || {
            notices::all().get().into_iter().filter(|notice| notice.is_problem == is_problem).collect::<Vec<_>>()
        };
        live::keyed(current, move |notices| notices.into_iter().map(toast).collect::<Vec<_>>().into_any())
    };
    markup! { <div class="toasts">{of_kind(true)} <div role="status">{of_kind(false)}</div></div> }
}
