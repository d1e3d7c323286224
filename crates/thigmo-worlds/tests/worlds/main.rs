//! Worlds against brute force, and generators against their promises.

mod bumper;
mod generators;
mod imprecision;
mod optimum;
mod robot;
mod support;
mod sweeps;
mod visitors;
