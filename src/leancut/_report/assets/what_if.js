const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const NAMED = 12, FOUND = 6;
const REACH = { node: 6, link: 8 }; // pixels beside a shape that still hit it
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };

// Lets the reader fail links, nodes and groups, and says what that cuts off.
class WhatIf {
  // `onChange` gets the scene of the failure, or nothing if all works.
  constructor(view, onChange) {
    Object.assign(this, { view, onChange, names: view.names, network: view.geometry.network });
    this.failed = new Set();
    this.lost = [];
    const map = view.element;
    map.addEventListener("pointermove", (event) => event.buttons || this.point(this.elementAt(event)));
    map.addEventListener("pointerleave", () => this.point(undefined));
    map.addEventListener("click", (event) => view.wasDragged || this.toggle(this.elementAt(event), event.shiftKey));
    map.addEventListener("keydown", (event) => this.press(event));
    byId("reset").addEventListener("click", () => {
      this.set([]);
      map.focus({ preventScroll: true });
    });
    byId("find").addEventListener("input", () => this.search());
    byId("find").addEventListener("keydown", ({ key }) => key === "Enter" && all("#found button")[0]?.click());
  }

  // These fail, and nothing else does. With `approach` the map goes to them.
  set(elements, approach = false) {
    const { network, network: { m, n } } = this;
    this.failed = new Set(elements);
    const { isDown, lost } = network.after(this.failed), weight = (v) => network.units?.[v] ?? 0;
    this.lost = lost.sort((a, b) => Number(weight(b) - weight(a)));
    const down = range(m + n).filter((i) => isDown[i]), cutOff = lost.map((v) => m + v).filter((i) => !isDown[i]);
    const looks = new Uint8Array(m + n);
    for (const i of cutOff) looks[i] = LOST;
    network.ends.forEach((v, arc) => { if (looks[m + v]) looks[arc >> 1] = LOST; });
    for (const i of down) looks[i] = FAILED;
    if (approach && down.length) this.view.approach([...down, ...cutOff]);
    const few = down.slice(0, NAMED), places = cutOff.slice(0, NAMED).filter((i) => cutOff.length < 4 || this.names.isPlace(i));
    const scene = { looks, markers: few.map((i) => [i, "×"]), named: [...few, ...places] };
    this.onChange(this.failed.size ? scene : undefined);
    this.tell(cutOff);
  }

  // With `parallel`, all links between the same two nodes go with it.
  toggle(element, parallel = false, approach = false) {
    if (element === undefined) return;
    const { network, failed } = this;
    const chosen = parallel && network.isLink(element) ? network.parallelTo(element) : [element];
    const changed = chosen.filter((i) => !network.isProtected[i]);
    this.set(failed.has(element) ? [...failed].filter((i) => !changed.includes(i)) : [...failed, ...changed], approach);
    this.point(element);
  }

  tell(cutOff) {
    const { network, names, lost } = this, failed = [...this.failed];
    const links = failed.filter(network.isLink).length, nodes = failed.filter(network.isNode).length;
    const causes = Object.entries({ link: links, node: nodes, group: failed.length - links - nodes })
      .filter(([, number]) => number).map(([noun, number]) => count(number, `failed ${noun}`));
    const subject = `${causes.join(" and ")} ${failed.length > 1 ? "cut" : "cuts"} off `;
    byId("outcome").replaceChildren(...(failed.length ? [subject, ...(lost.length ? names.loss(lost) : ["nothing"]), "."] : []));
    byId("down").replaceChildren(...failed.map((element, i) => this.chip(element, () => this.restore(element, i))));
    const named = cutOff.slice(0, NAMED).flatMap((element, i) => [i ? ", " : "Cut off: ", ...names.shown(element)]);
    const more = cutOff.length > NAMED ? ` and ${figure(cutOff.length - NAMED)} more` : "";
    byId("victims").replaceChildren(...named, cutOff.length ? `${more}.` : "");
    for (const chip of all("#found button")) chip.refresh();
  }

