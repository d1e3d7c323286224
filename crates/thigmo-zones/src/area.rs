use crate::region::sides;
use thigmo_geometry::Segment;

/// What a robot does in an [`Area`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AreaKind {
    /// It may go there, and a cover requires the ground.
    Cover,
    /// It may go there, but a cover requires nothing, unless an area to cover overlaps it.
    Cross,
    /// Its body never enters, whatever overlaps it.
    KeepOut,
}

impl AreaKind {
    /// The word for it in OpenMowerNext's maps: `operation`, `navigation` or `exclusion`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cover => "operation",
            Self::Cross => "navigation",
            Self::KeepOut => "exclusion",
        }
    }

    /// The kind with this [`name`](Self::name), or with its word in OpenMower: `mow`, `nav` or
    /// `obstacle`. Any letter case serves.
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Cover, Self::Cross, Self::KeepOut];
        let mut words = (all.map(Self::name).into_iter().zip(all))
            .chain(["mow", "nav", "obstacle"].into_iter().zip(all));
        let found = words.find(|(word, _)| word.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, kind)| kind)
    }
}

/// A polygon in the plane, or a [wall](Self::wall). Its rings may turn either way, and need not
/// repeat their first corner.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// What the robot does there.
    pub kind: AreaKind,
    /// What messages call it.
    pub name: Option<String>,
    /// The outline, and then the holes. For a wall, its line.
    pub rings: Vec<Vec<[f64; 2]>>,
    is_line: bool,
    /// How far its true edges may be from these, which were converted from degrees.
    pub(crate) margin: f64,
}

impl Area {
    /// An area with no name and no holes.
    pub fn new(kind: AreaKind, outline: impl Into<Vec<[f64; 2]>>) -> Self {
        Self {
            kind,
            name: None,
            rings: vec![outline.into()],
            is_line: false,
            margin: 0.0,
        }
    }

    /// A keep-out with no width, along a line that may cross itself. One corner makes a post.
    pub fn wall(line: impl Into<Vec<[f64; 2]>>) -> Self {
        Self {
            is_line: true,
            ..Self::new(AreaKind::KeepOut, line)
        }
    }

    /// Whether it is a [wall](Self::wall).
    pub fn is_wall(&self) -> bool {
        self.is_line && self.kind == AreaKind::KeepOut
    }

    /// Adds a hole, which is no part of this area. Another area may fill it.
    #[must_use]
    pub fn with_hole(mut self, hole: impl Into<Vec<[f64; 2]>>) -> Self {
        self.rings.push(hole.into());
        self
    }

    pub(crate) fn corners(&self) -> impl Iterator<Item = [f64; 2]> {
        self.rings.iter().flatten().copied()
    }

    /// Those of a post have no length.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Segment<2>> {
        self.rings.iter().flat_map(|ring| self.edges_of(ring))
    }

    pub(crate) fn edges_of(&self, ring: &[[f64; 2]]) -> Vec<Segment<2>> {
        let mut edges = Vec::from_iter(sides(ring));
        match ring {
            [post, ..] if self.is_wall() && edges.is_empty() => vec![Segment::new(*post, *post)],
            [first, .., last] if self.is_wall() && first != last => {
                edges.pop();
                edges
            }
            _ => edges,
        }
    }

    /// As the subject of a sentence.
    pub(crate) fn label(&self) -> String {
        match (&self.name, self.corners().next()) {
            (Some(name), _) => format!("the area {name:?}"),
            (None, Some([x, y])) => format!("the area that begins at {x},{y}"),
            (None, None) => "an area".to_owned(),
        }
    }
}
