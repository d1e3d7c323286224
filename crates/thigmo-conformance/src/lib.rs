//! Holds a planner against thigmo's guarantee, on seeded cases.
//!
//! ```
//! use thigmo_algorithms::feeler::{Feeler, Hops};
//!
//! thigmo_conformance::check::<2, _>(0..20, |task| {
//!     Feeler::builder(task).tactic(Hops::default()).build()
//! })?;
//! # Ok::<(), thigmo_conformance::Breach>(())
//! ```

#[doc(hidden)]
pub mod cases;
mod failure;

pub use failure::{Breach, Failure};

use cases::{Case, Dice, Variant, Walk, noise};
use std::ops::Range;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Planner, Task};

/// A run that takes this many steps, pauses included, is taken for endless.
const MOST_STEPS: usize = 50_000_000;

/// Runs a planner from `make` twice on the case of each seed, and gives the first broken promise.
///
/// The cases are `nav`, `search` and `cover` in planted, sealed and cluttered worlds of `N`
/// dimensions, with every sensor and with robots that are exact, biased or rounded. The world
/// stands still. A run must keep within the bounds, end, and give a verdict that both the world and
/// the verifier bear out. The second run must repeat the first. A hundred cases take Feeler a few
/// seconds.
///
/// One seed in seven also stands for a robot that looks ahead, and whose error wanders or that has a
/// pace. What is [foretold](Planner::ahead) must be as safe as a move.
pub fn check<const N: usize, P: Planner<N>>(
    seeds: Range<u64>,
    make: impl Fn(&Task<N>) -> P,
) -> Result<(), Breach> {
    check_cases(seeds, false, &|case| Box::new(make(&case.task)))
}

/// As [`check`], on cases that have a zone with keep-outs, a tool, or both.
///
/// `make` is given the zone, if there is one, in a [`Foreknowledge`]. Nothing stops the robot at
/// its edge, and the body must never truly be over it.
///
/// ```
/// use thigmo_algorithms::{Confined, feeler::Feeler};
///
/// thigmo_conformance::check_zones_and_tools::<2>(0..10, |task, told| {
///     let feeler = Box::new(Feeler::builder(task).knowing(told).standard().build());
///     match &told.zone {
///         Some(zone) => Box::new(Confined::new(feeler, task, zone.clone())),
///         None => feeler,
///     }
/// })?;
/// # Ok::<(), thigmo_conformance::Breach>(())
/// ```
pub fn check_zones_and_tools<const N: usize>(
    seeds: Range<u64>,
    make: impl Fn(&Task<N>, &Foreknowledge<N>) -> Box<dyn Planner<N>>,
) -> Result<(), Breach> {
    check_cases(seeds, true, &|case| make(&case.task, &case.zone()))
}

fn check_cases<'a, const N: usize>(
    seeds: Range<u64>,
    is_equipped: bool,
    make: &dyn Fn(&Case<N>) -> Box<dyn Planner<N> + 'a>,
) -> Result<(), Breach> {
    let check = |seed: u64, variant: Option<Variant>| {
        let mut case = Case::<N>::mixed(&mut Dice::new(&noise(seed)));
        variant.inspect(|it| it.set_errors(&mut case));
        if is_equipped {
            case.equip(&mut Dice::new(&noise(!seed)));
        }
        variant.inspect(|it| it.set_pace(&mut case));
        judge(&case, [&mut *make(&case), &mut *make(&case)]).map_err(|failure| Breach {
            seed,
            failure,
            case: format!("{case:?}"),
        })
    };
    seeds.into_iter().try_for_each(|seed| {
        check(seed, None)?;
        Variant::of(seed).map_or(Ok(()), |variant| check(seed, Some(variant)))
    })
}

fn judge<const N: usize>(
    case: &Case<N>,
    [first, second]: [&mut dyn Planner<N>; 2],
) -> Result<(), Failure> {
    let (mut walk, mut again) = (Walk::new(case), Walk::new(case));
    let outcome = walk.finish(first, MOST_STEPS)?;
    walk.judge(&outcome)?;
    walk.verify(&outcome)?;
    // Being asked what lies ahead must change no move.
    again.look_ahead = 0;
    again.finish(second, MOST_STEPS)?;
    if walk.history() != again.history() {
        return Err(Failure::Unrepeatable);
    }
    Ok(())
}
