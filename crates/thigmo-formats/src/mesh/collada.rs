//! COLLADA: the surfaces of its scene, in metres. As in ROS, its `up_axis` turns nothing.
//!
//! The crates for it leave out repeated instances, or panic on a bad index.

use super::{MOST_TRIANGLES, Mesh, too_many};
use crate::text::{self, quoted};
use crate::{Description, FormatError};
use glam::{DAffine3, DMat4, DVec3};
use std::collections::HashMap;
use std::str::FromStr;
use thigmo_xml::Element;

/// Nodes may refer to each other in a circle, or multiply.
const DEEPEST: usize = 64;
const MOST_PLACED: usize = 100_000;

struct Reader<'a> {
    by_id: HashMap<&'a str, &'a Element>,
    mesh: Mesh,
    /// How many elements it has placed, and about how many numbers it has read.
    placed: usize,
    numbers: usize,
}

pub(crate) fn read_collada(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let root = Element::parse(&text::decode(bytes)).map_err(|fault| unsound(&fault))?;
    if root.local_name() != "COLLADA" {
        return Err(unsound("the outermost element is not <COLLADA>"));
    }
    let unit = root
        .first("asset")
        .and_then(|it| it.first("unit")?.attribute("meter"));
    let metre = unit.map_or(Ok(1.0), |it| number(it.trim()))?;
    let by_id = root
        .descendants()
        .filter_map(|it| Some((it.attribute("id")?, it)));
    let mut reader = Reader {
        by_id: by_id.collect(),
        mesh: Mesh::new(scale * metre),
        placed: 0,
        numbers: 0,
    };
    let scenes = root.first("scene").or(root.first("library_visual_scenes"));
    reader.place(
        scenes.or(root.first("library_geometries")).unwrap_or(&root),
        DAffine3::IDENTITY,
        0,
    )?;
    reader.mesh.finish()
}

impl<'a> Reader<'a> {
    /// Adds all that `element` holds or refers to.
    fn place(
        &mut self,
        element: &'a Element,
        mut frame: DAffine3,
        depth: usize,
    ) -> Result<(), FormatError> {
        self.placed += 1 + element.children.len() / 16;
        if depth > DEEPEST || self.placed > MOST_PLACED {
            return Err(unsound(
                "its nodes refer to each other in a circle, or too often",
            ));
        }
        for step in &element.children {
            frame *= self.transform(step)?;
        }
        for part in &element.children {
            match part.local_name() {
                "node" | "visual_scene" | "geometry" => self.place(part, frame, depth + 1)?,
                "instance_visual_scene" | "instance_node" | "instance_geometry" => {
                    self.place(self.target(part, "url")?, frame, depth + 1)?;
                }
                "mesh" | "convex_mesh" => part
                    .children
                    .iter()
                    .try_for_each(|it| self.add_faces(it, frame))?,
                "instance_controller" => return Err(unsound("it has a skin, which is not read")),
                _ => {}
            }
        }
        Ok(())
    }

    fn transform(&mut self, step: &Element) -> Result<DAffine3, FormatError> {
        let name = step.local_name();
        if !["matrix", "translate", "scale", "rotate", "lookat", "skew"].contains(&name) {
            return Ok(DAffine3::IDENTITY);
        }
        Ok(match (name, &self.numbers(step)?[..]) {
            ("matrix", rows) if rows.len() == 16 => {
                DAffine3::from_mat4(DMat4::from_cols_slice(rows).transpose())
            }
            ("translate", &[x, y, z]) => DAffine3::from_translation(DVec3::new(x, y, z)),
            ("scale", &[x, y, z]) => DAffine3::from_scale(DVec3::new(x, y, z)),
            ("rotate", &[x, y, z, degrees]) => (DVec3::new(x, y, z).try_normalize())
                .map_or(DAffine3::IDENTITY, |axis| {
                    DAffine3::from_axis_angle(axis, f64::to_radians(degrees))
                }),
            // Cameras have these, and no surface. Any that is placed so is refused.
            ("lookat", _) => DAffine3::NAN,
            _ => return Err(unsound(&format!("a <{name}> cannot be read"))),
        })
    }

