//! The one way in and out of JSON. Values stay slices of the text until they are asked for, so reading builds no tree,
//! a wrong type costs one field, and what is passed on is passed on to the letter.

use std::{borrow::Cow, fmt};

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonError {
    Malformed { line: usize, column: usize },
    TooDeep,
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
        let raw: &RawValue = serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(malformed)?;
        Self(raw.get()).within_depth()
    }

    /// The items of a top-level array, in one pass over the text. `None` is well-formed JSON of another kind.
    pub fn parse_list(text: &'a str) -> Result<Option<Vec<Self>>, JsonError> {
        match open(text.trim_start_matches('\u{feff}')).map_err(malformed)? {
            Level::List(items) => items.iter().try_for_each(|item| item.within_depth().map(drop)).map(|()| Some(items)),
            _ => Self::parse(text).map(|_| None),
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
        match open(self.0) {
            Ok(Level::Object(object)) => object,
            _ => Object(Vec::new()),
        }
    }

    /// The items of an array; none for any other value.
    pub fn items(self) -> Vec<Self> {
        match open(self.0) {
            Ok(Level::List(items)) => items,
            _ => Vec::new(),
        }
    }

    /// A string's content, or a number or boolean as written. Anything else is empty.
    pub fn text(self) -> Cow<'a, str> {
        match self.0.as_bytes() {
            [b'"', inner @ .., _] if !inner.contains(&b'\\') => self.0.get(1..=inner.len()).unwrap_or_default().into(),
            [b'"', ..] => match open(self.0) {
                Ok(Level::Text(text)) => text.into(),
                _ => "".into(),
            },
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

fn malformed(error: serde_json::Error) -> JsonError {
    JsonError::Malformed { line: error.line(), column: error.column() }
}

/// One level of a value, with what lies below left as text.
enum Level<'a> {
    Text(String),
    List(Vec<Json<'a>>),
    Object(Object<'a>),
    Other,
}

fn open(text: &str) -> serde_json::Result<Level<'_>> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let level = reader.deserialize_any(OneLevel)?;
    reader.end().map(|()| level)
}

struct OneLevel;

macro_rules! other_scalars {
    ($($method:ident($($kind:ty)?)),*) => {
        $(fn $method<E>(self $(, _: $kind)?) -> Result<Self::Value, E> { Ok(Level::Other) })*
    };
}

impl<'a> Visitor<'a> for OneLevel {
    type Value = Level<'a>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    other_scalars!(visit_unit(), visit_bool(bool), visit_u64(u64), visit_i64(i64), visit_f64(f64));

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Level::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element::<&RawValue>()? {
            items.push(Json(item.get()));
        }
        Ok(Level::List(items))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::with_capacity(16);
        while let Some((key, value)) = object.next_entry::<&RawValue, &RawValue>()? {
            members.push((Json(key.get()).text(), Json(value.get())));
        }
        Ok(Level::Object(Object(members)))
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
