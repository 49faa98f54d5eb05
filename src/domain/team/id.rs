use uuid::Uuid;

/// The id of a team or user. The server's ids are not all GUIDs, so any text that can be a path segment will do.
/// An empty id cannot be made, which rules out `DELETE /teams/`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Id(Box<str>);

impl Id {
    pub fn from_server(text: &str) -> Option<Self> {
        is_path_segment(text).then(|| Self(text.into()))
    }

    /// Takes a typed GUID in any case, with or without braces or hyphens.
    pub fn from_guid(typed: &str) -> Option<Self> {
        let guid = Uuid::try_parse(typed.trim().trim_start_matches('{').trim_end_matches('}')).ok()?;
        Some(Self((&*guid.hyphenated().encode_lower(&mut Uuid::encode_buffer())).into()))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether both name the same thing, however the GUID is spelled.
    pub fn is_same(&self, other: &Self) -> bool {
        self.0.eq_ignore_ascii_case(&other.0)
            || (self.0.len() != other.0.len()
                && Self::from_guid(&self.0).is_some_and(|a| Self::from_guid(&other.0) == Some(a)))
    }
}

/// Whether a text can stand in a path. Browsers resolve `.` and `..` even when they are percent-encoded.
pub(super) fn is_path_segment(text: &str) -> bool {
    !matches!(text, "" | "." | "..")
}
