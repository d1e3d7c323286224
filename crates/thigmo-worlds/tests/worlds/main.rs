//! Worlds against brute force, and generators against their promises.

mod generators;
mod imprecision;
mod optimum;
mod robot;
mod support;
mod sweeps;
