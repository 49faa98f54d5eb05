//! JSON by hand, over serde_json's `RawValue`.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::api::error::ApiError;
use crate::{
    api::parse,
    lenient::{self, members::Members},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonError {
    Malformed { line: usize, column: usize },
    TooDeep,
    NotAList,
}

impl From<JsonError> for ApiError {
    fn from(error: JsonError) -> Self {
        if error == JsonError::TooDeep { Self::TooDeep } else { Self::Unreadable }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Json<'a>(&'a str);

impl Default for Json<'_> {
    fn default() -> Self {
        Self("null")
    }
}

impl AsRef<str> for Json<'_> {
    fn as_ref(&self) -> &str {
        self.0
    }
}

impl<'a> Json<'a> {
    fn value(self) -> &'a RawValue {
        lenient::value(self.0).unwrap_or(RawValue::NULL)
    }

    pub fn parse(text: &'a str) -> Result<Self, JsonError> {
        let value = lenient::value(text)
            .map_err(|error| JsonError::Malformed { line: error.line(), column: error.column() })?;
        if parse::is_too_deep(value) { Err(JsonError::TooDeep) } else { Ok(Self(value.get())) }
    }

    pub fn each_row(text: &'a str, visit: &mut dyn FnMut(&Object<'a>)) -> Result<(), JsonError> {
        let list = Some(Self::parse(text)?).filter(|list| list.0.starts_with('[')).ok_or(JsonError::NotAList)?;
        list.items().into_iter().for_each(|row| visit(&row.object()));
        Ok(())
    }

    pub fn raw(self) -> &'a str {
        self.0
    }

    pub fn is_null(self) -> bool {
        self.0 == "null"
    }

    pub fn is_string(self) -> bool {
        self.0.starts_with('"')
    }

    pub fn object(self) -> Object<'a> {
        Object(Members::of(self.value()))
    }

    pub fn items(self) -> Vec<Self> {
        lenient::items_of(self.value()).into_iter().map(|item| Self(item.get())).collect()
    }

    pub fn text(self) -> Cow<'a, str> {
        lenient::text_of(self.value())
    }

    pub fn string(self) -> String {
        self.text().into_owned()
    }

    pub fn flag(self) -> Option<bool> {
        lenient::flag_of(self.value())
    }

    pub fn whole(self) -> Option<u64> {
        self.scaled(0)
    }

    pub fn scaled(self, power: i32) -> Option<u64> {
        lenient::scaled(&self.text(), power)
    }
}

pub struct Object<'a>(Members<'a>);

impl<'a> Object<'a> {
    pub fn find(&self, key: &str) -> Option<Json<'a>> {
        self.0.get(key).map(|value| Json(value.get()))
    }

    pub fn get(&self, key: &str) -> Json<'a> {
        self.find(key).unwrap_or_default()
    }

    pub fn string(&self, key: &str) -> String {
        self.get(key).string()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Json<'a>)> {
        self.0.iter().map(|(key, value)| (key, Json(value.get())))
    }
}

pub fn quote(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

pub fn list(items: &[String]) -> String {
    format!("[{}]", items.join(","))
}

/// An object's JSON.
#[derive(Default)]
pub struct Writer(String);

impl Writer {
    fn members(&self) -> Members<'_> {
        Json(&self.0).object().0
    }

    pub fn from_object(json: Json) -> Self {
        Self(json.0.into())
    }

    pub fn get(&self, key: &str) -> Json<'_> {
        Json(&self.0).object().get(key)
    }

    pub fn remove(&mut self, key: &str) {
        let mut members = self.members();
        members.remove(key);
        self.0 = serde_json::to_string(&members).unwrap_or_default();
    }

    pub fn raw(&mut self, key: &str, json: &str) -> &mut Self {
        let mut members = self.members();
        members.set(key, Json(json).value());
        self.0 = serde_json::to_string(&members).unwrap_or_default();
        self
    }

    pub fn text(&mut self, key: &str, text: &str) -> &mut Self {
        self.raw(key, &quote(text))
    }

    pub fn flag(&mut self, key: &str, flag: bool) -> &mut Self {
        self.raw(key, &flag.to_string())
    }

    pub fn finish(&self) -> String {
        serde_json::to_string(&self.members()).unwrap_or_default()
    }
}
