//! The drive protocol: one JSON object a line, between a planner and a robot in another process.
//!
//! ```
//! use thigmo::protocol::{Link, Order};
//!
//! let answers = br#"{"at":[2.2,0.7],"blocked":true}"#;
//! let mut moves = Vec::new();
//! let reply = Link::new(&answers[..], &mut moves).exchange(&[3.0, 1.0])?;
//! assert_eq!(moves, b"{\"move\":[3.0,1.0]}\n");
//! assert!(reply.blocked);
//! # Ok::<(), thigmo::Error>(())
//! ```

pub use thigmo_records::{Link, Order};
