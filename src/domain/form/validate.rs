//! Turns typed text into values that may be sent. The form and the import both come through here.

use super::draft::Draft;
use crate::{
    domain::{
        changes::merge::Change,
        config::{Environment, StorageUnit},
        fold::fold,
        invisible,
        team::{Field, FieldKind, Id, Owner, Secret, Settable, Slug, State, Team, TeamRow, Value},
    },
    text::isolate,
};

/// The longest text that the console sends. The API documents no limit.
const MAX_TEXT_LENGTH: usize = 255;
/// Beyond this a JSON number is no longer exact in every reader.
const MAX_NUMBER: u64 = (1 << 53) - 1;

/// The known account types. A server may have others.
pub(crate) const ACCOUNT_TYPES: [&str; 2] = ["Free", "Premium"];

/// Points out the first of these values that is an account type, but none of the known ones. Empty if there is none.
pub(crate) fn unusual_account_type<'a>(mut values: impl Iterator<Item = (Field, &'a str)>) -> String {
    let is_unusual = |(field, value): &(Field, &str)| {
        *field == Field::AccountType && !value.is_empty() && !ACCOUNT_TYPES.contains(value)
    };
    match values.find(is_unusual) {
        Some((_, name)) => {
            t!("“{name}” is not one of the usual account types. Check the spelling.", name = isolate(name))
        }
        None => String::new(),
    }
}

pub type FieldErrors = Vec<(Field, String)>;

/// A team that has passed every rule and may be created, once its owner is known by id.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewTeam {
    pub name: String,
    /// `None` leaves it to the server.
    pub slug: Option<Slug>,
    pub owner: Owner,
    pub details: Vec<(Field, Value)>,
}

impl NewTeam {
    pub fn expected_slug(&self) -> Option<Slug> {
        self.slug.clone().or_else(|| Slug::likely(&self.name))
    }

    /// Where the team may be once created: at its expected slug or, if the server chooses, a numbered one.
    pub fn possible_slugs(&self) -> Vec<Slug> {
        let Some(expected) = self.expected_slug() else { return Vec::new() };
        if self.slug.is_some() {
            return vec![expected];
        }
        let numbered = (1..=3).map(|number: usize| format!("{}-{number}", expected.as_str()));
        std::iter::once(expected.clone()).chain(numbered.filter_map(|slug| Slug::existing(&slug))).collect()
    }

    /// The details that the created team shows otherwise. One that it does not show at all cannot be judged.
    pub fn not_taken(&self, created: &Team) -> Vec<Field> {
        let differs = |(field, value): &&(Field, Value)| match field.read(created) {
            _ if *field == Field::ProjectCreate && created.rights.is_empty() => false,
            shown => !shown.is_empty() && shown != value.comparable(),
        };
        self.details.iter().filter(differs).map(|(field, _)| *field).collect()
    }

    /// Whether `team` is what creating this would give.
    pub fn is_fulfilled_by(&self, team: &TeamRow, owner: &Id) -> bool {
        team.is_owned_by(owner)
            && fold(&invisible::cleaned(&team.name)) == fold(&self.name)
            && self.slug.as_ref().is_none_or(|slug| *slug == team.slug)
    }
}

/// What a field of a new team holds before anything is typed.
pub fn default_value(field: Field, unit: StorageUnit) -> String {
    (field.description().default)(unit)
}

pub fn new_team(typed: &dyn Fn(Field) -> String) -> Result<NewTeam, FieldErrors> {
    let mut errors = FieldErrors::new();
    let (mut name, mut slug, mut owner, mut details) = (String::new(), None, None, Vec::new());
    for field in Field::ALL {
        let text = &cleaned(field, &typed(field));
        let mut take = || -> Result<(), String> {
            match field {
                Field::Name => name = value(field, text)?.comparable(),
                Field::Owner => owner = Some(Owner::parse(text)?),
                _ if field.description().settable == Settable::OnEdit => {}
                _ if text.is_empty() && field != Field::TotalStorage => {}
                // An export may say Preparing, but only the server sets it.
                Field::DataStorage if data_storage(text) == Ok(State::Preparing) => {}
                Field::Slug => slug = Some(Slug::new(text)?),
                _ => details.push((field, value(field, text)?)),
            }
            Ok(())
        };
        if let Err(error) = take() {
            errors.push((field, error));
        }
    }
    match owner {
        Some(owner) if errors.is_empty() => Ok(NewTeam { name, slug, owner, details }),
        _ => Err(errors),
    }
}

/// What a new team takes over from `team`: its owner and settings, but not its slug or connection string.
pub(crate) fn copy_of(team: &Team) -> Vec<(Field, String)> {
    let is_taken_over = |(field, value): &(Field, String)| match field {
        Field::Name | Field::Slug | Field::Status | Field::Connection => false,
        Field::DataStorage => field.offered_states().contains(&team.row.data_storage),
        _ => !value.is_empty(),
    };
    let settings = Field::ALL.into_iter().map(|field| (field, field.read(team))).filter(is_taken_over);
    settings.chain([(Field::Name, t!("{name} (copy)", name = team.row.title()))]).collect()
}

/// What saving a draft would change on `team`, and what is wrong with it. The form's summary and its save both go by
/// this. Only touched fields are checked, so that an odd old value never blocks a save.
pub(crate) fn changes_to(team: &Team, draft: &Draft) -> (Vec<Change>, FieldErrors) {
    let (mut changes, errors) = typed_changes(draft);
    changes.retain(|change| !change.is_in(team));
    for change in &mut changes {
        // Merging from its own value would turn this into no change, though the user has seen the team's and typed another.
        if change.base == Some(change.value.comparable()) {
            change.base = Some(change.field.read(team));
        }
    }
    (changes, errors)
}

