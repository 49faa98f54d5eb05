use crate::{
    domain::route::Route,
    prelude::*,
    ui::{
        button::Button,
        layout::{block, page_header, paragraph},
        notice,
    },
};

pub fn configuration(fault: &str) -> AnyView {
    let content = vec![
        page_header(t!("The console is not set up"), Vec::new()),
        notice::error(&format!("config.json: {fault}"), Vec::new()),
        paragraph("muted", t!("Whoever hosts this console needs to correct that file. The smallest one that works:")),
        paragraph(
            "code",
            r#"{ "environments": [ { "name": "Stage", "apiBase": "https://api-stage.bimplus.net/v2" } ] }"#,
        ),
    ];
    markup! { <main>{block("page narrow", content)}</main> }
}

pub fn not_found() -> AnyView {
    let content = vec![
        page_header(t!("Page not found"), Vec::new()),
        paragraph("muted", t!("There is nothing at this address. The link may be mistyped or out of date.")),
        block("actions", vec![Button::new(t!("Back to list")).primary().link(Route::Teams.href())]),
    ];
    block("page narrow", content)
}
