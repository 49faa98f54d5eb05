//! The one way in and out of JSON. Values stay slices of the text until they are asked for, so reading builds no tree,
//! a wrong type costs one field, and what is passed on is passed on to the letter.

use std::{borrow::Cow, fmt};

use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonError {
    Malformed { line: usize, column: usize },
    TooDeep,
    NotAList,
}

/// Well-formed JSON text. It has no `Debug`, as it may hold a secret.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Json<'a>(&'a str);

impl Default for Json<'_> {
    fn default() -> Self {
        Self("null")
    }
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Result<Self, JsonError> {
        let text = text.trim_start_matches('\u{feff}');
        match serde_json::from_str::<IgnoredAny>(text) {
            Ok(_) => Self(text.trim_ascii()).within_depth(),
            Err(error) => Err(JsonError::Malformed { line: error.line(), column: error.column() }),
        }
    }

    /// Visits each item of a top-level array as an object, in one pass over the text.
    pub fn each_row(text: &'a str, visit: &mut dyn FnMut(&Object<'a>)) -> Result<(), JsonError> {
        let mut cursor = Cursor(text.trim_start_matches('\u{feff}'));
        let mut row = Object(Vec::new());
        let is_whole = cursor.between(b'[', b']', &mut |cursor| cursor.object(&mut row).map(|()| visit(&row)));
        // Only a failure is worth a second pass, to name its cause.
        match is_whole.filter(|()| cursor.0.trim_ascii().is_empty()) {
            Some(()) => Ok(()),
            None => Self::parse(text).and(Err(JsonError::NotAList)),
        }
    }

    fn within_depth(self) -> Result<Self, JsonError> {
        let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
        for byte in self.0.bytes() {
            match byte {
                _ if escaped => escaped = false,
                b'\\' => escaped = true,
                b'"' => in_string = !in_string,
                _ if in_string => {}
                b'[' | b'{' if depth == MAX_DEPTH => return Err(JsonError::TooDeep),
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Ok(self)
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

    /// The members of an object; none for any other value.
    pub fn object(self) -> Object<'a> {
        let mut object = Object(Vec::new());
        Cursor(self.0).object(&mut object);
        object
    }

    /// The items of an array; none for any other value.
    pub fn items(self) -> Vec<Self> {
        let mut items = Vec::new();
        Cursor(self.0).between(b'[', b']', &mut |cursor| cursor.value().map(|item| items.push(item)));
        items
    }

    /// A string's content, or a number or boolean as written. Anything else is empty.
    pub fn text(self) -> Cow<'a, str> {
        match self.0.as_bytes() {
            [b'"', inner @ .., _] if from_quote_or_escape(inner).is_empty() => {
                self.0.get(1..=inner.len()).unwrap_or_default().into()
            }
            [b'"', ..] => {
                serde_json::Deserializer::from_str(self.0).deserialize_any(Unescape).unwrap_or_default().into()
            }
            [b'{' | b'[' | b'n', ..] => "".into(),
            _ => self.0.into(),
        }
    }

    pub fn string(self) -> String {
        self.text().into_owned()
    }

    pub fn flag(self) -> Option<bool> {
        [false, true].into_iter().find(|&flag| self.text().eq_ignore_ascii_case(if flag { "true" } else { "false" }))
    }

    pub fn whole(self) -> Option<u64> {
        self.scaled(0)
    }

    /// A non-negative number times 10^`power`, rounded down. Staying clear of floats keeps it exact and small.
    pub fn scaled(self, power: i32) -> Option<u64> {
        let text = self.text();
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let length = (whole.len() as i32).checked_add(exponent.parse().ok()?)?.checked_add(power)?;
        let mut digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(10));
        if whole.is_empty() || length > 40 || digits.clone().any(|digit| digit.is_none()) {
            return None;
        }
        (0..length)
            .try_fold(0_u64, |sum, _| sum.checked_mul(10)?.checked_add(digits.next().flatten().unwrap_or(0).into()))
    }
}

pub struct Object<'a>(Vec<(Cow<'a, str>, Json<'a>)>);

impl<'a> Object<'a> {
    /// Keys match in any case, since .NET servers differ in that.
    pub fn find(&self, key: &str) -> Option<Json<'a>> {
        self.0
            .iter()
            .find(|(name, _)| name.len() == key.len() && name.eq_ignore_ascii_case(key))
            .map(|(_, value)| *value)
    }

    /// A missing member reads as null.
    pub fn get(&self, key: &str) -> Json<'a> {
        self.find(key).unwrap_or_default()
    }

    pub fn string(&self, key: &str) -> String {
        self.get(key).string()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Json<'a>)> {
        self.0.iter().map(|(key, value)| (key.as_ref(), *value))
    }
}

