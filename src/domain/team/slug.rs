use super::id::{Id, is_path_segment};
use crate::domain::{fold::fold, invisible, punctuation};

/// A slug shares the first path segment of the API with these.
const RESERVED: [&str; 7] = ["teams", "team", "user", "users", "projects", "authorize", "administration"];

/// What a team is addressed by. Slugs from the server or the address bar may hold anything;
/// only a new one has to follow the rules.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slug(Box<str>);

impl Slug {
    pub fn existing(text: &str) -> Option<Self> {
        is_path_segment(text).then(|| Self(text.into()))
    }

    /// A team's id as its address. The API takes an id wherever it takes a slug.
    pub fn from_id(id: &Id) -> Self {
        Self(id.as_str().into())
    }

    /// A slug or GUID that someone typed to open a team.
    pub fn from_search(typed: &str) -> Option<Self> {
        let typed = &punctuation::plain(&invisible::cleaned(typed));
        match Id::from_guid(typed) {
            Some(id) => Some(Self::from_id(&id)),
            None if typed.contains(' ') => None,
            None => Self::existing(typed),
        }
    }

    pub fn new(typed: &str) -> Result<Self, String> {
        if typed.is_empty() || !typed.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-')) {
            Err(t!("Use only lower-case letters, digits and hyphens.").into())
        } else if RESERVED.contains(&typed) {
            Err(t!("The API keeps “{slug}” for itself. Choose another slug.", slug = typed))
        } else {
            Ok(Self(typed.into()))
        }
    }

    /// The slug that a server is likely to make of a name. Its rule is not documented.
    pub fn likely(name: &str) -> Option<Self> {
        let folded = fold(name);
        let words: Vec<&str> =
            folded.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
        Self::new(&words.join("-")).ok()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}
