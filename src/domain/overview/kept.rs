//! A team's reading as it is stored: the server's own figures, so that they can be judged again on a later day.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::findings::{Concern, FieldValues, Finding, OverviewRow, Reading, TeamFacts, Verdict};
use crate::{
    domain::{
        date::Date,
        limits::AUTOMATIC_TEAMS,
        list::{Counts, SharedRow},
        store::TeamStore,
        team::{
            Expiry, Field, FieldKind, FoundIn, Id, Setting, SettingValue, Standing, State, StorageScale, Team, TeamRow,
            Usage,
        },
    },
    text,
};

const MINUTE_MS: u64 = 60_000;
const HOUR_MS: u64 = 60 * MINUTE_MS;
const DAY_MS: u64 = 24 * HOUR_MS;
const KEPT_MS: u64 = 7 * DAY_MS;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct StoredReading {
    pub(crate) id: String,
    /// When the settings were read.
    pub(crate) read_at: u64,
    /// When the usage was read. That is earlier if it comes from the list.
    usage_at: u64,
    /// Used and limit, in the order of `Standing::usages`.
    usages: [[Option<u64>; 2]; 3],
    pub(crate) scale: StorageScale,
    data_storage: String,
    /// Missing where the usage comes from the list, and in the readings of earlier releases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) fields: Option<FieldValues>,
    /// Name, value and expiry, in the API's words.
    settings: Vec<[String; 3]>,
    /// The keys of the reading's findings on its day. `news` has those that the reading before did not.
    concerns: Vec<String>,
    news: Vec<String>,
}

/// A team's usage, from the team itself or from the list of all teams.
pub(crate) struct UsageFigures {
    pub(crate) at: u64,
    pub(crate) usages: [Usage; 3],
    pub(crate) scale: StorageScale,
    pub(crate) data_storage: State,
    fields: Option<FieldValues>,
}

impl UsageFigures {
    pub(crate) fn of_team(team: &Team, scale: StorageScale, at: u64) -> Self {
        let unlisted =
            Field::ordered(&[], |field| matches!(field.found, FoundIn::Team(_)) && field.kind != FieldKind::Secret);
        let fields = unlisted.into_iter().map(|field| (field.key().into(), field.read(team))).collect();
        Self {
            fields: Some(Arc::new(fields)),
            at,
            usages: [team.projects, team.members, team.storage],
            scale,
            data_storage: team.row.data_storage.clone(),
        }
    }

    /// The usage from the list of all teams. `None` if the team itself has to be read: for a missing figure, for the
    /// list's unit, or for its own storage limit.
    pub(crate) fn of_list(
        counts: Counts,
        unit: Option<ListUnit>,
        settings: &[Setting],
        at: u64,
        today: Date,
    ) -> Option<Self> {
        let ListUnit { bytes, scale } = unit?;
        let used = [counts.projects?, counts.members?, counts.used_space?.saturating_mul(bytes)];
        let usages = used.map(|used| Usage { used: Some(used), limit: None });
        Standing::of(usages, settings, scale, today).storage.limit?;
        Some(Self { at, usages, scale, data_storage: State::NotStated, fields: None })
    }
}

/// The unit of `usedSpace` in the list of all teams, which no document states.
#[derive(Clone, Copy)]
pub(crate) struct ListUnit {
    bytes: u64,
    scale: StorageScale,
}

impl ListUnit {
    /// Works the unit out from a team that is in the list and was also read by itself.
    pub(crate) fn learn(counts: Counts, figures: &UsageFigures) -> Option<Self> {
        let ([.., storage], listed) = (figures.usages, counts.used_space.filter(|used| *used > 0)?);
        let bytes = [1, 1000, 1024, 1_000_000, 1 << 20]
            .into_iter()
            .find(|bytes| storage.used.map(|used| used / bytes) == Some(listed))?;
        Some(Self { bytes, scale: figures.scale })
    }
}

fn words(Setting { name, value, expiry, .. }: &Setting) -> [String; 3] {
    let value = match value {
        SettingValue::Text(text) => text.clone(),
        SettingValue::Switch(is_on) => is_on.to_string(),
        SettingValue::Number(number) => number.to_string(),
    };
    let expiry = if let Expiry::Unreadable(text) = expiry {
        text.clone()
    } else {
        expiry.date().map(Date::iso).unwrap_or_default()
    };
    [name.clone(), value, expiry]
}

