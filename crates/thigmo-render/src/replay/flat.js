// The view of a run in the plane.
function flatView(camera, screen) {
  const scale = camera.zoom * Math.min((screen[0] - 60) / data.size[0], (screen[1] - 120) / data.size[1]);
  const down = data.yDown ? scale : -scale;
  const x = screen[0] / 2 + camera.pan[0] - scale * data.size[0] / 2;
  const y = screen[1] / 2 + 5 + camera.pan[1] - down * data.size[1] / 2;
  return { scale, spot: (at) => [x + scale * at[0], y + down * at[1]] };
}

function traceBox(pen, view, min, max) {
  const [[x0, y0], [x1, y1]] = [view.spot(min), view.spot(max)];
  pen.rect(Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0), Math.abs(y1 - y0));
}

function drawFlatShapes(pen, view, shapes, color, edge = 1) {
  Object.assign(pen, { fillStyle: color, strokeStyle: color, lineWidth: edge, lineJoin: "round" });
  const solid = (trace) => {
    pen.beginPath();
    trace();
    pen.fill("evenodd");
    pen.stroke();
  };
  for (const { min, max } of shapes.boxes) solid(() => traceBox(pen, view, min, max));
  for (const corners of shapes.polygons) {
    solid(() => [...corners, corners[0]].forEach((corner) => pen.lineTo(...view.spot(corner))));
  }
  for (const { from, to, radius } of shapes.capsules) {
    const [ends, size] = [[view.spot(from), view.spot(to)], Math.max(radius * view.scale, 1) + (edge - 1) / 2];
    strokeThrough(pen, ends, color, 2 * size);
    fillDiscs(pen, color, ends, size);
  }
}

/** Its wide edge shows round the obstacles that it has right. */
function drawFlatPrior(pen, view) {
  const edge = clamp(0.4 * wideRadius() * view.scale, 1.5, 6);
  drawFlatShapes(pen, view, prior, COLORS.prior, edge);
  pen.lineWidth = edge;
  pen.beginPath();
  traceBox(pen, view, ...data.priorWalls);
  pen.stroke();
}

/** Fills the ground inside `rings`, or draws their edge, or both. */
function drawRings(pen, view, rings, fill, edge) {
  pen.beginPath();
  for (const ring of rings) {
    pen.moveTo(...view.spot(ring.at(-1)));
    for (const corner of ring) pen.lineTo(...view.spot(corner));
  }
  Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth: 1.5, lineJoin: "round" });
  if (fill) pen.fill("evenodd");
  if (edge) pen.stroke();
}

function drawFlatGround(pen, view, state) {
  if (data.walls && !state.known) {
    pen.fillStyle = data.leftOut && toCover.length === 0 ? COLORS.leftOut : COLORS.floor;
    pen.beginPath();
    traceBox(pen, view, ...data.walls);
    pen.fill();
  }
  drawRings(pen, view, toCover, data.leftOut ? COLORS.leftOut : COLORS.zone);
}

function drawFlatWorld(pen, view, state) {
  drawRings(pen, view, toCross, `${COLORS.toCross}d0`, COLORS.muted);
  drawRings(pen, view, toCover, null, COLORS.zoneEdge);
  drawRings(pen, view, keptOut, COLORS.keepOut, COLORS.keepOutEdge);
  drawFlatShapes(pen, view, keepOuts, COLORS.keepOutEdge);
  if (!state.known) drawFlatShapes(pen, view, unmapped, COLORS.unmapped);
  if (state.prior) drawFlatPrior(pen, view);
  if (state.known) return;
  drawFlatShapes(pen, view, glass, COLORS.glass);
  drawFlatShapes(pen, view, world, COLORS.wall);
  if (data.walls) {
    pen.lineWidth = 2;
    pen.beginPath();
    traceBox(pen, view, ...data.walls);
    pen.stroke();
  }
}

/** A canvas that `paint` fills anew only when `key` changes. */
function cachedLayer() {
  const canvas = document.createElement("canvas");
  let painted;
  return (like, key, paint) => {
    const fullKey = JSON.stringify([like.width, like.height, key]);
    if (fullKey !== painted) {
      Object.assign(canvas, { width: like.width, height: like.height });
      paint(canvas.getContext("2d"));
      painted = fullKey;
    }
    return canvas;
  };
}

const [groundLayer, worldLayer] = [cachedLayer(), cachedLayer()];

function drawFlat(pen, screen, state, moment) {
  const view = flatView(state.camera, screen);
  const trail = trailSpots(view, moment);
  const ground = groundLayer(pen.canvas, [state.revision, state.camera, state.known], (layerPen) => {
    layerPen.setTransform(pen.getTransform());
    drawFlatGround(layerPen, view, state);
  });
  pen.drawImage(ground, 0, 0, ...screen);
  if (state.known) {
    drawKnowledge(pen, view, moment, trail);
  } else {
    strokeTrail(pen, trail, COLORS.swept, 2 * (data.covered ?? data.radius) * view.scale || 0.1);
  }
  const layer = worldLayer(pen.canvas, [state.revision, state.camera, state.known, state.prior], (layerPen) => {
    layerPen.setTransform(pen.getTransform());
    drawFlatWorld(layerPen, view, state);
  });
  pen.drawImage(layer, 0, 0, ...screen);
  drawSeen(pen, view, moment);
  strokeTrail(pen, trail, COLORS.route, routeWidth(view));
  fillDiscs(pen, COLORS.contact, touches.slice(0, moment.felt).map((touch) => view.spot(touch.at)), contactRadius());
  return view;
}
