use crate::model::Model;
use crate::self_stop::Clearances;
use crate::srdf::Srdf;
use crate::{ArmError, Bead, Joint, Part, Solid, Triangle, apart, beads, copy, provisos, urdf};
use glam::DAffine3;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The joints and collision shapes of an arm. It is cheap to clone.
///
/// A pose has one value for each of its [`joints`](Self::joints). Methods that take one panic if it
/// has fewer.
#[derive(Clone)]
pub struct Arm(Arc<Inner>, Arc<[String]>);

struct Inner {
    model: Model,
    /// Shared with the arms that are fitted from it.
    beads: Arc<OnceLock<Vec<Bead>>>,
    clearances: OnceLock<Clearances>,
    copy: OnceLock<Vec<u8>>,
}

impl Arm {
    /// A start or a target may be this far past a limit, beyond the tolerance, as encoders and rounded
    /// files put it.
    pub const GIVE: f64 = 1e-3;

    /// Reads the text of a URDF, and of its SRDF if it has one.
    ///
    /// `joints` are the coordinates of a pose: by default all that move by themselves. `meshes` is
    /// asked for the triangles of each collision mesh, by its name in the URDF.
    pub fn from_urdf(
        urdf: &str,
        srdf: Option<&str>,
        joints: Option<&[String]>,
        meshes: &mut dyn FnMut(&str) -> Result<Vec<Triangle>, String>,
    ) -> Result<Self, ArmError> {
        let (mut model, mounts, mut warnings) = urdf::read(urdf, joints, meshes)?;
        let srdf = (srdf.map(|text| Srdf::read(text, &model.links))).transpose()?;
        warnings.extend(apart::choose(&mut model, &mounts, srdf.as_ref()));
        Ok(Self::new(model, Arc::default(), &warnings))
    }

    fn new(model: Model, beads: Arc<OnceLock<Vec<Bead>>>, warnings: &[String]) -> Self {
        let inner = Inner {
            model,
            beads,
            clearances: OnceLock::new(),
            copy: OnceLock::new(),
        };
        let lines = warnings.iter().map(|it| it.replace(char::is_control, " "));
        Self(Arc::new(inner), lines.collect())
    }

    /// The arm as it is in a task with these ends, if its joints err by `tolerance`. Whatever moves
    /// or judges an arm must ask this one for the limits, and for the links that are kept apart.
    ///
    /// Links that hardly ever part are kept apart if they are so at the `start`. The limits of a mimic
    /// joint hold unless the `start` belies them, and a soft limit gives way to an end that is just
    /// past it. Its [`warnings`](Self::warnings) tell only of that.
    #[must_use]
    pub fn fitted(&self, start: &[f64], target: Option<&[f64]>, tolerance: f64) -> Self {
        if self.0.model.provisos.is_empty() {
            return Self(self.0.clone(), Arc::default());
        }
        let (model, warnings) =
            provisos::settled(&self.0.model, (start, target), Self::GIVE + tolerance);
        Self::new(model, self.0.beads.clone(), &warnings)
    }

    /// Whether the two differ at most in their limits, and in which links may touch.
    pub fn is_built_like(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|arm| {
            let names = Vec::from_iter(arm.joints().iter().map(|joint| &joint.name));
            (names, arm.links(), arm.parts(), arm.solids())
        });
        a == b
    }

    /// All of it as bytes that need no other file, with the number of their format.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.copy.get_or_init(|| copy::write(&self.0.model))
    }

    /// The arm that [`as_bytes`](Self::as_bytes) gave, unless the bytes are damaged.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        copy::read(bytes).map(|model| Self::new(model, Arc::default(), &[]))
    }

    /// What the user should know of how it was read, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.1
    }

    /// The coordinates of a pose, from 2 to 8 of them.
    pub fn joints(&self) -> &[Joint] {
        &self.0.model.joints
    }

    /// The names of the links, the root first. Elsewhere a link is its place in this list.
    pub fn links(&self) -> &[String] {
        &self.0.model.links
    }

    /// The link of this name.
    pub fn link(&self, name: &str) -> Option<u16> {
        self.links()
            .iter()
            .position(|link| link == name)
            .map(|link| link as u16)
    }

    /// The bodies that move, each after its parent.
    pub fn parts(&self) -> &[Part] {
        &self.0.model.parts
    }

    /// The collision shapes.
    pub fn solids(&self) -> &[Solid] {
        &self.0.model.solids
    }

    /// Balls that stand for the shapes.
    pub fn beads(&self) -> &[Bead] {
        self.0.beads.get_or_init(|| beads::of(&self.0.model))
    }

    /// About its length when it is stretched out, without its rails.
    pub fn size(&self) -> f64 {
        self.0.model.size()
    }

    /// The frame of each part in `pose`, in the frame of the root.
    pub fn frames(&self, pose: &[f64]) -> Vec<DAffine3> {
        self.0.model.frames(pose)
    }

    /// For each solid, a length that none of its points exceeds on the move `from` one pose `to` another.
    pub fn travels(&self, from: &[f64], to: &[f64]) -> Vec<f64> {
        self.clearances().travels(&self.0.model, [from, to])
    }

    /// Whether these two links are kept apart.
    pub fn may_collide(&self, a: u16, b: u16) -> bool {
        self.0.model.may_collide([a, b])
    }

    /// Two such links that overlap in `pose`, if there are any.
    pub fn self_collision(&self, pose: &[f64]) -> Option<[u16; 2]> {
        self.clearances().overlap(&self.0.model, pose)
    }

    /// The share of a straight move at which the arm must stop so as not to touch itself, though it be
    /// `tolerance` off the line. `None` if the whole move is safe.
    ///
    /// Links that begin too near to each other may come no nearer, and must have parted by the end.
    /// If they overlap, no move is safe.
    pub fn self_stop(&self, from: &[f64], to: &[f64], tolerance: f64) -> Option<f64> {
        self.clearances().stop(&self.0.model, [from, to], tolerance)
    }

    /// Whether the arm is as near to itself as it is where [`self_stop`](Self::self_stop) stops it.
    pub fn is_at_itself(&self, pose: &[f64], tolerance: f64) -> bool {
        self.clearances()
            .is_at_itself(&self.0.model, pose, tolerance)
    }

    fn clearances(&self) -> &Clearances {
        self.0
            .clearances
            .get_or_init(|| Clearances::new(&self.0.model))
    }
}

impl PartialEq for Arm {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.model == other.0.model
    }
}

impl fmt::Debug for Arm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let joints = Vec::from_iter(self.joints().iter().map(|joint| &joint.name));
        out.debug_struct("Arm")
            .field("joints", &joints)
            .finish_non_exhaustive()
    }
}
