//! What a charge allows the job to do next.

use super::logbook::Made;
use super::trodden::Trodden;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Task;

/// This share of the range is kept for bumps on the way home, and so many times r + ε.
const RESERVE: (f64, f64) = (0.04, 2.0);
/// No outing goes so far that it has less than this share of the range for its work.
const LEAST_WORK: f64 = 0.1;
/// A charge of less than this share of the range is no reason to give ground up.
const FULL: f64 = 0.75;
/// A move is cut short, and not put off, if it then still has this share of the range.
const LONG: f64 = 1.0 / 16.0;
/// After the first share of a charge, the job breaks off where that costs less than the second share
/// of what it would cost later, for each length of work.
const EARLY: (f64, f64) = (0.85, 0.8);
/// A place within so many times r + ε is tried, if it would shorten the way home by this share of the range.
const SHORTCUT: (f64, f64) = (3.0, 1.0 / 16.0);

/// A shorter way from the dock is looked for if the known one is so many times the straight line.
const ROUNDABOUT: f64 = 1.2;

pub(super) enum Advice<const N: usize> {
    Go,
    /// Make the move only as far as this.
    Shorten(Point<N>),
    /// Go to this place and back first, so that it is a way home.
    TryShortcut(Point<N>),
    Charge,
    /// The move leads where no charge reaches.
    OutOfRange,
}

pub(super) struct Battery<const N: usize> {
    task: Task<N>,
    range: f64,
    reserve: f64,
    /// The travel that is left.
    pub(super) left: f64,
    /// The job's travel on this charge.
    work: f64,
    /// All the job's travel, and the sum over it of the length of the way home.
    travel: f64,
    remoteness: f64,
    /// Where shortcuts have been tried, and to where shorter ways from the dock.
    tried: Vec<Point<N>>,
    scouted: Vec<Point<N>>,
}

impl<const N: usize> Battery<N> {
    pub(super) fn of(task: &Task<N>) -> Option<Self> {
        let range = task.range()?;
        let reserve = RESERVE.0 * range + RESERVE.1 * task.body().wide_radius();
        Some(Self {
            task: *task,
            range,
            reserve,
            left: range,
            work: 0.0,
            travel: 0.0,
            remoteness: 0.0,
            tried: Vec::new(),
            scouted: Vec::new(),
        })
    }

    /// Counts a move, which ended `way_home` from the dock if it was the job's.
    pub(super) fn note(&mut self, made: &Made<N>, way_home: Option<f64>) {
        let (goal, answer) = (made.exchange.goal, made.exchange.answer);
        // A robot that has jumped may have gone all the way.
        let length = if made.is_travelled {
            made.leg.length()
        } else {
            made.leg.from.distance(goal)
        };
        self.left -= length + self.task.tolerance() / 2.0;
        if let Some(way_home) = way_home.filter(|it| it.is_finite()) {
            (self.work, self.travel) = (self.work + length, self.travel + length);
            self.remoteness += way_home * length;
        }
        if !answer.carried && self.task.has_docked(goal, answer.at) {
            (self.left, self.work) = (self.range, 0.0);
        }
        self.left = answer.range.unwrap_or(self.left);
    }

    /// Whether the job has got anywhere on this charge.
    pub(super) fn has_worked(&self) -> bool {
        self.work > self.task.body().wide_radius() / 2.0
    }

    /// The longest way home from any place that is within range.
    pub(super) fn farthest(&self) -> f64 {
        ((1.0 - LEAST_WORK) * self.range - self.reserve) / 2.0
    }

    /// Whether what is left lasts for a way of this length there and back.
    pub(super) fn lasts_for(&self, way: f64) -> bool {
        self.left >= 2.0 * way + self.reserve
    }

    /// The longest move from a place that is so far from `home`. It may be blocked at its end, and have
    /// to come back the same way.
    pub(super) fn affordable(&self, home: f64) -> f64 {
        (self.left - home - self.reserve) / 2.0
    }

    /// For the job's move `wanted`. A robot that `is_free` has not just bumped, and can come back here.
    pub(super) fn advise(
        &mut self,
        wanted: Segment<N>,
        is_free: bool,
        trodden: &Trodden<N>,
    ) -> Advice<N> {
        let (home, length) = (trodden.way_length(trodden.here()), wanted.length());
        let wide = self.task.body().wide_radius();
        let affordable = self.affordable(home);
        let until =
            |length: f64| Advice::Shorten(wanted.from.lerp(wanted.to, length / wanted.length()));
        if home.is_infinite() {
            return Advice::Charge;
        }
        if let Some((place, way)) = trodden.best_near(wanted.from, SHORTCUT.0 * wide)
            && is_free
            && way + (SHORTCUT.1 * self.range).max(2.0 * SHORTCUT.0 * wide) < home
            && affordable > SHORTCUT.0 * wide
            && self
                .tried
                .iter()
                .all(|it| it.distance(place) > SHORTCUT.0 * wide)
        {
            self.tried.push(place);
            return Advice::TryShortcut(place);
        }
        let beside = trodden
            .best_near(wanted.to, 2.0 * wide)
            .map_or(f64::INFINITY, |it| it.1);
        let is_inwards = wanted.from.distance(self.task.dock())
            > wanted.to.distance(self.task.dock()) + length / 4.0;
        let in_range = match self.farthest() - home {
            _ if beside <= self.farthest() => length,
            spare if is_inwards => spare.max(2.0 * wide),
            spare => spare,
        };
        let (allowed, has_worked) = (affordable.min(in_range), self.has_worked());
        if in_range < length.min(wide) && has_worked && self.is_roundabout(wanted.from, home) {
            Advice::Charge
        } else if in_range < length.min(wide) {
            Advice::OutOfRange
        } else if has_worked
            && is_free
            && (affordable < length.min(LONG * self.range) + wide || self.is_cheap_now(home))
        {
            Advice::Charge
        } else if allowed >= length {
            Advice::Go
        } else if allowed >= wide {
            until(allowed)
        } else if has_worked || self.left + home < FULL * self.range {
            Advice::Charge
        } else {
            Advice::OutOfRange
        }
    }

    /// Whether to look for a shorter way than this from the dock to `place`, which is then not done again.
    pub(super) fn scouts(&mut self, place: Point<N>, way: f64) -> bool {
        let is_roundabout = self.is_roundabout(place, way);
        self.scouted.extend(is_roundabout.then_some(place));
        is_roundabout
    }

    fn is_roundabout(&self, place: Point<N>, way: f64) -> bool {
        let (straight, near) = (
            place.distance(self.task.dock()),
            SHORTCUT.0 * self.task.body().wide_radius(),
        );
        way > ROUNDABOUT * straight + near
            && self.scouted.iter().all(|it| it.distance(place) > near)
    }

    fn is_cheap_now(&self, home: f64) -> bool {
        let (usual, used) = (self.remoteness / self.travel, 1.0 - self.left / self.range);
        used > EARLY.0 && home < EARLY.1 * used * usual
    }
}