  // The chip that had the focus is gone, so the one in its place gets it.
  restore(element, place) {
    this.toggle(element);
    const chips = all("#down button");
    (chips[place] ?? chips.at(-1) ?? this.view.element).focus({ preventScroll: true });
  }

  chip(element, use) {
    const chip = Object.assign(document.createElement("button"), { type: "button" });
    chip.append(...this.names.shown(element));
    chip.refresh = () => chip.setAttribute("aria-pressed", this.failed.has(element));
    chip.refresh();
    chip.addEventListener("click", use);
    for (const type of ["focus", "pointerenter"]) chip.addEventListener(type, () => this.point(element));
    for (const type of ["blur", "pointerleave"]) chip.addEventListener(type, () => this.point(undefined));
    return chip;
  }

  // What has every word in its name, those with the shortest names first.
  search() {
    const { network, names } = this, words = byId("find").value.toLowerCase().match(/\S+/g) ?? [];
    const texts = (this.texts ??= range(network.size).map((i) => `${names.parts(i).join("")} ${names.id(i)}`.toLowerCase()));
    const found = range(words.length && network.size)
      .filter((i) => !network.isProtected[i] && words.every((word) => texts[i].includes(word)))
      .sort((a, b) => texts[a].length - texts[b].length);
    const chips = found.slice(0, FOUND).map((i) => this.chip(i, (event) => this.toggle(i, event.shiftKey, true)));
    const rest = found.length > FOUND ? [`and ${figure(found.length - FOUND)} more`] : [];
    byId("found").replaceChildren(...(words.length && !found.length ? ["Nothing of that name can fail."] : chips), ...rest);
  }

  elementAt(event) {
    const { view, view: { geometry, scale }, network: { m, n } } = this, at = view.toMap(view.pointer(event));
    const [node, link] = [geometry.nearest(m, m + n, ...at, REACH.node / scale), geometry.nearest(0, m, ...at, REACH.link / scale)];
    return node ?? link;
  }

  point(element) {
    const { network, names, view } = this, isDrawn = element < network.m + network.n;
    view.point(isDrawn ? element : undefined);
    view.element.classList.toggle("pointing", isDrawn && !network.isProtected[element]);
    byId("hint").replaceChildren(...(element === undefined ? [] : [...names.shown(element), ...this.remark(element)]));
  }

  remark(element) {
    const { network, names } = this, remarks = [];
    if (names.id(element)) remarks.push(" · ", isolated(`#${names.id(element)}`));
    if (network.units && network.isNode(element)) {
      remarks.push(` · ${names.unit ? "" : "importance "}${figure(network.importance([element - network.m]))} `, isolated(names.unit ?? ""));
    }
    if (network.isProtected[element]) remarks.push(" · protected");
    if (this.failed.has(element)) remarks.push(" · has failed");
    return remarks;
  }

  press(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) this.step(...ARROWS[key]);
    else if (key in ZOOMS) this.view.zoom(ZOOMS[key]);
    else if (key === "Enter" || key === " ") this.toggle(this.view.cursor, event.shiftKey);
    else if (key === "Escape") this.set([]);
    else return;
    event.preventDefault();
  }

  // To the nearest link or node in a direction. The first step goes to the middle of the view.
  step(dx, dy) {
    const { view, view: { geometry, cursor, width, height }, network: { m, n } } = this;
    const [x0, y0] = cursor === undefined ? view.toMap([width / 2, height / 2]) : geometry.middle(cursor);
    const next = least(0, m + n, (i) => {
      const [x, y] = geometry.middle(i), ahead = (x - x0) * dx + (y - y0) * dy;
      if (cursor === undefined) return Math.hypot(x - x0, y - y0);
      return ahead > 0 ? ahead + 2 * Math.abs((x - x0) * dy - (y - y0) * dx) : Infinity;
    });
    if (next === undefined) return;
    const [x, y] = view.toScreen(geometry.middle(next));
    if (x < 0 || y < 0 || x > width || y > height) view.move(width / 2 - x, height / 2 - y);
    this.point(next);
  }
}
