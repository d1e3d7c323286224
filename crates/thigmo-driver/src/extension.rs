//! The seam for all that a run may have besides a planner and a robot.

use crate::swept::{Ground, Swept};
use crate::{AreaDone, Detail, Error, Problem, Reply, Route, in_dimension};
use thigmo_geometry::Ball;
use thigmo_sensing::Answer;

/// Something that takes part in a run. The driver calls each in the order given, and every method
/// does nothing by default.
#[expect(unused_variables, reason = "the names are for the reader")]
pub trait Extension: Send {
    /// Takes from a blocked `reply` what only this extension understands.
    fn read(&self, reply: &Reply, detail: &mut Detail) -> Result<(), Error> {
        Ok(())
    }

    /// Puts that back, for the record.
    fn write(&self, detail: Detail, reply: &mut Reply) {}

    /// Refuses a block that cannot have been, at a place that may be `tolerance` off.
    fn check(&self, detail: Detail, at: &[f64], tolerance: f64) -> Result<(), Error> {
        Ok(())
    }

    /// Whether it may hem the robot in with no touch.
    fn confines(&self) -> bool {
        false
    }

    /// Its word in a summary, if verdicts rest on it though it may be wrong.
    fn trusts(&self) -> Option<&'static str> {
        None
    }

    /// The part of the plane that counts in a cover.
    fn ground(&self) -> Option<Ground<'_>> {
        None
    }

    /// Whether a cover may owe any of this `ground`.
    fn may_require(&self, ground: Ball<2>) -> bool {
        true
    }

    /// What is `swept` of each area that was chosen by name.
    fn areas(&self, swept: &Swept) -> Vec<AreaDone> {
        Vec::new()
    }

    /// Is shown the moves that the recorder held, and may give a warning.
    fn resumed(&mut self, route: &Route) -> Option<String> {
        None
    }

    /// Is shown the run after each answer of a real robot.
    fn follow(&mut self, history: History<'_>) {}

    /// Is shown the run once, however it ends, unless its record was refused.
    fn close(&mut self, history: History<'_>) {}

    /// What the user should know. `cover` is given once the run is covered, in the plane.
    fn warning(&self, cover: Option<Cover<'_>>) -> Option<String> {
        None
    }
}

/// A run so far.
#[derive(Clone, Copy, Debug)]
pub struct History<'a> {
    /// All its moves.
    pub route: &'a Route,
    /// How many were made in a world that has changed since, so that their blocks prove nothing.
    pub forgotten: usize,
    /// If it has a recorder, how many came from that.
    pub resumed: Option<usize>,
}

/// What a cover has done.
#[derive(Clone, Copy, Debug)]
pub struct Cover<'a> {
    /// The ground that the tool has passed over.
    pub swept: &'a Swept,
    /// The area of a ball of radius r + ε.
    pub footprint: f64,
}

/// What the verdict of a `problem`, which is a checked one, rests on besides touches.
pub fn trusted(extensions: &[Box<dyn Extension>], problem: &Problem) -> Vec<&'static str> {
    let proves = || -> Result<_, Error> {
        in_dimension!(problem.dimension()?, N => Ok(problem.task::<N>()?.sight_proves()))
    };
    let sight = (problem.sight_error.is_some() && proves() == Ok(true)).then_some("sight");
    extensions
        .iter()
        .filter_map(|it| it.trusts())
        .chain(sight)
        .collect()
}

/// What `reply` says, as these extensions read it. Robots are free to use keys that none reads.
pub fn answer_in<const N: usize>(
    reply: &Reply,
    extensions: &[Box<dyn Extension>],
) -> Result<Answer<N>, Error> {
    let mut answer = reply.plain_answer()?;
    Detail {
        link: answer.link,
        point: answer.point,
    } = detail_in(reply, extensions)?;
    Ok(answer)
}

pub(crate) fn detail_in(reply: &Reply, extensions: &[Box<dyn Extension>]) -> Result<Detail, Error> {
    let mut detail = Detail::default();
    for extension in extensions.iter().filter(|_| reply.blocked) {
        extension.read(reply, &mut detail)?;
    }
    Ok(detail)
}

/// A checked answer as a recorder keeps it.
pub(crate) fn reply_of<const N: usize>(
    answer: &Answer<N>,
    extensions: &[Box<dyn Extension>],
) -> Reply {
    let mut reply = Reply::from(answer);
    reply.point = None;
    (extensions.iter()).for_each(|it| it.write(answer.into(), &mut reply));
    reply
}
