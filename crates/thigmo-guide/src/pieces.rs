use thigmo_geometry::Segment;

/// `leg` in equal pieces no longer than `length`, unless that makes more than `most` of them.
pub(crate) fn pieces<const N: usize>(
    leg: Segment<N>,
    length: f64,
    most: u32,
) -> impl Iterator<Item = Segment<N>> {
    let count = ((leg.length() / length).ceil() as u32).clamp(1, most);
    let end = move |end: u32| leg.from.lerp(leg.to, f64::from(end) / f64::from(count));
    (0..count).map(move |piece| Segment::new(end(piece), end(piece + 1)))
}
