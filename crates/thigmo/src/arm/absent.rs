//! What stands for an arm without the feature `arms`. There is none, so nothing here runs.

use crate::driver::Enough;
use crate::memory::Facts;
use crate::strokes::ArmTouch;
use crate::{DynWorld, Error, Options, Prior, Problem, Reply, Run, SettingError, Simulation};
use thigmo_sensing::{Planner, Task};

#[derive(Clone, Debug)]
pub(crate) enum Arm {}

impl Arm {
    pub(crate) fn complete(&self, _: &Problem) -> Result<Problem, SettingError> {
        match *self {}
    }

    pub(crate) fn warnings(&self) -> &[String] {
        match *self {}
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        match *self {}
    }

    pub(crate) fn dimension(&self) -> usize {
        match *self {}
    }

    pub(crate) fn touch_in(&self, _: &Reply) -> Result<ArmTouch, Error> {
        match *self {}
    }

    pub(crate) fn check_touch(&self, _: ArmTouch, _: &[f64], _: f64) -> Result<(), Error> {
        match *self {}
    }

    pub(crate) fn check_simulation(
        &self,
        _: &DynWorld,
        _: &Simulation,
    ) -> Result<(), SettingError> {
        match *self {}
    }

    pub(crate) fn simulate(
        &self,
        _: &DynWorld,
        _: (&Problem, &Options, &Simulation),
        _: Enough<'_>,
    ) -> Result<Run, Error> {
        match *self {}
    }
}

#[cfg(feature = "files")]
impl Arm {
    pub(crate) fn links(&self) -> &[String] {
        match *self {}
    }

    pub(crate) fn from_bytes(_: &[u8]) -> Option<Self> {
        None
    }

    pub(crate) fn add_own_answers<const N: usize>(
        &self,
        _: &mut Vec<thigmo_sensing::Exchange<N>>,
        _: &Task<N>,
        _: &thigmo_sensing::Outcome,
    ) {
        match *self {}
    }

    pub(crate) fn is_built_like(&self, _: &Self) -> bool {
        match *self {}
    }
}

#[derive(Clone)]
pub(crate) struct Outfit(Arm);

impl Outfit {
    pub(crate) fn new(arm: &Arm, _: Option<&Prior>, _: Option<&Facts>) -> Self {
        match *arm {}
    }

    pub(crate) fn arm(&self) -> &Arm {
        &self.0
    }

    pub(crate) fn feeler<const N: usize>(&self, _: &Task<N>) -> Box<dyn Planner<N>> {
        match self.0 {}
    }

    pub(crate) fn guard<const N: usize>(
        &self,
        _: Box<dyn Planner<N>>,
        _: &Task<N>,
    ) -> Box<dyn Planner<N>> {
        match self.0 {}
    }
}
