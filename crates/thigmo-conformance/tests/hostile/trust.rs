//! With a trusted prior, verdicts are true of the world and the prior together.

use crate::repeats;
use thigmo_algorithms::equip;
use thigmo_algorithms::feeler::Feeler;
use thigmo_conformance::cases::{Case, Dice, MOST_STEPS, Walk, noise};
use thigmo_sensing::Planner;
use thigmo_sensing::foreknowledge::Foreknowledge;

fn planner<const N: usize>(case: &Case<N>) -> Box<dyn Planner<N>> {
    equip(&case.task, &case.zone(), |task, told: &Foreknowledge<N>| {
        Box::new(Feeler::builder(task).knowing(told).standard().build())
    })
}

fn holds<const N: usize>(seeds: u64) {
    for seed in 0..seeds * repeats() {
        let bytes = noise(seed);
        let dice = &mut Dice::new(&bytes);
        let mut case = Case::<N>::mixed(dice);
        match seed % 4 {
            1 => _ = case.equip(dice),
            2 => _ = case.unsettle(dice),
            _ => {}
        }
        case.trust(&mut Dice::new(&noise(!seed)));
        let (mut walk, mut planner) = (Walk::new(&case), planner(&case));
        // Such moves pass through walls that only the prior has.
        if seed % 8 == 3 {
            walk.stray(dice).unwrap();
            assert!(planner.take_over(walk.history()));
        }
        let judged = (walk.finish(&mut *planner, MOST_STEPS))
            .and_then(|outcome| walk.judge(&outcome).and(walk.verify(&outcome)));
        assert_eq!(judged, Ok(()), "seed {seed}: {case:?}");
    }
}

#[test]
fn trusted_priors_of_every_quality() {
    holds::<2>(120);
}

#[test]
fn trusted_priors_in_space() {
    holds::<3>(8);
}
