//! `public/boot.js` asks for `config.json`, and for the list or the team that the address names, while the WebAssembly
//! is still on its way. This module tells it where the list is, and takes the requests over.

use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::AbortController;

use super::endpoint::Endpoint;
use crate::{
    browser::slots::{Kind, Slot},
    domain::config::Environment,
};

#[wasm_bindgen]
extern "C" {
    type HeadStart;
    /// Hands over the request that `boot.js` began, once, and only for the same address and token.
    #[wasm_bindgen(catch, js_name = takeHeadStart)]
    fn take_head_start(url: &str, authorization: &str) -> Result<Option<HeadStart>, JsValue>;
    #[wasm_bindgen(method, getter)]
    fn controller(this: &HeadStart) -> AbortController;
    #[wasm_bindgen(method, getter)]
    fn response(this: &HeadStart) -> Promise;
}

/// Tells `boot.js` how to ask for the list. It names the storage key of the token, and holds no token itself.
#[derive(Serialize)]
struct Note<'a> {
    url: &'a str,
    scheme: &'a str,
    credentials: &'a str,
    marks: &'a str,
}

pub(crate) fn arrange(environment: &Environment) {
    Slot::new(Kind::HeadStart).save(&Note {
        url: &Endpoint::teams().url(&environment.api_base),
        scheme: &environment.auth_scheme,
        credentials: Slot::for_api(Kind::Credentials, &environment.api_base).key(),
        marks: Slot::for_api(Kind::SignInMarks, &environment.api_base).key(),
    });
}

pub(super) fn take(url: &str, headers: &[(&str, &str)]) -> Option<(AbortController, Promise)> {
    let authorization = headers.iter().find(|(name, _)| *name == "Authorization").map_or("", |(_, value)| value);
    take_head_start(url, authorization).ok()?.map(|early| (early.controller(), early.response()))
}
