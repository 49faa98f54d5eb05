//! Lists the texts that have a German translation, so that `t!` can refuse any other at compile time.

use std::{collections::BTreeMap, env, error::Error, fs, path::Path};

const CATALOGUE: &str = "locales/de.json";

fn placeholders(text: &str) -> Vec<&str> {
    let mut names: Vec<&str> = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0)).collect();
    names.sort_unstable();
    names.dedup();
    names
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={CATALOGUE}");
    if env::var_os("CARGO_FEATURE_PARTS").is_some() {
        // The splitter needs the relocations to tell what each part uses.
        println!("cargo::rustc-link-arg-bins=--emit-relocs");
    }
    let catalogue: BTreeMap<String, String> = serde_json::from_str(&fs::read_to_string(CATALOGUE)?)?;
    for (english, german) in &catalogue {
        if german.is_empty() || placeholders(english) != placeholders(german) {
            println!("cargo::error={CATALOGUE}: the translation of {english:?} is empty or has other placeholders");
        }
    }
    let texts: Vec<&String> = catalogue.keys().collect();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("translated.rs"), format!("&{texts:?}"))?)
}
