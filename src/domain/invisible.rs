//! The one rule for characters that nobody sees, which mail programs, web pages and PDFs put into copied text.

/// Unicode's default ignorable code points.
fn is_invisible(letter: char) -> bool {
    matches!(
        letter,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{17b4}' | '\u{17b5}' | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{3164}'
            | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{ffa0}' | '\u{fff0}'..='\u{fffb}'
            | '\u{1bca0}'..='\u{1bca3}' | '\u{1d173}'..='\u{1d17a}' | '\u{e0000}'..='\u{e0fff}'
    )
}

/// Whether a joiner can change how this is drawn: the scripts from Hebrew to Sundanese and their kin, and emoji.
fn takes_a_joiner(letter: char) -> bool {
    matches!(
        letter,
        '\u{590}'..='\u{1cff}' | '\u{2190}'..='\u{2bff}' | '\u{2d30}'..='\u{2d7f}' | '\u{a800}'..='\u{abff}'
            | '\u{fb1d}'..='\u{fefc}' | '\u{10000}'..='\u{1ffff}'
    )
}

/// Whether an invisible character shapes the one before it.
fn is_needed(letter: char, before: char, after: Option<&char>) -> bool {
    match letter {
        '\u{200c}' | '\u{200d}' | '\u{34f}' | '\u{180b}'..='\u{180f}' => takes_a_joiner(before),
        // Variation selectors pick an emoji's or an ideograph's form. After a digit, one begins a keycap.
        '\u{fe00}'..='\u{fe0f}' | '\u{e0100}'..='\u{e01ef}' => {
            !(before.is_ascii() || before.is_whitespace()) || after == Some(&'\u{20e3}')
        }
        // Tags spell out a region's flag, such as Scotland's.
        '\u{e0020}'..='\u{e007f}' => matches!(before, '\u{1f3f4}' | '\u{e0020}'..='\u{e007e}'),
        _ => false,
    }
}

/// A text to keep: trimmed, and with only those invisible characters that a script or an emoji needs.
pub(crate) fn cleaned(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().into();
    }
    let (mut kept, mut letters) = (String::with_capacity(text.len()), text.chars().peekable());
    while let Some(letter) = letters.next() {
        let before = kept.chars().next_back();
        if !is_invisible(letter) || before.is_some_and(|before| is_needed(letter, before, letters.peek())) {
            kept.push(letter);
        }
    }
    kept.trim().into()
}

/// A text to compare or to look up, which needs none of them.
pub(crate) fn without_any(text: &str) -> String {
    text.chars().filter(|letter| !is_invisible(*letter)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_nobody_sees_is_removed() {
        for text in ["\u{200b} Nord\u{ad}wind", "\u{2068}Nordwind\u{2069}", "\u{202a}Nord\u{200d}wind\u{fe0f} \u{202c}"]
        {
            assert_eq!(cleaned(text), "Nordwind");
        }
        assert_eq!(cleaned("\u{200d}\u{3164}\u{feff}\u{e0041}"), "");
    }

    #[test]
    fn what_a_script_or_an_emoji_needs_stays() {
        for text in [
            "می\u{200c}سازیم",
            "ශ්\u{200d}රී",
            "അവന്\u{200d}",
            "👷\u{200d}♀\u{fe0f} Bau",
            "❤\u{fe0f}\u{200d}🔥",
            "1\u{fe0f}\u{20e3}",
            "葛\u{e0100}飾",
            "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
        ] {
            assert_eq!(cleaned(text), text);
            assert_ne!(without_any(text), text);
        }
    }
}
