use leptos::prelude::*;

use super::tab_title;
use crate::ui::content::{Icon, IconName, Text};

#[derive(Clone, Copy, Default)]
pub(crate) enum PageWidth {
    #[default]
    Regular,
    Narrow,
    /// The whole window, for a long table.
    Fill,
}

/// What can be done with the page as a whole.
#[slot]
pub(crate) struct PageActions {
    children: Children,
}

/// Small facts beside the heading.
#[slot]
pub(crate) struct HeadingMarks {
    children: Children,
}

/// A page with its heading, which takes the focus after navigation and is the document's title too.
///
/// ```rsx
/// <Page title=t!("History") width=PageWidth::Fill>
///     <PageActions slot><Button on_click=clear>{t!("Clear history…")}</Button></PageActions>
///     …
/// </Page>
/// ```
#[component]
pub(crate) fn Page(
    /// The heading.
    #[prop(into)]
    title: TextProp,
    /// Stands before the heading in the document's title.
    #[prop(optional, into)]
    section: TextProp,
    /// How much room it takes.
    #[prop(optional)]
    width: PageWidth,
    /// The address of the list to go back to.
    #[prop(optional)]
    back: Option<String>,
    /// Stand beside the heading.
    #[prop(optional)]
    heading_marks: Option<HeadingMarks>,
    /// Stand at the end of the heading's line.
    #[prop(optional)]
    page_actions: Option<PageActions>,
    /// Its content.
    children: Children,
) -> impl IntoView {
    let heading = title.clone();
    Effect::new(move || match section.get().as_str() {
        "" => tab_title::set_title(&title.get()),
        section => tab_title::set_title(&format!("{section} · {}", title.get())),
    });
    let class = match width {
        PageWidth::Regular => "page",
        PageWidth::Narrow => "page narrow",
        PageWidth::Fill => "page fill",
    };
    view! {
        <div class=class>
            {back
                .map(|href| {
                    view! {
                        <a class="back" href=href>
                            <Icon name=IconName::Back />
                            {t!("Back to list")}
                        </a>
                    }
                })} <div class="page-header">
                <div class="title">
                    <h1 tabindex="-1">
                        <Text text=heading />
                    </h1>
                    {heading_marks.map(|heading_marks| (heading_marks.children)())}
                </div>
                <div class="actions">{page_actions.map(|actions| (actions.children)())}</div>
            </div> {children()}
        </div>
    }
}

/// Stands in on paper for the controls that narrow a page.
///
/// ```rsx
/// <PrintedFilter conditions=move || query.read().conditions() />
/// ```
#[component]
pub(crate) fn PrintedFilter(
    /// Each condition in words.
    #[prop(into)]
    conditions: Signal<Vec<String>>,
) -> impl IntoView {
    let text = move || match conditions.get().as_slice() {
        [] => t!("No filter").into(),
        conditions => t!("Filter: {filter}", filter = conditions.join(", ")),
    };
    view! {
        <p class="print-only">
            <Text text />
        </p>
    }
}
