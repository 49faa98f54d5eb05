//! What the user takes away from the check: an entry for `config.json`, and a report.

use serde::Serialize;

use super::{
    evidence::{Evidence, OptionalCall},
    findings::CheckFinding,
};
use crate::domain::{
    config::{Environment, StorageUnit},
    date::Date,
};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry<'a> {
    name: &'a str,
    api_base: &'a str,
    production: bool,
    auth_scheme: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    storage_unit: Option<&'static str>,
    administration: bool,
    put_merges: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    caller_rights: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    application_id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    oidc: Option<ProviderEntry<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ProviderEntry<'a> {
    issuer: &'a str,
    client_id: &'a str,
}

/// The environment's entry for `config.json`. What the check could not find out stays as it is configured.
pub(crate) fn config_entry(evidence: &Evidence, environment: &Environment) -> String {
    let unit = evidence.storage_unit().or(environment.is_unit_stated.then_some(environment.storage_unit));
    let entry = Entry {
        name: &environment.name,
        api_base: &environment.api_base,
        production: environment.production,
        auth_scheme: evidence.scheme.as_ref().unwrap_or(&environment.auth_scheme),
        storage_unit: unit.map(StorageUnit::symbol),
        administration: evidence.offers(OptionalCall::AllTeams).unwrap_or(environment.administration),
        put_merges: evidence.writes.put_merges.unwrap_or(environment.put_merges),
        caller_rights: evidence.are_rights_the_callers().unwrap_or(environment.caller_rights),
        application_id: environment.application_id.as_deref(),
        oidc: environment.oidc.as_ref().map(|oidc| ProviderEntry { issuer: &oidc.issuer, client_id: &oidc.client_id }),
    };
    serde_json::to_string_pretty(&entry).unwrap_or_default()
}

/// The check's report, in Markdown.
pub(crate) fn report(evidence: &Evidence, environment: &Environment, today: Date) -> String {
    let mut report = format!("# {}: {}, {}\n", t!("Server check"), environment.name, today.iso());
    for CheckFinding { topic, rating, seen, meaning, setting } in
        [evidence.read_findings(environment), evidence.writes.findings()].concat()
    {
        report += &format!("\n## {topic}: {}\n\n", rating.label());
        for (label, text) in
            [(t!("Seen"), seen.replace('\n', "; ")), (t!("Meaning"), meaning.into()), (t!("To set"), setting)]
        {
            if !text.is_empty() {
                report += &format!("- {label}: {text}\n");
            }
        }
    }
    report + &format!("\n## config.json\n\n```json\n{}\n```\n", config_entry(evidence, environment))
}
