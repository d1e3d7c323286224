// The run's data, and the drawing that the flat view and the orbiting one share.
const data = JSON.parse(document.getElementById("data").textContent);
const dimension = data.axes.length;
const wideRadius = () => data.radius + data.clearance;
const TAU = 2 * Math.PI;
const COLORS = {
  page: "#080d18", floor: "#0d1526", wall: "#4d5f85", glass: "#9be7f5", unmapped: "#1b2439", grid: "#16213a", muted: "#8fa1bd",
  route: "#4cc9ff", swept: "#14365a", contact: "#ff5d73", seen: "#5eead4", ruledOut: "#3d1a2e",
  start: "#34d399", target: "#fbbf24", robot: "#ffffff",
  prior: "#6d4fc2", missing: "#ff9f43", gone: "#f0c8ff", hunch: "#ffb86b",
  zone: "#10261f", zoneEdge: "#4ade80", leftOut: "#6b3a12", toCross: "#2a2f3a", keepOut: "#5c1a38", keepOutEdge: "#f472b6",
};

function records(numbers, length, make) {
  return Array.from({ length: numbers.length / length }, (_, k) =>
    make(numbers.slice(k * length, (k + 1) * length)));
}

const mix = (a, b, t) => a.map((x, axis) => x + (b[axis] - x) * t);
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

const route = records(data.route, dimension + 4, (row) => {
  const [travel, moves, contacts, jumps] = row.slice(dimension);
  return { at: row.slice(0, dimension), travel, moves, contacts, jumps };
});
const last = () => route.at(-1);
// Every move takes a little time of its own, so that a bump on the spot can be seen.
const timeOf = (vertex) => 0.85 * vertex.travel / (last().travel || 1) + 0.15 * vertex.moves / (last().moves || 1);

/** `doubt` says how far the obstacle may be from there, in radii. */
const touchAt = (at, moves, doubt) => ({ at, moves, reach: wideRadius() - data.radius * doubt });
const touches = records(data.touches, dimension + 2, (row) =>
  touchAt(row.slice(0, dimension), row[dimension], row[dimension + 1] / 100));

const mistakes = records(data.mistakes, dimension + 2, (row) =>
  ({ at: row.slice(0, dimension), moves: row[dimension], isGone: row[dimension + 1] }));

const seen = records(data.seen, dimension + 1, (row) => ({ at: row.slice(0, dimension), moves: row[dimension] }));

function shapesOf({ boxes = [], capsules = [], polygons: list = [] } = {}) {
  const polygons = [];
  for (let k = 0; k < list.length; k += list[k] + 1) {
    polygons.push(records(list.slice(k + 1, k + 1 + list[k]), dimension, (corner) => corner));
  }
  return {
    polygons,
    boxes: records(boxes, 2 * dimension, (row) => ({ min: row.slice(0, dimension), max: row.slice(dimension) })),
    capsules: records(capsules, 2 * dimension + 1, (row) =>
      ({ from: row.slice(0, dimension), to: row.slice(dimension, -1), radius: row[2 * dimension] })),
  };
}

const [world, unmapped, prior, keepOuts, glass] = [data.world, data.unmapped, data.prior, data.keepOuts, {}].map(shapesOf);
const hasKeepOuts = Object.values(keepOuts).some((list) => list.length > 0);
const [toCover, toCross, keptOut] = data.areas.map((rings) => rings.map((ring) => records(ring, 2, (corner) => corner)));

/** The number of leading `items` that pass `test`, which holds for a prefix of them. */
function countLeading(items, test) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1; else high = middle;
  }
  return low;
}

/** The state of the run at `time`, from 0 to 1. */
function momentAt(time) {
  const passed = time >= 1 ? route.length : countLeading(route, (vertex) => timeOf(vertex) <= time);
  const [from, to] = [route[passed - 1], route[passed] ?? last()];
  const t = timeOf(to) > timeOf(from) ? (time - timeOf(from)) / (timeOf(to) - timeOf(from)) : 0;
  const moves = Math.floor(from.moves + (to.moves - from.moves) * t);
  const share = to.jumps > from.jumps ? 0 : t;
  return {
    passed, share, moves, contacts: from.contacts,
    at: mix(from.at, to.at, share),
    travel: from.travel + (to.travel - from.travel) * t,
    felt: countLeading(touches, (touch) => touch.moves <= moves),
  };
}

function disc(path, [x, y], radius) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, TAU);
}

function fillDiscs(pen, color, spots, radius) {
  pen.fillStyle = color;
  spots.forEach((spot, k) => {
    pen.beginPath();
    disc(pen, spot, typeof radius === "function" ? radius(k) : radius);
    pen.fill();
  });
}

