//! PLY: a mesh, or with no faces a cloud of points.
//!
//! `ply-rs-bw` reads the header and binary rows. Rows of text are read here, since it refuses `nan`,
//! which scanners write, and passes a row that is too long.

use super::{MOST_TRIANGLES, Mesh, cloud};
use crate::text::{self, Line};
use crate::{Description, FormatError};
use ply_rs_bw::parser::{Parser, Reader};
use ply_rs_bw::ply::{
    ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult, PropertyType,
};

const LONGEST_HEADER: usize = 1 << 16;

const CORNER_LISTS: [&str; 2] = ["vertex_indices", "vertex_index"];

/// What is needed of a vertex or a face.
#[derive(Default)]
struct Row {
    place: [f64; 3],
    corners: Vec<f64>,
}

pub(crate) fn read_ply(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let (header, header_lines, binary) = header(bytes)?;
    check(&header)?;
    let text = (header.encoding == Encoding::Ascii).then(|| text::decode(bytes));
    let mut rows = match &text {
        Some(text) => Rows::Text(Box::new(text::lines(text).skip(header_lines))),
        None => Rows::Binary(header.encoding, binary),
    };
    let (mut vertices, mut faces) = (Vec::new(), Vec::new());
    for element in header.elements.values() {
        // Rows with nothing in them would never reach the end of the file.
        for _ in (0..element.count).take_while(|_| !element.properties.is_empty()) {
            let row = rows.next(element)?;
            match &*element.name {
                "vertex" => vertices.push(row.place),
                "face" => faces.push(row.corners),
                _ => {}
            }
        }
    }
    if !rows.is_at_the_end() {
        return Err(FormatError::new(
            "the file goes on after the rows that its header counts; correct the counts, or copy \
             it again as binary",
        ));
    }
    if faces.is_empty() {
        return cloud::of(&vertices, scale);
    }
    let mut mesh = Mesh::new(scale);
    for (number, face) in (1..).zip(faces) {
        let corner = |&index: &f64| {
            let found =
                (index >= 0.0 && index.fract() == 0.0).then(|| vertices.get(index as usize));
            found.flatten().copied().ok_or_else(|| {
                FormatError::new(format!(
                    "face {number} has the corner {index}, but the {} vertices count from 0",
                    vertices.len()
                ))
            })
        };
        mesh.add_face(&face.iter().map(corner).collect::<Result<Vec<_>, _>>()?)?;
    }
    mesh.finish()
}

/// The header, the number of its lines that are not blank, and the bytes after it.
fn header(bytes: &[u8]) -> Result<(Header, usize, &[u8]), FormatError> {
    const END: &str = "end_header";
    let head = &bytes[..bytes.len().min(LONGEST_HEADER)];
    let mut ends = head
        .split_inclusive(|&byte| byte == b'\n')
        .scan(0, |end, line| {
            *end += line.len();
            Some((*end, line.trim_ascii().eq_ignore_ascii_case(END.as_bytes())))
        });
    // Text in another encoding, or with other line ends, has no binary rows to be spared.
    let length = ends
        .find(|(_, is_last)| *is_last)
        .map_or(head.len(), |(end, _)| end);
    let text = text::decode(&head[..length]);
    let lines = Vec::from_iter(text::lines(&text));
    if let Some(first) = lines.first().filter(|line| line.keyword().0 != "ply") {
        return Err(first.expected("`ply`"));
    }
    let last = lines.iter().position(|line| line.keyword().0 == END);
    let last = last.ok_or_else(|| {
        FormatError::new("the header has no line `end_header`; is the file cut off?")
    })?;
    let tidied = String::from_iter(lines[..=last].iter().map(tidy));
    let header = Parser::<Row>::new().read_header(&mut Reader::new(tidied.as_bytes()));
    let header = header.map_err(
        |error| match error.line().and_then(|it| lines.get(it - 1)) {
            Some(line) => line.expected("a `format`, an `element`, a `property` or a `comment`"),
            None => FormatError::new("the header has no usable `format`; write `format ascii 1.0`"),
        },
    )?;
    Ok((header, last + 1, &bytes[length..]))
}

/// A line of the header as `ply-rs-bw` takes it. A name may hold any sign but a blank.
fn tidy(line: &Line) -> String {
    let mut words = Vec::from_iter(line.text.split_whitespace().map(str::to_lowercase));
    let name = match &*words[0] {
        "element" => words.get_mut(1),
        "property" => words.last_mut(),
        _ => None,
    };
    if let Some(name) = name.filter(|it| {
        !it.bytes()
            .all(|byte| byte.is_ascii_lowercase() || byte == b'_')
    }) {
        *name = String::from_iter(name.bytes().map(|byte| format!("_{byte}")));
    }
    words.join(" ") + "\n"
}

