//! The evidence in words.

use super::evidence::{Evidence, OptionalCall, Reach, WriteEvidence};
use crate::{
    domain::{
        config::{Environment, StorageUnit},
        list::Coverage,
    },
    text,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rating {
    Fine,
    Attention,
    Unknown,
}

impl Rating {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Fine => t!("Fine"),
            Self::Attention => t!("Take note"),
            Self::Unknown => t!("Unknown"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CheckFinding {
    pub(crate) topic: &'static str,
    pub(crate) rating: Rating,
    pub(crate) seen: String,
    pub(crate) meaning: &'static str,
    /// What to put in `config.json`, if anything.
    pub(crate) setting: String,
}

fn found(rating: Rating, seen: impl Into<String>, meaning: &'static str) -> CheckFinding {
    CheckFinding { topic: "", rating, seen: seen.into(), meaning, setting: String::new() }
}

fn fine(seen: impl Into<String>, meaning: &'static str) -> Option<CheckFinding> {
    Some(found(Rating::Fine, seen, meaning))
}

fn notable(seen: impl Into<String>, meaning: &'static str, setting: impl Into<String>) -> Option<CheckFinding> {
    Some(CheckFinding { setting: setting.into(), ..found(Rating::Attention, seen, meaning) })
}

fn about((topic, finding): (&'static str, Option<CheckFinding>)) -> CheckFinding {
    let unknown =
        || found(Rating::Unknown, t!("This could not be found out."), t!("The console keeps to its assumption."));
    CheckFinding { topic, ..finding.unwrap_or_else(unknown) }
}

fn answered(status: u16) -> String {
    t!("The server answered with HTTP {status}.", status = status.to_string())
}

impl Evidence {
    pub(crate) fn read_findings(&self, environment: &Environment) -> Vec<CheckFinding> {
        let findings = [
            (t!("Reachability and CORS"), self.reach()),
            (t!("Authorization scheme"), self.scheme(environment)),
            (t!("Optional calls"), self.calls()),
            (t!("List of all teams"), self.coverage()),
            (t!("Shape of a team"), self.shape()),
            (t!("Storage unit"), self.storage()),
            (t!("A slug that does not exist"), self.unknown_slug()),
            (t!("Request limit"), self.rate_limit()),
            (t!("Rights"), self.rights()),
        ];
        findings.map(about).into()
    }

    fn reach(&self) -> Option<CheckFinding> {
        match self.reach? {
            Reach::Answered(status @ (200..300 | 401 | 403)) => {
                fine(answered(status), t!("The browser may call the API from this site."))
            }
            Reach::Answered(status) => notable(
                answered(status),
                t!("The list of teams is not to be had at this address just now."),
                t!("Check apiBase in config.json."),
            ),
            Reach::SomethingElse => notable(
                t!("The answer is no list of teams."),
                t!("The list of teams is not to be had at this address just now."),
                t!("Check apiBase in config.json."),
            ),
            Reach::Blocked => notable(
                t!("The server answers, but the browser withholds the answer."),
                t!("The server does not allow this site’s origin (CORS), so nothing works."),
                t!("Have the origin allowed, or proxy the API under this site and set apiBase to /v2."),
            ),
            Reach::Silent => notable(
                t!("Nothing answered."),
                t!("The server is down, the address is wrong, or this site’s security policy forbids it."),
                t!("Check apiBase in config.json, and connect-src in the security policy."),
            ),
        }
    }

    fn scheme(&self, environment: &Environment) -> Option<CheckFinding> {
        let scheme = self.scheme.as_ref()?;
        let seen = t!("The token was accepted under {scheme}.", scheme = scheme);
        if *scheme == environment.auth_scheme {
            fine(seen, t!("Signing in works."))
        } else {
            notable(seen, t!("Signing in fails under the scheme that is set."), format!("\"authScheme\": \"{scheme}\""))
        }
    }

    fn calls(&self) -> Option<CheckFinding> {
        let status = |status: Option<u16>| status.map_or_else(|| t!("unknown").into(), |status| status.to_string());
        let seen: Vec<String> =
            self.calls.iter().map(|(call, answer)| format!("GET {}: {}", call.path(), status(*answer))).collect();
        let any = |offered: Option<bool>| self.calls.iter().any(|(call, _)| self.offers(*call) == offered);
        let setting =
            self.offers(OptionalCall::AllTeams).map(|is_on| format!("\"administration\": {is_on}")).unwrap_or_default();
        if seen.is_empty() {
            return None;
        }
        let (rating, meaning) = if any(Some(false)) {
            (Rating::Attention, t!("What needs a missing or refused call says so. All else works."))
        } else if any(None) {
            (Rating::Unknown, t!("Some calls could not be tried."))
        } else {
            (Rating::Fine, t!("Every part of the console has its call."))
        };
        Some(CheckFinding { setting, ..found(rating, seen.join("\n"), meaning) })
    }

    fn coverage(&self) -> Option<CheckFinding> {
        match self.coverage? {
            Coverage::Whole => fine(t!("One answer has all teams."), t!("Whole portal shows them all.")),
            Coverage::Paged => {
                fine(t!("Answers are capped, and the rest comes in pages."), t!("Whole portal shows them all."))
            }
            doubt @ Coverage::Unconfirmed => {
                Some(found(Rating::Unknown, doubt.caveat(), t!("Whole portal says so above its table.")))
            }
            doubt @ Coverage::Partial => notable(doubt.caveat(), t!("Whole portal says so above its table."), ""),
        }
    }

    fn shape(&self) -> Option<CheckFinding> {
        match self.sample.as_ref()?.lacks.as_slice() {
            [] => fine(t!("A team has every documented member."), t!("Every field can be shown and edited.")),
            lacks => {
                notable(t!("A team lacks: {members}.", members = lacks.join(", ")), t!("These show as not stated."), "")
            }
        }
    }

    fn storage(&self) -> Option<CheckFinding> {
        let Some((unit, megabyte)) = self.sample.as_ref()?.scale.settled() else {
            let seen = t!("No team that was read states both usedSpace and usedSpaceMB.");
            let setting =
                t!("Compare a team’s storage with what Bimplus shows, and set storageUnit to MB or bytes.").into();
            return Some(CheckFinding {
                setting,
                ..found(
                    Rating::Unknown,
                    seen,
                    t!("Verdicts on storage rest on the unit in config.json, or else on MB."),
                )
            });
        };
        let seen = tn!(
            unit,
            "usedSpace is in bytes, and a megabyte has {megabyte} of them.",
            "usedSpace is in units of {n} bytes, and a megabyte has {megabyte} bytes.",
            megabyte = text::number(megabyte)
        );
        let setting =
            self.storage_unit().map(|unit| format!("\"storageUnit\": \"{}\"", unit.symbol())).unwrap_or_default();
        Some(CheckFinding { setting, ..fine(seen, t!("The console reads each team that states both by this ratio."))? })
    }

    /// The unit to configure, if one unit fits usage and limits alike.
    pub(super) fn storage_unit(&self) -> Option<StorageUnit> {
        let sample = self.sample.as_ref()?;
        match sample.scale.settled()? {
            (1, _) if sample.has_huge_total => Some(StorageUnit::Bytes),
            (unit, megabyte) => (unit == megabyte && !sample.has_huge_total).then_some(StorageUnit::Megabytes),
        }
    }

    fn unknown_slug(&self) -> Option<CheckFinding> {
        match self.unknown_slug? {
            status @ (400 | 404 | 410) => {
                fine(answered(status), t!("The console can tell a free slug from a taken one."))
            }
            status @ (200..300 | 401 | 403) => notable(
                answered(status),
                t!("A free slug cannot be told from a hidden team, so the import creates nothing."),
                "",
            ),
            _ => None,
        }
    }

    fn rate_limit(&self) -> Option<CheckFinding> {
        match self.rate_limit? {
            Some(limit) => fine(
                t!("The headers state {n} requests an hour.", n = text::number(limit)),
                t!("Long jobs pause before the limit is reached."),
            ),
            None => notable(
                t!("The X-RateLimit headers are missing, or hidden from this site."),
                t!("The console counts this browser’s requests against 5,000 an hour, and misses all others."),
                t!("Have the headers exposed (Access-Control-Expose-Headers), or proxy the API."),
            ),
        }
    }

    fn rights(&self) -> Option<CheckFinding> {
        if self.are_rights_the_callers()? {
            notable(
                t!("Rights follow the caller: the owner has them, whatever was set."),
                t!(
                    "“Members may create projects” shows your own right, and cannot be set. This key takes it out of forms and changes."
                ),
                "\"callerRights\": true",
            )
        } else {
            fine(
                t!("Rights differ between teams of the same owner, or stay as they were set."),
                t!("They belong to the team."),
            )
        }
    }
}

impl WriteEvidence {
    pub(crate) fn findings(self) -> Vec<CheckFinding> {
        let doubles = t!("Importing a file twice, or a request that the browser repeats, can double a team.");
        let slug = |is_honoured: bool| {
            if is_honoured {
                fine(t!("The team got the slug that was sent."), t!("A second import finds the teams of the first."))
            } else {
                notable(t!("The team got another slug than the one sent."), doubles, "")
            }
        };
        let taken = |is_refused: bool| {
            if is_refused {
                fine(
                    t!("A second team with the same slug was refused."),
                    t!("A repeated request cannot double a team."),
                )
            } else {
                notable(t!("A second team with the same slug was accepted."), doubles, "")
            }
        };
        let put = |merges: bool| {
            if merges {
                CheckFinding {
                    setting: "\"putMerges\": true".into(),
                    ..found(
                        Rating::Fine,
                        t!("PUT merges: what it left out was kept."),
                        t!("The console need send only what has changed."),
                    )
                }
            } else {
                CheckFinding {
                    setting: "\"putMerges\": false".into(),
                    ..found(
                        Rating::Attention,
                        t!("PUT replaces the record: what it left out was lost."),
                        t!("The console must send the whole record, as it does by default."),
                    )
                }
            }
        };
        let status = |is_set: bool| {
            if is_set {
                fine(t!("PUT changed the status."), t!("Enabling and disabling work."))
            } else {
                notable(
                    t!("PUT was accepted, but the status stayed."),
                    t!("Enabling and disabling need the administration call."),
                    t!("Set administration to true, if the server offers the list of all teams."),
                )
            }
        };
        let findings = [
            (t!("A given slug"), self.honours_slug.and_then(slug)),
            (t!("A taken slug"), self.refuses_taken_slug.and_then(taken)),
            (t!("PUT and what it leaves out"), self.put_merges.map(put)),
            (t!("PUT and the status"), self.put_sets_status.and_then(status)),
        ];
        findings.map(about).into()
    }
}
