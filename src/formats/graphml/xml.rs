//! A walk over XML's elements that expands no entities but XML's own five.

use std::borrow::Cow;

use quick_xml::{
    Reader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesStart, Event},
};

use crate::formats::{
    error::{ReadError, Result, invalid, too_large},
    escape::quoted,
    limits::{MAX_DEPTH, MAX_LINE_BYTES, MAX_MEMBERS},
    text::line_after,
};

pub(super) struct Element<'a>(BytesStart<'a>);

fn malformed(cause: impl std::fmt::Display) -> ReadError {
    invalid(format_args!("this is not valid XML: {cause}"))
}

impl Element<'_> {
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn attributes(&self) -> Result<Vec<(&str, Cow<'_, str>)>> {
        let mut attributes = Vec::new();
        for attribute in self.0.attributes() {
            if attributes.len() == MAX_MEMBERS {
                return Err(too_large(format_args!("an element has more than {MAX_MEMBERS} attributes")));
            }
            let attribute = attribute.map_err(malformed)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            attributes.push((attribute.key.into_inner(), value));
        }
        Ok(attributes)
    }

    pub(super) fn attribute(&self, name: &str) -> Result<Option<String>> {
        Ok(self.attributes()?.into_iter().find(|(key, _)| *key == name).map(|(_, value)| value.into_owned()))
    }

    pub(super) fn required(&self, name: &str) -> Result<String> {
        self.attribute(name)?.ok_or_else(|| invalid(format_args!("the <{}> has no {name}", self.name())))
    }
}

pub(super) struct Walk<'a> {
    document: &'a str,
    start: usize,
    reader: Reader<&'a [u8]>,
    depth: usize,
}

impl<'a> Walk<'a> {
    /// A walk from the byte `start`, which is outside any tag.
    pub(super) fn new(document: &'a str, start: usize) -> Self {
        // The parser would pass over a byte-order mark without counting it, and so misplace all that follows.
        let start = document.len() - document[start..].trim_start_matches('\u{feff}').len();
        let mut reader = Reader::from_str(&document[start..]);
        reader.config_mut().expand_empty_elements = true;
        Self { document, start, reader, depth: 0 }
    }

    pub(super) fn offset(&self) -> usize {
        (self.start + self.reader.buffer_position() as usize).min(self.document.len())
    }

    /// Gives an error the line that the walk has reached.
    pub(super) fn place(&self, error: ReadError) -> ReadError {
        error.at(line_after(&self.document.as_bytes()[..self.offset()]))
    }

    fn event(&mut self) -> Result<Event<'a>> {
        let event = self.reader.read_event().map_err(malformed)?;
        match &event {
            Event::Start(_) if self.depth == MAX_DEPTH => {
                return Err(too_large(format_args!(
                    "the XML is nested more than {MAX_DEPTH} deep, which is the limit"
                )));
            }
            Event::Start(_) => self.depth += 1,
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(malformed("the file is cut short")),
            Event::DocType(declarations) if declarations.contains("<!ENTITY") => {
                return Err(invalid(
                    "the file defines entities of its own, which are not expanded; write them out",
                ));
            }
            _ => {}
        }
        Ok(event)
    }

    /// Enters the next child of the current element, or leaves that element and gives None.
    pub(super) fn child(&mut self) -> Result<Option<Element<'a>>> {
        loop {
            match self.event()? {
                Event::Start(start) => return Ok(Some(Element(start))),
                Event::End(_) | Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Leaves the current element.
    pub(super) fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// Leaves the current element, and gives the text in it and in its children, trimmed.
    pub(super) fn text(&mut self) -> Result<String> {
        let (depth, mut text) = (self.depth, String::new());
        while self.depth >= depth {
            match self.event()? {
                Event::Text(part) if text.len() + part.len() <= MAX_LINE_BYTES => text += &part,
                Event::CData(part) if text.len() + part.len() <= MAX_LINE_BYTES => text += &part,
                Event::Text(_) | Event::CData(_) => {
                    return Err(too_large("a value is longer than 16 MiB, which is the limit"));
                }
                Event::GeneralRef(name) => match name.resolve_char_ref().map_err(malformed)? {
                    Some(character) => text.push(character),
                    None => {
                        let unknown =
                            || invalid(format_args!("the entity {} is not expanded", quoted(&name)));
                        text += resolve_xml_entity(&name).ok_or_else(unknown)?;
                    }
                },
                _ => {}
            }
        }
        Ok(text.trim().to_owned())
    }
}
