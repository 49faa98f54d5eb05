//! Making files, and offering them for download.

use js_sys::{Array, Uint8Array};
use leptos::{prelude::document, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};

use super::clock::{self, TimeSlice};

pub(crate) const CSV: &str = "text/csv;charset=utf-8";
const PART_BYTES: usize = 200_000;

fn unsaved(_error: JsValue) -> String {
    t!("The browser could not save the file.").into()
}

fn joined(kind: &str, parts: &Array) -> Result<Blob, String> {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    Blob::new_with_blob_sequence_and_options(parts, &options).map_err(unsaved)
}

pub(crate) fn part(kind: &str, text: &str) -> Result<Blob, String> {
    joined(kind, &Array::of1(&Uint8Array::from(text.as_bytes())))
}

/// Gathers lines outside the module's memory, and lets the page work in between. `progress` is told how many are done.
pub(crate) async fn blob(
    kind: &str,
    lines: &mut dyn Iterator<Item = String>,
    progress: &dyn Fn(usize),
) -> Result<Blob, String> {
    let (parts, mut text, mut slice) = (Array::new(), String::new(), TimeSlice::new());
    for (done, line) in lines.enumerate() {
        text += &line;
        if text.len() >= PART_BYTES {
            parts.push(&part("", &std::mem::take(&mut text))?.into());
            progress(done);
            slice.yield_if_due().await;
        }
    }
    parts.push(&part("", &text)?.into());
    joined(kind, &parts)
}

/// Offers `{stem}-{today}.{ending}` for download.
pub(crate) fn offer(stem: &str, ending: &str, file: &Blob) -> Result<(), String> {
    let url = Url::create_object_url_with_blob(file).map_err(unsaved)?;
    let link: HtmlAnchorElement = document().create_element("a").map_err(unsaved)?.unchecked_into();
    link.set_href(&url);
    link.set_download(&format!("{stem}-{}.{ending}", clock::today().iso()));
    link.click();
    spawn_local(async move {
        // The browser may still be asking where to save it.
        clock::sleep(60_000).await;
        _ = Url::revoke_object_url(&url);
    });
    Ok(())
}
