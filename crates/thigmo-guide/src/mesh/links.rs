//! The ways between nodes, bent round what is in them.

use crate::cost::Cost;
use crate::mesh::{Mesh, NodeId, Standing};
use crate::taut::Way;
use crate::terrain::Vias;
use crate::view::View;
use thigmo_geometry::Point;

/// How deep an edge is bent. With fewer, doors whose jambs have both been touched are missed.
const BENDS: u32 = 3;

impl<const N: usize> Mesh<N> {
    /// The cost between two nodes, unless a touch blocks the way.
    pub(crate) fn link(&mut self, from: NodeId, to: NodeId, view: View<'_, N>) -> Option<Cost> {
        self.bent_link([from, to], Cost::is_open, &mut Vias::new(), view)
    }

    fn bent_link(
        &mut self,
        [from, to]: [NodeId; 2],
        is_fine: fn(&Cost) -> bool,
        vias: &mut Vias<N>,
        view: View<'_, N>,
    ) -> Option<Cost> {
        let (a, b) = (self.place(from, view), self.place(to, view));
        let standings = [from, to].map(|id| self.nodes[id as usize].standing);
        let bends = match standings {
            [Standing::Forbidden, _] | [_, Standing::Forbidden] => return None,
            [Standing::Roomy, Standing::Roomy] => BENDS,
            _ => 0,
        };
        view.terrain
            .bent_cost([&a, &b], (bends, is_fine), vias, view.situation)
    }

    /// The way from `position` through `nodes`.
    pub(crate) fn way(
        &mut self,
        position: Point<N>,
        nodes: &[NodeId],
        view: View<'_, N>,
    ) -> Option<Way<N>> {
        let mut vertices = vec![(self.place(*nodes.first()?, view).at, 0.0)];
        let (mut total, mut is_walled) = (0.0, false);
        // Mending what is only tight is too slow for every edge that a search looks at.
        let is_fine = |cost: &Cost| cost.is_open() && !cost.is_tight;
        for pair in nodes.windows(2) {
            let mut vias = Vias::new();
            let cost = self.bent_link([pair[0], pair[1]], is_fine, &mut vias, view)?;
            let price = cost.total(view.terrain.tolls());
            is_walled |= cost.mapped > 0.0;
            let share = price / (vias.len() + 1) as f64;
            vertices.extend(
                vias.into_iter()
                    .zip(1..)
                    .map(|(via, k)| (via, total + share * f64::from(k))),
            );
            total += price;
            vertices.push((self.place(pair[1], view).at, total));
        }
        Some(Way::new(position, vertices, is_walled))
    }

    /// Whether two nodes are linked through no wall.
    pub(crate) fn is_open(&mut self, from: NodeId, to: NodeId, view: View<'_, N>) -> bool {
        let cost = self.link(from, to, view);
        cost.is_some_and(|cost| cost.is_open())
    }
}
