//! The driver between a planner and the robot of a case, with a record in memory.

use std::sync::{Arc, Mutex};
use std::time::Duration;
use thigmo_driver::{Budget, Driver, Entry, Glimpse, Maker, Recorder, Setup, answer_in};
use thigmo_errors::Error;
use thigmo_geometry::Point;
use thigmo_sensing::{Exchange, Planner, Task};

/// A planner that thinks for so long is taken for endless.
const MOST_SECONDS: f64 = 60.0;

struct Only<const N: usize>(Mutex<Option<Box<dyn Planner<N>>>>);

impl<const N: usize> Maker<N> for Only<N> {
    fn chosen(&self) -> Result<Box<dyn Planner<N>>, Error> {
        let planner = self.0.lock().expect("no other thread").take();
        planner.ok_or_else(|| Error::input("a case has one planner"))
    }

    fn fallback(&self) -> Result<(String, Box<dyn Planner<N>>), Error> {
        Ok((String::new(), self.chosen()?))
    }
}

#[derive(Clone, Default)]
pub(super) struct Record(Arc<Mutex<Vec<Entry>>>);

impl Recorder for Record {
    fn write(&mut self, entry: Entry, _: bool) -> Result<(), Error> {
        self.0.lock().expect("no other thread").push(entry);
        Ok(())
    }
}

impl Record {
    pub(super) fn driver<const N: usize>(
        &self,
        task: Task<N>,
        planner: Box<dyn Planner<N>>,
        look_ahead: usize,
    ) -> Result<Driver<N>, Error> {
        let began = std::time::Instant::now();
        let mut budget = Budget::default();
        budget.seconds = Some(MOST_SECONDS);
        let setup = Setup {
            clock: Box::new(move || began.elapsed()),
            planner: String::new(),
            budget,
            look_ahead,
            floor_area: None,
            memory_advice: "",
            watcher: None,
            extensions: Vec::new(),
            warnings: Vec::new(),
            reading: Duration::ZERO,
        };
        let driver = Driver::new(task, Box::new(Only(Mutex::new(Some(planner)))), setup)?;
        driver.with_journal(String::new(), |_| Ok(Box::new(self.clone())))
    }

    /// The moves that stand, and each glimpse with the number of moves before it.
    pub(super) fn read<const N: usize>(&self) -> (Vec<Exchange<N>>, Vec<(usize, Glimpse)>) {
        let (mut history, mut glimpses, mut goal) = (Vec::new(), Vec::new(), Point::ORIGIN);
        for entry in self.0.lock().expect("no other thread").drain(..) {
            match entry {
                Entry::Move(sent) => goal = Point::from_fn(|axis| sent[axis]),
                Entry::Answer(reply) => history.push(Exchange::new(
                    goal,
                    answer_in(&reply, &[]).expect("a checked answer"),
                )),
                Entry::Glimpse(glimpse) => glimpses.push((history.len(), glimpse)),
                _ => {}
            }
        }
        (history, glimpses)
    }
}
