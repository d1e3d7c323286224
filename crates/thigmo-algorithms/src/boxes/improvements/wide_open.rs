use crate::boxes::{Cell, Chart, Choice, Strategy};
use thigmo_geometry::lattice::{Cubic, Lattice};
use thigmo_geometry::{Ball, Point};
use thigmo_grid::{Color, Storage, Store};

/// By dimension from 2, the most pixels to the robot's radius: a ball is then a few hundred rows.
const PIXELS_PER_RADIUS: [f64; 7] = [16.0, 7.0, 4.5, 3.5, 3.0, 3.0, 3.0];

/// Wide Open Spaces: a cell needs no visit if the body has swept everything within r of it.
///
/// That happens only between lanes, so the robot first follows a scaffold of lattice lines about r
/// apart, and then visits what is left, which is mostly a strip along each wall.
#[derive(Default)]
pub(super) struct WideOpen<const N: usize> {
    raster: Option<Raster<N>>,
}

/// The pixels that lay wholly inside the body, and inside any tool, at some time.
struct Raster<const N: usize> {
    pixels: Cubic<N>,
    swept: Box<dyn Store<N>>,
    /// How far from a report the body, and any tool, has surely been.
    reach: f64,
    /// The lines of the scaffold are this many cells apart.
    spacing: i64,
}

impl<const N: usize> Raster<N> {
    fn new(chart: &Chart<N>) -> Self {
        let (radius, n) = (chart.task().body().radius(), N as f64);
        let pixel = chart.fit.side.max(radius / PIXELS_PER_RADIUS[N - 2]);
        let body = radius - chart.fit.tolerance;
        let reach =
            (chart.task().tool_radius()).map_or(body, |_| body.min(chart.fit.margins.reach()));
        // Nowhere is farther than sqrt(n - 1) / 2 spacings from a line.
        let sure_radius = reach - pixel * n.sqrt();
        let spacing = radius.min(2.0 * sure_radius / (n - 1.0).sqrt());
        let step = chart
            .lattice
            .point(std::array::from_fn(|i| i64::from(i == 0)))
            .norm();
        Self {
            pixels: Cubic::new(pixel),
            swept: Storage::Dense.create(),
            reach,
            spacing: ((spacing / step) as i64).max(1),
        }
    }

    fn covers(&self, chart: &Chart<N>, cell: Cell<N>) -> bool {
        let (task, extent) = (chart.task(), chart.extent(cell));
        let around = Ball::new(
            extent.center - task.start(),
            extent.radius + task.body().radius(),
        );
        self.pixels
            .all_rows_meeting(&around, &mut |row| self.swept.is_all(&row, Color::Yellow))
    }

    fn is_on_scaffold(&self, cell: Cell<N>) -> bool {
        let off_lines = cell.index().into_iter().filter(|k| k % self.spacing != 0);
        cell.span() > 1 || off_lines.count() <= 1
    }
}

impl<const N: usize> Strategy<N> for WideOpen<N> {
    fn on_enter(&mut self, chart: &Chart<N>, _: Cell<N>, at: Point<N>) {
        let Raster {
            pixels,
            swept,
            reach,
            ..
        } = self.raster.get_or_insert_with(|| Raster::new(chart));
        let body = Ball::new(at - chart.task().start(), *reach);
        pixels.blocks_inside(&body, &mut |row| swept.fill(&row, Color::Yellow));
    }

    fn is_swept(&mut self, chart: &Chart<N>, cell: Cell<N>) -> bool {
        self.raster
            .as_ref()
            .is_some_and(|raster| raster.covers(chart, cell))
    }

    fn choose(&mut self, chart: &mut Chart<N>, _: Cell<N>, options: &[Cell<N>]) -> Choice {
        let Some(raster) = &self.raster else {
            return Choice::Pass;
        };
        let first_unswept = |on_scaffold| {
            (options.iter()).position(|&cell| {
                raster.is_on_scaffold(cell) == on_scaffold && !raster.covers(chart, cell)
            })
        };
        first_unswept(true)
            .or_else(|| first_unswept(false))
            .map_or(Choice::Pass, Choice::Take)
    }

    fn memory_bytes(&self) -> usize {
        self.raster
            .as_ref()
            .map_or(0, |raster| raster.swept.memory_bytes())
    }
}
