use crate::prelude::*;

#[derive(Clone, Copy)]
pub enum Icon {
    Back,
    Close,
    Copy,
    Download,
    Plus,
    Refresh,
    Search,
}

/// Decoration only: what it belongs to carries the name.
pub fn icon(icon: Icon) -> AnyView {
    let path = match icon {
        Icon::Back => "M10 3 5 8l5 5",
        Icon::Close => "m4 4 8 8m0-8-8 8",
        Icon::Copy => "M5.5 5.5h8v8h-8zM10.5 2.5h-8v8",
        Icon::Download => "M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
        Icon::Plus => "M8 3v10M3 8h10",
        Icon::Refresh => "M13 8a5 5 0 1 1-1.5-3.5L13 6m0-3.5V6H9.5",
        Icon::Search => "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0Zm-1.2 3.3 3.2 3.2",
    };
    markup! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg> }
}