/// A plain loop: built for size, an iterator would cost a call for each byte.
fn from_quote_or_escape(mut bytes: &[u8]) -> &[u8] {
    while let [byte, rest @ ..] = bytes
        && !matches!(byte, b'"' | b'\\')
    {
        bytes = rest;
    }
    bytes
}

/// Steps through the punctuation of one level; serde_json checks the values and finds their ends. Its own `RawValue`
/// would do this too, but brings in the tables for printing floats, a twentieth of the download.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> Option<&'a str> {
        let (taken, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(taken)
    }

    fn peek(&mut self) -> Option<u8> {
        self.0 = self.0.trim_ascii_start();
        self.0.as_bytes().first().copied()
    }

    fn skip(&mut self, mark: u8) -> Option<()> {
        if self.peek()? == mark { self.take(1).map(drop) } else { None }
    }

    fn value(&mut self) -> Option<Json<'a>> {
        // Most values are strings without escapes.
        if self.peek()? == b'"'
            && let [_, content @ ..] = self.0.as_bytes()
            && let [b'"', after @ ..] = from_quote_or_escape(content)
        {
            return self.take(self.0.len() - after.len()).map(Json);
        }
        let mut values = serde_json::Deserializer::from_str(self.0).into_iter::<IgnoredAny>();
        values.next()?.ok()?;
        Json(self.take(values.byte_offset())?).within_depth().ok()
    }

    fn between(&mut self, open: u8, close: u8, item: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.skip(open)?;
        if self.peek()? != close {
            item(self)?;
            while self.skip(b',').is_some() {
                item(self)?;
            }
        }
        self.skip(close)
    }

    /// Reads any value; one that is no object has no members.
    fn object(&mut self, into: &mut Object<'a>) -> Option<()> {
        into.0.clear();
        if self.peek()? != b'{' {
            return self.value().map(drop);
        }
        self.between(b'{', b'}', &mut |cursor| {
            let key = cursor.value().filter(|key| key.is_string())?;
            cursor.skip(b':')?;
            into.0.push((key.text(), cursor.value()?));
            Some(())
        })
    }
}

/// Takes every kind of value, so that serde's error texts, and float printing with them, stay out of the download.
struct Unescape;

macro_rules! as_empty {
    ($($method:ident $(<$access:ident: $bound:path>)? ($($kind:ty)?) -> $error:ty;)*) => {
        $(fn $method<A $(: $bound)?>(self $(, _: $kind)?) -> Result<String, $error> { Ok(String::new()) })*
    };
}

impl<'a> Visitor<'a> for Unescape {
    type Value = String;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a string")
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.into())
    }

    as_empty! {
        visit_unit() -> A;
        visit_bool(bool) -> A;
        visit_u64(u64) -> A;
        visit_i64(i64) -> A;
        visit_f64(f64) -> A;
        visit_seq<A: SeqAccess<'a>>(A) -> A::Error;
        visit_map<A: MapAccess<'a>>(A) -> A::Error;
    }
}

pub fn quote(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

/// An array of items that are JSON text already.
pub fn list(items: &[String]) -> String {
    format!("[{}]", items.join(","))
}

/// Builds an object. Setting a key again replaces its value in place.
#[derive(Default)]
pub struct Writer(Vec<(String, String)>);

impl Writer {
    /// Starts from the members of `json`, to the letter.
    pub fn from_object(json: Json) -> Self {
        Self(json.object().iter().map(|(key, value)| (key.into(), value.raw().into())).collect())
    }

    pub fn get(&self, key: &str) -> Json<'_> {
        self.0
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(key))
            .map_or_else(Json::default, |(_, value)| Json(value))
    }

    pub fn remove(&mut self, key: &str) {
        self.0.retain(|(name, _)| !name.eq_ignore_ascii_case(key));
    }

    /// Sets a member that is JSON text already.
    pub fn raw(&mut self, key: &str, json: &str) -> &mut Self {
        match self.0.iter_mut().find(|(name, _)| name.eq_ignore_ascii_case(key)) {
            Some((_, value)) => *value = json.into(),
            None => self.0.push((key.into(), json.into())),
        }
        self
    }

    pub fn text(&mut self, key: &str, text: &str) -> &mut Self {
        self.raw(key, &quote(text))
    }

    pub fn flag(&mut self, key: &str, flag: bool) -> &mut Self {
        self.raw(key, if flag { "true" } else { "false" })
    }

    pub fn finish(&self) -> String {
        let members: Vec<String> = self.0.iter().map(|(key, value)| format!("{}:{value}", quote(key))).collect();
        format!("{{{}}}", members.join(","))
    }
}