impl StoredReading {
    pub(crate) fn new(team: &TeamRow, figures: UsageFigures, settings: &[Setting], now_ms: u64) -> Self {
        Self {
            id: team.key(),
            read_at: now_ms,
            usage_at: figures.at,
            usages: figures.usages.map(|usage| [usage.used, usage.limit]),
            scale: figures.scale,
            data_storage: figures.data_storage.word().into(),
            fields: figures.fields,
            settings: settings.iter().map(words).collect(),
            concerns: Vec::new(),
            news: Vec::new(),
        }
    }

    fn settings(&self) -> Vec<Setting> {
        let setting = |[name, value, expiry]: &[String; 3]| Setting {
            id: String::new(),
            name: name.clone(),
            value: SettingValue::parse(value),
            expiry: Expiry::parse(expiry),
        };
        self.settings.iter().map(setting).collect()
    }

    /// The reading with what the store has heard since, or `None` if that changes nothing. It keeps its age, which is
    /// that of its older part.
    pub(crate) fn updated(&self, store: &TeamStore) -> Option<Self> {
        let id = Id::from_server(&self.id)?;
        let settings = store.settings(&id).filter(|(_, at)| *at > self.read_at);
        let read = store.read(&id).filter(|(_, at)| *at > self.usage_at);
        if settings.is_none() && read.is_none() {
            return None;
        }
        let mut updated = self.clone();
        if let Some((settings, _)) = settings {
            updated.settings = settings.iter().map(words).collect();
        }
        if let Some((read, at)) = read {
            let figures = UsageFigures::of_team(read.team(), read.scale, at);
            updated.usage_at = at;
            updated.usages = figures.usages.map(|usage| [usage.used, usage.limit]);
            updated.scale = figures.scale;
            updated.data_storage = figures.data_storage.word().into();
            updated.fields = figures.fields;
        }
        let is_same = updated == Self { usage_at: updated.usage_at, ..self.clone() };
        (!is_same).then_some(updated)
    }

    /// Notes what the reading shows, and which of that is new since `before`.
    #[must_use]
    pub(crate) fn judged(mut self, team: &SharedRow, before: Option<&Self>, today: Date) -> Self {
        let row = OverviewRow { team: self.complete(team), reading: Reading::Read(Arc::new(self.standing(today))) };
        let facts = TeamFacts { fields: self.fields.clone(), ..TeamFacts::of(row) };
        let is_found = |finding: &Finding| {
            *finding != Finding::Concern(Concern::Unknown) && facts.has(*finding, "", today) == Verdict::Yes
        };
        self.concerns = Finding::all().filter(is_found).map(|finding| finding.key().into()).collect();
        let had = |key: &str| {
            before.is_none_or(|before| {
                // What the reading before did not look at may have been so all along.
                let was_unread = key == Finding::PublicWrite.key() && before.fields.is_none();
                was_unread || before.concerns.iter().any(|known| known == key)
            })
        };
        // Falling back from over to near is no news.
        let is_new = |key: &&String| !(had(key) || (*key == Concern::NearQuota.key() && had(Concern::OverQuota.key())));
        self.news = self.concerns.iter().filter(is_new).cloned().collect();
        self
    }

    /// Updates the findings of a reading that `updated` gave. What the user's own write has caused is no news.
    #[must_use]
    pub(crate) fn rejudged(self, team: &SharedRow, before: &Self, is_own_write: bool, today: Date) -> Self {
        let compared_with = if is_own_write { None } else { Some(before) };
        let mut judged = self.judged(team, compared_with, today);
        let is_still_news = |key: &&String| judged.concerns.contains(key);
        let older: Vec<String> = before.news.iter().filter(is_still_news).cloned().collect();
        judged.news.extend(older);
        judged
    }

    pub(crate) fn standing(&self, today: Date) -> Standing {
        Standing::of(self.usages.map(|[used, limit]| Usage { used, limit }), &self.settings(), self.scale, today)
    }

    /// Adds the state of the data storage to a row of the list of all teams, which lacks it.
    pub(crate) fn complete(&self, team: &SharedRow) -> SharedRow {
        match team.data_storage {
            State::NotStated => {
                Arc::new(TeamRow { data_storage: State::parse(&self.data_storage), ..TeamRow::clone(team) })
            }
            _ => team.clone(),
        }
    }

    pub(crate) fn has_news(&self) -> bool {
        !self.news.is_empty()
    }

    pub(crate) fn news(&self) -> Vec<Finding> {
        Finding::all().filter(|finding| self.news.iter().any(|key| key == finding.key())).collect()
    }

