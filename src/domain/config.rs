//! `config.json`: the servers that this deployment may talk to.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::lenient;

/// The unit of the API's storage figures. Its documentation says megabytes, and its examples look like bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StorageUnit {
    Megabytes,
    Bytes,
}

impl StorageUnit {
    /// The unit as a power of ten of bytes.
    pub fn power(self) -> u32 {
        match self {
            Self::Megabytes => 6,
            Self::Bytes => 0,
        }
    }

    pub fn to_bytes(self, amount: u64) -> u64 {
        amount.saturating_mul(10_u64.pow(self.power()))
    }

    /// The documentation's example, 500 MB.
    pub fn default_total(self) -> u64 {
        500_000_000 / self.to_bytes(1)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Megabytes => "MB",
            Self::Bytes => "bytes",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Provider {
    pub issuer: String,
    pub client_id: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Environment {
    pub(crate) name: String,
    /// An absolute address or a path on the console's own origin, without a closing slash.
    pub(crate) api_base: String,
    pub(crate) production: bool,
    pub(crate) auth_scheme: String,
    pub(crate) storage_unit: StorageUnit,
    /// `config.json` states the unit, so it is not just the default.
    pub(crate) is_unit_stated: bool,
    pub(crate) administration: bool,
    /// The server's PUT keeps what a request leaves out.
    pub(crate) put_merges: bool,
    /// A team's `rights` are those of whoever asks, so they cannot be set.
    pub(crate) caller_rights: bool,
    /// Every write needs a note.
    pub(crate) require_note: bool,
    pub(crate) application_id: Option<String>,
    pub(crate) oidc: Option<Provider>,
}

/// A value as it was written, so that a fault in it can be reported under its key.
type Written<'a> = Option<&'a RawValue>;

#[derive(Default, Deserialize)]
#[serde(default)]
struct ConfigFile<'a> {
    #[serde(borrow, deserialize_with = "lenient::records")]
    environments: Vec<EnvironmentEntry<'a>>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct EnvironmentEntry<'a> {
    #[serde(borrow)]
    name: Written<'a>,
    api_base: Written<'a>,
    production: Written<'a>,
    auth_scheme: Written<'a>,
    storage_unit: Written<'a>,
    administration: Written<'a>,
    put_merges: Written<'a>,
    caller_rights: Written<'a>,
    require_note: Written<'a>,
    application_id: Written<'a>,
    oidc: Written<'a>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct ProviderEntry<'a> {
    #[serde(borrow)]
    issuer: Written<'a>,
    client_id: Written<'a>,
}

/// Reads the environments, of which there is at least one, or names the fault.
pub(crate) fn read_config(text: &str) -> Result<Vec<Environment>, String> {
    let config = lenient::value(text).map_err(|error| {
        if text.trim_start().starts_with('<') {
            t!("The host sent something else in its place. Put the file beside index.html.").into()
        } else {
            t!(
                "It is not valid JSON: see line {line}, column {column}.",
                line = error.line().to_string(),
                column = error.column().to_string()
            )
        }
    })?;
    let mut environments: Vec<Environment> = Vec::new();
    for (index, entry) in lenient::from_value::<ConfigFile>(config).environments.iter().enumerate() {
        let fault = |fault: String| format!("environments[{index}]: {fault}");
        let environment = read_environment(entry).map_err(fault)?;
        if environments.iter().any(|earlier| earlier.name == environment.name) {
            return Err(fault(t!("The name “{name}” is used twice.", name = environment.name)));
        }
        environments.push(environment);
    }
    if environments.is_empty() {
        Err(t!("It needs a list “environments” with at least one entry.").into())
    } else {
        Ok(environments)
    }
}

fn read_environment(entry: &EnvironmentEntry) -> Result<Environment, String> {
    let name = required(entry.name, "name")?;
    let api_base = required(entry.api_base, "apiBase")?;
    let is_own_path = api_base.starts_with('/') && !api_base.starts_with("//") && !api_base.contains(['?', '#', '\\']);
    check("apiBase", is_own_path || is_web_address(&api_base), "https://api.bimplus.net/v2")?;
    let auth_scheme = optional(entry.auth_scheme, "authScheme")?.unwrap_or_else(|| "BimPlus".into());
    check("authScheme", auth_scheme.bytes().all(|byte| byte.is_ascii_alphanumeric()), "BimPlus")?;
    let unit = optional(entry.storage_unit, "storageUnit")?.unwrap_or_default().to_ascii_lowercase();
    check("storageUnit", matches!(unit.as_str(), "" | "mb" | "b" | "bytes"), "MB, bytes")?;

    Ok(Environment {
        name,
        api_base: api_base.trim_end_matches('/').into(),
        production: switch(entry.production, "production")?,
        auth_scheme,
        storage_unit: if unit.starts_with('b') { StorageUnit::Bytes } else { StorageUnit::Megabytes },
        is_unit_stated: !unit.is_empty(),
        administration: switch(entry.administration, "administration")?,
        put_merges: switch(entry.put_merges, "putMerges")?,
        caller_rights: switch(entry.caller_rights, "callerRights")?,
        require_note: switch(entry.require_note, "requireNote")?,
        application_id: optional(entry.application_id, "applicationId")?,
        oidc: entry.oidc.map(|oidc| read_provider(&lenient::from_value(oidc))).transpose()?,
    })
}

fn read_provider(oidc: &ProviderEntry) -> Result<Provider, String> {
    let issuer = required(oidc.issuer, "issuer")?;
    check("issuer", is_web_address(&issuer), "https://login.allplan.com/realms/allplan/")?;
    Ok(Provider { issuer, client_id: required(oidc.client_id, "clientId")? })
}

fn is_web_address(text: &str) -> bool {
    let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"));
    rest.is_some_and(|rest| !rest.is_empty() && !rest.starts_with('/') && !rest.contains(['?', '#', '@', ' ']))
}

fn check(key: &str, is_valid: bool, example: &str) -> Result<(), String> {
    if is_valid {
        Ok(())
    } else {
        Err(t!("“{key}” has a wrong value. Expected something like: {example}", key = key, example = example))
    }
}

fn optional(value: Written, key: &str) -> Result<Option<String>, String> {
    check(key, value.is_none_or(|value| value.get().starts_with('"')), "\"text\"")?;
    Ok(value.map(|value| lenient::text_of(value).trim().to_owned()).filter(|text| !text.is_empty()))
}

fn required(value: Written, key: &str) -> Result<String, String> {
    optional(value, key)?.ok_or_else(|| t!("“{key}” is missing.", key = key))
}

fn switch(value: Written, key: &str) -> Result<bool, String> {
    let flag = value.map_or(Some(false), lenient::flag_of);
    check(key, flag.is_some(), "true, false")?;
    Ok(flag == Some(true))
}
