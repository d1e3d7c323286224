//! A prior that a case trusts: exact, lacking, stale or wrong.

use super::oracle::is_clear;
use super::{Case, Dice};
use std::sync::Arc;
use thigmo_worlds::{Ageing, Scene, World};

impl<const N: usize> Case<N> {
    /// Has the case trust a prior, and says in a word how good that is. It comes after any zone.
    pub fn trust(&mut self, dice: &mut Dice<'_>) -> &'static str {
        let (site, body, seed) = (&mut self.site, self.task.body(), dice.seed());
        let (quality, ageing) = dice.pick(&[
            ("exact", Ageing::Exact),
            ("lacking", Ageing::Exact),
            ("stale", Ageing::Stale),
            ("wrong", Ageing::Wrong),
        ]);
        let mut shapes = Vec::new();
        let aged = (ageing.apply(&*site.world, body, seed)).expect("the shapes of a world");
        aged.shapes(&mut |shape, _| shapes.push(shape.clone()));
        shapes.retain(|_| quality != "lacking" || !dice.one_in(3));
        site.label += &format!(", trusting {shapes:?}");
        let prior = Scene::new(site.world.bounds(), shapes).expect("the shapes of a world");
        if !is_clear(&prior, &site.path, body.wide_radius()) {
            site.path.clear();
        }
        self.trusted = Some(Arc::new(prior));
        quality
    }
}
