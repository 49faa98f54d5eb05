//! What may be said of one team: by a running job, by a form, and by the history.

use super::{Action, Ask, Exemption, Wish};
use crate::{
    domain::{progress::Step, team::Field},
    simulation::{
        faults::Fault,
        model_server::{Actor, Happening, LogLine, ModelServer, Oddity},
        screens::Row,
        world::World,
    },
};

/// Faults that must cost no item.
const OUTAGES: [Fault; 5] =
    [Fault::Outage, Fault::RateLimited, Fault::AskedToWait, Fault::TokenRenewed, Fault::SignInExpires];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::simulation) enum Moment {
    /// A try has just ended its item.
    AfterTry,
    Meanwhile,
    /// All has arrived and been read, and a job has been retried without faults.
    AtRest,
}

/// What the log and the faults say about one ask.
struct Truth {
    is_ours: bool,
    is_late: bool,
    is_by_another_since_try: bool,
    /// The team has been as asked at some time since the action began.
    has_been_so: bool,
    /// Someone else has changed the field, or deleted the team, since the action began.
    is_touched: bool,
    /// The server refuses it, or ignores it, however often it is tried.
    is_hopeless: bool,
    is_unreadable: bool,
    has_reset_rights: bool,
    has_no_slug: bool,
}

impl Truth {
    fn of(server: &ModelServer, number: usize, action: &Action, ask: &Ask, has_reason_call: bool) -> Self {
        let (us, subject) = (Actor::Console(number), ask.subject.as_str());
        let since_try = &server.log[action.tried_at.get(subject).copied().unwrap_or(server.log.len())..];
        let ours = || server.log.iter().filter(|line| line.actor == us && ask.is_fulfilled_by(line));
        let is_about = |line: &LogLine| {
            line.team == subject || server.log.iter().any(|made| made.team == line.team && ask.is_fulfilled_by(made))
        };
        let touches = |line: &LogLine| match (&line.what, ask.field()) {
            (Happening::Set { field, .. }, Some(asked)) => {
                *field == asked && !(line.actor == us && ask.is_fulfilled_by(line))
            }
            (Happening::RightsReset, asked) => asked == Some(Field::ProjectCreate),
            (Happening::Set { .. }, None) => ask.wish != Wish::Delete,
            _ => line.actor != us,
        };
        let resets_as_asked = |line: &LogLine| {
            line.team == subject
                && line.what == Happening::RightsReset
                && ask.wish == Wish::Set(Field::ProjectCreate, "true".into())
        };
        let is_never_taken = if has_reason_call && ask.field() == Some(Field::Status) {
            server.habits.refuses_status_call
        } else {
            ask.field().is_some() && ask.field() == server.habits.ignored_field
        };
        let oddity = server.oddity_of(subject);
        Self {
            is_ours: ours().next().is_some(),
            is_late: ours().all(|line| line.is_late),
            is_by_another_since_try: since_try.iter().any(|line| ask.is_fulfilled_by(line) || resets_as_asked(line)),
            has_been_so: match &ask.wish {
                Wish::Set(field, value) => {
                    server.values_since(action.began_at, subject, *field).contains(&value.as_str())
                }
                _ => server.log.iter().any(|line| ask.is_fulfilled_by(line)),
            },
            is_touched: server.log[action.began_at..].iter().any(|line| touches(line) && is_about(line))
                || (ask.field().is_some() && server.team(subject).is_none()),
            is_hopeless: is_never_taken
                || oddity.is_some_and(|oddity| oddity != Oddity::Undeletable || ask.wish == Wish::Delete),
            is_unreadable: oddity == Some(Oddity::Unreadable) || action.has_had(subject, &[Fault::ReadRefused]),
            has_reset_rights: server
                .log
                .iter()
                .any(|line| line.actor == us && line.team == subject && line.what == Happening::RightsReset),
            has_no_slug: matches!(ask.wish, Wish::Create { has_slug } if !has_slug || server.habits.ignores_slug),
        }
    }
}

