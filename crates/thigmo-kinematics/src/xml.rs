//! What is checked of a URDF or an SRDF before it is read.

use crate::{ArmError, Input, MOST_LINKS, MOST_SOLIDS};
use roxmltree::{Document, Node};

const LARGEST_MIB: usize = 8;

/// The parsers call themselves for each level.
const DEEPEST: usize = 64;

const XACRO: &str = "this is a xacro file; expand it first, as with `xacro arm.xacro > arm.urdf`";

/// The document, if its root is a `<robot>`.
pub(crate) fn robot(text: &str, input: Input) -> Result<Document<'_>, ArmError> {
    let kind = if input == Input::Srdf {
        "an SRDF"
    } else {
        "a URDF"
    };
    let refuse = |fault: &str| Err(ArmError::new(input, fault));
    if text.len() > LARGEST_MIB << 20 {
        return refuse(&format!(
            "the file is over the limit of {LARGEST_MIB} MiB; give {kind} of one arm"
        ));
    }
    if depth(text) > DEEPEST {
        return refuse(&format!(
            "its elements are nested over {DEEPEST} deep; give {kind}"
        ));
    }
    let is_macro = |node: Node<'_, '_>| {
        node.tag_name()
            .namespace()
            .is_some_and(|it| it.contains("xacro"))
            || node.attributes().any(|it| it.value().contains("${"))
    };
    match Document::parse(text.trim_start()) {
        Ok(document) if document.descendants().any(is_macro) => refuse(XACRO),
        Ok(document) if document.root_element().has_tag_name("robot") => Ok(document),
        Ok(_) => refuse(&format!(
            "the outermost element is not <robot>; give {kind}"
        )),
        Err(_) if text.contains("<xacro:") => refuse(XACRO),
        Err(fault) => refuse(&format!(
            "this is not well-formed XML: {fault}; give {kind}"
        )),
    }
}

/// About how deep the elements of `text` are nested.
fn depth(text: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for tag in text.split('<').skip(1) {
        let is_empty = tag
            .split_once('>')
            .is_some_and(|(inside, _)| inside.ends_with('/'));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !is_empty {
            depth += 1;
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// The URDF without what has no bearing on collisions, so that a fault there stops nobody.
pub(crate) fn bare_urdf(text: &str) -> Result<String, ArmError> {
    let document = robot(text, Input::Urdf)?;
    let (root, text) = (document.root_element(), document.input_text());
    let links = Vec::from_iter(root.children().filter(|node| node.has_tag_name("link")));
    let inner = |tag: &'static str| {
        let all = links.iter().flat_map(Node::children);
        all.filter(move |node| node.has_tag_name(tag))
    };
    for (count, most, what) in [
        (links.len(), MOST_LINKS, "links"),
        (inner("collision").count(), MOST_SOLIDS, "collision shapes"),
    ] {
        if count > most {
            return Err(ArmError::urdf(format!(
                "it has {count} {what}, over the limit of {most}; give a simpler model"
            )));
        }
    }
    let others =
        (root.children()).filter(|node| !node.has_tag_name("link") && !node.has_tag_name("joint"));
    let needless = others.chain(inner("visual")).chain(inner("inertial"));
    let mut ranges = Vec::from_iter(needless.map(|node| node.range()));
    ranges.sort_by_key(|range| range.start);
    let (mut bare, mut kept) = (String::new(), root.range().start);
    for range in ranges {
        bare.push_str(text.get(kept..range.start).unwrap_or_default());
        kept = kept.max(range.end);
    }
    bare.push_str(text.get(kept..root.range().end).unwrap_or_default());
    Ok(bare)
}
