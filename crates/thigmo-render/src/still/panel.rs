use super::layer::{Layer, Trail};
use super::projection::Projection;
use super::{Legend, Swatch};
use crate::canvas::{Anchor, Canvas, Figure, Frame, Lettering, Style};
use crate::palette::{self, Color};
use crate::ticks::{round_step, ticks, to_step};
use crate::view::{Extent, View, axis_name};
use crate::{Picture, Scene, Shape};
use thigmo_sensing::Tint;

/// A method of [`Scene`] that gives shapes.
pub(super) type Lister<'a> = fn(&(dyn Scene + 'a), &mut dyn FnMut(Shape<'_>));

const NUMBERS: Lettering = Lettering::new(11.0, palette::MUTED);

/// In the order of drawing.
const TINTS: [(Tint, &str, Color); 4] = [
    (Tint::Unexplored, "unexplored", palette::UNEXPLORED),
    (Tint::Pruned, "pruned (gray)", palette::PRUNED),
    (Tint::Free, "explored", palette::FREE),
    (Tint::Forbidden, "ruled out", palette::FORBIDDEN),
];

/// The run as seen along all axes but two.
pub(super) struct Panel<'a> {
    pub(super) picture: &'a Picture<'a>,
    view: &'a View,
    pub(super) projection: Projection,
    pub(super) frame: Frame,
    pub(super) in_sight: Extent,
    has_explored_cells: bool,
    pub(super) canvas: &'a mut Canvas,
    pub(super) legend: &'a mut Legend,
}

impl<'a> Panel<'a> {
    pub(super) fn new(
        picture: &'a Picture<'a>,
        view: &'a View,
        projection: Projection,
        canvas: &'a mut Canvas,
        legend: &'a mut Legend,
    ) -> Self {
        Self {
            picture,
            view,
            frame: projection.frame,
            in_sight: projection.in_sight(&view.action),
            has_explored_cells: false,
            projection,
            canvas,
            legend,
        }
    }

    pub(super) fn draw(mut self) {
        self.canvas.clip(Some(self.frame));
        self.canvas
            .figure(Figure::Rect(self.frame), Style::fill(palette::FLOOR));
        let is_flat = self.view.dimension() == 2;
        match is_flat {
            true => self.ground(),
            false => self.x_ray(),
        }
        self.covered();
        let fences = self.knowledge(is_flat);
        if is_flat {
            self.edges();
            self.solids(Scene::keep_outs, "keep-out", palette::KEEP_OUT_EDGE, 1.6);
            let label = "unknown, taken as solid";
            self.solids(Scene::unmapped, label, palette::UNMAPPED, 0.7);
            // The prior's wide edge shows round the obstacles that it has right.
            let body = (self.picture.radius + self.picture.clearance) * self.projection.scale;
            let edge = (0.4 * body).clamp(1.2, 6.0);
            self.solids(Scene::prior, "prior map", palette::PRIOR, edge);
            self.solids(Scene::obstacles, "obstacle", palette::OBSTACLE, 0.7);
        } else {
            self.zone_box();
        }
        self.prior_wall();
        self.outer_wall();
        if !fences.is_empty() {
            let mut style = Style::line(palette::FENCE, 1.3);
            style.dashed = true;
            self.legend.add("search boundary", Swatch::Line, style);
            self.canvas.figures(fences, style);
        }
        self.arm();
        self.seen();
        self.route();
        self.mistakes();
        self.landmarks();
        self.canvas.clip(None);
        self.axes();
        self.scale_bar();
    }

    fn solids(&mut self, list: Lister<'a>, label: &str, color: Color, edge: f64) {
        let mut layer = Layer::new(self.frame, false);
        list(self.picture.scene, &mut |shape| {
            if self.in_sight.meets(&shape) {
                layer.add(self.projection.figure(&shape));
            }
        });
        let style = Style::fill(color).edged(color, 0.7);
        if layer.draw(self.canvas, color, style.edged(color, edge)) {
            self.legend.add(label, Swatch::Patch, style);
        }
    }

    fn zone_box(&mut self) {
        if let Some((min, max)) = &self.picture.zone_bounds {
            let style = Style::line(palette::ZONE_EDGE, 1.6);
            let edge = self.projection.figure(&Shape::Box { min, max });
            self.canvas.figure(edge, style);
            self.legend.add("edge of the zone", Swatch::Line, style);
        }
    }

