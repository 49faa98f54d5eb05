//! Imports point down the layers, and no two files import each other.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

const LAYERS: [&str; 14] = [
    "unicode", "lenient", "text", "domain", "browser", "api", "writing", "auth", "state", "ui", "frame", "pages",
    "parts", "console",
];

/// The parts of `state`, from the bottom up.
const STATE: [&str; 15] = [
    "preferences",
    "notices",
    "reporter",
    "read",
    "job",
    "teams",
    "find",
    "history",
    "writing",
    "check",
    "overview",
    "export",
    "form",
    "changes",
    "import",
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The full paths in the text of a `use`, such as `a::{b, c::d}`.
fn expand(tree: &str) -> Vec<String> {
    let Some((stem, rest)) = tree.split_once('{') else { return vec![tree.into()] };
    let mut depth = 0;
    let items = rest.strip_suffix('}').unwrap().split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    });
    items.filter(|item| !item.is_empty()).flat_map(expand).map(|item| format!("{stem}{item}")).collect()
}

/// For each module of a crate, the modules that it imports from. Tests and the first release's names are left out.
fn imports(root: &str) -> BTreeMap<String, BTreeSet<String>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
    let mut sources = BTreeMap::new();
    for file in files(&root) {
        let name = file.strip_prefix(&root).unwrap().to_str().unwrap().trim_end_matches(".rs").trim_end_matches("/mod");
        if !["released", "tests", "fixtures", "simulation", "test_page", "lib", ".sql"]
            .iter()
            .any(|word| name.contains(word))
        {
            let code = fs::read_to_string(&file).unwrap();
            sources.insert(name.replace('/', "::"), code.split("mod tests {").next().unwrap().to_owned());
        }
    }
    let module_of = |path: String| {
        let known = sources.keys().filter(|name| format!("{path}::").starts_with(&format!("{name}::")));
        known.max_by_key(|name| name.len()).cloned().unwrap_or_else(|| "main".into())
    };
    let imported = |name: &str, code: &str| {
        let parent = name.rsplit_once("::").map_or("", |(parent, _)| parent);
        let trees =
            code.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap().replace(char::is_whitespace, ""));
        let trees: Vec<String> =
            trees.filter(|tree| ["crate::", "super::", "self::"].iter().any(|start| tree.starts_with(start))).collect();
        let paths = trees.iter().flat_map(|tree| expand(tree));
        let full = |path: String| {
            path.replacen("crate::", "", 1).replacen("super", parent, 1).replacen("self::", &format!("{name}::"), 1)
        };
        paths.map(full).map(module_of).collect()
    };
    sources.iter().map(|(name, code)| (name.clone(), imported(name, code))).collect()
}

#[test]
fn no_two_files_import_each_other() {
    for modules in [imports("src"), imports("sandbox/src")] {
        assert!(modules.values().flatten().count() > modules.len());
        for (name, used) in &modules {
            let mutual: Vec<_> = used.iter().filter(|other| modules[*other].contains(name)).collect();
            assert!(mutual.is_empty(), "{name} and {mutual:?}");
        }
    }
}

#[test]
fn imports_point_down_and_never_to_a_forward() {
    let rank = |name: &str| LAYERS.iter().position(|layer| name.split("::").next() == Some(layer));
    for (name, used) in imports("src") {
        for other in used {
            // What is no module of the console's own has been counted as `main`.
            assert!(
                other != "main" && rank(&name).is_none_or(|own| rank(&other) <= Some(own)),
                "{name} imports {other}"
            );
        }
    }
}

#[test]
fn the_parts_of_state_import_downwards_and_never_the_workspace() {
    let part = |name: &str| name.strip_prefix("state::").map(|rest| rest.split("::").next().unwrap().to_owned());
    let rank =
        |part: &str| STATE.iter().position(|known| *known == part).unwrap_or_else(|| panic!("{part} has no rank"));
    for (name, used) in imports("src") {
        let Some(own) = part(&name).filter(|own| own != "workspace") else { continue };
        for other in used.iter().filter_map(|other| part(other)) {
            assert!(rank(&other) <= rank(&own), "{name} imports {other}");
        }
    }
}
