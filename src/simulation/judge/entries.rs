//! What an entry of the history, or a job that has come to a halt, must count and offer.

use std::collections::BTreeSet;

use super::{Action, Ask, Exemption, Moment, Wish};
use crate::{
    domain::{
        progress::{Step, Tally},
        team::Field,
    },
    simulation::{
        model_server::Actor,
        screens::{EntryScreen, Row},
        world::World,
    },
};

impl World {
    pub(in crate::simulation) fn check_total(&self, action: usize, tally: Tally) {
        let teams = self.actions.borrow()[action].subjects().len();
        self.expect("every team that was asked is counted", tally.total == teams, &[], || {
            format!("{tally:?}, not {teams}")
        });
    }

    pub(in crate::simulation) fn check_entry(&self, number: usize, entry: Option<&EntryScreen>, moment: Moment) {
        let rows: &[Row] = entry.map_or(&[], |entry| &entry.rows);
        let action = &self.actions.borrow()[number];
        let shown: BTreeSet<&String> = rows.iter().map(|row| &row.subject).collect();
        for subject in action.subjects().iter().filter(|subject| !shown.contains(subject)) {
            let has_effect = self.server.borrow().log.iter().any(|line| line.actor == Actor::Console(number));
            let is_needed = has_effect || (action.is_job && entry.is_some());
            let exemptions = [(Exemption::StorageFailed, action.has_lost_records_of(subject))];
            self.expect("the history has every team", !is_needed, &exemptions, || subject.clone());
        }
        let Some(entry) = entry else { return };
        for row in rows {
            self.check_row(number, row, moment);
        }
        if action.is_job {
            self.check_total(number, entry.tally);
        }

        let describe = || format!("{entry:?}");
        let count = |is_it: fn(&Step) -> bool| rows.iter().filter(|row| is_it(&row.step)).count();
        let missing = entry.tally.total - rows.len();
        let tally = Tally {
            total: entry.tally.total,
            done: count(|step| matches!(step, Step::Done(_))),
            skipped: count(|step| matches!(step, Step::Skipped(_))),
            failed: count(|step| matches!(step, Step::Failed(_))),
            unknown: count(|step| matches!(step, Step::Unknown(_))) + missing,
        };
        self.expect("the count is that of the rows", entry.tally == tally, &[], describe);
        let is_all_done = tally.done == tally.total;
        self.expect(
            "an entry is in order if all is done",
            if entry.is_as_asked { tally.is_complete() } else { !is_all_done },
            &[],
            describe,
        );

        let is_lost =
            (Exemption::StorageFailed, action.subjects().iter().any(|subject| action.has_lost_records_of(subject)));
        let open = || rows.iter().filter(|row| !action.ended.contains(&row.subject));
        let has_rest = open().any(|row| !matches!(row.step, Step::Done(_) | Step::Skipped(_)));
        let offers_rest = entry.offers_continue || entry.offers_retry;
        self.expect("only a job with a rest offers to finish it", has_rest || !offers_rest, &[is_lost], describe);
        self.expect("a form is never continued", action.is_job || !entry.offers_continue, &[], describe);
        let is_waiting = open().any(|row| row.step == Step::Waiting);
        self.expect(
            "an unfinished job is offered",
            !is_waiting || (entry.offers_continue && entry.is_listed_as_open),
            &[is_lost],
            describe,
        );
        self.check_remarks(action, entry);

        let mut fields = rows.iter().flat_map(|row| &row.fields).filter(|(field, _)| *field != Field::Connection);
        let has_changed = fields.clone().any(|(_, step)| matches!(step, Step::Done(_)));
        let may_have_changed = fields.any(|(_, step)| !matches!(step, Step::Waiting | Step::Skipped(_)));
        self.expect(
            "a change can be undone",
            if entry.offers_undo { may_have_changed } else { !has_changed },
            &[],
            describe,
        );
    }

    /// Checks what an entry says besides its rows.
    fn check_remarks(&self, action: &Action, entry: &EntryScreen) {
        let describe = || format!("{entry:?}");
        self.expect(
            "an entry has the time of its action",
            action.entry.starts_with(&format!("{:014}", entry.time_ms)),
            &[],
            describe,
        );
        self.expect("a form is not listed among the jobs", action.is_job || !entry.is_indexed, &[], describe);

        let is_for_good = |ask: &Ask| ask.field().is_none_or(|field| field == Field::Connection);
        let says_so = entry.limit_of_undo.is_some_and(|text| text.contains("cannot be undone"));
        let is_right = if action.asks.iter().any(is_for_good) { says_so } else { entry.limit_of_undo.is_none() };
        self.expect("an entry says what cannot be undone", is_right, &[], describe);

        for ask in &action.asks {
            let Wish::Set(field, value) = &ask.wish else { continue };
            let has_field = |row: &Row| row.fields.iter().any(|(other, _)| other == field);
            let is_common = *field != Field::Connection
                && entry.rows.iter().all(has_field)
                && action.asks.iter().all(|other| other.field() != Some(*field) || other.wish == ask.wish);
            let is_shown = entry.common_values.contains(&(*field, value.clone()));
            self.expect("an entry shows the value that all its teams got", is_shown || !is_common, &[], describe);
        }

        for row in entry.rows.iter().filter(|row| row.step == Step::Waiting) {
            let cells = entry.exported_rest.iter().find(|cells| cells.last() == Some(&row.subject));
            for (field, _) in row.fields.iter().filter(|(_, step)| *step == Step::Waiting) {
                let column = entry.exported_rest[0].iter().position(|title| title == field.label());
                let cell = cells.zip(column).map(|(cells, column)| &cells[column]);
                let is_asked = |ask: &Ask| matches!(&ask.wish, Wish::Set(asked, value) if asked == field && cell.is_some_and(|cell| [value, &field.describe(value)].contains(&cell)));
                let is_exported = action.asks.iter().any(|ask| ask.subject == row.subject && is_asked(ask));
                let is_lost = (Exemption::StorageFailed, action.has_lost_records_of(&row.subject));
                self.expect("the export of the rest has all that is left", is_exported, &[is_lost], describe);
            }
        }
    }

    /// Checks what `entry` says of its `undo`, which has not been undone itself.
    pub(in crate::simulation) fn check_undone(&self, entry: &EntryScreen, undo: Option<&EntryScreen>) {
        let restored = undo.iter().flat_map(|undo| &undo.rows).filter(|row| matches!(row.step, Step::Done(_)));
        let restored: Vec<&String> = restored.map(|row| &row.subject).collect();
        let has_changed = |row: &&Row| row.fields.iter().any(|(_, step)| matches!(step, Step::Done(_)));
        let is_undone =
            !restored.is_empty() && entry.rows.iter().filter(has_changed).all(|row| restored.contains(&&row.subject));
        let is_right = entry.undone_teams == restored.len() && entry.is_undone == is_undone;
        let has_lost_rights = entry.rows.iter().any(|row| row.reason.contains("rights"));
        self.expect("an entry says that it was undone", is_right, &[(Exemption::RightsReset, has_lost_rights)], || {
            format!("{entry:?}")
        });
    }
}
