// The obstacles as faces and balls in three chosen axes. On any other axis, space is sliced
// where the robot is.
const MOST_PLAIN_BOXES = 1500;
const MOST_VOXELS = 4e6;

/** The face of a box that looks along `axis`, up it or down, counter-clockwise from outside. */
function boxFace(min, max, axis, up) {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const corners = [[min, min], [max, min], [max, max], [min, max]].map(([a, b]) => {
    const corner = [0, 0, 0];
    [corner[axis], corner[u], corner[v]] = [(up ? max : min)[axis], a[u], b[v]];
    return corner;
  });
  return up ? corners : corners.reverse();
}

/** Many small boxes, as a grid of cells that are solid or not. */
function voxelise(boxes, size) {
  let finest = Infinity;
  for (const { min, max } of boxes) {
    for (let k = 0; k < 3; k++) {
      if (min[k] > 0 && max[k] < size[k] && max[k] > min[k]) finest = Math.min(finest, max[k] - min[k]);
    }
  }
  const side = Math.max(Math.min(finest + 0.5, ...size), Math.cbrt(size[0] * size[1] * size[2] / MOST_VOXELS));
  const counts = size.map((length) => Math.max(Math.round(length / side), 1));
  const solid = new Uint8Array(counts[0] * counts[1] * counts[2]);
  for (const { min, max } of boxes) {
    const low = min.map((x, k) => Math.min(Math.round(x / side), counts[k] - 1));
    const high = max.map((x, k) => clamp(Math.round(x / side), low[k] + 1, counts[k]));
    for (let z = low[2]; z < high[2]; z++) {
      for (let y = low[1]; y < high[1]; y++) {
        const row = (z * counts[1] + y) * counts[0];
        solid.fill(1, row + low[0], row + high[0]);
      }
    }
  }
  return { side, counts, solid };
}

/**
 * The faces between solid and free cells, joined into strips. A world that is mostly solid gets no
 * outer faces, so one looks into its rooms as into a doll's house.
 */
function voxelFaces({ side, counts, solid }) {
  const open = solid.reduce((sum, cell) => sum + cell, 0) > solid.length / 2;
  const strides = [1, counts[0], counts[0] * counts[1]];
  const faces = [];
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = axis === 0 ? [1, 2] : [0, 3 - axis];
    const strip = (level, row, from, to, up) => {
      const [min, max] = [[0, 0, 0], [0, 0, 0]];
      [min[axis], min[u], min[v]] = [level * side, from * side, row * side];
      [max[axis], max[u], max[v]] = [level * side, to * side, (row + 1) * side];
      faces.push(boxFace(min, max, axis, up));
    };
    for (let level = 0; level <= counts[axis]; level++) {
      const [first, final] = [level === 0, level === counts[axis]];
      if (open && (first || final)) continue;
      for (let row = 0; row < counts[v]; row++) {
        let [from, facing] = [0, 0];
        for (let k = 0; k <= counts[u]; k++) {
          const cell = level * strides[axis] + row * strides[v] + k * strides[u];
          const now = k === counts[u] ? 0 : (first ? 0 : solid[cell - strides[axis]]) - (final ? 0 : solid[cell]);
          if (now === facing) continue;
          if (facing) strip(level, row, from, k, facing > 0);
          [from, facing] = [k, now];
        }
      }
    }
  }
  return faces;
}

/** The part of a convex polygon where `inside` is not negative. */
function clipped(corners, inside) {
  if (corners.every((corner) => inside(corner) >= 0)) return corners;
  return corners.flatMap((a, k) => {
    const b = corners[(k + 1) % corners.length];
    const [depthA, depthB] = [inside(a), inside(b)];
    const crossing = (depthA < 0) !== (depthB < 0) ? [mix(a, b, depthA / (depthA - depthB))] : [];
    return depthA < 0 ? crossing : [a, ...crossing];
  });
}

/** `cut` is the share of the height that stays, and `here` is where the robot is. */
function buildSolids(shapes, axes, cut, here) {
  const pick = (point) => axes.map((axis) => point[axis]);
  const hidden = data.axes.map((_, axis) => axis).filter((axis) => !axes.includes(axis));
  const size = pick(data.size);
  size[2] *= Math.max(cut, 0.01);

  const boxes = shapes.boxes
    .filter(({ min, max }) => hidden.every((axis) => min[axis] <= here[axis] && here[axis] <= max[axis]))
    .map(({ min, max }) => ({
      min: pick(min).map((x) => Math.max(x, 0)),
      max: pick(max).map((x, k) => Math.min(x, size[k])),
    }))
    .filter(({ min, max }) => min.every((x, k) => x <= max[k]));
  const faces = boxes.length > MOST_PLAIN_BOXES
    ? voxelFaces(voxelise(boxes, size))
    : boxes.flatMap(({ min, max }) => [0, 1, 2].flatMap((axis) =>
      [boxFace(min, max, axis, true), boxFace(min, max, axis, false)]));

  const sheets = shapes.polygons
    .map((corners) => size.reduce(
      (rest, limit, k) => clipped(clipped(rest, (p) => p[k]), (p) => limit - p[k]), corners.map(pick)))
    .filter((corners) => corners.length > 2);

  const balls = shapes.capsules.flatMap(({ from, to, radius }) => {
    const length = Math.hypot(...from.map((x, axis) => x - to[axis]));
    const steps = Math.min(Math.ceil(length / Math.max(radius / 6, 150)), 400);
    return Array.from({ length: steps + 1 }, (_, k) => {
      const center = mix(from, to, k / (steps || 1));
      const away = Math.hypot(...hidden.map((axis) => center[axis] - here[axis]));
      // A wire would never be in the slice, so it is shown whole. A ball outside it gets NaN.
      return { center: pick(center), radius: radius && Math.sqrt(radius * radius - away * away) };
    }).filter((ball) => ball.center[2] - ball.radius <= size[2]);
  });
  return { faces, sheets, balls, height: size[2] };
}
