use super::{
    evidence::{Evidence, WriteEvidence},
    findings::Rating,
    outcome,
};
use crate::{domain::config, fixtures::team};

const CONFIG: &str = r#"{"environments":[{"name":"A","apiBase":"/v2","putMerges":true,"storageUnit":"bytes",
    "administration":true,"oidc":{"issuer":"https://i.test","clientId":"c"}}]}"#;

#[test]
fn without_evidence_nothing_passes_and_the_entry_stays_as_configured() {
    let (config, evidence) = (config::read_config(CONFIG).unwrap(), Evidence::default());
    let findings = [evidence.read_findings(&config[0]), evidence.writes.findings()].concat();
    assert_eq!(findings.iter().map(|finding| finding.rating).collect::<Vec<_>>(), [Rating::Unknown; 13]);
    let entry = outcome::config_entry(&evidence, &config[0]);
    assert_eq!(config::read_config(&format!(r#"{{"environments":[{entry}]}}"#)).unwrap(), config);
}

#[test]
fn rights_are_judged_only_where_the_teams_tell() {
    let judge = |teams: &[(bool, &str)]| {
        Evidence::judge_rights(&teams.iter().map(|(mine, rights)| (*mine, (*rights).into())).collect::<Vec<_>>())
    };
    assert_eq!(judge(&[(true, "all"), (false, "few"), (false, "none")]), Some(true));
    assert_eq!(judge(&[(true, "all"), (true, "few")]), Some(false));
    assert_eq!(
        [judge(&[(true, "all"), (false, "all"), (false, "few")]), judge(&[(false, "all")]), judge(&[])],
        [None; 3]
    );
}

#[test]
fn a_put_is_judged_only_if_it_took_effect_and_had_something_to_lose() {
    let marked = |name: &str| team(&format!(r#"{{"id":"a","name":"{name}","accountType":"Premium"}}"#));
    let bare = |name: &str| team(&format!(r#"{{"id":"a","name":"{name}"}}"#));
    let pairs =
        [(marked("A"), marked("B")), (marked("A"), bare("B")), (marked("A"), marked("A")), (bare("A"), bare("B"))];
    assert_eq!(
        pairs.map(|(before, after)| WriteEvidence::judge_put(&before, &after)),
        [Some(true), Some(false), None, None]
    );
}
