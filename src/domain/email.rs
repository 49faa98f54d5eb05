//! The one reader for e-mail addresses, as mail programs and ticket systems copy them.

use super::{invisible, punctuation};

/// What sets an address off from a name beside it. A space does not, since `mira falk@example.com` may be a slip.
const ENCLOSING: &str = "<>()[]{}:|\"“”„«»‹›＜＞（）";
/// What may stand around an address, though some of it can also be within one.
const PADDING: &str = "'‚`,;.";

fn is_address(text: &str) -> bool {
    let has_both_parts =
        text.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.') && !host.contains('@'));
    has_both_parts && !text.contains(|c: char| c.is_whitespace() || c == ',' || c == ';')
}

/// The address in `text`, in lower case. `None` if there is none, or there are several that differ.
pub(crate) fn read(text: &str) -> Option<String> {
    let text = punctuation::plain(&invisible::without_any(text)).to_ascii_lowercase();
    let mut found = None;
    for piece in text.split(|c: char| ENCLOSING.contains(c)).filter(|piece| piece.contains('@')) {
        // A mailto link may go on with a subject.
        let end = piece.find('@').and_then(|at| Some(at + piece.get(at..)?.find('?')?)).unwrap_or(piece.len());
        let address = piece.get(..end)?.trim_matches(|c: char| c.is_whitespace() || PADDING.contains(c));
        if !is_address(address) || found.is_some_and(|first| first != address) {
            return None;
        }
        found = Some(address);
    }
    found.map(String::from)
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn every_usual_form_gives_the_address() {
        for text in [
            "Mira Falk <mira.falk@example.com>;",
            "'mira.falk@example.com'",
            "Mira Falk (mira.falk@example.com)",
            "\u{2068}Mira.Falk@example.com\u{2069}",
            "\"Falk, Mira (Sales)\" <mira.falk@example.com>, ",
            "mira.falk@example.com<mailto:mira.falk@example.com>",
            "[mira.falk@example.com](mailto:mira.falk@example.com)",
            "<mailto:mira.falk@example.com|Mira>",
            "Mira Falk [MAILTO:mira.falk@example.com?subject=Hello]",
            "From: mira.falk@example.com.",
            "mira.falk@example.com (Mira Falk)",
        ] {
            assert_eq!(read(text).as_deref(), Some("mira.falk@example.com"), "{text}");
        }
        assert_eq!(read("'o'brien+x@example.com'").as_deref(), Some("o'brien+x@example.com"));
    }

    #[test]
    fn what_could_be_another_person_is_refused() {
        for text in [
            "mira falk@example.com",
            "mira,falk@example.com",
            "a@example.com; b@example.com",
            "A <a@example.com>; B <b@example.com>",
            "mira@example",
            "@example.com",
            "Mira Falk",
        ] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
