//! The built-in stores, and the conformance suite itself.

use thigmo_geometry::lattice::{Block, Index};
use thigmo_grid::{Color, Storage, Store, conformance};

#[test]
fn every_store_conforms() {
    for storage in Storage::ALL {
        assert_eq!(
            conformance::check::<2>(&|| storage.create()),
            Ok(()),
            "{storage}"
        );
        assert_eq!(
            conformance::check::<3>(&|| storage.create()),
            Ok(()),
            "{storage}"
        );
        assert_eq!(
            conformance::check::<8>(&|| storage.create()),
            Ok(()),
            "{storage}"
        );
    }
}

struct NeverErases(Box<dyn Store<2>>);

impl Store<2> for NeverErases {
    fn get(&self, cell: Index<2>) -> Color {
        self.0.get(cell)
    }
    fn set(&mut self, cell: Index<2>, color: Color) {
        self.0.set(cell, color);
    }
    fn erase(&mut self, _: Color) {}
    fn blocks(&self, visit: &mut dyn FnMut(Block<2>, Color)) {
        self.0.blocks(visit);
    }
    fn memory_bytes(&self) -> usize {
        self.0.memory_bytes()
    }
}

#[test]
fn the_suite_catches_a_faulty_store() {
    assert!(conformance::check(&|| Box::new(NeverErases(Storage::Dense.create()))).is_err());
}

#[test]
fn the_rtree_merges_cells_into_regions() {
    let mut store = Storage::RTree.create::<2>();
    let square = Block::new([0, 0], [49, 49]);
    square
        .cells()
        .for_each(|cell| store.set(cell, Color::Yellow));
    let mut blocks = Vec::new();
    store.blocks(&mut |block, _| blocks.push(block));
    assert_eq!(blocks, [square]);
}

#[test]
fn dense_storage_does_not_span_the_gap_between_far_cells() {
    let mut store = Storage::Dense.create::<3>();
    store.set([-1 << 40; 3], Color::Red);
    store.set([1 << 40; 3], Color::Red);
    assert!(store.memory_bytes() < 4096);
}

#[test]
fn names_parse() {
    for &storage in Storage::ALL {
        assert_eq!(storage.to_string().parse(), Ok(storage));
    }
    let error = "octree".parse::<Storage>().unwrap_err();
    assert!(error.to_string().contains("dense, sparse or rtree"));
}
