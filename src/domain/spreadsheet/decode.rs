//! From the bytes of a file to text with plain line ends.

/// What Windows-1252 has at 0x80 to 0x9f; the rest is Latin-1.
const WINDOWS_1252: &str = "€\u{fffd}‚ƒ„…†‡ˆ‰Š‹Œ\u{fffd}Ž\u{fffd}\u{fffd}‘’“”•–—˜™š›œ\u{fffd}žŸ";

pub struct Decoded {
    pub text: String,
    /// Nothing in a file says that it is Windows-1252, so the user should check the letters.
    pub assumed_code_page: bool,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    let mut assumed_code_page = false;
    let text = match bytes {
        // Zip (xlsx, ods, numbers) and the old binary format (xls).
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] | [b'<', b'?', b'x', b'm', b'l', ..] => {
            return Err(t!("This is a workbook. Save it as CSV, or copy its cells and paste them here.").into());
        }
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        // With any UTF-8 in it, stray bytes are damage: they mark their own rows as invalid.
        _ if bytes.utf8_chunks().all(|chunk| chunk.invalid().is_empty()) || has_utf8_letters(bytes) => {
            String::from_utf8_lossy(bytes).into_owned()
        }
        _ => {
            assumed_code_page = true;
            bytes
                .iter()
                .map(|&byte| WINDOWS_1252.chars().nth(byte.wrapping_sub(0x80).into()).unwrap_or(byte.into()))
                .collect()
        }
    };
    if text.trim_end_matches('\0').contains('\0') {
        return Err(t!("This is not a text file in a known encoding. Save it as “CSV UTF-8”.").into());
    }
    Ok(Decoded { text: plain_line_ends(&text), assumed_code_page })
}

/// Lead bytes of accented Latin letters, punctuation and the byte-order mark. In Windows-1252 these pairs are nonsense,
/// whereas others such as `ß“` happen to be valid UTF-8.
fn has_utf8_letters(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).any(|c| matches!(c, '\u{a0}'..='\u{ff}' | '\u{2000}'..))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|pair| unit(*pair));
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn plain_line_ends(text: &str) -> String {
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
