// The view of a run in three dimensions or more.
function orbitView({ camera, axes }, screen) {
  const size = axes.map((axis) => data.size[axis]);
  const [sinYaw, cosYaw] = [Math.sin(camera.yaw), Math.cos(camera.yaw)];
  const [sinPitch, cosPitch] = [Math.sin(camera.pitch), Math.cos(camera.pitch)];
  // The scale suits every yaw, so that it holds still during an orbit.
  const across = Math.hypot(size[0], size[1]);
  const scale = camera.zoom * Math.min((screen[0] - 80) / across, (screen[1] - 70) / (0.58 * across + 0.82 * size[2]));
  const place = (point) => {
    const [x, y, z] = [point[0] - size[0] / 2, point[1] - size[1] / 2, point[2] - size[2] / 2];
    const away = x * sinYaw + y * cosYaw;
    return [
      screen[0] / 2 + camera.pan[0] + scale * (x * cosYaw - y * sinYaw),
      screen[1] / 2 + camera.pan[1] - scale * (away * sinPitch + z * cosPitch),
      scale * (z * sinPitch - away * cosPitch),
    ];
  };
  return { scale, size, place, spot: (at) => place([at[axes[0]], at[axes[1]], at[axes[2]]]) };
}

function drawStage(pen, view, axes) {
  const [width, depth, height] = view.size;
  const line = (a, b, color) => strokeThrough(pen, [view.place(a), view.place(b)], color, 1);
  for (let k = 0; k <= 10; k++) {
    line([k * width / 10, 0, 0], [k * width / 10, depth, 0], COLORS.grid);
    line([0, k * depth / 10, 0], [width, k * depth / 10, 0], COLORS.grid);
  }
  Object.assign(pen, { fillStyle: COLORS.muted, font: "13px system-ui, sans-serif", textAlign: "center" });
  [[width, 0, 0], [0, depth, 0], [0, 0, height]].forEach((end, k) => {
    line([0, 0, 0], end, COLORS.wall);
    const [x, y] = view.place(end.map((length) => length && length + 14 / view.scale));
    pen.fillText(data.axes[axes[k]], x, y + 4);
  });
}

const solidsCache = {};

/** Puts solids into `buffer`, shaded from `low` at the floor to `high`, and `behind` pixels back. */
function putSolids(buffer, view, { faces, sheets, balls, height }, [low, high], behind) {
  const tint = (z) => mix(low, high, clamp(z / height, 0, 1));
  const middle = (corners) => (corners[0][2] + corners[2][2]) / 2;
  const place = (point) => view.place(point).map((x, k) => (k === 2 ? x - behind : x));
  for (const corners of faces) buffer.polygon(corners.map(place), false, tint(middle(corners)));
  for (const corners of sheets) buffer.polygon(corners.map(place), true, tint(middle(corners)));
  for (const { center, radius } of balls) {
    buffer.ball(place(center), Math.max(radius * view.scale, 1.2), tint(center[2]));
  }
}

function renderSolids(pen, view, screen, state, here) {
  const key = JSON.stringify([state.axes, state.cut, here]);
  if (solidsCache.key !== key) {
    const [real, believed, banned] = [world, prior, keepOuts].map((shapes) => buildSolids(shapes, state.axes, state.cut, here));
    Object.assign(solidsCache, { key, real, believed, banned });
  }
  const buffer = new DepthBuffer(...screen.map(Math.ceil));
  if (!state.known) putSolids(buffer, view, solidsCache.real, [[66, 84, 130], [150, 170, 208]], 0);
  // The prior is set back, so that where it is right the world hides it.
  if (state.prior) putSolids(buffer, view, solidsCache.believed, [[92, 58, 180], [176, 140, 255]], 1);
  putSolids(buffer, view, solidsCache.banned, [[130, 40, 86], [244, 114, 182]], 0.5);
  buffer.shadeEdges(2);
  pen.putImageData(buffer.image, 0, 0);
  solidsCache.buffer = buffer;
}

/** The stretches of a line through `spots` that nothing hides. */
function visibleStretches(spots, buffer) {
  const stretches = [[]];
  const most = Math.ceil(20000 / spots.length);
  for (let k = 1; k < spots.length; k++) {
    const [a, b] = [spots[k - 1], spots[k]];
    const pieces = clamp(Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / 4), 1, most);
    for (let piece = 0; piece <= pieces; piece++) {
      const [spot, current] = [mix(a, b, piece / pieces), stretches[stretches.length - 1]];
      if (!buffer.hides(spot, 3)) current.push(spot);
      else if (current.length) stretches.push([]);
    }
  }
  return stretches;
}

function drawOrbit(pen, screen, state, moment) {
  const view = orbitView(state, screen);
  const trail = trailSpots(view, moment);
  const felt = touches.slice(0, moment.felt).map((touch) => view.spot(touch.at));
  const width = routeWidth(view);
  drawStage(pen, view, state.axes);
  const drawWorkspace = (solids) => {
    if (!data.arm) return;
    drawHunches(pen, view, moment);
    drawArm(pen, view, screen, moment, solids);
  };
  if (state.known) drawKnowledge(pen, view, moment, trail);
  if (state.known && !state.prior && !hasKeepOuts) {
    drawWorkspace(null);
    drawSeen(pen, view, moment);
    strokeTrail(pen, trail, COLORS.route, width);
    fillDiscs(pen, COLORS.contact, felt, contactRadius());
    return view;
  }
  const here = moment.at.map((x, axis) => (state.axes.includes(axis) ? 0 : x));
  const size = { width: Math.ceil(screen[0]), height: Math.ceil(screen[1]) };
  const layer = worldLayer(size, [state.camera, state.axes, state.cut, here, state.known, state.prior], (layerPen) =>
    renderSolids(layerPen, view, screen, state, here));
  pen.drawImage(layer, 0, 0);
  // What is behind an obstacle shows through it, faintly.
  const { buffer } = solidsCache;
  drawWorkspace(buffer);
  pen.globalAlpha = 0.6;
  drawSeen(pen, view, moment);
  strokeTrail(pen, trail, COLORS.route, 0.8 * width);
  fillDiscs(pen, COLORS.contact, felt, 0.8 * contactRadius());
  pen.globalAlpha = 1;
  strokeTrail(pen, trail.flatMap((stretch) => visibleStretches(stretch, buffer)), COLORS.route, 1.2 * width);
  fillDiscs(pen, COLORS.contact, felt.filter((spot) => !buffer.hides(spot, 8)), contactRadius());
  return view;
}