impl World {
    pub(in crate::simulation) fn check_row(&self, number: usize, row: &Row, moment: Moment) {
        self.note(|| format!("shown {moment:?} for action {number}: {row:?}"));
        let action = &self.actions.borrow()[number];
        let asks: Vec<&Ask> = action.asks.iter().filter(|ask| ask.subject == row.subject).collect();
        let describe = || format!("{moment:?}: {row:?}");
        let is_lost = (Exemption::StorageFailed, action.has_lost_records_of(&row.subject));
        self.expect(
            "each team and field that was asked is shown",
            asks.len() == row.fields.len().max(1),
            &[is_lost],
            describe,
        );
        self.check_reason(row, moment);

        let has_own_note = row.note.as_ref().map_or(action.is_older, |note| action.notes.contains(note));
        self.expect("a write has a note that was typed for its action", has_own_note, &[], describe);
        if moment == Moment::AtRest
            && action.noticed_resets.contains(&row.subject)
            && !action.under_way.contains(&row.subject)
        {
            let is_told = row.reason.contains("rights") || !self.has_reset_rights(number, &row.subject);
            self.expect(
                "rights that could not be put back are pointed out",
                is_told,
                &[is_lost, (Exemption::RightsReset, action.has_had(&row.subject, &[Fault::ArrivesLate]))],
                describe,
            );
        }

        let (mut is_all_there, mut has_reset_rights) = (true, false);
        for ask in asks {
            let of_field = row.fields.iter().find(|(field, _)| Some(*field) == ask.field());
            let step = of_field.map_or(&row.step, |(_, step)| step);
            let truth = Truth::of(&self.server.borrow(), number, action, ask, self.environment.administration);
            is_all_there &= matches!(step, Step::Done(_)) || (matches!(step, Step::Skipped(_)) && truth.has_been_so);
            has_reset_rights |= truth.has_reset_rights;
            self.check_step(action, ask, &truth, step, moment);
        }

        let fields = || row.fields.iter().map(|(_, step)| step);
        let is_done = |step: &Step| matches!(step, Step::Done(_));
        let is_troubled =
            action.troubles.contains_key(&row.subject) || self.server.borrow().team(&row.subject).is_none();
        let agrees = match &row.step {
            _ if row.fields.is_empty() => true,
            Step::Done(_) => is_all_there && fields().any(is_done),
            step => fields().any(|field| std::mem::discriminant(field) == std::mem::discriminant(step)),
        };
        self.expect(
            "a team is done only with all its fields",
            agrees,
            &[(Exemption::RightsReset, has_reset_rights && is_troubled)],
            describe,
        );
        if let Some(made) = &row.made {
            let is_it = |line: &LogLine| line.team == *made && line.what == Happening::Created(row.subject.clone());
            self.expect(
                "a create names the team that it made",
                self.server.borrow().log.iter().any(is_it),
                &[],
                describe,
            );
        }
    }

    fn check_reason(&self, row: &Row, moment: Moment) {
        let describe = || format!("{moment:?}: {row:?}");
        let needs_reason = matches!(row.step, Step::Skipped(_) | Step::Failed(_) | Step::Unknown(_));
        self.expect("what is not done says why", !needs_reason || !row.reason.is_empty(), &[], describe);
        if let (Step::Skipped(said), Moment::AfterTry) = (&row.step, moment) {
            self.expect("a job says why it has skipped a team", *said == row.reason, &[], describe);
        }
        let has_some = row.fields.iter().any(|(_, step)| matches!(step, Step::Done(_)));
        let is_partly_done = has_some && !matches!(row.step, Step::Done(_)) && !row.reason.contains("rights");
        self.expect(
            "a team that is partly done says so",
            row.reason.contains("Only some") == is_partly_done,
            &[],
            describe,
        );
    }

