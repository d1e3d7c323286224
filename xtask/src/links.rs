//! Whether the files, pictures and headings that a page points to exist.

use crate::shell::Result;
use std::fs;
use std::path::Path;

pub(crate) fn check(page: &Path, text: &str) -> Result {
    let prose = prose(text);
    let broken = Vec::from_iter(local_links(&prose).filter(|link| !leads_somewhere(page, link)));
    match broken.is_empty() {
        true => Ok(()),
        false => Err(format!("these links lead nowhere: {}", broken.join(", ")).into()),
    }
}

fn prose(page: &str) -> String {
    page.split("```").step_by(2).collect()
}

fn local_links(prose: &str) -> impl Iterator<Item = &str> {
    let starts = prose
        .split("](")
        .skip(1)
        .chain(prose.split("src=\"").skip(1));
    let links = starts.filter_map(|rest| rest.split([')', '"']).next());
    links.filter(|link| !link.contains("://"))
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (name, heading) = link.split_once('#').unwrap_or((link, ""));
    let file = match name {
        "" => page.to_owned(),
        _ => page.with_file_name(name),
    };
    let has_heading = |text: String| {
        prose(&text)
            .lines()
            .filter_map(anchor)
            .any(|found| found == heading)
    };
    file.exists() && (heading.is_empty() || fs::read_to_string(file).is_ok_and(has_heading))
}

/// What follows `#` in a link to this line, if it is a heading.
fn anchor(line: &str) -> Option<String> {
    let words = line.strip_prefix('#')?.trim_start_matches('#').trim();
    let mut anchor = words.to_lowercase().replace(' ', "-");
    anchor.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
    Some(anchor)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_pictures_and_headings_are_found() {
        let page = prose("[a](b.md#c) [d](https://e)\n```\n[f](g)\n```\n<img src=\"h.svg\">");
        assert_eq!(Vec::from_iter(local_links(&page)), ["b.md#c", "h.svg"]);
        assert_eq!(
            anchor("## The project's `own`").unwrap(),
            "the-projects-own"
        );
    }
}
