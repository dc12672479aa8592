//! A walk through an XML part, without its namespaces.

use super::choice::damaged;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};
use std::io::BufRead;
use std::str::FromStr;

const DEEPEST: usize = 200;

pub enum Step<'a> {
    Open(Tag<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Tag<'a> {
    start: &'a BytesStart<'a>,
    /// Of its `<` in the source.
    pub offset: usize,
}

impl Tag<'_> {
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// Of attributes that differ in their prefix only, the last.
    pub fn get(&self, name: &str) -> Option<String> {
        let mut attributes = self.start.attributes();
        let named =
            attributes.with_checks(false).map_while(Result::ok).filter(|own| own.key.local_name().as_ref() == name);
        unescape(&named.last()?.value).ok().map(String::from)
    }

    pub fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is(&self, name: &str, values: &[&str]) -> bool {
        self.get(name).is_some_and(|value| values.contains(&value.as_str()))
    }
}

/// Visits the first element and all within it, for as long as `visit` gives `true`.
pub fn walk_while(source: impl BufRead, mut visit: impl FnMut(Step) -> Result<bool, String>) -> Result<(), String> {
    let mut reader = quick_xml::Reader::from_reader(source);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0;
    loop {
        buffer.clear();
        let offset = reader.buffer_position() as usize;
        let goes_on = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(_) if depth == DEEPEST => return Err(damaged("its XML is nested too deeply")),
            Event::Start(start) => {
                depth += 1;
                visit(Step::Open(Tag { start: &start, offset }))?
            }
            Event::End(end) => {
                depth = depth.saturating_sub(1);
                visit(Step::Close(end.local_name().as_ref()))? && depth > 0
            }
            Event::Text(text) => visit(Step::Text(&text))?,
            Event::CData(text) => visit(Step::Text(&text))?,
            Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(damaged)? {
                Some(letter) => visit(Step::Text(letter.encode_utf8(&mut [0; 4])))?,
                None => visit(Step::Text(resolve_predefined_entity(&reference).unwrap_or("?")))?,
            },
            Event::Eof if depth > 0 => return Err(damaged("a part of it is cut short")),
            Event::Eof => false,
            _ => true,
        };
        if !goes_on {
            return Ok(());
        }
    }
}

pub fn each_tag(source: impl BufRead, mut visit: impl FnMut(&Tag) -> Result<(), String>) -> Result<(), String> {
    walk_while(source, |step| match step {
        Step::Open(tag) => visit(&tag).map(|()| true),
        _ => Ok(true),
    })
}
