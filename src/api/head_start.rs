//! `public/boot.js` asks for `config.json`, and on a reload of the list for the teams, while the WebAssembly is still
//! on its way. This module tells it where the list is, and takes the requests over.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::AbortController;

use super::{
    endpoint::{Endpoint, Method},
    http::Request,
};
use crate::{
    browser::storage::{Kind, Slot},
    domain::environment::Environment,
    json::Writer,
};

#[wasm_bindgen]
extern "C" {
    type HeadStart;
    /// Gives the early request once, and only for the same address and token.
    #[wasm_bindgen(catch, js_name = takeHeadStart)]
    fn take_head_start(url: &str, authorization: &str) -> Result<Option<HeadStart>, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn controller(this: &HeadStart) -> AbortController;
    #[wasm_bindgen(method, getter)]
    fn response(this: &HeadStart) -> Promise;
}

/// The note holds no token, only where this API's is kept. Once that is gone, nothing is asked.
pub fn arrange(environment: &Environment) {
    let mut note = Writer::default();
    note.text("url", &Endpoint::teams().url(&environment.api_base))
        .text("scheme", &environment.auth_scheme)
        .text("credentials", Slot::for_api(Kind::Credentials, &environment.api_base).key());
    Slot::new(Kind::HeadStart).write(&note.finish());
}

pub(super) fn take(request: &Request) -> Option<(AbortController, Promise)> {
    let authorization =
        request.headers.iter().find(|(name, _)| *name == "Authorization").map_or("", |(_, value)| value);
    let early = if request.method == Method::Get { take_head_start(request.url, authorization).ok()? } else { None };
    early.map(|early| (early.controller(), early.response()))
}
