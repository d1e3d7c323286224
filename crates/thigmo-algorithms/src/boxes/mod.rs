//! Boxes and CBoxes, the lattice planners of Brown Kramer and Sabalka.
