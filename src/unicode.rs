//! Unicode normalisation: the browser's own, which costs no download, and a crate's elsewhere.

#[cfg(target_arch = "wasm32")]
use js_sys::JsString;
#[cfg(not(target_arch = "wasm32"))]
use unicode_normalization::UnicodeNormalization;

/// With accents apart from their letters.
pub(crate) fn decomposed(text: &str) -> String {
    #[cfg(target_arch = "wasm32")]
    return JsString::from(text).normalize("NFD").into();
    #[cfg(not(target_arch = "wasm32"))]
    return text.nfd().collect();
}

/// With accents built into their letters.
pub(crate) fn composed(text: &str) -> String {
    #[cfg(target_arch = "wasm32")]
    return JsString::from(text).normalize("NFC").into();
    #[cfg(not(target_arch = "wasm32"))]
    return text.nfc().collect();
}
