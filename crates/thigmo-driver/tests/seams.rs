//! The driver with a clock, a planner, a recorder and an extension that are all the test's own.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use thigmo_driver::{Budget, Detail, Driver, Entry, Extension, History, Maker, Recorder, Setup};
use thigmo_errors::Error;
use thigmo_geometry::{Body, Point};
use thigmo_sensing::{Answer, Cause, Outcome, Planner, Step, Task};

/// Goes along x to 3 in steps of 1.
struct Stepper(f64);

impl Planner<2> for Stepper {
    fn next_step(&mut self) -> Step<2> {
        match self.0 < 3.0 {
            true => Step::Move(Point([self.0 + 1.0, 0.0])),
            false => Step::Done(Outcome::Reached),
        }
    }

    fn observe(&mut self, answer: &Answer<2>) {
        self.0 = answer.at[0];
    }
}

impl Maker<2> for Stepper {
    fn chosen(&self) -> Result<Box<dyn Planner<2>>, Error> {
        Ok(Box::new(Self(self.0)))
    }

    fn fallback(&self) -> Result<(String, Box<dyn Planner<2>>), Error> {
        Ok(("stepper".to_owned(), self.chosen()?))
    }
}

#[derive(Clone, Default)]
struct Tape(Arc<Mutex<Vec<Entry>>>);

impl Recorder for Tape {
    fn write(&mut self, entry: Entry, _: bool) -> Result<(), Error> {
        self.0.lock().unwrap().push(entry);
        Ok(())
    }
}

/// Refuses every block, and notes the moves of each run that it sees closed.
#[derive(Clone, Default)]
struct Onlooker(Arc<Mutex<Vec<usize>>>);

impl Extension for Onlooker {
    fn check(&self, _: Detail, _: &[f64], _: f64) -> Result<(), Error> {
        Err(Error::Robot("nothing is there".to_owned()))
    }

    fn close(&mut self, history: History<'_>) {
        self.0.lock().unwrap().push(history.route.moves());
    }
}

fn driver(seconds: &Arc<AtomicU64>, onlooker: &Onlooker) -> Driver<2> {
    let task = Task::navigate([0.0, 0.0], [3.0, 0.0], Body::new(0.2, 0.1).unwrap()).unwrap();
    let (seconds, mut budget) = (seconds.clone(), Budget::default());
    budget.seconds = Some(60.0);
    let setup = Setup {
        clock: Box::new(move || Duration::from_secs(seconds.load(Ordering::Relaxed))),
        planner: "stepper".to_owned(),
        budget,
        look_ahead: 0,
        floor_area: None,
        memory_advice: "",
        watcher: None,
        extensions: vec![Box::new(onlooker.clone())],
        warnings: Vec::new(),
        reading: Duration::ZERO,
    };
    Driver::new(task, Box::new(Stepper(0.0)), setup).unwrap()
}

fn step(driver: &mut Driver<2>) -> Option<f64> {
    let goal = driver.next_move().unwrap()?;
    driver
        .observe(&Answer::arrived(goal), &Default::default())
        .unwrap();
    Some(goal[0])
}

#[test]
fn the_time_budget_goes_by_the_given_clock() {
    let seconds = Arc::new(AtomicU64::new(1000));
    let mut driver = driver(&seconds, &Onlooker::default());
    seconds.store(1059, Ordering::Relaxed);
    assert_eq!(driver.time_left(), Some(Duration::from_secs(1)));
    assert_eq!(step(&mut driver), Some(1.0));
    seconds.store(1060, Ordering::Relaxed);
    assert_eq!(step(&mut driver), None);
    assert_eq!(driver.summary().cause, Some(Cause::TimeBudget));
}

#[test]
fn a_run_goes_on_from_any_recorder() {
    let (tape, onlooker) = (Tape::default(), Onlooker::default());
    let resumed = || {
        let entries = tape.0.lock().unwrap().clone();
        let opened = driver(&Arc::default(), &onlooker).with_journal("tape".to_owned(), |take| {
            entries.into_iter().try_for_each(take)?;
            Ok(Box::new(tape.clone()))
        });
        opened.unwrap()
    };
    assert_eq!(step(&mut resumed()), Some(1.0));
    let mut second = resumed();
    assert_eq!(
        Vec::from_iter(std::iter::from_fn(|| step(&mut second))),
        [2.0, 3.0]
    );
    assert_eq!(second.finish().summary.travel, 3.0);
    assert_eq!(tape.0.lock().unwrap().len(), 7);
    // Once for the run that was dropped, and once for the one that ended.
    assert_eq!(*onlooker.0.lock().unwrap(), [1, 3]);
}

#[test]
fn an_extension_may_refuse_an_answer() {
    let mut driver = driver(&Arc::default(), &Onlooker::default());
    let mut answer = Answer::arrived([0.5, 0.0]);
    answer.blocked = driver.next_move().unwrap().is_some();
    assert_eq!(
        driver.observe(&answer, &Default::default()),
        Err(Error::Robot("nothing is there".to_owned()))
    );
    assert_eq!((driver.progress().moves, step(&mut driver)), (0, Some(1.0)));
}
