//! STL as text: a stream of words, whatever the blanks and line ends between them.

use super::Mesh;
use crate::FormatError;
use crate::text::{self, Line};
use std::iter::Peekable;

/// A name of this many words goes on to no further line. That is text which is not understood.
const LONGEST_NAME: usize = 16;

/// One word, with the number of its line.
type Word<'a> = Line<'a>;

impl Word<'_> {
    fn is(&self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }
}

pub(super) fn read(text: &str, mesh: &mut Mesh) -> Result<(), FormatError> {
    let lines = text::lines(text).filter(|line| !line.text.starts_with('#'));
    let words = lines.flat_map(|line| {
        let words = line.text.split_whitespace();
        words.map(move |text| Word { text, ..line })
    });
    let mut words = words.peekable();
    let (mut corners, mut name, mut is_open, mut last) = (Vec::new(), Vec::new(), false, 1);
    while let Some(word) = words.next() {
        last = word.number;
        let is_one_of = |keywords: &[&str]| keywords.iter().any(|keyword| word.is(keyword));
        if word.is("vertex") {
            corners.push(vertex(word, &mut words)?);
        } else if word.is("endsolid")
            || word.is("end") && words.next_if(|next| next.is("solid")).is_some()
        {
            close_facet(word, &mut corners, mesh)?;
            is_open = false;
            for own in name.drain(..) {
                words.next_if(|next| next.is(own));
            }
            // It need not repeat the name, and the next solid may follow on the same line.
            if !words.peek().is_some_and(|next| next.is("solid")) {
                take_name(word, &mut words);
            }
        } else if is_one_of(&["endloop", "endfacet", "end"]) {
            close_facet(word, &mut corners, mesh)?;
        } else if word.is("solid") {
            (name, is_open) = (take_name(word, &mut words), true);
        } else if is_one_of(&["normal", "color"]) {
            // These are not needed, and often are not numbers.
            let keywords = ["outer", "loop", "vertex", "facet", "endfacet", "endsolid"];
            for _ in 0..4 {
                words.next_if(|next| !keywords.iter().any(|keyword| next.is(keyword)));
            }
        } else if is_one_of(&["facet", "outer", "loop"]) {
            is_open = true;
        } else if is_open {
            return Err(word.expected("`facet`, `vertex` or `endsolid`"));
        } else {
            return Err(word.expected("`solid`"));
        }
    }
    if is_open || !corners.is_empty() {
        let message = "the file ends before `endsolid`; is it cut off?";
        return Err(FormatError::on_line(last, message));
    }
    Ok(())
}

fn vertex<'a>(
    keyword: Word<'a>,
    words: &mut impl Iterator<Item = Word<'a>>,
) -> Result<[f64; 3], FormatError> {
    let mut corner = [0.0; 3];
    for coordinate in &mut corner {
        let cut_off = || keyword.error("the file ends in a vertex; is it cut off?");
        let word = words.next().ok_or_else(cut_off)?;
        *coordinate = word.real(word.text)?;
    }
    Ok(corner)
}

/// A name may hold keywords, so it ends only where a phrase of the format begins.
fn take_name<'a>(
    keyword: Word<'a>,
    words: &mut Peekable<impl Iterator<Item = Word<'a>> + Clone>,
) -> Vec<&'a str> {
    let (mut name, mut line) = (Vec::new(), keyword.number);
    while let Some(&word) = words.peek() {
        let next = || words.clone().skip(1);
        let then = |keyword| next().next().is_some_and(|next| next.is(keyword));
        let is_number = |word: &Word| word.text.parse::<f64>().is_ok();
        let begins_a_line = std::mem::replace(&mut line, word.number) != word.number;
        let is_past = word.is("endsolid")
            || word.is("facet") && (then("normal") || then("outer"))
            || word.is("outer") && then("loop")
            || word.is("vertex") && next().take(3).filter(is_number).count() == 3
            || begins_a_line && (word.is("solid") || name.len() >= LONGEST_NAME)
            || begins_a_line && word.is("end") && then("solid");
        if is_past {
            break;
        }
        name.extend(words.next().map(|word| word.text));
    }
    name
}

fn close_facet(
    word: Word,
    corners: &mut Vec<[f64; 3]>,
    mesh: &mut Mesh,
) -> Result<(), FormatError> {
    match corners[..] {
        [] => {}
        [a, b, c] => mesh.add([a, b, c])?,
        _ => {
            let message = format!("the facet has {} vertices, and needs 3", corners.len());
            return Err(word.error(message));
        }
    }
    corners.clear();
    Ok(())
}