    fn prior_wall(&mut self) {
        if let Some((min, max)) = &self.picture.prior_walls
            && self.picture.linkage.is_none()
        {
            let wall = self.projection.figure(&Shape::Box { min, max });
            self.canvas.figure(wall, Style::line(palette::PRIOR, 4.0));
            self.legend
                .add("prior map", Swatch::Patch, Style::fill(palette::PRIOR));
        }
    }

    fn seen(&mut self) {
        let mut count = 0.0_f64;
        self.picture.scene.seen(&mut |_, _| count += 1.0);
        let (mut layer, radius) = (
            Layer::new(self.frame, false),
            (50.0 / count.sqrt()).clamp(0.7, 1.8),
        );
        (self.picture.scene)
            .seen(&mut |point, _| layer.add(Figure::Disc(self.projection.spot(point), radius)));
        let style = Style::fill(palette::SEEN);
        if layer.draw(self.canvas, palette::SEEN, style) {
            self.legend.add("seen", Swatch::Dot, style);
        }
    }

    fn mistakes(&mut self) {
        let mut count = 0.0_f64;
        self.picture.scene.mistakes(&mut |_| count += 1.0);
        let size = (60.0 / count.sqrt()).clamp(1.5, 5.0);
        for (is_gone, label, swatch, color) in [
            (
                false,
                "touched, but free in the prior",
                Swatch::Diamond,
                palette::MISSING,
            ),
            (
                true,
                "passed, but solid in the prior",
                Swatch::Cross,
                palette::GONE,
            ),
        ] {
            let mut layer = Layer::new(self.frame, false);
            self.picture.scene.mistakes(&mut |mistake| {
                if mistake.is_gone == is_gone {
                    layer.add(swatch.figure(self.projection.spot(mistake.at), size));
                }
            });
            let style = Style::fill(color).edged(palette::PAPER, size / 6.0);
            if layer.draw(self.canvas, color, style) {
                self.legend.add(label, swatch, style);
            }
        }
    }

    fn outer_wall(&mut self) {
        if let Some((min, max)) = &self.picture.walls
            && self.picture.linkage.is_none()
            && let Figure::Rect(room) = self.projection.figure(&Shape::Box { min, max })
        {
            let [left, top, right, bottom] = self.frame.grown(4.0).sides();
            let sides = [
                Frame::between([left, top], [right, room.top]),
                Frame::between([left, room.bottom], [right, bottom]),
                Frame::between([left, top], [room.left, bottom]),
                Frame::between([room.right, top], [right, bottom]),
            ];
            (self.canvas).figures(
                sides.map(Figure::Rect).into(),
                Style::fill(palette::OBSTACLE),
            );
        }
    }

    /// Draws the planner's cells, and gives its fences, which go on top of the obstacles.
    fn knowledge(&mut self, is_flat: bool) -> Vec<Figure> {
        let mut layers = TINTS.map(|_| Layer::new(self.frame, is_flat));
        let mut fences = Vec::new();
        let largest = 20.0 * self.view.shown.longest_side();
        // The contacts say as much, where the balls round them would hide the rest.
        let shows_balls = is_flat && self.picture.covered_within.is_none();
        self.picture.scene.knowledge(&mut |shape, tint| {
            let layer = TINTS.iter().position(|&(known, ..)| Some(known) == tint);
            match (layer, shape) {
                _ if !self.in_sight.meets(&shape) => {}
                (_, Shape::Ball { .. }) if tint == Some(Tint::Forbidden) && !shows_balls => {}
                (Some(index), _) => layers[index].add(self.projection.figure(&shape)),
                (None, Shape::Ellipsoid { major_axis, .. }) if major_axis < largest => {
                    fences.push(self.projection.figure(&shape));
                }
                (None, _) => {}
            }
        });
        for (layer, (tint, label, color)) in layers.into_iter().zip(TINTS) {
            if !is_flat && tint == Tint::Unexplored {
                continue;
            }
            let color = color.faded(if is_flat { 100 } else { 55 });
            let mut style = Style::fill(color);
            if is_flat {
                style = style.edged(palette::INK.faded(16), 0.5);
            }
            if layer.draw(self.canvas, color, style) {
                self.legend.add(label, Swatch::Patch, style);
                self.has_explored_cells |= tint == Tint::Free;
            }
        }
        fences
    }

    fn covered(&mut self) {
        if let Some(reach) = self.picture.covered_within {
            let color = match self.picture.shows_left_out {
                true => palette::DONE,
                false => palette::COVERED,
            };
            self.trail(color, 2.0 * reach * self.projection.scale);
            self.legend
                .add("covered", Swatch::Patch, Style::fill(color));
        }
    }

