//! What the API's storage figures mean. Its documentation says megabytes, and its examples look like bytes.

use serde::{Deserialize, Serialize};

use crate::domain::config::StorageUnit;

const MEBIBYTE: u64 = 1 << 20;
const MEGABYTE: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct StorageScale {
    /// In bytes.
    megabyte: u64,
    /// Bytes in one of `usedSpace`, where the server has settled that.
    used_unit: Option<u64>,
    is_in_bytes: bool,
    is_configured: bool,
}

impl StorageScale {
    pub(crate) fn configured(unit: StorageUnit, is_configured: bool) -> Self {
        Self { megabyte: MEGABYTE, used_unit: None, is_in_bytes: unit == StorageUnit::Bytes, is_configured }
    }

    /// Takes the ratio of `usedSpace`, in thousandths, to `usedSpaceMB`, in millionths. The latter may be rounded.
    #[must_use]
    pub(crate) fn settled_by(self, used: Option<u64>, used_mb: Option<u64>) -> Self {
        let (Some(used @ 1..), Some(used_mb @ 1..)) = (used, used_mb) else { return self };
        let error = |(unit, megabyte): &(u64, u64)| (used.saturating_mul(1000) / (megabyte / unit)).abs_diff(used_mb);
        let readings = [(1, MEBIBYTE), (1, MEGABYTE), (1024, MEBIBYTE), (1000, MEGABYTE), (MEGABYTE, MEGABYTE)];
        match readings.into_iter().min_by_key(error).filter(|best| error(best) <= MEGABYTE.min(used_mb / 2)) {
            Some((unit, megabyte)) => Self { megabyte, used_unit: Some(unit), ..self },
            None => self,
        }
    }

    /// Neither the server nor `config.json` has stated the unit.
    pub(crate) fn is_assumed(self) -> bool {
        self.used_unit.is_none() && !self.is_configured
    }

    /// Bytes in one of `usedSpace` and in a megabyte, where the server has settled them.
    pub(crate) fn settled(self) -> Option<(u64, u64)> {
        Some((self.used_unit?, self.megabyte))
    }

    fn unit(self) -> u64 {
        if self.is_in_bytes { 1 } else { self.megabyte }
    }

    /// The used storage in bytes, from the same figures as `settled_by` takes.
    pub(crate) fn used(self, used: Option<u64>, used_mb: Option<u64>) -> Option<u64> {
        match (self.used_unit, used_mb) {
            (None, Some(bytes @ 1..)) => Some(bytes),
            (unit, _) => used.map(|thousandths| thousandths.saturating_mul(unit.unwrap_or(self.unit())) / 1000),
        }
    }

    /// A limit in bytes. Beside a usage in bytes, a limit of a million or more is in bytes too, unless `config.json`
    /// states the unit.
    pub(crate) fn limit(self, amount: u64) -> u64 {
        let is_in_bytes = self.used_unit == Some(1) && !self.is_configured && amount >= MEGABYTE;
        if is_in_bytes { amount } else { amount.saturating_mul(self.unit()) }
    }
}
