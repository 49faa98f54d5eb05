//! Randomness and hashing for PKCE, from the browser.

use base64ct::{Base64UrlUnpadded, Encoding};
use js_sys::Uint8Array;
use leptos::prelude::window;
use wasm_bindgen_futures::JsFuture;

pub fn random_text() -> Option<String> {
    let mut bytes = vec![0; 32];
    window().crypto().ok()?.get_random_values_with_u8_array(&mut bytes).ok()?;
    Some(Base64UrlUnpadded::encode_string(&bytes))
}

/// The hash in Base64. `None` on a page that is not served over HTTPS or from the same machine.
pub async fn sha256(text: &str) -> Option<String> {
    if !window().is_secure_context() {
        return None;
    }
    let crypto = window().crypto().ok()?;
    let digest =
        JsFuture::from(crypto.subtle().digest_with_str_and_u8_array("SHA-256", text.as_bytes()).ok()?).await.ok()?;
    Some(Base64UrlUnpadded::encode_string(&Uint8Array::new(&digest).to_vec()))
}
