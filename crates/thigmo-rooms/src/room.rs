//! Chooses how a patch is to be swept: in which direction, and in lanes or in a spiral.

use crate::corridors;
use crate::layout::{self, Stack};
use crate::lines::Frame;
use crate::passes::Passes;
use crate::patch::Patch;
use crate::spiral::Spiral;
use crate::survey::Survey;
use thigmo_geometry::Point;
use thigmo_walls::plane::left_of;

/// A patch chooses its direction again once it has shrunk to this share.
const SHRUNK: f64 = 0.3;

/// The least share of a patch's rim that must be on the robot's side of the walls, and of an endless
/// one's. Dropping floor costs far more than trying what is none.
const INSIDE: [f64; 2] = [0.35, 0.2];

/// A patch, and its lanes once they are laid.
pub(crate) struct Room {
    pub(crate) patch: Patch,
    pub(crate) stacks: Option<Vec<Stack>>,
    /// Its area when its direction was chosen.
    chosen_for: f64,
    /// Whether it may be swept in a spiral.
    pub(crate) may_wind: bool,
}

impl Room {
    pub(crate) fn new(patch: Patch) -> Self {
        Self {
            patch,
            stacks: None,
            chosen_for: f64::INFINITY,
            may_wind: true,
        }
    }

    /// Its connected pieces, with no lanes yet.
    pub(crate) fn split(self) -> impl Iterator<Item = Self> {
        let Self {
            chosen_for,
            may_wind,
            ..
        } = self;
        (self.patch.split().into_iter()).map(move |patch| Self {
            patch,
            stacks: None,
            chosen_for,
            may_wind,
        })
    }

    /// What it becomes once its lanes are laid: nothing, if it is behind a wall.
    pub(crate) fn laid_out(self, passes: &Passes, survey: &Survey<'_>) -> Vec<Self> {
        let patch = &self.patch;
        // A search that has widened its fence may have only a door to go on through.
        let is_untried =
            patch.is_endless && self.chosen_for.is_infinite() && survey.fence.is_some();
        if !is_untried && patch.share_inside(passes, survey) < INSIDE[usize::from(patch.is_endless)]
        {
            let stand = patch.stand_beside(survey).filter(|_| self.may_wind);
            let stacks = stand.map(|stand| vec![Stack::of_scrap(stand, patch)]);
            return Vec::from_iter(stacks.is_some().then_some(Self {
                stacks,
                may_wind: false,
                ..self
            }));
        }
        if patch.is_endless {
            let (stacks, chosen_for) = (Some(Vec::new()), f64::MAX);
            return vec![Self {
                stacks,
                chosen_for,
                ..self
            }];
        }
        if patch.area() >= SHRUNK * self.chosen_for {
            let stacks = Some(best_layout(patch, survey).1);
            return vec![Self { stacks, ..self }.wound(survey)];
        }
        let rooms = turned_best(self.patch, self.chosen_for < f64::MAX, passes, survey).into_iter();
        rooms
            .map(|room| {
                Self {
                    may_wind: self.may_wind,
                    ..room
                }
                .wound(survey)
            })
            .collect()
    }

    /// With a spiral in place of its lanes, if that is cheaper. Whoever gives an angle or a zone
    /// expects stripes.
    fn wound(self, survey: &Survey<'_>) -> Self {
        let is_free =
            survey.evidence.task().lane_angle().is_none() && survey.evidence.zone().is_none();
        let spiral = (self.may_wind && is_free).then(|| Spiral::round(&self.patch, survey.pitch()));
        let (turn, stacks) = (
            survey.turn_cost(),
            self.stacks.as_deref().unwrap_or_default(),
        );
        let is_cheaper = |spiral: &Spiral| {
            spiral.way(None, turn, survey).is_some_and(|(cost, _)| {
                cost + survey.pitch() < layout::cost(stacks, survey.pitch(), turn)
            })
        };
        match spiral.flatten().filter(is_cheaper) {
            Some(spiral) => Self {
                stacks: Some(vec![Stack::of_spiral(spiral, self.patch.frame)]),
                ..self
            },
            None => self,
        }
    }
}

/// The rooms of `patch`, with lanes in the direction that costs least.
fn turned_best(patch: Patch, has_lanes: bool, passes: &Passes, survey: &Survey<'_>) -> Vec<Room> {
    let mut directions = match survey.evidence.task().lane_angle() {
        Some(angle) => vec![Point([angle.cos(), angle.sin()])],
        None => (passes.grain).directions(&patch.hull(|point| point).grown(survey.pitch())),
    };
    // Lanes that are slightly askew to the last ones leave wedges.
    let old = [patch.frame.along, left_of(patch.frame.along)];
    if survey.evidence.task().lane_angle().is_none() && (directions.is_empty() || has_lanes) {
        directions.retain(|along| old.iter().all(|old| old.dot(*along).abs() < 0.95));
        directions.splice(..0, old);
    }
    if patch.lines.len() < layout::SMALL {
        directions.extend(Vec::from_iter(directions.iter().map(|&along| -along)));
    }
    let options = directions.into_iter().filter_map(|along| {
        let mut redrawn = patch.redrawn(Frame::new(along, survey), passes, survey);
        redrawn.keep_what_is_required(survey);
        let is_same = |piece: &Patch| {
            let votes = piece
                .samples()
                .map(|it| if patch.contains(it) { 2 } else { -1 });
            let is_small = || piece.area() < patch.area().min(survey.pitch().powi(2));
            votes.sum::<i32>() > 0 || is_small() && piece.rim().any(|it| patch.is_near(it))
        };
        let (mut cost, mut rooms) = (0.0, Vec::new());
        let pieces = redrawn
            .split()
            .into_iter()
            .filter(is_same)
            .flat_map(|mut piece| {
                piece.drop_false_slivers(survey);
                piece.split()
            });
        for patch in pieces {
            let (more, stacks) = best_layout(&patch, survey);
            cost += more;
            let (stacks, chosen_for) = (Some(stacks), patch.area());
            rooms.push(Room {
                patch,
                stacks,
                chosen_for,
                may_wind: true,
            });
        }
        (!rooms.is_empty()).then_some((cost, rooms))
    });
    if let Some((_, rooms)) = options.min_by(|a, b| a.0.total_cmp(&b.0)) {
        return rooms;
    }
    // A sliver may fall between the lines of every other frame.
    let mut patch = patch;
    patch.keep_what_is_required(survey);
    let room = |patch: Patch| {
        let stacks = Some(best_layout(&patch, survey).1);
        Room {
            patch,
            stacks,
            chosen_for: 0.0,
            may_wind: false,
        }
    };
    patch.split().into_iter().map(room).collect()
}

fn best_layout(patch: &Patch, survey: &Survey<'_>) -> (f64, Vec<Stack>) {
    let (pitch, turn) = (survey.pitch(), survey.turn_cost());
    let (cost, stacks) = layout::best(patch, pitch, turn);
    if survey.evidence.task().lane_angle().is_some() || stacks.len() < 2 {
        return (cost, stacks);
    }
    let stacks = corridors::turned(stacks, pitch, turn);
    (layout::cost(&stacks, pitch, turn), stacks)
}
