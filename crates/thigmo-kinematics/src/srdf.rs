//! What an SRDF says of the links that may touch.

use crate::{ArmError, Input, xml};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Srdf {
    /// The links that may touch all others, but for the pairs that are named.
    lax: BTreeSet<u16>,
    /// Whether each pair that is named may touch.
    pairs: BTreeMap<[u16; 2], bool>,
    /// The names that are no link's.
    pub(crate) unknown: BTreeSet<String>,
}

impl Srdf {
    pub(crate) fn read(text: &str, links: &[String]) -> Result<Self, ArmError> {
        let root = xml::robot(text, Input::Srdf)?;
        let rules = |tag: &'static str| root.all(tag);
        let refusal = |fault: String| ArmError::new(Input::Srdf, fault);
        if rules("link").next().is_some() {
            return Err(refusal("this is a URDF; give an SRDF, or none".to_owned()));
        }
        let mut unknown = BTreeSet::new();
        let mut link = |rule: &thigmo_xml::Element, key: &str| {
            let tag = &rule.name;
            let name = (rule.attribute(key).map(str::trim))
                .ok_or_else(|| refusal(format!("a <{tag}> lacks `{key}`; name a link there")))?;
            if name.contains("${") {
                return Err(refusal(xml::XACRO.to_owned()));
            }
            let found = links.iter().position(|link| link == name);
            unknown.extend(found.is_none().then(|| name.to_owned()));
            Ok(found.map(|link| link as u16))
        };
        let (mut lax, mut pairs) = (BTreeSet::new(), BTreeMap::new());
        for rule in rules("disable_default_collisions") {
            lax.extend(link(rule, "link")?);
        }
        // As in MoveIt, disabling has the last word wherever it stands in the file.
        for (tag, may_touch) in [("enable_collisions", false), ("disable_collisions", true)] {
            for rule in rules(tag) {
                let pair = link(rule, "link1")?.zip(link(rule, "link2")?);
                pairs.extend(pair.map(|(a, b)| ([a.min(b), a.max(b)], may_touch)));
            }
        }
        Ok(Self {
            lax,
            pairs,
            unknown,
        })
    }

    /// Whether two links, in order, may touch. `None` if it says nothing of them.
    pub(crate) fn lets_touch(&self, pair: [u16; 2]) -> Option<bool> {
        let is_lax = pair.iter().any(|link| self.lax.contains(link));
        self.pairs.get(&pair).copied().or(is_lax.then_some(true))
    }
}
