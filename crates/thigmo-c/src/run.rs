//! A run whose settings, moves and answers are JSON.

use crate::settings::{self, key};
use std::sync::{Mutex, MutexGuard};
use thigmo::{DynDriver, Error, Memory};
use thigmo_records::protocol::{LONGEST_LINE, read_answer};

/// One task of one robot.
#[derive(Debug)]
pub struct Run {
    /// A panic poisons it, so that a planner which has crashed gives no further move.
    driver: Mutex<DynDriver>,
    memory: Option<Memory>,
}

impl Run {
    pub(crate) fn open(settings: &[u8]) -> Result<Self, Error> {
        let (problem, options) = settings::read(settings).map_err(|it| it.naming(key))?;
        Ok(Self {
            driver: Mutex::new(DynDriver::new(&problem, &options)?),
            memory: options.memory,
        })
    }

    pub(crate) fn next_move(&self) -> Result<Option<String>, Error> {
        let order = self.driver()?.order()?;
        Ok(order.map(|it| serde_json::to_string(&it).expect("plain data")))
    }

    pub(crate) fn answer(&self, line: &[u8]) -> Result<(), Error> {
        if line.len() as u64 > LONGEST_LINE {
            return Err(Error::Robot(
                "the answer is longer than 1 MiB; send fewer points".to_owned(),
            ));
        }
        self.driver()?
            .observe(&read_answer(line).map_err(Error::Robot)?)
    }

    pub(crate) fn summary(&self) -> Result<String, Error> {
        Ok(self.driver()?.summary().naming(key).to_json())
    }

    pub(crate) fn close(self) -> Result<String, Error> {
        let run = self.driver.into_inner().map_err(crashed)?.finish();
        self.memory.as_ref().map_or(Ok(()), Memory::save)?;
        Ok(run.summary().naming(key).to_json())
    }

    fn driver(&self) -> Result<MutexGuard<'_, DynDriver>, Error> {
        self.driver.lock().map_err(crashed)
    }
}

fn crashed<T>(_: T) -> Error {
    Error::Input("the planner has crashed; close the run, and resume its journal".to_owned())
}
