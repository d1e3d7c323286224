// A depth buffer in plain JavaScript, so that the page needs no graphics hardware.
// A spot is [x, y, nearness], all in pixels.
class DepthBuffer {
  constructor(width, height) {
    Object.assign(this, { width, height });
    this.image = new ImageData(width, height);
    this.nearness = new Float32Array(width * height).fill(-Infinity);
  }

  put(index, nearness, light, tint) {
    if (nearness <= this.nearness[index]) return;
    this.nearness[index] = nearness;
    const pixels = this.image.data;
    pixels[4 * index] = tint[0] * light;
    pixels[4 * index + 1] = tint[1] * light;
    pixels[4 * index + 2] = tint[2] * light;
    pixels[4 * index + 3] = 255;
  }

  /** A convex polygon. One that turns its back is left out, unless it is `twoSided`. */
  polygon(spots, twoSided, tint) {
    let [nx, ny, nz] = [0, 0, 0];
    let [top, bottom] = [Infinity, -Infinity];
    spots.forEach((a, k) => {
      const b = spots[(k + 1) % spots.length];
      nx += (a[1] - b[1]) * (a[2] + b[2]);
      ny += (a[2] - b[2]) * (a[0] + b[0]);
      nz += (a[0] - b[0]) * (a[1] + b[1]);
      [top, bottom] = [Math.min(top, a[1]), Math.max(bottom, a[1])];
    });
    // The screen's y points down, which turns a front face clockwise.
    if (nz === 0 || (nz > 0 && !twoSided)) return;
    const length = Math.sign(nz) * Math.hypot(nx, ny, nz);
    const light = lighting(nx / length, ny / length, nz / length);
    const [x0, y0, z0] = spots[0];
    for (let y = Math.max(Math.ceil(top), 0); y < Math.min(bottom, this.height); y++) {
      let [left, right] = [Infinity, -Infinity];
      for (let k = 0; k < spots.length; k++) {
        const a = spots[k], b = spots[(k + 1) % spots.length];
        if ((a[1] <= y) === (b[1] <= y)) continue;
        const x = a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]);
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      for (let x = Math.max(Math.ceil(left), 0); x < Math.min(right, this.width); x++) {
        this.put(y * this.width + x, z0 - (nx * (x - x0) + ny * (y - y0)) / nz, light, tint);
      }
    }
  }

  ball([cx, cy, cz], radius, tint) {
    for (let y = Math.max(Math.ceil(cy - radius), 0); y < Math.min(cy + radius, this.height); y++) {
      const v = (y - cy) / radius;
      const half = radius * Math.sqrt(Math.max(1 - v * v, 0));
      for (let x = Math.max(Math.ceil(cx - half), 0); x < Math.min(cx + half, this.width); x++) {
        const u = (x - cx) / radius;
        const w = Math.sqrt(Math.max(1 - u * u - v * v, 0));
        this.put(y * this.width + x, cz + w * radius, lighting(u, v, w), tint);
      }
    }
  }

  /** Darkens what lies just behind an edge, which parts surfaces that face the same way. */
  shadeEdges(reach) {
    const { width, nearness, image } = this;
    for (let k = reach * width; k < nearness.length - reach * width; k++) {
      if (nearness[k] === -Infinity) continue;
      const across = nearness[k - reach] + nearness[k + reach] - 2 * nearness[k];
      const down = nearness[k - reach * width] + nearness[k + reach * width] - 2 * nearness[k];
      const hollow = Math.max(across, down);
      if (hollow < 1) continue;
      const light = 1 - 0.4 * Math.min(hollow / 14, 1);
      for (let channel = 0; channel < 3; channel++) image.data[4 * k + channel] *= light;
    }
  }

  hides([x, y, nearness], slack) {
    const [column, row] = [Math.round(x), Math.round(y)];
    return column >= 0 && column < this.width && this.nearness[row * this.width + column] > nearness + slack;
  }
}

/** The brightness of a surface with this normal, lit from the upper left. */
function lighting(x, y, z) {
  return 0.36 + 0.64 * Math.max(-0.42 * x - 0.66 * y + 0.62 * z, 0);
}
