//! The connected pieces of a patch.

use crate::lines::overlaps;
use crate::patch::Patch;

pub(crate) fn split(patch: Patch) -> Vec<Patch> {
    let mut roots = Vec::from_iter(0..patch.lines.iter().map(Vec::len).sum());
    let mut begins = 0;
    for pair in patch.lines.windows(2) {
        overlaps(&pair[0], &pair[1], |below, above| {
            let [a, b] = [below, pair[0].len() + above].map(|it| root(&mut roots, begins + it));
            roots[a.max(b)] = a.min(b);
        });
        begins += pair[0].len();
    }
    // A root comes before all that lead to it, so this numbers the pieces in order.
    let mut count = 0;
    for span in 0..roots.len() {
        let is_root = roots[span] == span;
        roots[span] = if is_root { count } else { roots[roots[span]] };
        count = count.max(roots[span] + 1);
    }
    let ends = patch.lines.first().zip(patch.lines.last());
    if count == 1 && ends.is_some_and(|(a, b)| !a.is_empty() && !b.is_empty()) {
        return vec![patch];
    }
    let mut pieces = Vec::<Patch>::with_capacity(count);
    for ((line, span), piece) in patch.spans().zip(roots) {
        if piece == pieces.len() {
            pieces.push(Patch {
                first: line as i64,
                lines: Vec::new(),
                is_endless: span.0.is_infinite(),
                ..patch
            });
        }
        let piece = &mut pieces[piece];
        let line = (line as i64 - piece.first) as usize;
        piece.lines.resize_with(line + 1, Vec::new);
        piece.lines[line].push(span);
    }
    pieces
}

fn root(roots: &mut [usize], mut item: usize) -> usize {
    while roots[item] != item {
        roots[item] = roots[roots[item]];
        item = roots[item];
    }
    item
}