    fn trail(&mut self, color: Color, width: f64) {
        let mut trail = Trail::new(self.frame, color, width);
        (self.picture.scene).route(&mut |halt| {
            if halt.jumped {
                trail.lift();
            }
            trail.add(self.projection.spot(halt.at));
        });
        trail.draw(self.canvas);
    }

    /// A long route is drawn finer and fainter, so that what lies under it still shows.
    fn route(&mut self) {
        let area = self.frame.width() * self.frame.height();
        let crowding = self.view.travel * self.projection.scale / area;
        let width = (0.045 / crowding).clamp(0.5, 1.8);
        let opacity = (9.0 / crowding).clamp(22.0, 100.0);
        // Fine blue lines on yellow cells would blur to mud.
        let is_blurred = self.has_explored_cells && crowding > 0.05;
        let color = if is_blurred {
            palette::ROUTE_ON_CELLS
        } else {
            palette::ROUTE
        };
        self.trail(color.faded(opacity as u16), width);
        self.legend
            .add("route", Swatch::Line, Style::line(color, 1.8));

        let radius = (40.0 / (self.view.contacts as f64).sqrt()).clamp(0.7, 2.6);
        let mut contacts = Layer::new(self.frame, false);
        self.picture.scene.route(&mut |halt| {
            if let Some(touch) = halt.touch {
                contacts.add(Figure::Disc(self.projection.spot(touch), radius));
            }
        });
        let style = Style::fill(palette::CONTACT);
        if contacts.draw(self.canvas, palette::CONTACT, style) {
            self.legend.add("contact", Swatch::Dot, style);
        }
    }

    fn landmarks(&mut self) {
        let (View { start, end, .. }, target) = (self.view, self.picture.target.as_ref());
        if target != Some(end) && end != start {
            self.landmark("end", end, Swatch::Dot, palette::ROUTE);
        }
        self.landmark("start", start, Swatch::Dot, palette::START);
        if let Some(target) = target {
            self.landmark("target", target, Swatch::Star, palette::TARGET);
        }
    }

    fn landmark(&mut self, label: &str, point: &[f64], swatch: Swatch, color: Color) {
        let figure = swatch.figure(self.projection.spot(point), 8.0);
        self.canvas
            .figure(figure.clone(), Style::line(palette::PAPER, 3.5));
        self.canvas.figure(figure, Style::fill(color));
        self.legend.add(label, swatch, Style::fill(color));
    }

    fn axes(&mut self) {
        let [left, top, right, bottom] = self.frame.sides();
        let rule = Style::line(palette::MUTED, 0.8);
        self.canvas.figure(Figure::Rect(self.frame), rule);
        let [low, high] = self.projection.range(0);
        for (value, label) in ticks(low, high, self.frame.width() / 70.0) {
            let x = self.projection.x(value);
            self.canvas
                .figure(Figure::Line(vec![[x, bottom], [x, bottom + 4.0]]), rule);
            self.canvas
                .text(&label, [x, bottom + 16.0], NUMBERS.anchored(Anchor::Middle));
        }
        let [low, high] = self.projection.range(1);
        for (value, label) in ticks(low, high, self.frame.height() / 50.0) {
            let y = self.projection.y(value);
            self.canvas
                .figure(Figure::Line(vec![[left - 4.0, y], [left, y]]), rule);
            (self.canvas).fitted_text(
                &label,
                [left - 7.0, y + 4.0],
                NUMBERS.anchored(Anchor::End),
                48.0,
            );
        }
        let [across, up] = self
            .projection
            .axes
            .map(|axis| axis_name(axis, self.view.dimension()));
        let names = Lettering::new(13.0, palette::INK).anchored(Anchor::End);
        self.canvas.text(&across, [right, bottom + 33.0], names);
        self.canvas.text(&up, [left - 7.0, top - 6.0], names);
    }

    fn scale_bar(&mut self) {
        let length = round_step(self.frame.width() / 12.0 / self.projection.scale);
        let (left, y) = (self.frame.left, self.frame.bottom + 31.0);
        let right = left + length * self.projection.scale;
        let bar = vec![[left, y - 4.0], [left, y], [right, y], [right, y - 4.0]];
        self.canvas
            .figure(Figure::Line(bar), Style::line(palette::INK, 1.3));
        let label = to_step(length, length);
        self.canvas.text(&label, [right + 6.0, y + 2.0], NUMBERS);
    }
}
