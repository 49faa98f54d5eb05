use leptos::prelude::*;

#[derive(Clone, Copy)]
pub(crate) enum IconName {
    Back,
    Close,
    Copy,
    Down,
    Download,
    Filter,
    Person,
    Plus,
    Refresh,
    Search,
    Up,
}

/// An icon. It is decoration only: the control that it belongs to carries the name.
///
/// ```rsx
/// <Icon name=IconName::Search />
/// ```
#[component]
pub(crate) fn Icon(
    /// What it depicts.
    name: IconName,
) -> impl IntoView {
    let path = match name {
        IconName::Back => "M10 3 5 8l5 5",
        IconName::Close => "m4 4 8 8m0-8-8 8",
        IconName::Copy => "M5.5 5.5h8v8h-8zM10.5 2.5h-8v8",
        IconName::Down => "m3.5 6 4.5 4.5L12.5 6",
        IconName::Up => "M3.5 10 8 5.5l4.5 4.5",
        IconName::Download => "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
        IconName::Filter => "M2.5 4.5h11M4.5 8h7M6.5 11.5h3",
        IconName::Person => "M10.5 5.5a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0ZM3 13.5c.5-4.5 9.5-4.5 10 0",
        IconName::Plus => "M8 3v10M3 8h10",
        IconName::Refresh => "M13 8a5 5 0 1 1-1.5-3.5L13 6m0-3.5V6H9.5",
        IconName::Search => "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0Zm-1.2 3.3 3.2 3.2",
    };
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
            <path d=path />
        </svg>
    }
}
