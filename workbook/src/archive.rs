//! The zip archive around xlsx, xlsb and ods.

use std::io::{self, BufReader, Cursor, Read, Write};

use quick_xml::{
    Reader, XmlVersion,
    events::{BytesStart, Event},
};
use zip::{CompressionMethod, ZipArchive, ZipWriter, result::ZipError, write::SimpleFileOptions};

use crate::content::{Fault, MAX_INFLATED_BYTES};

const HEAD_BYTES: usize = 4096;

pub(crate) enum Node<'a> {
    /// With its local name.
    Element(&'a str, &'a BytesStart<'a>),
    Text(&'a str),
}

pub(crate) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    /// Inflates all of it once, since calamine has no limit of its own and the stated sizes may be wrong.
    pub(crate) fn check(bytes: &'a [u8]) -> Result<Self, Fault> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| Fault::Damaged)?;
        if zip.decompressed_size().is_some_and(|stated| stated > MAX_INFLATED_BYTES.into()) {
            return Err(Fault::TooLarge);
        }
        let mut left = MAX_INFLATED_BYTES;
        for position in 0..zip.len() {
            let entry = zip.by_index(position).map_err(|error| match error {
                ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Fault::Password,
                _ => Fault::Damaged,
            })?;
            let size = io::copy(&mut entry.take(left + 1), &mut io::sink()).map_err(|_| Fault::Damaged)?;
            left = left.checked_sub(size).ok_or(Fault::TooLarge)?;
        }
        Ok(Self(zip))
    }

    /// Writers differ in case and in the direction of their slashes.
    fn position(&self, path: &str) -> Option<usize> {
        let is_it = |name: &str| name.replace('\\', "/").eq_ignore_ascii_case(path);
        (0..self.0.len())
            .find(|position| self.0.name_for_index(*position).is_some_and(|name| name.is_ok_and(|name| is_it(&name))))
    }

    pub(crate) fn has(&self, path: &str) -> bool {
        self.position(path).is_some()
    }

    pub(crate) fn bytes(&mut self, path: &str) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.by_index(self.position(path)?).ok()?.read_to_end(&mut bytes).ok()?;
        Some(bytes)
    }

    /// LibreOffice gives the extent of a sheet with formatted rows as `1:4`, which calamine refuses. This is a copy with
    /// that left out, or `None` where no sheet has it.
    pub(crate) fn mended(&mut self) -> Option<Vec<u8>> {
        const START: &[u8] = b"<dimension ref=\"";
        let odd_extent = |xml: &[u8]| {
            let start = xml.windows(START.len()).take(HEAD_BYTES).position(|window| window == START)?;
            let rest = xml.get(start..).filter(|rest| rest.get(START.len()).is_some_and(u8::is_ascii_digit))?;
            Some(start..start + rest.windows(2).position(|window| window == b"/>")? + 2)
        };
        let entries = 0..self.0.len();
        let mut read = |position: usize, most: u64| {
            let (mut entry, mut content) = (self.0.by_index(position).ok()?, Vec::new());
            (&mut entry).take(most).read_to_end(&mut content).ok()?;
            Some((entry.name().ok()?.into_owned(), content))
        };
        entries.clone().find_map(|position| odd_extent(&read(position, HEAD_BYTES as u64)?.1))?;
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for position in entries {
            let (name, mut content) = read(position, MAX_INFLATED_BYTES)?;
            content.drain(odd_extent(&content).unwrap_or_default());
            copy.start_file(name, SimpleFileOptions::DEFAULT.compression_method(CompressionMethod::Stored)).ok()?;
            copy.write_all(&content).ok()?;
        }
        Some(copy.finish().ok()?.into_inner())
    }

    /// Like `nodes`, for the elements alone.
    pub(crate) fn elements(&mut self, path: &str, mut visit: impl FnMut(&str, &BytesStart)) -> Option<()> {
        self.nodes(path, |node| {
            if let Node::Element(name, element) = node {
                visit(name, element);
            }
        })
    }

    /// Shows `visit` each element and text of a part. `None` where the part is missing, malformed or cut off.
    pub(crate) fn nodes(&mut self, path: &str, mut visit: impl FnMut(Node)) -> Option<()> {
        let mut reader = Reader::from_reader(BufReader::new(self.0.by_index(self.position(path)?).ok()?));
        let (mut buffer, mut depth) = (Vec::new(), 0_isize);
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).ok()? {
                Event::Start(element) => {
                    depth += 1;
                    visit(Node::Element(element.local_name().as_ref(), &element));
                }
                Event::Empty(element) => visit(Node::Element(element.local_name().as_ref(), &element)),
                Event::Text(text) => visit(Node::Text(&text)),
                Event::End(_) => depth -= 1,
                Event::Eof => return (depth == 0).then_some(()),
                _ => {}
            }
        }
    }
}

/// By its local name; empty where there is none.
pub(crate) fn attribute(element: &BytesStart, name: &str) -> String {
    let mut attributes = element.attributes();
    let found = attributes.with_checks(false).flatten().find(|attribute| attribute.key.local_name().as_ref() == name);
    found.and_then(|found| found.normalized_value(XmlVersion::Implicit1_0).ok()).unwrap_or_default().into()
}
