//! No prior or memory can make a verdict false or keep a run from ending.

use crate::{conforms, repeats};
use std::sync::Arc;
use thigmo_algorithms::feeler::Feeler;
use thigmo_conformance::cases::{Case, Dice, MOST_STEPS, Walk, noise};
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::foreknowledge::{Foreknowledge, Map, PastBump, PastLeg};

fn holds<const N: usize>(seeds: u64) {
    for seed in 0..seeds * repeats() {
        let bytes = noise(seed);
        let dice = &mut Dice::new(&bytes);
        let case = Case::<N>::mixed(dice);
        let (told, label) = case.hearsay(&mut Feeler::new(&case.task), dice);
        let [first, second] = [true, false].map(|is_judged| {
            let mut planner = Feeler::builder(&case.task)
                .knowing(&told)
                .standard()
                .build();
            let mut walk = Walk::new(&case);
            let judged =
                walk.finish(&mut planner, MOST_STEPS)
                    .and_then(|outcome| match is_judged {
                        true => walk.judge(&outcome).and(walk.verify(&outcome)),
                        false => Ok(()),
                    });
            assert_eq!(judged, Ok(()), "seed {seed}: {case:?}{label}");
            walk.history().to_vec()
        });
        assert!(
            first == second,
            "seed {seed} does not repeat: {case:?}{label}"
        );
    }
}

#[test]
fn priors_and_memories_of_every_quality() {
    holds::<2>(150);
    holds::<3>(12);
    holds::<5>(12);
}

/// Answers every question with the point asked about, moved by this much.
struct Nonsense(f64);

impl Map<2> for Nonsense {
    fn bounds(&self) -> Aabb<2> {
        Aabb::around(Point::ORIGIN, 1e8 + self.0)
    }

    fn nearest_solid(&self, point: Point<2>, _: f64) -> Option<Point<2>> {
        Some(point + Point([self.0, 0.0]))
    }

    fn nearest_unknown(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        self.nearest_solid(point, within)
    }
}

#[test]
fn foreknowledge_that_makes_no_sense() {
    for number in [0.0, f64::NAN, f64::INFINITY] {
        let (mut told, point) = (Foreknowledge::default(), Point([number, 0.0]));
        told.map = Some(Arc::new(Nonsense(number)));
        told.bumps.push(PastBump::new(point, point, number));
        told.legs
            .push(PastLeg::new(Segment::new(point, Point::ORIGIN), number));
        conforms::<2>(8, |core| core.knowing(&told).standard());
    }
}
