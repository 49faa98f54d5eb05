//! The server check: what it has found, and which scratch teams it still has to remove.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::{
    browser::{
        clock, crypto,
        lasting_signal::LastingSignal,
        slots::{Kind, Slot},
    },
    domain::{check::Evidence, fold, team::Slug, token::Token},
    lenient,
    state::writing::team_writer::TeamWriter,
};

/// A scratch team that exists, or may. It is stored before its create is sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct ScratchTeam {
    /// Its name starts with this, and no other team's does.
    #[serde(deserialize_with = "lenient::text")]
    pub(crate) name: String,
    #[serde(deserialize_with = "lenient::text")]
    pub(crate) slug: String,
    /// Empty until the server has answered.
    #[serde(deserialize_with = "lenient::text")]
    pub(crate) id: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Checker {
    pub(super) writer: TeamWriter,
    pub(crate) evidence: LastingSignal<Evidence>,
    pub(crate) has_read: LastingSignal<bool>,
    pub(crate) has_written: LastingSignal<bool>,
    pub(crate) is_running: LastingSignal<bool>,
    /// What cut the write checks or their clean-up short. It may quote the server, so it stays out of the report.
    pub(crate) problem: LastingSignal<String>,
    pub(crate) leftovers: LastingSignal<Vec<ScratchTeam>>,
}

/// A few random letters, for names that no other run picks.
pub(super) fn random_mark() -> String {
    fold::fingerprint(&crypto::random_text().unwrap_or_else(|| clock::now_ms().to_string()))
}

impl Checker {
    pub(crate) fn new(writer: TeamWriter) -> Self {
        Self {
            writer,
            evidence: LastingSignal::default(),
            has_read: LastingSignal::default(),
            has_written: LastingSignal::default(),
            is_running: LastingSignal::default(),
            problem: LastingSignal::default(),
            leftovers: LastingSignal::default(),
        }
    }

    /// Takes in the scratch teams that any tab has left.
    pub(crate) fn load_leftovers(self) {
        self.leftovers.set(self.stored());
    }

    fn slot(self) -> Slot {
        Slot::for_api(Kind::ScratchTeams, &self.writer.client.environment().api_base)
    }

    fn stored(self) -> Vec<ScratchTeam> {
        let stored = self.slot().load_raw();
        stored.iter().flat_map(|all| lenient::items_of(all)).map(lenient::from_value).collect()
    }

    /// Puts `scratch` in the place of the one with this name.
    pub(crate) fn note(self, name: &str, scratch: Option<ScratchTeam>) {
        let mut all = self.stored();
        all.retain(|other| other.name != name);
        all.extend(scratch);
        if all.is_empty() {
            self.slot().remove();
        } else {
            self.slot().save(&all);
        }
        self.leftovers.set(all);
    }

    /// Runs one thing at a time, to its end, wherever the user goes.
    pub(super) fn run(self, work: impl Future<Output = ()> + 'static) {
        if !self.is_running.get_untracked() {
            self.is_running.set(true);
            self.problem.set(String::new());
            self.writer.client.lifetime.spawn(async move {
                work.await;
                self.is_running.set(false);
            });
        }
    }

    pub(crate) fn run_reads(self, typed: Option<Token>) {
        let Some(free_slug) = Slug::existing(&format!("no-such-team-{}", random_mark())) else { return };
        self.run(async move {
            let found = self.writer.client.probe(typed, &free_slug).await;
            self.evidence.update(|evidence| *evidence = Evidence { writes: evidence.writes, ..found });
            self.has_read.set(true);
        });
    }
}
