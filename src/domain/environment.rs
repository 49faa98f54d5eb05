//! `config.json`: the servers that this deployment may talk to.

use crate::json::{Json, JsonError, Object};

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
pub struct Environment {
    pub name: String,
    /// An absolute address or a path on the console's own origin, without a closing slash.
    pub api_base: String,
    pub production: bool,
    pub auth_scheme: String,
    pub storage_unit: StorageUnit,
    pub administration: bool,
    pub application_id: Option<String>,
    pub oidc: Option<Provider>,
}

/// Reads the environments, of which there is at least one, or names the fault.
pub fn read_config(text: &str) -> Result<Vec<Environment>, String> {
    let config = Json::parse(text).map_err(|error| match error {
        JsonError::Malformed { line, column } if !text.trim_start().starts_with('<') => {
            t!(
                "It is not valid JSON: see line {line}, column {column}.",
                line = line.to_string(),
                column = column.to_string()
            )
        }
        _ => t!("The host sent something else in its place. Put the file beside index.html.").into(),
    })?;
    let mut environments: Vec<Environment> = Vec::new();
    for (index, entry) in config.object().get("environments").items().into_iter().enumerate() {
        let fault = |fault: String| format!("environments[{index}]: {fault}");
        let environment = read_environment(&entry.object()).map_err(fault)?;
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

fn read_environment(entry: &Object) -> Result<Environment, String> {
    let name = required(entry, "name")?;
    let api_base = required(entry, "apiBase")?;
    let is_own_path = api_base.starts_with('/') && !api_base.starts_with("//") && !api_base.contains(['?', '#', '\\']);
    check("apiBase", is_own_path || is_web_address(&api_base), "https://api.bimplus.net/v2")?;
    let auth_scheme = optional(entry, "authScheme")?.unwrap_or_else(|| "BimPlus".into());
    check("authScheme", auth_scheme.bytes().all(|byte| byte.is_ascii_alphanumeric()), "BimPlus")?;
    let unit = optional(entry, "storageUnit")?.unwrap_or_default().to_ascii_lowercase();
    check("storageUnit", matches!(unit.as_str(), "" | "mb" | "b" | "bytes"), "MB, bytes")?;

    Ok(Environment {
        name,
        api_base: api_base.trim_end_matches('/').into(),
        production: switch(entry, "production")?,
        auth_scheme,
        storage_unit: if unit.starts_with('b') { StorageUnit::Bytes } else { StorageUnit::Megabytes },
        administration: switch(entry, "administration")?,
        application_id: optional(entry, "applicationId")?,
        oidc: entry
            .find("oidc")
            .filter(|oidc| !oidc.is_null())
            .map(|oidc| read_provider(&oidc.object()))
            .transpose()?,
    })
}

fn read_provider(oidc: &Object) -> Result<Provider, String> {
    let issuer = required(oidc, "issuer")?;
    check("issuer", is_web_address(&issuer), "https://login.allplan.com/realms/allplan/")?;
    Ok(Provider { issuer, client_id: required(oidc, "clientId")? })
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

fn optional(entry: &Object, key: &str) -> Result<Option<String>, String> {
    let value = entry.get(key);
    check(key, value.is_null() || value.is_string(), "\"text\"")?;
    Ok(Some(value.text().trim().to_owned()).filter(|text| !text.is_empty()))
}

fn required(entry: &Object, key: &str) -> Result<String, String> {
    optional(entry, key)?.ok_or_else(|| t!("“{key}” is missing.", key = key))
}

fn switch(entry: &Object, key: &str) -> Result<bool, String> {
    let value = entry.get(key);
    check(key, value.is_null() || value.flag().is_some(), "true, false")?;
    Ok(value.flag().unwrap_or(false))
}
