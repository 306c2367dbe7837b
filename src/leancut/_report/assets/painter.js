const PAPER = "#fbfcfd", INK = "#1b2430", SOFT = "#586474";
const colour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);
// How links and nodes look, from the bottom up: the six grades of a loss, and then the states.
const LOOKS = [
  ["grade-0", 1], ["grade-1", 2], ["grade-2", 1.8], ["grade-3", 2.4], ["grade-4", 3.2], ["grade-5", 4.2],
  ["lost", 2.6], ["failed", 4.5],
].map(([name, width]) => ({ fill: colour(name), width }));
const PLAIN = 0, LOST = 6, FAILED = 7;
const BOW = 0.2; // a new link is curved, so that it shows beside an old one
const BATCH = 500; // lines in one stroke: a longer path takes more than linear time
const LABELS = 70, ARROW_ROOM = 34, TIGHT = 14; // the last two in pixels

// Draws a scene once. A scene has `looks` by element, and may have `markers`, `added` and `named`.
class Painter {
  constructor(context, view, names) {
    Object.assign(this, { context, view, names, geometry: view.geometry, network: view.geometry.network });
    // The boxes that labels avoid. The search field and the buttons lie in the first.
    this.taken = [[0, 0, 200, 38], [view.width - 150, 0, view.width, 38]];
  }

  paint({ looks, markers = [], added = [], named = [] }) {
    const { context, view, geometry, network: { m, n, sources } } = this, box = view.box();
    const links = LOOKS.map(() => []), nodes = LOOKS.map(() => []);
    for (let i = 0; i < m + n; i++) if (geometry.meets(i, box)) (i < m ? links : nodes)[looks[i]].push(i);
    const seen = nodes.reduce((sum, own) => sum + own.length, 0);
    const room = Math.sqrt((view.width * view.height) / (seen + 1)), thin = Math.min(1.3, Math.max(0.5, room / 18));
    const bold = seen < 20000 ? 0.95 : 0.5;
    context.lineCap = context.lineJoin = seen < 20000 ? "round" : "butt";
    if (room > TIGHT) this.dots(nodes[PLAIN], colour("node"), Math.min(3, room / 26));
    const hasMany = sources.length > 20;
    if (hasMany) this.sources(box, 3.5 * thin + 0.5, `${colour("source")}80`, looks);
    LOOKS.forEach(({ fill, width }, look) => this.lines(links[look], fill, width * (look ? Math.max(thin, bold) : thin)));
    // A link that matters much is never too short to see.
    LOOKS.forEach(({ fill, width }, look) => look > 3 && look !== LOST && this.dots(links[look].filter(this.isTiny), fill, width));
    if (room > ARROW_ROOM) LOOKS.forEach(({ fill }, look) => this.arrows(links[look], fill));
    LOOKS.forEach(({ fill, width }, look) => look && this.dots(nodes[look], fill, (0.8 + width) * thin));
    this.newLinks(added);
    if (!hasMany) this.sources(box, 7, colour("source"), looks);
    const pins = markers.map(([target, text]) => [this.tip(target), text]);
    for (const [[x, y]] of pins) this.taken.push([x - 9, y - 9, x + 9, y + 9]);
    for (const [tip, text] of pins) this.pin(tip, text);
    this.scaleBar();
    for (const element of named.slice(0, LABELS / 5)) this.label(element, true);
    if (sources.length < 6) for (const v of sources) if (!named.includes(m + v)) this.label(m + v, true);
    if (seen <= 2 * LABELS) {
      const others = nodes.flat().reverse().filter((i) => !named.includes(i) && !(sources.length < 6 && sources.includes(i - m)));
      for (const element of others) if (seen < 25 || this.names.isPlace(element)) this.label(element, false);
    }
  }

  trace(i) {
    const { context, view: { scale, x, y }, geometry: { xy, begin } } = this;
    context.moveTo(xy[begin[i]] * scale + x, xy[begin[i] + 1] * scale + y);
    for (let at = begin[i] + 2; at < begin[i + 1]; at += 2) context.lineTo(xy[at] * scale + x, xy[at + 1] * scale + y);
  }

  lines(links, strokeStyle, lineWidth) {
    const context = Object.assign(this.context, { strokeStyle, lineWidth });
    for (let start = 0; start < links.length; start += BATCH) {
      context.beginPath();
      for (const link of links.slice(start, start + BATCH)) this.trace(link);
      context.stroke();
    }
  }

  place = (element) => this.view.toScreen(this.geometry.middle(element));

  isTiny = (link) => {
    const [left, top, right, bottom] = this.geometry.boxes.subarray(4 * link, 4 * link + 4);
    return Math.hypot(right - left, bottom - top) * this.view.scale < 9;
  };

  disc([x, y], radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    this.context.fill();
  }

  dots(nodes, fillStyle, radius) {
    this.context.fillStyle = fillStyle;
    for (const node of nodes) this.disc(this.place(node), radius);
  }

