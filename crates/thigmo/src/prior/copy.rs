//! A prior as bytes, for a journal.

use super::Prior;
use crate::DynWorld;

impl Prior {
    /// Reads its files now, since they may change before a journal wants them.
    pub(super) fn copy_files(&self) {
        if self.copy.get().is_none()
            && let Some(copy) = self.world.copy_of_files()
        {
            self.copy.get_or_init(|| copy);
        }
    }

    /// Its files or, if it has none, its solid shapes as a world file.
    pub(crate) fn copy(&self) -> &[u8] {
        self.copy_files();
        self.copy.get_or_init(|| self.world.copy_of_shapes(true))
    }

    pub(crate) fn from_copy(copy: &[u8]) -> Option<Self> {
        let prior = Self::new(DynWorld::from_copy(copy)?);
        prior.copy.get_or_init(|| copy.to_vec());
        Some(prior)
    }
}