/** Strokes in short pieces, which browsers do far faster than one long line that crosses itself. */
function strokeThrough(pen, spots, color, width) {
  Object.assign(pen, { strokeStyle: color, lineWidth: width, lineJoin: "round", lineCap: "round" });
  for (let first = 0; first < spots.length - 1; first += 64) {
    pen.beginPath();
    for (const [x, y] of spots.slice(first, first + 65)) pen.lineTo(x, y);
    pen.stroke();
  }
}

/**
 * The route so far on the screen, in stretches between jumps of the position.
 * `view.spot` projects a point, at `view.scale` pixels a step.
 */
function trailSpots(view, moment) {
  const stretches = [];
  route.slice(0, moment.passed).forEach((vertex, k) => {
    if (vertex.jumps !== route[k - 1]?.jumps) stretches.push([]);
    stretches.at(-1).push(view.spot(vertex.at));
  });
  stretches.at(-1).push(view.spot(moment.at));
  return stretches;
}

function strokeTrail(pen, trail, color, width) {
  for (const stretch of trail) strokeThrough(pen, stretch, color, width);
}

function routeWidth(view) {
  return clamp(20000 / (last().travel * view.scale), 0.6, 2);
}

const contactRadius = () => clamp(45 / Math.sqrt(touches.length), 1.2, 3);

function drawSeen(pen, view, moment) {
  const soFar = seen.slice(0, countLeading(seen, (point) => point.moves <= moment.moves));
  fillDiscs(pen, COLORS.seen, soFar.map((point) => view.spot(point.at)), 1.3);
}

/** The ground that the body has swept, and around each touch the region that it rules out. */
function drawKnowledge(pen, view, moment, trail) {
  const felt = touches.slice(0, moment.felt);
  fillDiscs(pen, COLORS.ruledOut, felt.map((touch) => view.spot(touch.at)), (k) => felt[k].reach * view.scale);
  strokeTrail(pen, trail, COLORS.swept, Math.max(2 * (data.covered ?? data.radius) * view.scale, 4));
}

/** Where the prior has proved wrong so far. */
function drawMistakes(pen, view, moment) {
  const size = clamp(60 / Math.sqrt(mistakes.length), 2, 5.5);
  Object.assign(pen, { fillStyle: COLORS.missing, strokeStyle: COLORS.gone, lineWidth: size / 2.5 });
  for (const { at, isGone } of mistakes.slice(0, countLeading(mistakes, (one) => one.moves <= moment.moves))) {
    const [x, y] = view.spot(at);
    pen.beginPath();
    if (isGone) {
      for (const slope of [size, -size]) {
        pen.moveTo(x - 0.8 * size, y - 0.8 * slope);
        pen.lineTo(x + 0.8 * size, y + 0.8 * slope);
      }
      pen.stroke();
    } else {
      for (const [dx, dy] of [[-size, 0], [0, -size], [size, 0], [0, size]]) pen.lineTo(x + dx, y + dy);
      pen.fill();
    }
  }
}

function glow(pen, [x, y], radius, color) {
  const gradient = pen.createRadialGradient(x, y, 0, x, y, radius);
  gradient.addColorStop(0, `${color}90`);
  gradient.addColorStop(1, `${color}00`);
  fillDiscs(pen, gradient, [[x, y]], radius);
}

/** The start, the target, the latest touches and the robot. */
function drawActors(pen, view, moment) {
  for (let age = 0; age < Math.min(4, moment.felt) && moment.passed < route.length; age++) {
    glow(pen, view.spot(touches[moment.felt - 1 - age].at), 18 - 3 * age, COLORS.contact);
  }
  for (const [at, color] of [[route[0].at, COLORS.start], [data.target, COLORS.target]]) {
    if (!at) continue;
    const spot = view.spot(at);
    glow(pen, spot, 26, color);
    fillDiscs(pen, color, [spot], 5);
    Object.assign(pen, { strokeStyle: color, lineWidth: 1.5 });
    pen.beginPath();
    disc(pen, spot, 10);
    pen.stroke();
  }
  const [spot, radius] = [view.spot(moment.at), Math.max(data.radius * view.scale, 3.5)];
  glow(pen, spot, radius + 20, COLORS.route);
  fillDiscs(pen, COLORS.robot, [spot], radius);
}

function drawScaleBar(pen, view, [width, height]) {
  const least = 50 / view.scale * data.step;
  const unit = 10 ** Math.floor(Math.log10(least));
  const length = [1, 2, 5, 10].map((k) => k * unit).find((x) => x >= least);
  const [right, y] = [width - 26, height - 20];
  const left = right - length / data.step * view.scale;
  strokeThrough(pen, [[left, y - 5], [left, y], [right, y], [right, y - 5]], COLORS.muted, 1.5);
  Object.assign(pen, { fillStyle: COLORS.muted, font: "12px system-ui, sans-serif", textAlign: "center" });
  pen.fillText(String(Number(length.toPrecision(3))), (left + right) / 2, y - 7);
}
