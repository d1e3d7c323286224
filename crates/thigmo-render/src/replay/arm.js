// An arm in its workspace, and the boxes that it believes to be there.
const limbs = (data.arm?.limbs ?? []).map((limb) => ({
  ...limb,
  balls: records(limb.balls, 4, (row) => ({ center: row.slice(0, 3), radius: row[3] })),
  triangles: records(limb.triangles, 9, (row) => records(row, 3, (corner) => corner)),
}));
const hunches = (data.arm?.hunches ?? []).map((hunch) => ({ ...hunch, corners: records(hunch.corners, 3, (corner) => corner) }));
const BOX_FACES = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];

const along = ([a, b, c], [x, y, z]) => [0, 1, 2].map((k) => a[k] * x + b[k] * y + c[k] * z);
const within = (frame, point) => along(frame.axes, point).map((x, k) => x + frame.origin[k]);

/** The three axes after a turn about the unit vector `u`, by Rodrigues' formula. */
function turnedAxes(u, angle) {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const crossed = [[0, u[2], -u[1]], [-u[2], 0, u[0]], [u[1], -u[0], 0]];
  return [0, 1, 2].map((j) => [0, 1, 2].map((k) => (j === k ? cos : 0) + sin * crossed[j][k] + (1 - cos) * u[j] * u[k]));
}

/** The frame of each limb in `pose`. */
function limbFrames(pose) {
  const frames = [{ axes: turnedAxes([0, 0, 1], 0), origin: data.arm.root }];
  for (const limb of limbs.slice(1)) {
    const [parent, value] = [frames[limb.parent], limb.multiplier * pose[limb.coordinate] + limb.offset];
    const still = { axes: limb.axes.map((axis) => along(parent.axes, axis)), origin: within(parent, limb.origin) };
    frames.push(limb.slides
      ? { axes: still.axes, origin: within(still, limb.axis.map((x) => x * value)) }
      : { axes: turnedAxes(limb.axis, value).map((axis) => along(still.axes, axis)), origin: still.origin });
  }
  return frames;
}

function poseAt({ passed, share }) {
  const { poses } = data.arm;
  return mix(poses[passed - 1], poses[passed] ?? poses.at(-1), share);
}

function drawHunches(pen, view, moment) {
  Object.assign(pen, { fillStyle: `${COLORS.hunch}14`, strokeStyle: `${COLORS.hunch}70`, lineWidth: 1 });
  for (const { corners } of hunches.filter(({ from, until }) => from <= moment.moves && moment.moves < until)) {
    for (const face of BOX_FACES) {
      pen.beginPath();
      for (const corner of face) pen.lineTo(...view.spot(corners[corner]).slice(0, 2));
      pen.closePath();
      pen.fill();
      pen.stroke();
    }
  }
}

/** `solids` is the depth of the world, where that is shown. The arm shows through it, faintly. */
function drawArm(pen, view, screen, moment, solids) {
  const buffer = new DepthBuffer(...screen.map(Math.ceil));
  limbFrames(poseAt(moment)).forEach((frame, k) => {
    const tint = k % 2 ? [236, 242, 252] : [120, 196, 240];
    const spot = (point) => view.spot(within(frame, point));
    for (const { center, radius } of limbs[k].balls) buffer.ball(spot(center), radius * view.scale, tint);
    for (const corners of limbs[k].triangles) buffer.polygon(corners.map(spot), true, tint);
  });
  solids?.nearness.forEach((nearness, k) => {
    if (nearness > buffer.nearness[k] + 1) buffer.image.data[4 * k + 3] *= 0.35;
  });
  const layer = new OffscreenCanvas(buffer.width, buffer.height);
  layer.getContext("2d").putImageData(buffer.image, 0, 0);
  pen.drawImage(layer, 0, 0);
}
