//! A team as plain text for a ticket. It names each value that it takes, so the connection string cannot get in.

use super::sentences::{Evidence, SettingsRead};
use crate::text;

/// What a summary says besides the team itself, in words.
pub(crate) struct Circumstances {
    pub(crate) owner: String,
    pub(crate) last_activity: String,
    pub(crate) environment: String,
    pub(crate) read_at: String,
    pub(crate) link: String,
}

pub(crate) fn summary(evidence: &Evidence, circumstances: Circumstances) -> String {
    let Evidence { team, standing, .. } = *evidence;
    let account_type = if team.account_type.is_empty() { t!("Not stated") } else { &team.account_type };
    let are_limits_read = *evidence.settings == SettingsRead::Whole;
    let facts = [
        (t!("Id"), team.row.key()),
        (t!("Owner"), circumstances.owner),
        (t!("Account type"), account_type.into()),
        (t!("Projects"), standing.projects.words(text::number, are_limits_read)),
        (t!("Members"), standing.members.words(text::number, are_limits_read)),
        (t!("Storage"), standing.storage.words(text::size, are_limits_read)),
        (t!("Last activity"), circumstances.last_activity),
        (t!("Environment"), circumstances.environment),
        (t!("Last read"), circumstances.read_at),
    ];
    let mut lines = vec![format!("{} ({})", team.row.title(), team.row.slug.as_str())];
    lines.extend(evidence.findings().into_iter().map(|(_, sentence)| format!("- {sentence}")));
    lines.push(String::new());
    lines.extend(facts.into_iter().map(|(term, value)| format!("{term}: {value}")));
    lines.push(circumstances.link);
    // A line break within a name must not start a line that reads as the console's own.
    let as_one_line = |line: &String| text::plain(line).replace(['\n', '\r', '\u{2028}', '\u{2029}', '\u{a0}'], " ");
    lines.iter().map(as_one_line).collect::<Vec<String>>().join("\n")
}
