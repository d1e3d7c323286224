//! Making a prior that is out of date from the world itself.

use crate::{Ageing, Body, DynWorld, Error};
use thigmo_driver::in_dimension;

impl DynWorld {
    /// A map of this world with errors of a size that matters to `body`, to use as a
    /// [`Prior`](crate::Prior). A seed always gives the same map.
    ///
    /// ```
    /// use thigmo::{Ageing, Body, DynWorld, Options, Prior};
    /// use thigmo::worlds::{Kind, Recipe};
    ///
    /// let body = Body::new(0.25, 0.2)?;
    /// let maze = DynWorld::generate(Kind::Maze, 3, &Recipe::new(body, 1))?;
    /// let mut options = Options::default();
    /// options.prior = Some(Prior::new(maze.aged(Ageing::Stale, body, 7)?));
    /// # Ok::<(), thigmo::Error>(())
    /// ```
    pub fn aged(&self, ageing: Ageing, body: Body, seed: u64) -> Result<Self, Error> {
        // Not every world is the sum of the shapes that it draws.
        if ageing == Ageing::Exact {
            return Ok(self.clone());
        }
        let name = format!("{} map of {}", ageing.name(), self.name());
        in_dimension!(self.dimension(), N => {
            let world = self.typed::<N>().expect("its own dimension");
            let map = ageing.apply(&*world, body, seed).map_err(Error::input)?;
            Ok(Self::new::<N>(&name, std::sync::Arc::new(map)))
        })
    }

    /// Its obstacles without its task, as a world file or [`MapOptions`](crate::MapOptions) takes them.
    #[cfg(feature = "files")]
    pub fn description(&self) -> Result<thigmo_formats::Description, Error> {
        in_dimension!(self.dimension(), N => {
            Ok(thigmo_formats::Description::new(self.typed::<N>().expect("its own dimension")))
        })
    }
}
