//! Guesses the code page of a text that is not Unicode. chardetng does not know Mac Roman, and a few names are little
//! for it to go by, so two rules of our own stand beside it.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, MACINTOSH, WINDOWS_1252};

use crate::content::Opened;

const SAMPLE_BYTES: usize = 200_000;
/// The accented letters of each Western language.
const WESTERN: [&str; 7] =
    ["äöüßéè", "àâæçéèêëîïôœùûü", "áéíñóúüçªº", "áàâãçéêíóôõúªº", "àèéìòù", "åäæéöøü", "áæðéíóöúýþ"];

pub(crate) fn decode(bytes: &[u8], chosen: &str) -> Opened {
    let encoding = Encoding::for_label_no_replacement(chosen.as_bytes()).unwrap_or_else(|| guess(bytes));
    Opened::Text { text: encoding.decode_without_bom_handling(bytes).0.into(), code_page: encoding.name().into() }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE_BYTES).collect();
    let read = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&sample).0;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE_BYTES);
    let detected = detector.guess(None, Utf8Detection::Deny);
    let [mac, western, other] = [MACINTOSH, WINDOWS_1252, detected].map(|encoding| oddities(&read(encoding)));

    // Only Excel for Mac ends lines like this.
    let has_mac_lines = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
    // Mac Roman has its small accented letters where Windows has signs, and Windows has most of its own above 0xc0.
    let rival = if sample.iter().all(|byte| *byte < 0xc0) { western } else { western.min(other) };
    if mac < rival || (mac == rival && has_mac_lines) {
        MACINTOSH
    } else if western == 0 && is_one_western_language(&read(WINDOWS_1252)) {
        WINDOWS_1252
    } else {
        detected
    }
}

fn is_one_western_language(text: &str) -> bool {
    let accented: Vec<char> = text.to_lowercase().chars().filter(|c| !c.is_ascii() && c.is_alphabetic()).collect();
    WESTERN.iter().any(|alphabet| accented.iter().all(|letter| alphabet.contains(*letter)))
}

/// How many characters stand where no word would have them.
fn oddities(text: &str) -> usize {
    let letters: Vec<char> = format!(" {text} ").chars().collect();
    let is_odd = |&[before, this, after]: &[char; 3]| match this {
        _ if this.is_ascii() => false,
        _ if this.is_control() || "\u{fffd}ƒˆ˜¸˘˙˚˝˛ˇ¨¯".contains(this) => true,
        '’' | '´' | '–' | '—' | '·' | '\u{a0}' | '\u{ad}' => false,
        '”' | '“' | '‘' | '«' | '»' | '…' | '®' | '™' | '°' | '²' | '€' => {
            before.is_alphabetic() && after.is_alphabetic()
        }
        _ if !this.is_alphabetic() => before.is_alphabetic(),
        '\u{370}'.. => before.is_ascii_alphabetic() || after.is_ascii_alphabetic(),
        _ if this.is_uppercase() => before.is_lowercase() || (before.is_alphabetic() && after.is_lowercase()),
        _ => after.is_uppercase() && this != 'ß',
    };
    letters.array_windows().filter(|window| is_odd(window)).count()
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1253, WINDOWS_1254};

    use super::*;

    fn misread<'a>(encoding: &'static Encoding, files: &[&'a str]) -> Vec<(&'a str, &'static str)> {
        let wrong = |names: &&'a str| {
            let text = format!("Name;Owner\r\n{};a@example.com\r\n", names.replace('|', ";a@example.com\r\n"));
            let (bytes, _, is_lossy) = encoding.encode(&text);
            assert!(!is_lossy, "{names}");
            (guess(&bytes).decode_without_bom_handling(&bytes).0 != text).then(|| (*names, guess(&bytes).name()))
        };
        files.iter().filter_map(wrong).collect()
    }

    #[test]
    fn western_names_stay_western_however_few() {
        let files = [
            "Müller",
            "Søren Bygg",
            "Åkesson & Söner",
            "Weiß",
            "GRÜN BAU",
            "Société Côtière",
            "Peña y Muñoz",
            "São João",
            "Città Più",
            "Þórður Ása",
            "O’Brien",
            "Bob’s Roofs",
            "„Nord“ – Bau",
            "Bau 5 € m²",
            "Škoda Bau",
            "Œuvre Cœur",
            "Bureau « Fraternité »",
            "Müller|Søren|Peña|Côte d’Azur|João",
            "Zoë",
            "Bau®",
            "Ørsted",
            "Çelik Bau",
            "Dvorák",
            "Nº 5 Obras",
            "Bau § 34",
            "Müller·Bau",
            "Žagar & Müller",
            "ÄÖÜ",
            "Señor Müller",
        ];
        assert_eq!(misread(WINDOWS_1252, &files), []);
    }

    #[test]
    fn mac_roman_is_known_by_its_letters_or_its_line_ends() {
        let files =
            ["Müller", "Jäger Bau", "Weiß", "Société Côtière", "Bjørn Bygg", "Köln Süd", "Ärzte für Österreich"];
        assert_eq!(misread(MACINTOSH, &files), []);
        assert_eq!(guess(b"Name\rK\x9aln\r"), MACINTOSH);
    }

    #[test]
    fn other_alphabets_are_detected() {
        for (encoding, names) in [
            (WINDOWS_1250, "Stavby Dvořák a Němec|Inženýrské sítě Plzeň"),
            (WINDOWS_1250, "Przedsiębiorstwo Łódź|Żuraw Śląski"),
            (WINDOWS_1251, "Мостострой|Бюро В\u{a0}Туле"),
            (WINDOWS_1253, "Τεχνική Εταιρεία Αθηνών"),
            (WINDOWS_1254, "Yıldız İnşaat|Doğan Mühendislik"),
            (SHIFT_JIS, "さくら建設株式会社"),
        ] {
            assert_eq!(misread(encoding, &[names]), []);
        }
    }

    #[test]
    fn the_users_choice_goes_before_the_guess() {
        let chosen = decode(b"M\xfcller", "windows-1251");
        assert_eq!(chosen, Opened::Text { text: "Mьller".into(), code_page: "windows-1251".into() });
    }
}