    /// When the oldest part of the reading was read.
    pub(crate) fn as_of(&self) -> u64 {
        self.read_at.min(self.usage_at)
    }

    pub(crate) fn is_too_old(&self, now_ms: u64) -> bool {
        now_ms.saturating_sub(self.as_of()) > KEPT_MS
    }
}

/// How old a reading may be before it is read again: without asking for a few teams, and on request for many.
pub(crate) fn freshness_ms(teams: usize) -> u64 {
    if teams <= AUTOMATIC_TEAMS { 15 * MINUTE_MS } else { DAY_MS }
}

/// Whether a reading of this age should stand out.
pub(crate) fn is_old(ms: u64) -> bool {
    ms >= HOUR_MS
}

/// An age in words.
pub(crate) fn age(ms: u64) -> String {
    match ms {
        ..MINUTE_MS => t!("Just now").into(),
        MINUTE_MS..HOUR_MS => tn!(ms / MINUTE_MS, "{n} minute ago", "{n} minutes ago"),
        HOUR_MS..DAY_MS => tn!(ms / HOUR_MS, "{n} hour ago", "{n} hours ago"),
        _ => tn!(ms / DAY_MS, "{n} day ago", "{n} days ago"),
    }
}

fn duration(ms: u64) -> String {
    let minutes = ms.div_ceil(MINUTE_MS);
    match minutes {
        ..=1 => t!("under a minute").into(),
        2..120 => t!("about {n} minutes", n = text::number(minutes)),
        _ => t!("about {n} hours", n = text::number((minutes + 30) / 60)),
    }
}

/// For work that has not begun.
pub(crate) fn time_needed(ms: u64) -> String {
    t!("It needs {time}.", time = duration(ms))
}

pub(crate) fn time_left(ms: u64) -> String {
    t!("Time left: {time}.", time = duration(ms))
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use super::*;
    use crate::{
        domain::allowance::Allowance,
        fixtures::{date, row},
    };

    const VERSION_1: &str = r#"{"id":"a","readAt":9,"usageAt":5,"usages":[[7,5],[1,null],[null,null]],
        "scale":{"megabyte":1000000,"usedUnit":null,"isInBytes":false,"isConfigured":false},"dataStorage":"Online",
        "settings":[["MaxProjects","10","2026-12-24"]],"concerns":[],"news":[]}"#;

    #[test]
    fn a_stored_reading_is_judged_by_the_day_and_news_are_what_the_one_before_lacked() {
        let (stored, team) = (serde_json::from_str::<StoredReading>(VERSION_1).unwrap(), row("a", "A", ""));
        let first = stored.clone().judged(&team, None, date("2026-12-21"));
        assert_eq!(
            (first.as_of(), first.news(), first.standing(date("2026-12-21")).projects.limit),
            (5, vec![], Some(10))
        );
        let second = stored.clone().judged(&team, Some(&first), date("2026-12-25"));
        assert_eq!(second.news(), [Concern::OverQuota, Concern::Expired].map(Finding::Concern));
        assert_eq!(stored.judged(&team, Some(&second), date("2026-12-26")).news(), []);
    }

    #[test]
    fn public_write_is_news_only_after_a_reading_that_looked_at_it() {
        let (old, today) = (serde_json::from_str::<StoredReading>(VERSION_1).unwrap(), date("2026-12-21"));
        let read = |is_open: bool, before: &StoredReading| {
            let team = crate::fixtures::team(&format!(
                r#"{{"id":"a","public":{{"write":{is_open}}},"teamWorksConnection":"c2VjcmV0"}}"#
            ));
            StoredReading::new(&team.row, UsageFigures::of_team(&team, old.scale, 1), &[], 1).judged(
                &row("a", "A", ""),
                Some(before),
                today,
            )
        };
        assert_eq!((&old.fields, read(true, &old).news()), (&None, vec![]));
        assert_eq!(read(true, &read(false, &old)).news(), [Finding::PublicWrite]);
        assert!(!read(true, &old).fields.unwrap().contains_key(Field::Connection.key()));
    }

    #[test]
    fn the_time_left_counts_the_waits_for_the_allowance() {
        let time = |requests: u64| time_left(Allowance::new(0).time_for(requests, 60, 0));
        assert_eq!(
            [200, 4750, 4751, 20_000].map(time),
            ["under a minute.", "about 5 minutes.", "about 61 minutes.", "about 4 hours."]
                .map(|words| format!("Time left: {words}"))
        );
    }
}