fn check(header: &Header) -> Result<(), FormatError> {
    let has = |element: &str, property: &str, is_list: bool| {
        let found = (header.elements.get(element)).and_then(|it| it.properties.get(property));
        found.is_some_and(|it| matches!(it.data_type, PropertyType::List(..)) == is_list)
    };
    let count = |element: &str| header.elements.get(element).map_or(0, |it| it.count);
    let fault = if !(has("vertex", "x", false) && has("vertex", "y", false)) {
        "has no vertices with `x` and `y`; export points or a mesh".to_owned()
    } else if count("face") > 0 && !CORNER_LISTS.iter().any(|name| has("face", name, true)) {
        "has faces with no list `vertex_indices`; export it again".to_owned()
    } else if count("tristrips") > 0 {
        "has strips of triangles, which are not read; export it with faces".to_owned()
    } else if count("face") > MOST_TRIANGLES || count("vertex") > 3 * MOST_TRIANGLES {
        format!("is over the limit of {MOST_TRIANGLES} triangles or points; simplify it")
    } else {
        return Ok(());
    };
    Err(FormatError::new(format!("the file {fault}")))
}

enum Rows<'a> {
    Text(Box<dyn Iterator<Item = Line<'a>> + 'a>),
    Binary(Encoding, &'a [u8]),
}

impl Rows<'_> {
    fn next(&mut self, element: &ElementDef) -> Result<Row, FormatError> {
        let cut_off = || {
            FormatError::new(format!(
                "the file lacks some of its {} rows of `{}`; is it cut off?",
                element.count, element.name
            ))
        };
        let read = match self {
            Self::Text(lines) => {
                return text_row(lines.next().ok_or_else(cut_off)?, lines, element);
            }
            Self::Binary(Encoding::BinaryBigEndian, bytes) => {
                Parser::new().read_big_endian_element(bytes, element)
            }
            Self::Binary(_, bytes) => Parser::new().read_little_endian_element(bytes, element),
        };
        read.map_err(|_| cut_off())
    }

    fn is_at_the_end(&mut self) -> bool {
        match self {
            Self::Text(lines) => lines.next().is_none(),
            Self::Binary(_, rest) => matches!(rest, [] | [b'\n'] | [b'\r', b'\n']),
        }
    }
}

/// A row begins with a `line`, and may go on over `more`.
fn text_row<'a>(
    line: Line<'a>,
    more: &mut dyn Iterator<Item = Line<'a>>,
    element: &ElementDef,
) -> Result<Row, FormatError> {
    let (mut row, mut words) = (Row::default(), line.text.split_whitespace());
    let misfit = || line.expected(&format!("a row of `{}` as the header has it", element.name));
    let mut number = || {
        let word = words.next().or_else(|| {
            words = more.next()?.text.split_whitespace();
            words.next()
        });
        word.and_then(|word| word.parse().ok()).ok_or_else(misfit)
    };
    for (name, property) in &element.properties {
        let first: f64 = number()?;
        match property.data_type {
            PropertyType::Scalar(_) => row.set(name, first),
            PropertyType::List(..) => {
                let list = (0..first as usize).map(|_| number());
                row.set_list(name, list.collect::<Result<Vec<f64>, _>>()?);
            }
        }
    }
    words.next().map_or(Ok(row), |_| Err(misfit()))
}

impl Row {
    fn set(&mut self, name: &str, value: impl Into<f64>) {
        if let Some(axis) = ["x", "y", "z"].iter().position(|&axis| axis == name) {
            self.place[axis] = value.into();
        }
    }

    fn set_list(&mut self, name: &str, values: Vec<impl Into<f64>>) {
        if CORNER_LISTS.contains(&name) {
            self.corners = values.into_iter().map(Into::into).collect();
        }
    }
}

impl PropertyAccess for Row {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        match property {
            Property::Char(value) => self.set(name, value),
            Property::UChar(value) => self.set(name, value),
            Property::Short(value) => self.set(name, value),
            Property::UShort(value) => self.set(name, value),
            Property::Int(value) => self.set(name, value),
            Property::UInt(value) => self.set(name, value),
            Property::Float(value) => self.set(name, value),
            Property::Double(value) => self.set(name, value),
            Property::ListChar(values) => self.set_list(name, values),
            Property::ListUChar(values) => self.set_list(name, values),
            Property::ListShort(values) => self.set_list(name, values),
            Property::ListUShort(values) => self.set_list(name, values),
            Property::ListInt(values) => self.set_list(name, values),
            Property::ListUInt(values) => self.set_list(name, values),
            Property::ListFloat(values) => self.set_list(name, values),
            Property::ListDouble(values) => self.set_list(name, values),
        }
        PropertyAccessResult::Set
    }
}
