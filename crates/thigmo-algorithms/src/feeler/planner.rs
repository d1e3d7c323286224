use crate::boxes::Boxes;
use crate::foreknowledge::{Foreknowledge, Part, Solids};
use std::any::Any;
use std::sync::Arc;
use thigmo_feeler::{Belief, BelievedMap, Core, Tactic};
use thigmo_geometry::Point;
use thigmo_mowing::Mowing;
use thigmo_rooms::Rooms;
use thigmo_sensing::{Answer, Cause, Exchange, Mark, Planner, Sight, Sighting, Step, Task, Zone};

/// The default planner, for NAV, SEARCH and COVER.
///
/// It succeeds whenever a ball of radius r + ε could, and ends in every bounded world. If its
/// travel ever passes the worst case of [`Boxes`], Boxes takes over.
///
/// ```
/// use thigmo_algorithms::feeler::Feeler;
/// use thigmo_geometry::Body;
/// use thigmo_sensing::{Answer, Outcome, Planner, Step, Task, Zone};
///
/// let task = Task::navigate([0.0, 0.0], [3.0, 4.0], Body::new(0.5, 0.1)?)?;
/// let mut planner = Feeler::new(&task);
/// let outcome = loop {
///     match planner.next_step() {
///         Step::Move(goal) => planner.observe(&Answer::arrived(goal)),
///         Step::Done(outcome) => break outcome,
///         _ => {}
///     }
/// };
/// assert_eq!(outcome, Outcome::Reached);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Feeler<const N: usize>(Core<N>);

/// Sets up [`Feeler`] with the plug-ins of your choice. They are asked in the order given.
///
/// ```
/// use thigmo_algorithms::feeler::{Feeler, Hops, Walls};
/// # use {thigmo_geometry::Body, thigmo_sensing::Task};
///
/// let task = Task::navigate([0.0, 0.0], [3.0, 4.0], Body::new(0.5, 0.1)?)?;
/// let mut walls = Walls::default();
/// walls.extent = 6.0;
/// let planner = Feeler::builder(&task).belief(walls).tactic(Hops::default()).build();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct FeelerBuilder<const N: usize> {
    task: Task<N>,
    zone: Option<Arc<dyn Zone<N>>>,
    trusted: Option<Arc<dyn Solids<N>>>,
    part: Part,
    stays: bool,
    believed_map: Option<Box<dyn BelievedMap<N>>>,
    beliefs: Vec<Box<dyn Belief<N>>>,
    tactics: Vec<Box<dyn Tactic<N>>>,
}

impl<const N: usize> Feeler<N> {
    /// A planner for `task`, with the standard plug-ins.
    pub fn new(task: &Task<N>) -> Self {
        Self::builder(task).standard().build()
    }

    /// Begins with the core alone, which keeps the guarantee but travels and touches more.
    pub fn builder(task: &Task<N>) -> FeelerBuilder<N> {
        FeelerBuilder {
            task: *task,
            zone: None,
            trusted: None,
            part: Part::Proof,
            stays: false,
            believed_map: None,
            beliefs: Vec::new(),
            tactics: Vec::new(),
        }
    }
}

impl<const N: usize> FeelerBuilder<N> {
    /// Adds a belief.
    pub fn belief(mut self, belief: impl Belief<N> + 'static) -> Self {
        self.beliefs.push(Box::new(belief));
        self
    }

    /// Adds a tactic.
    pub fn tactic(mut self, tactic: impl Tactic<N> + 'static) -> Self {
        self.tactics.push(Box::new(tactic));
        self
    }

    /// Keeps to the zone. If there is a prior or a memory, shows all tactics their [`BelievedMap`],
    /// and adds the tactic that steers by it. Call it before [`standard`](Self::standard).
    ///
    /// What is trusted counts as obstacles, and the planner must then come from [`equip`](crate::equip).
    pub fn knowing(mut self, foreknowledge: &Foreknowledge<N>) -> Self {
        self.zone.clone_from(&foreknowledge.zone);
        self.trusted.clone_from(&foreknowledge.trusted);
        (self.part, self.stays) = (foreknowledge.part, foreknowledge.stays);
        if !foreknowledge.is_empty() {
            let (map, guide) = thigmo_guide::guide(&self.task, foreknowledge);
            self.believed_map = Some(map);
            self.tactics.push(guide);
        }
        self
    }

    /// Adds [`Walls`](super::Walls), and each standard tactic that does anything in this dimension.
    /// They have their default parameters, but that a dock in the plane gets 200 bumps.
    pub fn standard(mut self) -> Self {
        self.beliefs.push(thigmo_walls::standard());
        let tactics: &mut dyn Any = &mut self.tactics;
        if let Some(tactics) = tactics.downcast_mut::<Vec<Box<dyn Tactic<2>>>>() {
            let zone = (&self.zone as &dyn Any).downcast_ref::<Option<Arc<dyn Zone<2>>>>();
            let is_mowed = self.task.laps().is_some() || self.task.turn_radius().is_some();
            let lawn = zone.cloned().flatten().filter(|_| is_mowed);
            let rooms = Box::new(Rooms::default());
            tactics.push(match lawn {
                Some(zone) => Box::new(Mowing::new(zone, rooms)),
                None => rooms,
            });
        }
        self.tactics.extend(thigmo_tactics::standard());
        self
    }

    /// The planner.
    #[inline(never)]
    pub fn build(self) -> Feeler<N> {
        let fallback = |task: &Task<N>| Box::new(Boxes::new(task)) as _;
        let core = Core::trusting(
            &self.task,
            self.zone,
            self.trusted,
            self.beliefs,
            self.tactics,
            fallback,
        );
        Feeler(
            core.believing(self.believed_map)
                .for_part(self.part, self.stays),
        )
    }
}

impl<const N: usize> std::fmt::Debug for FeelerBuilder<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let tactics = Vec::from_iter(self.tactics.iter().map(|tactic| tactic.name()));
        (out.debug_struct("FeelerBuilder"))
            .field("task", &self.task)
            .field("beliefs", &self.beliefs.len())
            .field("tactics", &tactics)
            .finish()
    }
}

impl<const N: usize> Planner<N> for Feeler<N> {
    fn next_step(&mut self) -> Step<N> {
        self.0.next_step()
    }

    fn observe(&mut self, answer: &Answer<N>) {
        self.0.observe(answer);
    }

    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.0.observe_instead(goal, answer);
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.0.see(sight);
    }

    fn heed(&mut self, news: &[Sighting<N>]) {
        self.0.heed(news);
    }

    fn goes_on(&self, at: Point<N>) -> bool {
        self.0.goes_on(at)
    }

    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        self.0.ahead(most)
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        self.0.take_over(history)
    }

    fn cause(&self) -> Option<Cause> {
        self.0.cause()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn memory_bytes(&self) -> usize {
        self.0.memory_bytes()
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.0.sketch(draw);
    }
}
