//! The core of Feeler, thigmo's default planner.
//!
//! | Part | Holds | May it be wrong? |
//! |---|---|---|
//! | [`Evidence`] | The answers of this run, and what they prove | No |
//! | [`Belief`] | What a move is expected to cost | Yes |
//! | [`Tactic`] | Plans to try | Yes |
//!
//! The [`Core`] owns the evidence and alone gives verdicts. Beliefs and tactics see the evidence
//! and cannot write it, so none can make a verdict false or keep a run from ending.
//!
//! `thigmo_algorithms::feeler` has the planner with its standard plug-ins, and re-exports the rest.
//!
//! # The parts
//!
//! | Part of the core | What it does |
//! |---|---|
//! | Evidence | Checks each answer, and holds the forbidden balls and the ground swept. The edge of a zone forbids as if all of it had been touched |
//! | Atlas | Cuts space into boxes, and halves one only where a way meets a ball. A box dies when the balls hold all of it. Costs are repaired with D\* Lite |
//! | Sweep | In a cover or a search, finds the nearest required ground that is not swept. A search keeps to a fence that widens, and only in the plane goes round walls outside it |
//! | Trail | Leads back out of a place that the robot squeezed into and its touches then closed. A sweep goes back only until there is room beside it. If an imprecise robot is blocked on it, the robot tries places beside it, and slides along what blocks them all. A cover first tries to go straight to a tight start |
//! | Tether | In a cover or a search, notices when touches have closed the way behind the robot. No (r + ε)-path leads to where it is, so it need sweep no more there |
//! | Guard | Keeps the travel within the bound |
//!
//! # The modules
//!
//! Each layer uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `evidence` | The answers, the touches and the points seen with their barriers (one for each forbidden ball), the zone's edge, and the ground swept. In the stage that gives the verdict, nothing in it is a guess |
//! | `believed`, `situation`, `course`, `plugin` | The traits, what plug-ins are shown, the limits on what they offer, and the report of how a plan ended |
//! | `atlas` | Cells, links and the search over them. Guesses price links, and only touches remove them |
//! | `scout` | Makes trips, feeds answers to the evidence and the beliefs, and retreats along the trail. `scout/patience` bounds what is spent without progress |
//! | `changes` | The `Regime`, chosen once: a world that stands still, or one that changes. The second retries, waits, lifts touches and follows jumps |
//! | `sweep`, `mission`, `tether` | Find the next proved step, or prove that there is none |
//! | `pilot`, `guard`, `planner` | Choose between that step and the tactics' plans, and give the verdict. `pilot/turns` charges for turns, and `pilot/homing` ends a cover whose start is tight or blocked |

mod atlas;
mod believed;
mod changes;
mod course;
mod ending;
mod evidence;
mod guard;
mod mission;
mod pilot;
mod planner;
mod plugin;
mod precompiled;
mod roam;
mod scout;
mod shut_in;
mod situation;
mod squeeze;
mod sweep;
mod tether;

pub use believed::BelievedMap;
pub use course::Course;
pub use evidence::{Coverage, Evidence, Standing, Touch};
pub use planner::Core;
pub use plugin::{
    Appeal, Belief, Chore, Fate, Guess, GuessId, Guesses, Plan, PlannedMove, Proposal, ProvedStep,
    Report, Tactic,
};
pub use situation::Situation;
pub use thigmo_geometry::BoxIndex;
