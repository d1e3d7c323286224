//! Each reader on clean files, on files as people save them, and on damaged ones.

#[cfg(feature = "arms")]
mod arms;
mod collada;
mod grids;
mod meshes;
mod ply;
#[cfg(feature = "ros")]
mod ros;
mod scenarios;
mod support;
mod world_file;
