//! One write to a database of texts under text keys.

pub(crate) enum DatabaseWrite {
    /// Key and JSON.
    Put(String, String),
    Remove(String),
    /// All whose keys start with this.
    RemoveAll(String),
}
