//! A file once it is opened: text, or the sheets of a workbook.

use team_workbook::content::{EXPORTED_SHEET, Fault, MAX_INFLATED_BYTES, Opened, Sheet};

use super::decode;
use crate::text;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Source {
    /// A text, with its code page unless it is Unicode.
    Text(String, Option<String>),
    /// What a spreadsheet has put on the clipboard, or any other pasted text.
    Pasted(String),
    Workbook(Vec<Sheet>),
}

impl Source {
    /// Opens a Unicode text file. `None` for any other file, which needs the workbook reader.
    pub(crate) fn of_unicode(bytes: &[u8]) -> Result<Option<Self>, String> {
        if team_workbook::is_workbook(bytes) {
            return Ok(None);
        }
        decode::unicode(bytes).map(|text| Self::of_text(&text, None)).transpose()
    }

    fn of_text(text: &str, code_page: Option<String>) -> Result<Self, String> {
        let text = decode::plain_line_ends(text);
        let start = text.trim_start().chars().take(12).collect::<String>().to_ascii_lowercase();
        if is_web_page(&start, &text) {
            Err(t!("This is a web page, whatever its name says. Open it in a spreadsheet program, and save it as xlsx or CSV.").into())
        } else if start.starts_with("<?xml") {
            Err(refusal(Fault::OtherFormat))
        } else if text.contains('\0') {
            Err(t!("This is not a text file in a known encoding. Save it as “CSV UTF-8”.").into())
        } else {
            Ok(Self::Text(text, code_page))
        }
    }

    pub(crate) fn pasted(text: &str) -> Self {
        Self::Pasted(decode::plain_line_ends(text))
    }

    pub(crate) fn of(opened: Result<Opened, Fault>) -> Result<Self, String> {
        match opened.map_err(refusal)? {
            Opened::Text { text, code_page } => Self::of_text(&text, Some(code_page)),
            Opened::Workbook(sheets) => Ok(Self::Workbook(sheets)),
        }
    }

    /// Opens any file at once. The page leaves that to its worker.
    pub(crate) fn read(bytes: &[u8], code_page: &str) -> Result<Self, String> {
        Self::of_unicode(bytes)?.map_or_else(|| Self::of(team_workbook::open(bytes, code_page, &|_| ())), Ok)
    }

    pub(crate) fn code_page(&self) -> Option<&str> {
        if let Self::Text(_, code_page) = self { code_page.as_deref() } else { None }
    }

    fn all_sheets(&self) -> &[Sheet] {
        if let Self::Workbook(sheets) = self { sheets } else { &[] }
    }

    /// The sheets that the user may choose.
    pub(crate) fn sheets(&self) -> impl Iterator<Item = &Sheet> {
        self.all_sheets().iter().filter(|sheet| sheet.name != EXPORTED_SHEET)
    }

    pub(crate) fn exported_sheet(&self) -> Option<&Sheet> {
        self.all_sheets().iter().find(|sheet| sheet.name == EXPORTED_SHEET)
    }
}

/// Many web applications export an HTML table, or a page saved as one file, and call it `.xls`.
fn is_web_page(start: &str, text: &str) -> bool {
    let starts_like = |beginnings: &[&str]| beginnings.iter().any(|beginning| start.starts_with(beginning));
    starts_like(&["<html", "<!doctype", "<table"])
        || (starts_like(&["<", "mime-version", "from:"]) && text.to_ascii_lowercase().contains("</td>"))
}

pub(crate) fn refusal(fault: Fault) -> String {
    match fault {
        Fault::Password => t!("This workbook has a password. Save a copy without one, and choose that.").into(),
        Fault::SensitivityLabel => t!("This workbook is encrypted by a sensitivity label. Open it in Excel and paste its cells here, or save a copy under a label without encryption, if your rules allow that.").into(),
Fault::Damaged => {
            t!("This workbook is damaged or cut off. Save it as CSV or as a new workbook, and try again.").into()
        }
        Fault::TooLarge => t!(
            "This workbook is too large: it unpacks to more than {size}, or has too many cells. Copy the table into a new one.",
            size = text::size(MAX_INFLATED_BYTES)
        ),
        Fault::OtherFormat => t!("This is no workbook of a kind that can be read. Save it as xlsx or CSV.").into(),
    }
}

/// The code pages that the user may choose, by their names in the Encoding Standard and in words.
pub(crate) fn code_pages() -> [(&'static str, String); 16] {
    [
        ("windows-1252", "Windows-1252", t!("Western European")),
        ("macintosh", "Mac Roman", t!("Western European")),
        ("ISO-8859-15", "ISO 8859-15", t!("Western European")),
        ("windows-1250", "Windows-1250", t!("Central European")),
        ("ISO-8859-2", "ISO 8859-2", t!("Central European")),
        ("windows-1251", "Windows-1251", t!("Cyrillic")),
        ("KOI8-U", "KOI8", t!("Cyrillic")),
        ("windows-1253", "Windows-1253", t!("Greek")),
        ("windows-1254", "Windows-1254", t!("Turkish")),
        ("windows-1255", "Windows-1255", t!("Hebrew")),
        ("windows-1256", "Windows-1256", t!("Arabic")),
        ("windows-1257", "Windows-1257", t!("Baltic")),
        ("Shift_JIS", "Shift JIS", t!("Japanese")),
        ("GBK", "GBK", t!("Chinese")),
        ("Big5", "Big5", t!("Chinese")),
        ("EUC-KR", "EUC-KR", t!("Korean")),
    ]
    .map(|(key, name, script)| (key, format!("{name} ({script})")))
}

pub(crate) fn code_page_label(key: &str) -> String {
    code_pages().into_iter().find(|(known, _)| *known == key).map_or_else(|| key.into(), |(_, label)| label)
}
