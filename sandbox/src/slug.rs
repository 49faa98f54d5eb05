/// A slug shares the first path segment with these.
pub const RESERVED: [&str; 7] = ["teams", "team", "user", "users", "projects", "authorize", "administration"];

pub fn is_valid(slug: &str) -> bool {
    !slug.is_empty() && slug.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
}

pub fn from_name(name: &str) -> String {
    let plain = name.to_lowercase().replace('ß', "ss").replace(['ä', 'å', 'à'], "a").replace(['é', 'è'], "e");
    let plain = plain.replace(['ö', 'ø'], "o").replace('ü', "u");
    let words: Vec<&str> = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "team".into() } else { words.join("-") }
}
