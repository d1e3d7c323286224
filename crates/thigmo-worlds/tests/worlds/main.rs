//! Worlds against brute force, and generators against their promises.

#[cfg(feature = "arms")]
mod arm;
mod bumper;
mod generators;
mod imprecision;
mod optimum;
mod robot;
mod support;
mod sweeps;
mod visitors;