    fn check_step(&self, action: &Action, ask: &Ask, truth: &Truth, step: &Step, moment: Moment) {
        let describe = || format!("{moment:?}: {step:?} for {ask:?}");
        let subject = ask.subject.as_str();
        let is_under_way = action.under_way.contains(&ask.subject);
        let is_troubled = action.troubles.contains_key(subject) || is_under_way;
        let is_ended = action.ended.contains(subject);
        let is_lost = (Exemption::StorageFailed, action.has_lost_records_of(subject));
        let is_touched = (Exemption::ChangedAgainByAnother, truth.is_touched);
        let is_unreadable = (Exemption::TeamUnreadable, truth.is_unreadable);
        let has_no_slug = (Exemption::NoSlugToFindItBy, truth.has_no_slug && is_troubled);
        let lost_rights = (Exemption::RightsReset, truth.has_reset_rights && is_troubled);
        match step {
            Step::Done(_) => {
                // A read before the send tells the two apart, unless its try was cut short or another tab read first.
                let is_unchecked = is_under_way || action.has_had(subject, &[Fault::SecondTab, Fault::StoreFails]);
                let is_same_effect = truth.is_by_another_since_try || (truth.has_been_so && is_unchecked);
                let seems_absent =
                    ask.wish == Wish::Delete && truth.is_unreadable && self.server.borrow().habits.forbids_unknown;
                let exemptions =
                    [(Exemption::SameEffectByAnother, is_same_effect), (Exemption::TeamUnreadable, seems_absent)];
                self.expect("what is called done has happened", truth.is_ours, &exemptions, describe);
            }
            Step::Waiting | Step::Running => {
                self.expect("no effect is hidden", !truth.is_ours, &[is_lost, is_touched], describe);
                self.expect("no item waits for good", moment != Moment::AtRest && !is_ended, &[is_lost], describe);
            }
            Step::Skipped(_) => {
                let is_repeated = ask.wish == Wish::Delete && action.has_had(subject, &[Fault::BrowserResends]);
                let exemptions =
                    [is_lost, is_touched, has_no_slug, (Exemption::TeamUnreadable, truth.is_unreadable && is_repeated)];
                self.expect("no effect is hidden", !truth.is_ours, &exemptions, describe);
                // A plan, or the end that an undo puts to a job, is stored a moment before the judge hears of it.
                let actions = self.actions.borrow();
                let is_being_undone =
                    actions.iter().any(|undo| undo.undoes.is_some_and(|undone| actions[undone].entry == action.entry));
                let is_being_left_out = moment == Moment::Meanwhile && self.faults.chance(Fault::ReadRefused) > 0;
                let is_given_up = ask.is_left_out || is_being_left_out || is_ended || is_being_undone;
                let is_justified = is_given_up || truth.is_touched || truth.has_been_so;
                self.expect("nothing is skipped without cause", is_justified, &[is_lost], describe);
            }
            Step::Failed(_) => {
                let is_late = (Exemption::ArrivedAfterLastRead, truth.is_late && moment != Moment::AtRest);
                let is_early = (Exemption::ClockJumped, self.clock_error_ms.get() > 0 && moment != Moment::AtRest);
                let exemptions = [is_lost, is_late, is_touched, has_no_slug, is_early];
                self.expect("what is called failed has had no effect", !truth.is_ours, &exemptions, describe);
                let has_own_fault =
                    action.troubles.get(subject).is_some_and(|had| had.iter().any(|fault| !OUTAGES.contains(fault)));
                let may_fail = match moment {
                    _ if truth.is_hopeless || truth.is_touched || !action.is_job => {
                        is_troubled || truth.is_hopeless || truth.is_touched
                    }
                    // What an outage has swallowed is not sent again once the user has given it up.
                    Moment::AfterTry => has_own_fault || is_under_way || ((is_ended || ask.is_left_out) && is_troubled),
                    Moment::Meanwhile => is_troubled,
                    Moment::AtRest => is_ended || ask.is_left_out,
                };
                self.expect("an item fails only by a fault of its own", may_fail, &[is_lost, lost_rights], describe);
            }
            Step::Unknown(_) if moment == Moment::AtRest => {
                let is_secret = (
                    Exemption::ConnectionString,
                    ask.field() == Some(Field::Connection) && (is_troubled || truth.is_hopeless),
                );
                let is_early = (Exemption::ClockJumped, self.clock_error_ms.get() < 0);
                let is_same = |other: &Ask| other.subject == ask.subject && other.wish == ask.wish;
                let is_asked_twice =
                    self.actions.borrow().iter().filter(|other| other.asks.iter().any(is_same)).count() > 1;
                let seems_absent_to_another = ask.wish == Wish::Delete
                    && is_asked_twice
                    && self.actions.borrow().iter().any(|other| other.has_had(subject, &[Fault::ReadRefused]));
                let exemptions = [
                    is_lost,
                    is_touched,
                    (Exemption::SameEffectByAnother, is_asked_twice && is_troubled),
                    (Exemption::TeamUnreadable, seems_absent_to_another),
                    is_unreadable,
                    is_secret,
                    has_no_slug,
                    is_early,
                ];
                self.expect("every doubt is settled", false, &exemptions, describe);
            }
            Step::Unknown(_) => {
                // A refusal leaves no doubt.
                let has_had_other_fault = action
                    .troubles
                    .get(subject)
                    .is_some_and(|had| had.iter().any(|fault| *fault != Fault::AdminTokenMissing));
                let has_cause = has_had_other_fault || is_under_way || truth.is_hopeless || truth.is_touched;
                self.expect("nothing is in doubt without cause", has_cause, &[], describe);
            }
        }
    }
}
