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

    /// The kind with this [`name`](Self::name), in any letter case. An `obstacle` is a keep-out too.
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Cover, Self::Cross, Self::KeepOut].map(|kind| (kind.name(), kind));
        let mut words = all.into_iter().chain([("obstacle", Self::KeepOut)]);
        let found = words.find(|(word, _)| word.eq_ignore_ascii_case(name.trim()));
        found.map(|(_, kind)| kind)
    }
}

/// A polygon in the plane. Its rings may turn either way, and need not repeat their first corner.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Area {
    /// What the robot does there.
    pub kind: AreaKind,
    /// What messages call it.
    pub name: Option<String>,
    /// The outline, and then the holes.
    pub rings: Vec<Vec<[f64; 2]>>,
}

impl Area {
    /// An area with no name and no holes.
    pub fn new(kind: AreaKind, outline: impl Into<Vec<[f64; 2]>>) -> Self {
        Self {
            kind,
            name: None,
            rings: vec![outline.into()],
        }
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

    /// As the subject of a sentence.
    pub(crate) fn label(&self) -> String {
        match (&self.name, self.corners().next()) {
            (Some(name), _) => format!("the area {name:?}"),
            (None, Some([x, y])) => format!("the area that begins at {x},{y}"),
            (None, None) => "an area".to_owned(),
        }
    }
}
