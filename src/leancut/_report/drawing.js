"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const DRAG = 4; // pixels that the pointer may move within a click

function element(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

// One drawing. A disc at (x, y) is shown at (x * scale + left, y * scale + top).
class Drawing {
  constructor(svg) {
    this.svg = svg;
    this.discs = all("circle", svg).map((shape) => ({
      shape, x: shape.cx.baseVal.value, y: shape.cy.baseVal.value, r: shape.r.baseVal.value,
      name: shape.textContent, degree: 0, failed: false, lost: false,
    }));
    this.lines = all("line", svg).map((shape) => {
      const [u, v] = shape.dataset.ends.split(" ").map((i) => this.discs[i]);
      for (const [name, value] of Object.entries({ x1: u.x, y1: u.y, x2: v.x, y2: v.y })) {
        shape.setAttribute(name, value);
      }
      u.degree++;
      v.degree++;
      return { shape, u, v, failed: false };
    });
    [this.world, this.notes] = svg.children;
    this.onDraw = () => {};
    let held;
    svg.addEventListener("pointerdown", (event) => {
      held = this.pointer(event);
      this.dragged = false;
    });
    svg.addEventListener("pointermove", (event) => {
      if (event.buttons !== 1 || !held) return;
      const [x, y] = this.pointer(event), dx = x - held[0], dy = y - held[1];
      if (!(this.dragged ||= Math.hypot(dx, dy) > DRAG)) return;
      svg.setPointerCapture(event.pointerId);
      held = [x, y];
      this.move(dx, dy);
    });
    svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const factor = Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100);
      this.zoom(factor, ...this.pointer(event));
    }, { passive: false });
  }

  pointer(event) {
    const box = this.svg.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  // Shows the discs that are `failed` or `lost`, and the lines that are `failed` or `weakened`.
  paint() {
    for (const disc of this.discs) {
      disc.named = disc.failed;
      disc.shape.classList.toggle("failed", disc.failed);
      disc.shape.classList.toggle("lost", disc.lost);
    }
    for (const { shape, u, v, failed, weakened = false } of this.lines) {
      if (failed || weakened) u.named = v.named = true;
      shape.classList.toggle("failed", failed);
      shape.classList.toggle("weakened", weakened);
      shape.classList.toggle("dead", !failed && (u.failed || v.failed));
      shape.classList.toggle("lost", u.lost && v.lost);
    }
  }

  move(dx, dy) {
    this.left += dx;
    this.top += dy;
    this.draw();
  }

  inView(x, y) {
    return x > 0 && y > 0 && x < this.width && y < this.height;
  }

  showAll() {
    this.frame(this.discs, Infinity);
    this.fullScale = this.scale;
    this.draw();
  }

  showCut() {
    const near = this.discs.filter((disc) => disc.lost || disc.named);
    if (near.length) this.frame(near, this.fullScale * Math.max(2, Math.sqrt(this.discs.length) / 5));
    this.draw();
  }

  // Close in on a cut that would be a mere speck in the whole drawing.
  reveal() {
    const lost = this.discs.filter((disc) => disc.lost || disc.named);
    const extent = (axis) => Math.max(...lost.map((d) => d.at[axis])) - Math.min(...lost.map((d) => d.at[axis]));
    if (this.discs.length > 100 && Math.max(extent(0), extent(1)) < this.width / 6) this.showCut();
  }

  frame(discs, largestScale) {
    const span = (axis) => [
      Math.min(...discs.map((disc) => disc[axis] - disc.r)),
      Math.max(...discs.map((disc) => disc[axis] + disc.r)),
    ];
    const [x0, x1] = span("x"), [y0, y1] = span("y");
    const { width, height } = this.svg.getBoundingClientRect();
    [this.width, this.height] = [width, height];
    this.svg.setAttribute("viewBox", `0 0 ${width} ${height}`); // so that it shrinks to fit paper
    this.scale = Math.min(0.86 * width / (x1 - x0 + 1), 0.86 * height / (y1 - y0 + 1), largestScale);
    this.left = (width - (x0 + x1) * this.scale) / 2;
    this.top = (height - (y0 + y1) * this.scale) / 2;
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    factor = Math.max(this.fullScale / 2, Math.min(this.scale * factor, this.fullScale * 500)) / this.scale;
    this.scale *= factor;
    this.left = x + (this.left - x) * factor;
    this.top = y + (this.top - y) * factor;
    this.draw();
  }

  draw() {
    const { scale, left, top } = this;
    this.world.setAttribute("transform", `translate(${left} ${top}) scale(${scale})`);
    const room = scale / this.fullScale * this.width / Math.sqrt(this.discs.length);
    const dot = Math.max(1.3, Math.min(4.5, room / 16));
    for (const disc of this.discs) {
      disc.at = [disc.x * scale + left, disc.y * scale + top];
      disc.radius = Math.max(disc.r * scale, disc.lost ? dot * 1.25 : dot);
      if (scale !== this.drawnScale || disc.radius !== disc.drawnRadius) {
        disc.shape.setAttribute("r", (disc.drawnRadius = disc.radius) / scale);
      }
    }
    this.drawnScale = scale;
    this.notes.replaceChildren(...this.marks(), ...this.labels(room > 70));
    this.onDraw();
  }

  // A square on each failed node, a diamond on each source, and a ring round each failed link that
  // is too short to notice.
  marks() {
    const diamonds = this.discs.filter((disc) => disc.isSource).map(({ at: [x, y], radius }) => {
      const r = radius + 3;
      return element("path", { d: `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z` });
    });
    const squares = this.discs.filter((disc) => disc.failed).map(({ at: [x, y] }) =>
      element("rect", { x: x - 6, y: y - 6, width: 12, height: 12 }));
    const rings = this.lines
      .filter(({ failed, u, v }) => failed && Math.hypot(u.x - v.x, u.y - v.y) * this.scale < 16)
      .map(({ u, v }) =>
        element("circle", { cx: (u.at[0] + v.at[0]) / 2, cy: (u.at[1] + v.at[1]) / 2, r: 12 }));
    return [...diamonds, ...squares, ...rings];
  }

  // The most important names first, each on a side of its disc where it covers nothing.
  labels(roomy) {
    const visible = this.discs.filter((disc) => this.inView(...disc.at));
    const wanted = visible.filter((disc) => roomy || disc.named || disc.r);
    wanted.sort((a, b) => b.named - a.named || b.r - a.r || b.lost - a.lost || b.degree - a.degree);
    const box = ({ at: [x, y], radius }) => [x - radius, y - radius, 2 * radius, 2 * radius];
    const discs = visible.filter((disc) => disc.radius < 20).map(box), taken = [], labels = [];
    const free = (boxes, [x, y, w, h]) =>
      boxes.every(([a, b, c, d]) => x > a + c || a > x + w || y > b + d || b > y + h);
    for (const { at: [x, y], radius, name, named } of wanted.slice(0, 200)) {
      const w = name.length * (named ? 7.4 : 6.6), gap = radius + (named ? 6 : 2);
      const places = [[x + gap, y - 6], [x - gap - w, y - 6], [x - w / 2, y - gap - 12], [x - w / 2, y + gap]];
      if (2 * radius > w) places.unshift([x - w / 2, y - 6]);
      const open = places.map((corner) => [...corner, w, 12])
        .filter((at) => this.inView(at[0], at[1]) && this.inView(at[0] + w, at[1] + 12))
        .filter((at) => free(taken, at));
      const place = open.find((at) => free(discs, at)) ?? (named ? open[0] : undefined);
      if (!place) continue;
      taken.push(place);
      // The width is an estimate, so the end next to the disc is the one to fix.
      const [anchor, along] = place[0] > x ? ["start", 0] : place[0] + w < x ? ["end", w] : ["middle", w / 2];
      const label = element("text", {
        x: place[0] + along, y: place[1] + 10, "text-anchor": anchor, class: named ? "named" : "",
      });
      label.textContent = name;
      labels.push(label);
    }
    return labels;
  }
}