  polygon([x, y], angle, corners) {
    const { context } = this, cos = Math.cos(angle), sin = Math.sin(angle);
    context.beginPath();
    for (const [a, b] of corners) context.lineTo(x + a * cos - b * sin, y + a * sin + b * cos);
    context.closePath();
    context.fill();
  }

  arrows(links, fillStyle) {
    this.context.fillStyle = fillStyle;
    for (const link of links.filter((link) => this.network.isOneWay[link])) {
      this.polygon(this.place(link), this.geometry.middle(link)[2], [[6, 0], [-4, 4.5], [-4, -4.5]]);
    }
  }

  sources(box, size, fill, looks) {
    const { context, network: { m, sources } } = this;
    for (const node of sources.map((v) => m + v).filter((node) => this.geometry.meets(node, box))) {
      Object.assign(context, { fillStyle: looks[node] ? LOOKS[looks[node]].fill : fill, strokeStyle: PAPER, lineWidth: size / 6 });
      this.polygon(this.place(node), 0, [[size, 0], [0, size], [-size, 0], [0, -size]]);
      context.stroke();
    }
  }

  newLinks(pairs) {
    const { context, network: { m } } = this;
    const width = Math.max(1, Math.min(3, 40 / Math.sqrt(pairs.length)));
    Object.assign(context, { strokeStyle: colour("new"), fillStyle: colour("new"), lineWidth: width });
    for (const pair of pairs) {
      const [[ux, uy], [vx, vy]] = pair.map((v) => this.place(m + v));
      context.beginPath();
      context.moveTo(ux, uy);
      context.quadraticCurveTo((ux + vx) / 2 + (vy - uy) * BOW, (uy + vy) / 2 - (vx - ux) * BOW, vx, vy);
      context.stroke();
      for (const end of [[ux, uy], [vx, vy]]) this.disc(end, 1.1 * width);
    }
  }

  // Takes a box for a label, if it is free and in view.
  claim(left, top, width, height) {
    const right = left + width, bottom = top + height;
    if (left < 0 || top < 0 || right > this.view.width || bottom > this.view.height) return false;
    if (this.taken.some((box) => box[0] < right && box[1] < bottom && box[2] > left && box[3] > top)) return false;
    return this.taken.push([left, top, right, bottom]);
  }

  // Of a pin: at an element, or on the new link between a pair.
  tip(target) {
    if (!Array.isArray(target)) return this.place(target);
    const [[ux, uy], [vx, vy]] = target.map((v) => this.place(this.network.m + v));
    return [(ux + vx + (vy - uy) * BOW) / 2, (uy + vy - (vx - ux) * BOW) / 2];
  }

  pin([x, y], text) {
    const { context } = this;
    const heads = range(16).map((i) => {
      const angle = -0.9 + (i * Math.PI) / 4, reach = i < 8 ? 30 : 52;
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
    const head = heads.find(([hx, hy]) => this.claim(hx - 10, hy - 10, 20, 20));
    if (!head) return;
    Object.assign(context, { strokeStyle: INK, fillStyle: INK, lineWidth: 1 }).beginPath();
    context.moveTo(x, y);
    context.lineTo(...head);
    context.stroke();
    this.disc(head, 9.5);
    Object.assign(context, { fillStyle: "#fff", font: "bold 11px system-ui, sans-serif", textAlign: "center" });
    context.fillText(text, head[0], head[1] + 4);
  }

  write(text, x, y, fillStyle) {
    Object.assign(this.context, { fillStyle, strokeStyle: PAPER, lineWidth: 3, lineJoin: "round", textAlign: "left" });
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  label(element, isBold) {
    this.context.font = `${isBold ? "bold " : ""}11px system-ui, sans-serif`;
    const text = this.names.brief(element), [x, y] = this.place(element), { width } = this.context.measureText(text);
    const places = [5, 10].flatMap((gap) => [y - 14, y + 2].flatMap((top) => [[x + gap, top], [x - gap - 2 - width, top]]));
    const free = text && places.find(([left, top]) => this.claim(left, top, width + 2, 13));
    if (free) this.write(text, free[0], free[1] + 10, isBold ? INK : SOFT);
  }

  scaleBar() {
    const { context, view: { scale, width, height }, geometry: { km } } = this;
    if (!km) return;
    const most = (130 * km) / scale, power = 10 ** Math.floor(Math.log10(most));
    const length = power * [5, 2, 1].find((step) => step * power <= most), pixels = (length * scale) / km;
    context.font = "11px system-ui, sans-serif";
    this.write(length < 1 ? `${figure(1000 * length)} m` : `${figure(length)} km`, width - 14 - pixels, height - 18, SOFT);
    context.fillRect(width - 14 - pixels, height - 13, pixels, 2);
    this.taken.push([width - 14 - pixels, height - 30, width, height]);
  }
}
