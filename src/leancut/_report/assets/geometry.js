// Where the links and nodes lie, in the map's own coordinates.
class Geometry {
  constructor(network, { points, bends, bendCounts, km }) {
    Object.assign(this, { network, points, km });
    const { m, n, ends } = network;
    // Element i runs through xy[begin[i]], xy[begin[i] + 1] and so on. A node is a single point.
    const xy = (this.xy = new Float64Array(4 * m + bends.length + 2 * n));
    this.begin = new Int32Array(m + n + 1);
    this.boxes = new Float64Array(4 * (m + n));
    let at = 0, bend = 0;
    const add = (from, i) => { xy[at++] = from[2 * i]; xy[at++] = from[2 * i + 1]; };
    for (let i = 0; i < m + n; i++) {
      add(points, i < m ? ends[2 * i] : i - m);
      if (i < m) {
        for (let left = bendCounts[i]; left; left--) add(bends, bend++);
        add(points, ends[2 * i + 1]);
      }
      this.begin[i + 1] = at;
      this.boxes.set(boxOf(xy, this.begin[i], at), 4 * i);
    }
    this.whole = boxOf(xy, 0, at);
  }

  boxAround(elements) {
    const corners = elements.flatMap((i) => [...this.boxes.subarray(4 * i, 4 * i + 4)]);
    return boxOf(corners, 0, corners.length);
  }

  meets(i, [left, top, right, bottom]) {
    const { boxes } = this;
    return boxes[4 * i] <= right && boxes[4 * i + 1] <= bottom && boxes[4 * i + 2] >= left && boxes[4 * i + 3] >= top;
  }

  // A point of the element near its middle, and the direction there.
  middle(i) {
    const { xy, begin } = this, half = (begin[i + 1] - begin[i] - 2) / 4;
    const a = begin[i] + 2 * Math.floor(half), b = begin[i] + 2 * Math.ceil(half);
    const [from, to] = a < b || !half ? [a, b] : [a - 2, a + 2];
    const angle = Math.atan2(xy[to + 1] - xy[from + 1], xy[to] - xy[from]);
    return [(xy[a] + xy[b]) / 2, (xy[a + 1] + xy[b + 1]) / 2, angle];
  }

  distance(i, x, y) {
    const { xy, begin } = this;
    let least = Math.hypot(xy[begin[i]] - x, xy[begin[i] + 1] - y);
    for (let at = begin[i] + 2; at < begin[i + 1]; at += 2) {
      const ux = xy[at - 2] - x, uy = xy[at - 1] - y, dx = xy[at] - xy[at - 2], dy = xy[at + 1] - xy[at - 1];
      const along = Math.max(0, Math.min(1, -(ux * dx + uy * dy) / (dx * dx + dy * dy || 1)));
      least = Math.min(least, Math.hypot(ux + along * dx, uy + along * dy));
    }
    return least;
  }

  // Among the elements from `start` up to `stop`. Undefined if none is within reach.
  nearest(start, stop, x, y, reach) {
    const box = [x - reach, y - reach, x + reach, y + reach];
    return least(start, stop, (i) => (this.meets(i, box) ? this.distance(i, x, y) : Infinity), reach);
  }
}

function boxOf(xy, start, stop) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = start; at < stop; at++) {
    box[at & 1] = Math.min(box[at & 1], xy[at]);
    box[2 + (at & 1)] = Math.max(box[2 + (at & 1)], xy[at]);
  }
  return box;
}

// The number of the least cost, if that is below the limit.
function least(start, stop, cost, limit = Infinity) {
  let best;
  for (let i = start; i < stop; i++) {
    const own = cost(i);
    if (own < limit) [best, limit] = [i, own];
  }
  return best;
}
