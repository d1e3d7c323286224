//! The paper's eight improvements, one to a file. This is the only place that names their types.

#[cfg(feature = "diagonals")]
mod diagonals;
#[cfg(feature = "gray")]
mod gray;
#[cfg(feature = "greedy")]
mod greedy;
#[cfg(feature = "maximal-coloring")]
mod maximal_coloring;
#[cfg(feature = "notice-target")]
mod notice_target;
#[cfg(any(feature = "gray", feature = "greedy"))]
mod pathfinder;
#[cfg(feature = "sampling")]
mod sampling;
#[cfg(feature = "subdivision")]
mod subdivision;
#[cfg(feature = "wide-open")]
mod wide_open;

use super::{Improvement, Improvements, Strategy};

type Maker<const N: usize> = fn() -> Box<dyn Strategy<N>>;

/// The chosen improvements, the one with the best say in which cell is next first.
pub(super) fn strategies<const N: usize>(chosen: Improvements) -> Vec<Box<dyn Strategy<N>>> {
    let makers: &[(Improvement, Maker<N>)] = &[
        #[cfg(feature = "greedy")]
        (Improvement::Greedy, || Box::new(greedy::Greedy::default())),
        #[cfg(feature = "notice-target")]
        (Improvement::NoticeTarget, || {
            Box::new(notice_target::NoticeTarget)
        }),
        #[cfg(feature = "wide-open")]
        (Improvement::WideOpen, || {
            Box::new(wide_open::WideOpen::default())
        }),
        #[cfg(feature = "gray")]
        (Improvement::Gray, || Box::new(gray::Gray::default())),
        #[cfg(feature = "maximal-coloring")]
        (Improvement::MaximalColoring, || {
            Box::new(maximal_coloring::MaximalColoring)
        }),
        #[cfg(feature = "subdivision")]
        (Improvement::Subdivision, || {
            Box::new(subdivision::Subdivision)
        }),
        #[cfg(feature = "sampling")]
        (Improvement::Sampling, || Box::new(sampling::Sampling)),
        #[cfg(feature = "diagonals")]
        (Improvement::Diagonals, || Box::new(diagonals::Diagonals)),
    ];
    let wanted = makers.iter().filter(|(one, _)| chosen.contains(*one));
    wanted.map(|(_, make)| make()).collect()
}
