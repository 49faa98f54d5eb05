//! From the bytes of a Unicode file to text with plain line ends.

/// Decodes UTF-8 and UTF-16. `None` for a file in a code page.
pub fn unicode(bytes: &[u8]) -> Option<String> {
    Some(match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => is_utf8(bytes).then(|| String::from_utf8_lossy(bytes).into_owned())?,
    })
}

/// In a file that is mostly UTF-8, stray bytes are damage: they mark their own rows as invalid. But a code page has
/// sequences that happen to be valid too, such as `ß“` or `é »`.
fn is_utf8(bytes: &[u8]) -> bool {
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let letters = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    let is_no_accident = |letter: &char| matches!(letter, '\u{a0}'..='\u{ff}' | '\u{2000}'..='\u{20cf}');
    strays == 0
        || bytes.starts_with("\u{feff}".as_bytes())
        || letters().count() > strays
        || letters().filter(is_no_accident).count() * 4 >= strays
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

pub fn plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut letters = text.trim_end_matches(['\0', '\u{1a}']).chars().filter(|&c| c != '\u{feff}').peekable();
    while let Some(letter) = letters.next() {
        if letter != '\r' {
            plain.push(letter);
        } else if letters.peek() != Some(&'\n') {
            plain.push('\n');
        }
    }
    plain
}
