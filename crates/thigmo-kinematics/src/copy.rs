//! An arm as text that needs no other file, for journals and memories.

use crate::model::{LARGEST, MOST_JOINTS, Model, are_limits, is_sound};
use crate::{MOST_LINKS, MOST_SOLIDS, MOST_TRIANGLES, Part};
use glam::DMat3;
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Copy<'a> {
    format: u32,
    arm: Cow<'a, Model>,
}

pub(crate) fn write(model: &Model) -> Vec<u8> {
    let (format, arm) = (FORMAT, Cow::Borrowed(model));
    serde_json::to_vec(&Copy { format, arm }).expect("plain data, written to memory")
}

pub(crate) fn read(bytes: &[u8]) -> Option<Model> {
    let copy: Copy<'_> = serde_json::from_slice(bytes).ok()?;
    Some(copy.arm.into_owned()).filter(|model| copy.format == FORMAT && is_whole(model))
}

fn is_whole(model: &Model) -> bool {
    let Model {
        links,
        joints,
        parts,
        solids,
        apart,
        provisos,
    } = model;
    let is_part = |(index, part): (usize, &Part)| {
        let axes = part.origin.matrix3;
        part.parent.is_none_or(|parent| parent < index)
            && part.coordinate < joints.len()
            && part.axis.is_normalized()
            && (axes * axes.transpose()).abs_diff_eq(DMat3::IDENTITY, 1e-9)
            && is_sound(part.origin.translation / MOST_LINKS as f64)
            && part.multiplier.abs().max(part.offset.abs()) <= LARGEST
    };
    (2..=MOST_JOINTS).contains(&joints.len())
        && links.len().max(parts.len()) <= MOST_LINKS
        && solids.len() <= 3 * MOST_SOLIDS
        && model.triangle_count() <= MOST_TRIANGLES
        && joints.iter().all(|it| are_limits(it.limits))
        && parts.iter().enumerate().all(is_part)
        && solids.iter().any(|it| it.part.is_some())
        && solids.iter().all(|it| {
            usize::from(it.link) < links.len()
                && it.part.is_none_or(|part| part < parts.len())
                && it.form.is_sound()
        })
        && apart.is_sorted()
        && provisos.suit(model)
}
