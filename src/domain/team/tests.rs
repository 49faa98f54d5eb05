use super::{field_descriptions::Field, id::Id, person::Owner, secret::Secret, slug::Slug};
use crate::{
    domain::{date::Date, form::validate, token::Token},
    fixtures::{OWNER, date},
};

#[test]
fn a_pasted_token_is_forgiven_and_never_printed() {
    for pasted in ["abc1", " \"abc1\"\n", "BimPlus abc1", "'Authorization: bimplus  abc1'", "ab\nc1"] {
        assert_eq!(Token::parse(pasted).unwrap().expose(), "abc1");
    }
    assert_eq!([" ", "BimPlus ", "tökén"].map(Token::parse), [None, None, None]);
    assert_eq!(format!("{:?} {:?}", Token::parse("abc1").unwrap(), Secret::from_plain("Pwd=x")), "Token(…) Secret(…)");
}

#[test]
fn guids_come_in_any_spelling() {
    let bare = OWNER.replace('-', "");
    for typed in [OWNER.to_uppercase(), format!(" {{{OWNER}}} "), format!("{{{bare}}}"), bare] {
        assert_eq!(Id::from_guid(&typed).unwrap().as_str(), OWNER);
    }
    assert_eq!(Id::from_guid("a3c1e7d2"), None);
}

#[test]
fn an_owner_is_one_address_or_a_guid() {
    assert_eq!(Owner::parse("Mira <Mira@Example.com>"), Ok(Owner::Email("mira@example.com".into())));
    for typed in ["", "mira", "mira@example", "A <a@example.com>; B <b@example.com>"] {
        assert!(Owner::parse(typed).is_err(), "{typed}");
    }
}

#[test]
fn slugs_are_checked_and_guessed() {
    assert_eq!(Slug::likely(" Müller & Söhne, Straße 1 ").unwrap().as_str(), "muller-sohne-strasse-1");
    assert_eq!((Slug::likely("北京"), Slug::likely("Users")), (None, None));
    assert!(["A", "a b", "teams"].iter().all(|typed| Slug::new(typed).is_err()));
}

#[test]
fn passwords_are_masked_however_they_are_quoted() {
    for (plain, masked) in [
        ("Server=a;Password=x=1;App=b", "Server=a;Password=••••••••;App=b"),
        ("PWD = \"x;\"\"y\";App=b", "PWD =••••••••;App=b"),
        ("Pwd={x;}}y};App=b", "Pwd=••••••••;App=b"),
        ("Password='never;closed", "Password=••••••••"),
        ("postgres://user:secret@db/x?ssl=1", "••••••••"),
        ("bm90IGRlY29kZWQ==", "••••••••"),
    ] {
        assert_eq!(Secret::from_plain(plain).masked(), masked);
    }
    assert!(!Secret::from_server("Server=a;Pwd=x").unwrap().was_base64());
}

#[test]
fn whole_numbers_take_any_thousands_separator_and_no_fraction() {
    for text in
        ["1234567", "1,234,567", "1.234.567", "1 234 567", "1'234'567", "1.234.567,00", "1234567.0", "1.234567E+06"]
    {
        assert_eq!(validate::whole_number(text), Ok(1_234_567), "{text}");
    }
    for text in ["", "-1", "2,5", "0.500", "1,234.567", "12,34,567", "2 GB", "5E+08", "99999999999999999999"] {
        assert!(validate::whole_number(text).is_err(), "{text}");
    }
}

#[test]
fn a_new_team_reports_each_field_at_once() {
    let errors = validate::new_team(&|field| if field == Field::Slug { "Not valid" } else { "" }.into()).unwrap_err();
    let fields: Vec<Field> = errors.into_iter().map(|(field, _)| field).collect();
    assert_eq!(fields, [Field::Name, Field::Slug, Field::Owner, Field::TotalStorage]);
}

#[test]
fn days_are_counted_across_leap_years() {
    assert_eq!(date("2028-03-01").days_since(date("2028-02-28")), 2);
    assert_eq!(date("2026-12-21T23:59:59").days_since(date("1970-01-01")), 20_808);
    assert_eq!(date("2026-12-21").month_start(2).iso(), "2027-02-01");
    assert_eq!(Date::parse("2027-02-29"), None);
}
