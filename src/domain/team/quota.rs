//! Usage against limits. The team page and the overview both judge by these rules.

use super::{
    record::Usage,
    setting::{self, MAX_MEMBERS, MAX_PROJECTS, MAX_STORAGE, Setting, SettingValue},
    storage::StorageScale,
};
use crate::domain::date::Date;

const NEAR_PERMILLE: u64 = 900;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Usage or limit is not stated.
    Open,
    Fine,
    Near,
    Over,
}

impl Usage {
    pub fn permille(self) -> Option<u64> {
        let (used, limit) = (self.used?, self.limit?);
        Some(used.saturating_mul(1000).checked_div(limit).unwrap_or(if used == 0 { 0 } else { u64::MAX }))
    }

    /// Whether the limit leaves no room, although it is not exceeded.
    pub(crate) fn is_full(self) -> bool {
        self.used.is_some() && self.used == self.limit
    }

    /// `amount` writes a number of projects, members or bytes.
    pub(crate) fn words(self, amount: fn(u64) -> String, are_limits_read: bool) -> String {
        match (self.used.map(amount), self.limit.map(amount)) {
            (Some(used), Some(limit)) => t!("{used} of {limit}", used = used, limit = limit),
            (Some(used), None) if !are_limits_read => t!("{used}, limit not known", used = used),
            (Some(used), None) => t!("{used}, no limit stated", used = used),
            (None, _) => t!("Not stated").into(),
        }
    }

    pub fn level(self) -> Level {
        match self.permille() {
            None => Level::Open,
            Some(_) if self.used > self.limit => Level::Over,
            Some(NEAR_PERMILLE..) => Level::Near,
            Some(_) => Level::Fine,
        }
    }
}

/// A team's usage and entitlements on one day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Standing {
    pub projects: Usage,
    pub members: Usage,
    /// In bytes.
    pub storage: Usage,
    /// One setting for each name; see `setting::effective`.
    pub settings: Vec<Setting>,
}

impl Standing {
    /// Takes the team's own figures in the order of `usages`. A setting in force gives the limit; without one, the
    /// team's own total does.
    pub(crate) fn of(
        [projects, members, storage]: [Usage; 3],
        settings: &[Setting],
        scale: StorageScale,
        today: Date,
    ) -> Self {
        let settings = setting::effective(settings, today);
        let limit = |name: &str| {
            let in_force = settings.iter().find(|setting| setting.name == name && !setting.expiry.has_passed(today))?;
            if let SettingValue::Number(limit) = in_force.value { Some(limit) } else { None }
        };
        let against = |usage: Usage, limit: Option<u64>| Usage { limit: limit.or(usage.limit), ..usage };
        Self {
            projects: against(projects, limit(MAX_PROJECTS)),
            members: against(members, limit(MAX_MEMBERS)),
            storage: against(storage, limit(MAX_STORAGE).map(|amount| scale.limit(amount))),
            settings,
        }
    }

    pub fn usages(&self) -> [Usage; 3] {
        [self.projects, self.members, self.storage]
    }

    pub fn setting(&self, name: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.name == name)
    }
}
