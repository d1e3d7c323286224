use super::{Cell, Chart, rounds::Rounds};
use thigmo_geometry::{Aabb, lattice::Block};
use thigmo_grid::Color;
use thigmo_sensing::{Mark, Tint};

/// Draws split cells, then earlier rounds, then this round, then the fences: later marks go on top.
pub(super) fn sketch<const N: usize>(
    chart: &Chart<N>,
    rounds: &Rounds<N>,
    draw: &mut dyn FnMut(Mark<N>),
) {
    chart
        .tiling
        .split_cells(&mut |cell| draw(mark(chart, cell, cell, Tint::Unexplored)));
    for layers in [&rounds.earlier, &chart.colors] {
        layers
            .blocks(&mut |level, block, color| draw_block(chart, level, block, tint(color), draw));
    }
    rounds
        .fences
        .iter()
        .for_each(|&fence| draw(Mark::Fence(fence)));
}

fn tint(color: Color) -> Tint {
    match color {
        Color::White => Tint::Unexplored,
        Color::Yellow => Tint::Free,
        Color::Red => Tint::Forbidden,
        Color::Gray => Tint::Pruned,
    }
}

/// The finest cubes are drawn in runs. Larger ones are drawn singly, so that their size shows.
fn draw_block<const N: usize>(
    chart: &Chart<N>,
    level: u8,
    block: Block<N>,
    tint: Tint,
    draw: &mut dyn FnMut(Mark<N>),
) {
    if level == 0 && chart.lattice.cube_side().is_some() {
        return draw(mark(
            chart,
            Cell::finest(block.min),
            Cell::finest(block.max),
            tint,
        ));
    }
    let cells = block.cells().map(|slot| Cell::in_slot(slot, level));
    for cell in cells.filter(|&cell| chart.tiling.leaf(cell.index) == cell) {
        draw(mark(chart, cell, cell, tint));
    }
}

fn mark<const N: usize>(chart: &Chart<N>, first: Cell<N>, last: Cell<N>, tint: Tint) -> Mark<N> {
    let Some(side) = chart.lattice.cube_side() else {
        return Mark::Ball(chart.extent(first), tint);
    };
    let centers = Aabb::new(chart.extent(first).center, chart.extent(last).center);
    Mark::Cell(centers.grown(side * first.span() as f64 / 2.0), tint)
}
