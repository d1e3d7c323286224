// The floor as cells, and the brush.
const [FREE, WALL, GLASS] = [0, 1, 2];
const floor = { sheet: null, cells: null, start: null, target: null };

function emptyFloor() {
  const sheet = { columns: 200, rows: 140, cell: 0.05 };
  return { sheet, cells: new Uint8Array(sheet.columns * sheet.rows), start: [0.8, 0.8], target: [9, 6.2] };
}

/** Three rooms with furniture, and a glass door that is shut. */
function flatFloor() {
  const flat = emptyFloor();
  const walls = [
    [4, 0, 4.1, 1.4], [4, 2.4, 4.1, 4.2], [4, 5.2, 4.1, 7], [4.1, 3.4, 5, 3.5], [6, 3.4, 7.9, 3.5], [8.9, 3.4, 10, 3.5],
    [0, 4.6, 0.9, 7], [0.9, 6.1, 2.6, 7], [1.7, 2.2, 2.7, 3.6], [6.2, 0, 8.2, 1.7], [5.8, 4.8, 7.6, 5.7], [9.4, 0, 10, 2],
  ];
  for (const [kind, boxes] of [[WALL, walls], [GLASS, [[4, 4.2, 4.1, 5.2]]]]) {
    for (const box of boxes) {
      const [left, low, right, high] = box.map((length) => Math.round(length / flat.sheet.cell));
      for (let row = low; row < high; row++) flat.cells.fill(kind, row * flat.sheet.columns + left, row * flat.sheet.columns + right);
    }
  }
  return flat;
}

/** The cells of one kind, as few boxes. */
function boxesOf(kind) {
  const { sheet: { columns, rows, cell }, cells } = floor;
  const boxes = [];
  let below = new Map();
  for (let row = 0; row < rows; row++) {
    const own = new Map();
    for (let left = 0, right = 0; left < columns; left = ++right) {
      while (right < columns && cells[row * columns + right] === kind) right++;
      if (right === left) continue;
      const key = left * (columns + 1) + right;
      const box = below.get(key) ?? boxes[boxes.push({ min: [left * cell, row * cell] }) - 1];
      box.max = [right * cell, (row + 1) * cell];
      own.set(key, box);
    }
    below = own;
  }
  return boxes;
}

function showFloor() {
  const { columns, rows, cell } = floor.sheet;
  data.size = [columns * cell, rows * cell];
  data.walls = [[0, 0], data.size];
  [world.boxes, glass.boxes] = [WALL, GLASS].map(boxesOf);
  update({ revision: state.revision + 1 });
}

/** Draws a line of this half `width`, but nothing on the robot, which is at `robot`. */
function brush(kind, [from, to], width, robot) {
  const { sheet: { columns, rows, cell }, cells } = floor;
  const reach = Math.max(width, 0.75 * cell);
  const range = (x, count) => [Math.max(Math.floor((x - reach) / cell), 0), Math.min(Math.ceil((x + reach) / cell), count)];
  const steps = Math.ceil(apart(from, to) / (reach / 3)) || 1;
  for (let step = 0; step <= steps; step++) {
    const spot = mix(from, to, step / steps);
    const [[left, right], [low, high]] = [range(spot[0], columns), range(spot[1], rows)];
    for (let row = low; row < high; row++) {
      for (let column = left; column < right; column++) {
        const middle = [(column + 0.5) * cell, (row + 0.5) * cell];
        const isSpared = kind !== FREE && apart(middle, robot) < data.radius + cell;
        if (apart(middle, spot) <= reach && !isSpared) cells[row * columns + column] = kind;
      }
    }
  }
}

function apart(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The floor of a ROS map, from the `files` that were chosen. */
async function floorOfMap(files, body) {
  const isYaml = (file) => /\.ya?ml$/i.test(file.name);
  const [yaml, image] = [files.find(isYaml), files.find((file) => !isYaml(file))];
  if (!yaml || !image) throw new Error("a ROS map is two files; choose its .yaml and its image together");
  if (yaml.size + image.size > 2 ** 26) throw new Error("the map is over 64 MiB; crop it");
  const bytes = new Uint8Array(await new Blob([yaml, image]).arrayBuffer());
  const reader = new Planner();
  const map = await reader.ask({ ask: "open_map", yaml_length: yaml.size, ...body }, bytes).finally(() => reader.end());
  return { ...map, cells: Uint8Array.from(map.cells) };
}
