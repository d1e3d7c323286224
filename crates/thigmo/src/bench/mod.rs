//! Every planner on every task, with a row for each run and a comparison at the end.
//!
//! ```
//! use thigmo::bench::Benchmark;
//!
//! let mut benchmark = Benchmark::new(["balls"], ["dstar-lite".parse()?, "feeler".parse()?]);
//! benchmark.seeds = 2;
//! let results = benchmark.run(&|_| {})?;
//! assert_eq!(results.rows.len(), 4);
//! println!("{}", results.comparison().unwrap().table());
//! # Ok::<(), thigmo::Error>(())
//! ```

mod benchmark;
mod cases;
mod comparison;
mod event;
mod layout;
mod ledger;
mod prior;
mod results;
mod row;
mod work;

pub use benchmark::Benchmark;
pub use comparison::Comparison;
pub use event::Event;
pub use prior::PriorSource;
pub use results::Results;
pub use row::Row;
