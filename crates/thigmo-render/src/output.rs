//! A picture as the contents of a file.

use crate::{Picture, replay, still};

impl Picture<'_> {
    /// The map in 2-D, and labelled projections above that.
    ///
    /// A layer with too many parts for a small file is embedded as a bitmap.
    pub fn svg(&self) -> String {
        still::draw(self).svg()
    }

    /// The same as [`svg`](Self::svg), at twice the size, with a font of its own.
    pub fn png(&self) -> Vec<u8> {
        still::draw(self).png()
    }

    /// A page that replays the run, and needs no other file and no network.
    pub fn html(&self) -> String {
        replay::page(self)
    }
}
