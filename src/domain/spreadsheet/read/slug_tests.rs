//! An import finds its earlier teams by slug, so these results must be the same in every release.
//! They run in the browser too, where Unicode comes from the browser.

#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use crate::{
    domain::{
        fold::{fingerprint, fold},
        team::Id,
    },
    fixtures::{MB, OWNER},
};

fn slugs_of(names: &[String]) -> Vec<String> {
    let text = names.iter().fold(String::from("Name,Owner\n"), |text, name| text + name + ",a@example.com\n");
    let owner = Id::from_server(OWNER).unwrap();
    let orders =
        crate::fixtures::read_import(text.as_bytes(), MB).unwrap().rows.into_iter().filter_map(|row| row.order.ok());
    orders.map(|order| order.slugs(&owner).iter().map(|slug| slug.as_str()).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn every_letter_folds_as_released() {
    // Later Unicode versions add upper-case letters, but only above this range.
    let letters: String = ('\0'..='\u{1c7f}').chain('\u{1e00}'..='\u{2bff}').collect();
    assert_eq!(fingerprint(&fold(&letters)), "9903360f");
}

#[test]
fn names_get_the_released_slugs() {
    let names =
        ["Müller & Söhne", "Mu\u{308}nz", "Łódź Ørsted", "Việt Ǆ ǣ", "Άλφα", "Стройка", "Мои\u{306}", "한국", "ﬁx ①"];
    assert_eq!(
        slugs_of(&names.map(String::from)),
        [
            "muller-sohne muller-sohne-9c91625b",
            "munz munz-7968f675",
            "lodz-orsted lodz-orsted-a8f2882b",
            "viet viet-ea0efee4",
            "team-8636e90d",
            "team-760245a2",
            "team-4f40b399",
            "team-46724845",
            "x x-497fb13c"
        ]
    );
}

#[test]
fn separate_accents_get_the_released_slugs() {
    let bases = "aeouAEOUcnszgæøэиеαω".chars();
    let pairs =
        bases.flat_map(|base| ('\u{300}'..='\u{345}').map(move |mark| format!("{base}{mark} {base}{mark}\u{301}")));
    let names: Vec<String> = pairs.enumerate().map(|(number, pair)| format!("{pair} {number}")).collect();
    assert_eq!(fingerprint(&slugs_of(&names).join("\n")), "51fe099e");
}