pub(crate) fn typed_changes(draft: &Draft) -> (Vec<Change>, FieldErrors) {
    let (mut changes, mut errors) = (Vec::new(), FieldErrors::new());
    let editable = Field::ALL
        .into_iter()
        .filter(|field| field.description().settable != Settable::OnCreate && *field != Field::Reason);
    for edit in editable.filter_map(|field| draft.edit(field)) {
        match value(edit.field, edit.typed.trim()) {
            Ok(value) => changes.push(Change { field: edit.field, base: Some(edit.base.clone()), value }),
            Err(error) => errors.push((edit.field, error)),
        }
    }
    (changes, errors)
}

/// What a field of a new team holds: the input, or else the default. A field that the server lacks holds nothing.
pub(crate) fn typed_for_new(draft: &Draft, field: Field, environment: &Environment) -> String {
    if !field.is_offered_in(environment) {
        return String::new();
    }
    draft.typed(field).map_or_else(|| default_value(field, environment.storage_unit), String::from)
}

/// Turns full-width digits and letters, which East Asian keyboards type, into plain ones.
pub(crate) fn half_width(text: &str) -> String {
    let plain = |letter: char| char::from_u32(u32::from(letter).wrapping_sub(0xfee0)).filter(char::is_ascii_graphic);
    text.chars().map(|letter| plain(letter).unwrap_or(letter)).collect()
}

/// A secret is left as it is, since any character may be part of a password.
fn cleaned(field: Field, typed: &str) -> String {
    if field.kind() == FieldKind::Secret { typed.trim().into() } else { invisible::cleaned(typed) }
}

pub(crate) fn value(field: Field, text: &str) -> Result<Value, String> {
    let text = cleaned(field, text);
    let (word, text) = (&half_width(&text), text.as_str());
    match field {
        _ if field.is_switch() => switch(word).map(Value::Flag),
        _ if field.kind() == FieldKind::Number => whole_number(word).map(Value::Number),
        Field::Connection if text.contains('=') => Ok(Value::Secret(Secret::from_plain(text))),
        Field::Connection => Err(t!("Enter it as plain text, as in Server=…;Database=…").into()),
        Field::DataStorage => data_storage(word).map(|state| Value::Text(state.word().into())),
        Field::AccountType
            if let Some(known) =
                ACCOUNT_TYPES.iter().find(|known| known.eq_ignore_ascii_case(word.trim_end_matches('.'))) =>
        {
            Ok(Value::Text((*known).into()))
        }
        Field::Name if text.is_empty() => Err(t!("Enter a name.").into()),
        _ if text.chars().count() > MAX_TEXT_LENGTH => {
            Err(t!("Use at most {n} characters.", n = MAX_TEXT_LENGTH.to_string()))
        }
        _ if text.contains(|c: char| c == '\u{fffd}' || (c.is_control() && !c.is_whitespace())) => {
            Err(t!("This holds a broken or invisible character. Type it again.").into())
        }
        _ => Ok(Value::Text(text.into())),
    }
}

pub(crate) fn switch(text: &str) -> Result<bool, String> {
    match fold(text).as_str() {
        "true" | "yes" | "y" | "wahr" | "ja" | "j" | "1" | "x" => Ok(true),
        "false" | "no" | "n" | "falsch" | "nein" | "0" => Ok(false),
        _ => Err(t!("Write yes or no.").into()),
    }
}

fn data_storage(text: &str) -> Result<State, String> {
    match State::parse(text) {
        State::Other(word) if fold(&word) == "in vorbereitung" => Ok(State::Preparing),
        state if State::STORAGE_STATES.contains(&state) => Ok(state),
        _ => Err(t!("Write Online or Offline.").into()),
    }
}

/// Reads a whole number with any country's thousands separator. Since a fraction is never valid,
/// a mark before exactly three digits has only one reading.
pub fn whole_number(text: &str) -> Result<u64, String> {
    let is_mark = |c: char| matches!(c, '.' | ',' | '\'' | '’') || c.is_whitespace();
    let whole = [".0", ",0", ".00", ",00"].iter().find_map(|zeros| text.strip_suffix(zeros)).unwrap_or(text);
    let groups: Vec<&str> = whole.split(is_mark).collect();
    let mut marks = whole.chars().filter(|&c| is_mark(c));
    let is_grouped = match groups.as_slice() {
        [_] => true,
        [first, rest @ ..] => {
            let one_mark = marks.next().is_some_and(|first_mark| marks.all(|mark| mark == first_mark));
            one_mark
                && (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && rest.iter().all(|group| group.len() == 3)
        }
        [] => false,
    };
    let digits = groups.concat();
    if !digits.is_empty() && is_grouped && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        digits.parse().ok().filter(|number| *number <= MAX_NUMBER).ok_or_else(|| t!("This number is too large.").into())
    } else if let Some((mantissa, exponent)) = text.split_once("E+").or_else(|| text.split_once("e+")) {
        // 5.00E+02 still has all its digits; 5E+02 may have been 523.
        let (first, rest) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        if exponent.parse() == Ok(rest.len()) {
            whole_number(&[first, rest].concat())
        } else {
            Err(t!("The spreadsheet has shortened this number and may have lost digits. Write it out in full.").into())
        }
    } else {
        Err(t!("Enter a whole number without a unit or decimals, such as 2000.").into())
    }
}
