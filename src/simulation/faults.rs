//! What can go wrong, and how often it does in one run. A server's lasting habits are in `model_server`.

use std::ops::Range;

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault {
    RequestLost,
    AnswerLost,
    ArrivesLate,
    BrowserResends,
    TokenRenewed,
    SignInExpires,
    RateLimited,
    AskedToWait,
    ServerError,
    GatewayPage,
    GatewayNotFound,
    ReadRefused,
    AdminTokenMissing,
    Offline,
    Outage,
    WriteOutage,
    ColleagueEdits,
    ColleagueDeletes,
    ColleagueReusesSlug,
    TabDies,
    StoreFails,
    RecordDamaged,
    SecondTab,
    UserStops,
    ClockJumps,
}

impl Fault {
    pub(super) const ALL: [Self; 25] = [
        Self::RequestLost,
        Self::AnswerLost,
        Self::ArrivesLate,
        Self::BrowserResends,
        Self::TokenRenewed,
        Self::SignInExpires,
        Self::RateLimited,
        Self::AskedToWait,
        Self::ServerError,
        Self::GatewayPage,
        Self::GatewayNotFound,
        Self::ReadRefused,
        Self::AdminTokenMissing,
        Self::Offline,
        Self::Outage,
        Self::WriteOutage,
        Self::ColleagueEdits,
        Self::ColleagueDeletes,
        Self::ColleagueReusesSlug,
        Self::TabDies,
        Self::StoreFails,
        Self::RecordDamaged,
        Self::SecondTab,
        Self::UserStops,
        Self::ClockJumps,
    ];
}

/// A run has only some kinds of fault, since all at once would mostly hide each other.
pub(super) struct FaultPlan {
    /// For each of `Fault::ALL`, its chance in percent wherever it can strike.
    chances: [u8; Fault::ALL.len()],
    /// `Offline`, `Outage`, `WriteOutage` or `GatewayPage`, and when it lasts.
    pub(super) outage: Option<(Fault, Range<u64>)>,
    /// From then on nothing goes wrong.
    pub(super) calm_from_ms: u64,
}

impl FaultPlan {
    pub(super) fn new(random: &mut Rng, now_ms: u64) -> Self {
        let share = *random.choice(&[0, 8, 15, 30, 60]).unwrap();
        let chances = Fault::ALL.map(|fault| {
            let most = match fault {
                Fault::TabDies | Fault::StoreFails | Fault::SignInExpires | Fault::AskedToWait => 4,
                Fault::ColleagueEdits | Fault::SecondTab | Fault::ClockJumps => 80,
                _ => 30,
            };
            if random.u8(..100) < share { random.u8(1..=most) } else { 0 }
        });
        // From a blink to more than two hours.
        let longest_ms = 1 << random.u32(8..24);
        let (start_ms, length_ms) = (now_ms + random.u64(..2_500), random.u64(..longest_ms));
        let kind = *random.choice(&[Fault::Offline, Fault::Outage, Fault::WriteOutage, Fault::GatewayPage]).unwrap();
        let outage = (random.u8(..3) == 0).then_some((kind, start_ms..start_ms + length_ms));
        let calm_from_ms = outage.as_ref().map_or(now_ms, |(_, time)| time.end) + 120_000;
        Self { chances, outage, calm_from_ms }
    }

    pub(super) fn chance(&self, fault: Fault) -> u8 {
        self.chances[fault as usize]
    }
}
