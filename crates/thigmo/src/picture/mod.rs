//! A run as something that `thigmo-render` can draw.

#[cfg(feature = "arms")]
mod arm;
mod mistakes;
mod shapes;
#[cfg(feature = "zones")]
mod zone;

pub(crate) use shapes::{Knowledge, draw_world};

use crate::export::save;
use crate::{Error, Prior, Run, TaskKind};
use mistakes::Mistakes;
use std::f64::consts::FRAC_PI_2;
use std::path::Path;
use std::str::FromStr;
use thigmo_errors::choose;
use thigmo_render::{Halt, Mistake, Picture, Scene, Shape, readable};
use thigmo_sensing::Tint;
use thigmo_worlds::Fill;

/// A kind of picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PictureFormat {
    /// The map in 2-D, and labelled projections above that.
    Svg,
    /// The same as a bitmap.
    Png,
    /// One page that replays the run.
    Html,
}

impl PictureFormat {
    /// `svg`, `png` or `html`.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Html => "html",
        }
    }

    /// The format that a file's extension names.
    pub fn of_path(path: &Path) -> Result<Self, Error> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|_| {
            Error::Input(format!(
                "cannot tell what kind of picture {} is; end its name in .svg, .png or .html",
                path.display()
            ))
        })
    }
}

impl FromStr for PictureFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let all = [Self::Svg, Self::Png, Self::Html];
        choose("picture format", text, &all, Self::extension)
    }
}

impl Run {
    /// The contents of a picture file. SVG and HTML are UTF-8.
    pub fn picture(&self, format: PictureFormat) -> Vec<u8> {
        #[cfg(feature = "arms")]
        if let Some(arm) = &self.given.arm {
            return self.draw(arm::ArmScene::new(self, arm).picture(), format);
        }
        let (scene, [radius, clearance]) = (RunScene(self, Mistakes::of(self)), self.body());
        let mut picture = Picture::new(&scene, radius, clearance);
        picture.target.clone_from(&self.problem.target);
        self.draw(picture, format)
    }

    fn body(&self) -> [f64; 2] {
        [self.problem.radius, self.problem.clearance].map(Option::unwrap_or_default)
    }

    /// Adds to `picture` what every kind of run has, and draws it.
    fn draw(&self, mut picture: Picture<'_>, format: PictureFormat) -> Vec<u8> {
        let [radius, clearance] = self.body();
        picture.title = self.title();
        picture.caption = self.caption(radius, clearance);
        if let Some(prior) = self.prior().map(Prior::world) {
            (picture.prior_walls, picture.y_down) = (Some(prior.bounds()), prior.y_down());
        }
        if let Some(world) = &self.world {
            picture.walls = (!world.is_open).then(|| world.bounds());
            picture.y_down = world.y_down();
        }
        #[cfg(feature = "zones")]
        if let Some(zone) = &self.given.zone {
            picture.zone_bounds = zone.bounds();
        }
        let is_bounded = picture.walls.is_some() || picture.zone_bounds.is_some();
        picture.shows_left_out = is_bounded && self.summary.covered_area.is_some();
        picture.covered_within = match self.problem.kind {
            TaskKind::Navigate => None,
            TaskKind::Search => Some(radius),
            TaskKind::Cover => self.problem.sweeping_radius(),
        };
        match format {
            PictureFormat::Svg => picture.svg().into_bytes(),
            PictureFormat::Png => picture.png(),
            PictureFormat::Html => picture.html().into_bytes(),
        }
    }

    /// Writes the picture that the extension of `path` names.
    pub fn save_picture(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let picture = self.picture(PictureFormat::of_path(path.as_ref())?);
        save(path.as_ref(), &|out| out.write_all(&picture))
    }

    /// Frees the planner's memory. Pictures then no longer show its cells.
    pub fn forget_planner(&mut self) {
        self.knowledge = None;
    }

    fn title(&self) -> String {
        let task = match self.problem.kind {
            TaskKind::Navigate => "Navigate",
            TaskKind::Search => "Search",
            TaskKind::Cover => "Cover",
        };
        let place = self
            .world
            .as_ref()
            .map(|world| format!(" {}", world.name()));
        format!(
            "{task}{}: {}",
            place.unwrap_or_default(),
            self.summary.outcome.name()
        )
    }

    fn caption(&self, radius: f64, clearance: f64) -> String {
        let summary = &self.summary;
        let counts = [summary.moves as f64, summary.contacts as f64];
        let [radius, clearance, travel, moves, contacts] =
            [radius, clearance, summary.travel, counts[0], counts[1]].map(readable);
        let tool = (self.problem.tool_radius).map(|tool| format!(" · tool {}", readable(tool)));
        let area = (summary
            .swept_area
            .or(summary.covered_area)
            .zip(summary.zone_area))
        .map(|(done, all)| format!(" · area {} of {}", readable(done), readable(all)));
        let [tool, area] = [tool, area].map(Option::unwrap_or_default);
        let body = format!("r {radius}");
        #[cfg(feature = "arms")]
        let body = (self.arm()).map_or(body, |arm| format!("{} joints", arm.dimension()));
        format!(
            "{} · {body} · ε {clearance}{tool}{area} · travel {travel} · {moves} moves · \
             {contacts} contacts",
            self.planner()
        )
    }
}

struct RunScene<'a>(&'a Run, Mistakes);

impl Scene for RunScene<'_> {
    fn route(&self, visit: &mut dyn FnMut(Halt<'_>)) {
        let radius = self.0.problem.radius.unwrap_or_default();
        for vertex in self.0.route().vertices() {
            let (at, contact) = (vertex.at(), vertex.contact());
            // The smallest ball that holds the zone.
            let zone = vertex.zone().map(|zone| {
                let (sin, cos) = zone.spread.min(FRAC_PI_2).sin_cos();
                (at.padded() + zone.toward * (radius * cos), sin)
            });
            let halt = match &zone {
                Some((middle, doubt)) => Halt::pressed(&at, &middle.0[..at.len()], *doubt),
                None => Halt::new(&at, vertex.blocked(), contact.as_deref()),
            };
            visit(halt.with_jump(vertex.jumped()));
        }
    }

    fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(world) = &self.0.world {
            world.draw(Fill::Solid, visit);
        }
    }

    fn unmapped(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(world) = &self.0.world {
            world.draw(Fill::Unknown, visit);
        }
    }

    #[cfg(feature = "zones")]
    fn areas(&self, ground: thigmo_render::Ground, visit: &mut dyn FnMut(&[[f64; 2]])) {
        if let Some(given) = &self.0.given.zone {
            zone::draw_areas(given, ground, visit);
        }
    }

    #[cfg(feature = "zones")]
    fn keep_outs(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(given) = &self.0.given.zone {
            zone::draw_keep_outs(given, visit);
        }
    }

    fn prior(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        if let Some(prior) = self.0.prior() {
            prior.world().draw(Fill::Solid, visit);
        }
    }

    fn seen(&self, visit: &mut dyn FnMut(&[f64], usize)) {
        self.0
            .route()
            .seen()
            .for_each(|seen| visit(&seen.point, seen.moves));
    }

    fn mistakes(&self, visit: &mut dyn FnMut(Mistake<'_>)) {
        self.1.draw(visit);
    }

    fn knowledge(&self, visit: &mut dyn FnMut(Shape<'_>, Option<Tint>)) {
        if let Some(knowledge) = &self.0.knowledge {
            knowledge.draw(visit);
        }
    }
}
