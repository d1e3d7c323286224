//! XML as a tree, read as leniently as ROS reads it: a prefix needs no namespace, and `&` no entity.
//!
//! This crate serves thigmo's readers, and may change in any release.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

pub use quick_xml::escape::escape;

/// The readers call themselves for each level.
const DEEPEST: usize = 64;
const MOST_ELEMENTS: usize = 1_000_000;

/// An element, with all that is in it.
#[derive(Debug, Default)]
pub struct Element {
    /// With any prefix.
    pub name: String,
    /// Each name and value.
    pub attributes: Vec<(String, String)>,
    /// In order.
    pub children: Vec<Element>,
    /// All the text between those.
    pub text: String,
}

impl Element {
    /// The outermost element of `text`. The error is a clause that says what is wrong.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut reader, mut open, mut count) = (Reader::from_str(text), Vec::<Self>::new(), 0);
        let config = reader.config_mut();
        (config.expand_empty_elements, config.allow_dangling_amp) = (true, true);
        loop {
            let event = reader.read_event();
            let malformed = |cause: &dyn std::fmt::Display| {
                let before = text.bytes().take(reader.buffer_position() as usize);
                let line = 1 + before.filter(|&byte| byte == b'\n').count();
                let cause = String::from_iter(cause.to_string().chars().take(200));
                format!("this is not well-formed XML: {cause}, on line {line}")
            };
            let words = match event.map_err(|cause| malformed(&cause))? {
                Event::Start(_) if open.len() == DEEPEST => {
                    return Err(format!("its elements are nested over {DEEPEST} deep"));
                }
                Event::Start(_) if count == MOST_ELEMENTS => {
                    return Err(format!("it has over {MOST_ELEMENTS} elements"));
                }
                Event::Start(tag) => {
                    open.push(Self::of(&tag).map_err(|cause| malformed(&cause))?);
                    count += 1;
                    continue;
                }
                Event::End(_) => {
                    let whole = open.pop().unwrap_or_default();
                    match open.last_mut() {
                        Some(parent) => parent.children.push(whole),
                        None => return Ok(whole),
                    }
                    continue;
                }
                Event::Eof => return Err(malformed(&"it is cut off")),
                Event::Text(words) => lossy(&words),
                Event::CData(words) => lossy(&words),
                Event::GeneralRef(name) => unescaped(format!("&{};", lossy(&name))),
                _ => continue,
            };
            open.last_mut().into_iter().for_each(|it| it.text += &words);
        }
    }

    fn of(tag: &BytesStart<'_>) -> Result<Self, quick_xml::Error> {
        let mut element = Self {
            name: lossy(tag.name().as_ref()),
            ..Self::default()
        };
        // The check for repeated names takes quadratic time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute?;
            element.attributes.push((
                lossy(attribute.key.as_ref()),
                unescaped(lossy(&attribute.value)),
            ));
        }
        Ok(element)
    }

    /// Its name without any prefix.
    pub fn local_name(&self) -> &str {
        self.name.rsplit(':').next().unwrap_or_default()
    }

    /// The first value of this name.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|it| it.0 == name)
            .map(|it| &*it.1)
    }

    /// Its children of this local name.
    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Self> {
        self.children
            .iter()
            .filter(move |it| it.local_name() == name)
    }

    /// The first of those.
    pub fn first(&self, name: &str) -> Option<&Self> {
        self.all(name).next()
    }

    /// Itself and all within it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            waiting
                .pop()
                .inspect(|it| waiting.extend(it.children.iter().rev()))
        })
    }
}

/// The local name of the outermost element, if `text` begins as XML does. It may be cut off after that.
pub fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(Some(text.trim_start()).filter(|it| it.starts_with('<'))?);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(lossy(tag.local_name().as_ref())),
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn lossy(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn unescaped(text: String) -> String {
    unescape(&text).map(String::from).unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_strict_parsers_refuse_is_read() {
        let text = "<!-- a -- b --><?xml version='1.0'?><a b='1 & 2' c='&lt;'><x:y/>R&D &amp; <![CDATA[<z>]]></a>";
        let root = Element::parse(text).unwrap();
        assert_eq!(
            [root.attribute("b"), root.attribute("c")],
            [Some("1 & 2"), Some("<")]
        );
        assert_eq!(
            (&*root.first("y").unwrap().name, &*root.text),
            ("x:y", "R&D & <z>")
        );
        assert_eq!(root_name(&text[..62]).as_deref(), Some("a"));
    }

    #[test]
    fn a_fault_has_its_line() {
        assert!(
            Element::parse("<a>\n<b></a>")
                .unwrap_err()
                .ends_with("on line 2")
        );
        assert!(
            Element::parse(&"<a>".repeat(99))
                .unwrap_err()
                .contains("nested")
        );
    }
}