    fn add_faces(&mut self, list: &Element, frame: DAffine3) -> Result<(), FormatError> {
        let kind = list.local_name();
        if !["triangles", "polylist", "polygons", "trifans", "tristrips"].contains(&kind) {
            return Ok(());
        }
        let offset = |input: &Element| {
            input
                .attribute("offset")
                .map_or(Ok(0_u16), number)
                .map(usize::from)
        };
        let stride = list
            .all("input")
            .try_fold(1, |most, it| offset(it).map(|it| most.max(it + 1)))?;
        let vertex = input(list, "VERTEX")?;
        let places = self.places(self.target(vertex, "source")?, frame)?;
        // The holes of a polygon are filled.
        for indices in list
            .all("p")
            .chain(list.all("ph").filter_map(|it| it.first("p")))
        {
            let indices = self
                .numbers::<usize>(indices)?
                .into_iter()
                .skip(offset(vertex)?)
                .step_by(stride);
            let corners = indices
                .map(|index| places.get(index).copied())
                .collect::<Option<Vec<_>>>();
            let corners = corners.ok_or_else(|| unsound("a face has a vertex that is missing"))?;
            match kind {
                "triangles" => corners
                    .chunks(3)
                    .try_for_each(|it| self.mesh.add_face(it))?,
                "tristrips" => corners
                    .windows(3)
                    .try_for_each(|it| self.mesh.add_face(it))?,
                "trifans" => (2..corners.len())
                    .try_for_each(|it| self.mesh.add([0, it - 1, it].map(|it| corners[it])))?,
                "polygons" => self.mesh.add_face(&corners)?,
                _ => {
                    let mut rest = &corners[..];
                    for count in self.numbers(
                        list.first("vcount")
                            .ok_or_else(|| unsound("a <polylist> lacks <vcount>"))?,
                    )? {
                        self.mesh.add_face(
                            rest.split_off(..count)
                                .ok_or_else(|| unsound("a <polylist> lacks corners"))?,
                        )?;
                    }
                }
            }
        }
        Ok(())
    }

    fn places(
        &mut self,
        vertices: &Element,
        frame: DAffine3,
    ) -> Result<Vec<[f64; 3]>, FormatError> {
        let source = self.target(input(vertices, "POSITION")?, "source")?;
        let accessor = source
            .first("technique_common")
            .and_then(|it| it.first("accessor"));
        let setting = |key, usual: usize| {
            accessor
                .and_then(|it| it.attribute(key))
                .map_or(Ok(usual), number)
        };
        let (stride, offset) = (setting("stride", 3)?, setting("offset", 0)?);
        let array = source.first("float_array").filter(|_| stride >= 3);
        let numbers = self.numbers(
            array.ok_or_else(|| unsound("its vertices are not lists of three numbers"))?,
        )?;
        let rows = numbers
            .get(offset..)
            .unwrap_or_default()
            .chunks_exact(stride);
        Ok(rows
            .map(|it| frame.transform_point3(DVec3::from_slice(it)).to_array())
            .collect())
    }

    fn target(&self, element: &Element, key: &str) -> Result<&'a Element, FormatError> {
        let url = element.attribute(key).unwrap_or_default();
        let found = url
            .strip_prefix('#')
            .and_then(|id| self.by_id.get(id).copied());
        found.ok_or_else(|| unsound(&format!("it refers to {}, which is not in it", quoted(url))))
    }

    fn numbers<T: FromStr>(&mut self, element: &Element) -> Result<Vec<T>, FormatError> {
        self.numbers += element.text.len() / 8;
        if self.numbers > 16 * MOST_TRIANGLES {
            return Err(too_many());
        }
        element.text.split_whitespace().map(number).collect()
    }
}

fn input<'a>(element: &'a Element, semantic: &str) -> Result<&'a Element, FormatError> {
    let found = element
        .all("input")
        .find(|it| it.attribute("semantic") == Some(semantic));
    found.ok_or_else(|| unsound(&format!("it lacks an <input> for {semantic}")))
}

fn number<T: FromStr>(word: &str) -> Result<T, FormatError> {
    word.parse()
        .map_err(|_| unsound(&format!("{} is no usable number", quoted(word))))
}

fn unsound(fault: &str) -> FormatError {
    FormatError::new(format!("{fault}; export the mesh again, or as STL"))
}
