use crate::domain::spreadsheet::write::formula::guard;

/// A CSV file as Excel reads it: a byte-order mark, CRLF, and the separator of the user's regional settings.
pub struct CsvSheet {
    separator: char,
    text: String,
}

impl CsvSheet {
    pub fn new(separator: char) -> Self {
        Self { separator, text: "\u{feff}".into() }
    }

    pub fn row(&mut self, cells: &[&str]) {
        for (index, cell) in cells.iter().enumerate() {
            if index > 0 {
                self.text.push(self.separator);
            }
            // Any separator is quoted, because the reader's settings may differ from the writer's.
            let cell = guard(cell);
            if cell.contains([',', ';', '\t', '"', '\r', '\n']) {
                self.text += &format!("\"{}\"", cell.split('"').collect::<Vec<_>>().join("\"\""));
            } else {
                self.text += &cell;
            }
        }
        self.text += "\r\n";
    }

    pub fn owned_row(&mut self, cells: &[String]) {
        self.row(&cells.iter().map(String::as_str).collect::<Vec<_>>());
    }

    /// What has been written since the last time.
    pub(super) fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    pub fn finish(self) -> String {
        self.text
    }
}
