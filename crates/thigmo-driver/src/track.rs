//! The route of a run, its figures, and the extensions that follow it.

use crate::odometer::Odometer;
use crate::{AreaDone, Detail, Error, Extension, History, Problem, Route};
use thigmo_geometry::Segment;
use thigmo_sensing::Answer;

/// The extensions are closed when this is dropped, at the latest.
pub(crate) struct Track {
    pub(crate) route: Route,
    pub(crate) odometer: Odometer,
    pub(crate) extensions: Vec<Box<dyn Extension>>,
    /// As in [`History`].
    pub(crate) forgotten: usize,
    pub(crate) resumed: Option<usize>,
    /// Whether the extensions are to hear no more of the run.
    pub(crate) is_closed: bool,
}

impl Track {
    /// At the start of `problem`, which is a checked one.
    pub(crate) fn new(problem: &Problem, extensions: Vec<Box<dyn Extension>>) -> Self {
        Self {
            route: Route::new(problem.start.as_deref().unwrap_or_default()),
            odometer: Odometer::new(problem, extensions.iter().find_map(|it| it.ground())),
            extensions,
            forgotten: 0,
            resumed: None,
            is_closed: false,
        }
    }

    /// Refuses a block that some extension knows to be impossible.
    pub(crate) fn check(&self, detail: Detail, at: &[f64], tolerance: f64) -> Result<(), Error> {
        (self.extensions.iter()).try_for_each(|it| it.check(detail, at, tolerance))
    }

    /// Adds a move that was `sent`, and its checked answer. Coordinates past `dimension` are padding.
    #[inline]
    pub(crate) fn add<const N: usize>(
        &mut self,
        dimension: usize,
        sent: Segment<N>,
        answer: &Answer<N>,
        has_jumped: bool,
    ) {
        let [from, goal, at] = [&sent.from, &sent.to, &answer.at].map(|it| &it.0[..dimension]);
        let (route, odometer) = (&mut self.route, &mut self.odometer);
        let detail = Detail::from(answer);
        if answer.blocked && detail != Detail::default() {
            route.set_detail(odometer.progress.contacts as usize, detail);
        }
        if has_jumped {
            route.mark_jump();
            odometer.count_jump(answer.blocked);
            odometer.sweep(at, at);
        } else {
            odometer.count([from, goal], sent.from.distance(answer.at), answer.blocked);
            odometer.sweep(from, at);
        }
        odometer.count_outing(goal, at);
        odometer.read_time(at);
        let contact = answer.contact.as_ref().map(|it| &it.0[..dimension]);
        match (answer.bearing).and_then(|zone| Some((zone.axis()?, zone.spread))) {
            _ if !answer.blocked => route.push(at),
            Some((axis, spread)) => route.push_pressed(at, goal, &axis.0[..dimension], spread),
            None => route.push_blocked(at, goal, contact),
        }
    }

    /// What is done of each area that was chosen by name.
    pub(crate) fn areas(&self) -> Vec<AreaDone> {
        let swept = self
            .odometer
            .by_the_body
            .as_ref()
            .or(self.odometer.swept.as_ref());
        swept
            .into_iter()
            .flat_map(|swept| self.extensions.iter().flat_map(|it| it.areas(swept)))
            .collect()
    }

    pub(crate) fn follow(&mut self) {
        self.show(|extension, history| extension.follow(history));
    }

    #[cold]
    pub(crate) fn close(&mut self) {
        self.show(|extension, history| extension.close(history));
        self.is_closed = true;
    }

    fn show(&mut self, call: fn(&mut dyn Extension, History<'_>)) {
        let history = History {
            route: &self.route,
            forgotten: self.forgotten,
            resumed: self.resumed,
        };
        for extension in self.extensions.iter_mut().filter(|_| !self.is_closed) {
            call(&mut **extension, history);
        }
    }

    pub(crate) fn into_route(mut self) -> Route {
        self.close();
        std::mem::replace(&mut self.route, Route::new(&[]))
    }
}

impl Drop for Track {
    fn drop(&mut self) {
        self.close();
    }
}
