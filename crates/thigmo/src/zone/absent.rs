//! What stands for a zone without the feature `zones`. There is none, so nothing here runs.

use crate::prior::Corners;
use crate::swept::{Ground, Swept};
use crate::{Problem, SettingError};
use std::sync::Arc;
use thigmo_worlds::World;

#[derive(Clone, Debug)]
pub(crate) enum Zone {}

impl Zone {
    pub(crate) fn check(&self, _: &Problem) -> Result<(), SettingError> {
        match *self {}
    }

    pub(crate) fn warnings(&self) -> &[String] {
        match *self {}
    }

    pub(crate) fn strays(&self, _: &Problem, _: Option<&Corners>, _: Corners) -> Vec<String> {
        match *self {}
    }

    pub(crate) fn typed<const N: usize>(&self) -> Option<Arc<dyn thigmo_sensing::Zone<N>>> {
        match *self {}
    }

    pub(crate) fn confine<const N: usize>(&self, _: Arc<dyn World<N>>) -> Arc<dyn World<N>> {
        match *self {}
    }

    pub(crate) fn area(&self) -> Option<f64> {
        match *self {}
    }

    pub(crate) fn ground(&self) -> Option<Ground<'_>> {
        match *self {}
    }

    pub(crate) fn unreached(&self, _: &Swept, _: f64) -> Option<String> {
        match *self {}
    }
}

#[cfg(feature = "files")]
impl Zone {
    pub(crate) fn dimension(&self) -> usize {
        match *self {}
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        match *self {}
    }

    pub(crate) fn with_straight_edges(&self) -> Option<Self> {
        match *self {}
    }

    pub(crate) fn from_bytes(_: &[u8]) -> Option<Self> {
        None
    }
}
