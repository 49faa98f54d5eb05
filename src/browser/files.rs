use js_sys::{Array, Uint8Array};
use leptos::{prelude::document, task::spawn_local};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

use super::{clock, locale};
use crate::domain::spreadsheet::export::Sheet;

/// Offers `{stem}-{today}.csv` for download, with the rows that `fill` writes.
pub fn download_sheet(stem: &str, fill: &dyn Fn(&mut Sheet)) {
    let mut sheet = Sheet::new(locale::list_separator());
    fill(&mut sheet);
    _ = download(&format!("{stem}-{}.csv", clock::today().iso()), &sheet.finish());
}

fn download(name: &str, csv: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type("text/csv;charset=utf-8");
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(csv.as_bytes())), &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    spawn_local(async move {
        // The browser may still be asking where to save it.
        clock::sleep(60_000).await;
        _ = Url::revoke_object_url(&url);
    });
    Ok(())
}

pub async fn read(file: &File) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&JsFuture::from(file.array_buffer()).await.ok()?).to_vec())
}
