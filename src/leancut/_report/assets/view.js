const DRAG = 4, MARGIN = 34; // pixels that the pointer may move within a click, and around a box
const FRAME = 25, PAUSE = 150; // milliseconds

// A map that can be moved. Where painting is slow, the last picture moves until the reader pauses.
class View {
  constructor(element, geometry, names) {
    Object.assign(this, { element, geometry, names, scale: 1, x: 0, y: 0, cost: 0 });
    [this.canvas, this.overlay] = range(2).map(() => element.appendChild(document.createElement("canvas")));
    this.fit(geometry.whole);
    new ResizeObserver(() => this.resize()).observe(element);
    matchMedia("print").addEventListener("change", () => this.resize());
    element.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    element.addEventListener("pointerdown", (event) => this.grab(event));
    element.addEventListener("pointermove", (event) => this.drag(event));
  }

  toScreen = ([x, y]) => [x * this.scale + this.x, y * this.scale + this.y];
  toMap = ([x, y]) => [(x - this.x) / this.scale, (y - this.y) / this.scale];
  box = () => [...this.toMap([0, 0]), ...this.toMap([this.width, this.height])];

  pointer({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  show(scene) {
    this.scene = scene;
    this.paint();
  }

  fit(box) {
    const [left, top, right, bottom] = box, { clientWidth: width, clientHeight: height } = this.element;
    const scale = Math.min((width - 2 * MARGIN) / (right - left || 1), (height - 2 * MARGIN) / (bottom - top || 1));
    Object.assign(this, { width, height, scale, fitted: box });
    Object.assign(this, { x: (width - scale * (left + right)) / 2, y: (height - scale * (top + bottom)) / 2 });
  }

  // Shows these elements with some of their surroundings.
  approach(elements) {
    const [left, top, right, bottom] = this.geometry.boxAround(elements), { whole, network } = this.geometry;
    const side = Math.max(whole[2] - whole[0], whole[3] - whole[1]);
    const around = Math.max((right - left) / 4, (bottom - top) / 4, (2.5 * side) / Math.sqrt(network.n));
    const near = [left - around, top - around, right + around, bottom + around];
    this.fit(network.n < 150 ? whole : near.map((at, i) => (i < 2 ? Math.max : Math.min)(at, whole[i])));
  }

  resize() {
    const { clientWidth, clientHeight } = this.element;
    if (!clientWidth || (clientWidth === this.width && clientHeight === this.height)) return;
    this.fit(this.fitted ?? this.box());
    this.paint();
  }

  move(dx, dy, factor = 1) {
    Object.assign(this, { scale: this.scale * factor, x: this.x * factor + dx, y: this.y * factor + dy, fitted: null });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.paint(), this.cost < FRAME ? 0 : PAUSE);
    const { scale, x, y } = this.painted, grown = this.scale / scale;
    this.canvas.style.transform = `translate(${this.x - x * grown}px, ${this.y - y * grown}px) scale(${grown})`;
    this.point(this.cursor);
  }

  zoom(factor, [x, y] = [this.width / 2, this.height / 2]) {
    factor = Math.min(Math.max(this.scale * factor, 1e-4), 50) / this.scale;
    this.move(x * (1 - factor), y * (1 - factor), factor);
  }

  wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100), this.pointer(event));
  }

  grab(event) {
    Object.assign(this, { held: this.pointer(event), wasDragged: false });
    this.element.setPointerCapture(event.pointerId);
  }

  drag(event) {
    if (!this.element.hasPointerCapture(event.pointerId)) return;
    const [x, y] = this.pointer(event), dx = x - this.held[0], dy = y - this.held[1];
    if (!(this.wasDragged ||= Math.hypot(dx, dy) > DRAG)) return;
    this.held = [x, y];
    this.move(dx, dy);
  }

  painterOn(canvas, density) {
    Object.assign(canvas, { width: this.width * density, height: this.height * density });
    const context = canvas.getContext("2d");
    context.scale(density, density);
    return new Painter(context, this, this.names);
  }

  // A small network is painted finely enough for paper.
  paint() {
    const start = performance.now(), { scale, x, y } = this;
    clearTimeout(this.timer);
    this.painterOn(this.canvas, Math.max(devicePixelRatio, this.geometry.network.m < 20000 ? 2 : 1)).paint(this.scene);
    this.canvas.style.transform = "";
    this.painted = { scale, x, y };
    this.cost = this.geometry.network.m < 20000 ? performance.now() - start : Infinity;
    this.point(this.cursor);
  }

  // Puts a halo on a link or a node, or takes it away.
  point(element) {
    this.overlay.hidden = (this.cursor = element) === undefined;
    if (this.overlay.hidden) return;
    const painter = this.painterOn(this.overlay, devicePixelRatio), halo = "#0072b266";
    painter.context.lineCap = painter.context.lineJoin = "round";
    if (this.geometry.network.isLink(element)) painter.lines([element], halo, 11);
    else painter.dots([element], halo, 11);
  }
}
