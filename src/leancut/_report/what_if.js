const byId = (id) => document.getElementById(id);
const NAMED = 30, FOUND = 8;
const REACH = { disc: 5, line: 7 }; // pixels beside a shape that still hit it
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

// As the rest of the page spells numbers: whole, or else to seven digits.
function amount(number) {
  const isWhole = typeof number === "bigint" || (number >= 1e7 && number < 1e16);
  const notation = isWhole || !number || (number >= 1e-4 && number < 1e16) ? "standard" : "scientific";
  const digits = isWhole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 7 };
  return number.toLocaleString("en-US", { notation, ...digits });
}

const count = (number, noun) => `${amount(BigInt(number))} ${noun}${number === 1 ? "" : "s"}`;

// A user's text, which can neither become markup nor reorder its neighbours.
const isolated = (text) => Object.assign(document.createElement("bdi"), { textContent: text });

const dashOf = (line) => (line.isOneWay ? " → " : " – ");

function nameOf(item) {
  if (!item.u) return [isolated(item.name)];
  const ends = [isolated(item.u.name), dashOf(item), isolated(item.v.name)];
  const copies = item.down ? `${amount(BigInt(item.down))} of ${count(item.links, "link")}` : count(item.links, "link");
  return [...(item.label ? [isolated(item.label), ": "] : []), ...ends, item.links > 1 ? ` (${copies})` : ""];
}

// The lines that lead different ways between two discs lie on top of each other.
const stackOf = (item) => item.u?.lines.filter(({ u, v }) => u === item.v || v === item.v) ?? [item];

const middleOf = (item) => item.at ?? item.u.at.map((end, axis) => (end + item.v.at[axis]) / 2);

function distanceToLine({ u: { at: [ux, uy] }, v: { at: [vx, vy] } }, x, y) {
  const dx = vx - ux, dy = vy - uy;
  const along = Math.max(0, Math.min(1, ((x - ux) * dx + (y - uy) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(ux + along * dx - x, uy + along * dy - y);
}

// The item of the least cost, if that is below the limit.
function least(items, cost, limit = Infinity) {
  let best;
  for (const item of items) {
    const own = cost(item);
    if (own < limit) [best, limit] = [item, own];
  }
  return best;
}

// Lets the reader fail the discs and lines of a drawing, and says what that cuts off.
class WhatIf {
  constructor(drawing, facts, onEdit) {
    Object.assign(this, { drawing, onEdit, network: new Network(drawing, facts) });
    this.items = [...drawing.discs, ...drawing.lines];
    const { svg } = drawing;
    this.halo = svg.insertBefore(element("path", { class: "cursor" }), drawing.notes);
    drawing.onDraw = () => this.point(this.cursor);
    svg.tabIndex = 0;
    svg.setAttribute("role", "application");
    svg.setAttribute("aria-describedby", "usage");
    svg.addEventListener("pointermove", (event) => event.buttons || this.point(this.itemAt(event)));
    svg.addEventListener("pointerleave", () => this.point(undefined));
    svg.addEventListener("click", (event) => {
      if (drawing.dragged) return;
      this.point(this.itemAt(event));
      if (!this.cursor) return;
      const failed = this.cursor.failed ? stackOf(this.cursor).filter((item) => item.failed) : [];
      for (const item of failed.length ? failed : [this.cursor]) this.toggle(item, event.shiftKey);
    });
    svg.addEventListener("keydown", (event) => this.press(event));
    byId("reset").addEventListener("click", () => this.reset());
    byId("find").addEventListener("input", () => this.search());
    byId("find").addEventListener("keydown", ({ key }) => key === "Enter" && all("#found button")[0]?.click());
  }

  // These fail, a line with as many links as it is listed, and nothing else does.
  show(items) {
    for (const item of this.items) this.network.set(item, 0);
    for (const item of items) this.network.set(item, Math.min(Network.failures(item) + 1, Network.limit(item)));
    this.update();
  }

  reset() {
    this.show([]);
    this.edited();
  }

  // Fails one more link of a line, or `wholly` the rest of them. What has failed is restored.
  toggle(item, wholly) {
    const limit = Network.limit(item);
    if (!limit) return;
    this.network.set(item, item.failed ? 0 : wholly ? limit : Network.failures(item) + 1);
    this.update();
    this.edited();
  }

  edited() {
    this.drawing.draw();
    this.onEdit();
  }

  update() {
    const pieces = this.network.lostPieces(), failed = this.items.filter(Network.failures);
    const lost = this.network.lostDiscs().sort((a, b) => Number(b.units - a.units));
    this.drawing.paint();
    byId("outcome").textContent = this.outcome(failed, lost, pieces.length);
    byId("down").replaceChildren(...failed.map((item, i) => this.chip(item, () => this.restore(item, i))));
    const names = lost.slice(0, NAMED).flatMap((disc, i) => [i ? ", " : "Cut off: ", isolated(disc.name)]);
    const more = lost.length > NAMED ? ` and ${amount(lost.length - NAMED)} more` : "";
    byId("victims").replaceChildren(...names, lost.length ? `${more}.` : "");
    for (const chip of all("#found button")) chip.refresh();
  }

  outcome(failed, lost, pieces) {
    if (!failed.length) return "Nothing has failed. Click a link or a node.";
    const { network } = this, links = failed.reduce((sum, item) => sum + (item.down ?? 0), 0);
    const nodes = failed.filter((item) => !item.u).length;
    const causes = [links && count(links, "failed link"), nodes && count(nodes, "failed node")];
    const subject = `${causes.filter(Boolean).join(" and ")} ${links + nodes > 1 ? "cut" : "cuts"} off`;
    if (!lost.length) return `${subject} nothing.`;
    let loss = `${amount(lost.length)} of the ${count(network.discs.length, "node")}`;
    if (network.sources) loss += ` from the source${network.sources > 1 ? "s" : ""}`;
    if (pieces > 1) loss += `, in ${count(pieces, "piece")}`;
    if (network.hasImportance) {
      loss += `: an importance of ${amount(network.importance(lost))} out of ${amount(network.importance(network.discs))}`;
    }
    return `${subject} ${loss}.`;
  }

  // The chip that had the focus is gone, so the one in its place gets it.
  restore(item, place) {
    this.network.set(item, 0);
    this.update();
    this.point(undefined);
    this.edited();
    const chips = all("#down button");
    (chips[place] ?? chips.at(-1) ?? byId("reset")).focus();
  }

  chip(item, use) {
    const chip = Object.assign(document.createElement("button"), { type: "button" });
    chip.refresh = () => {
      chip.replaceChildren(...nameOf(item));
      chip.setAttribute("aria-pressed", Network.failures(item) > 0);
    };
    chip.refresh();
    chip.addEventListener("click", use);
    for (const type of ["focus", "pointerenter"]) chip.addEventListener(type, () => this.point(item));
    for (const type of ["blur", "pointerleave"]) chip.addEventListener(type, () => this.point(undefined));
    return chip;
  }

  // What has every word in its name, those with the shortest names first.
  search() {
    const words = byId("find").value.toLowerCase().match(/\S+/g) ?? [];
    const textOf = (item) => (item.name ?? `${item.label ?? ""} ${item.u.name}${dashOf(item)}${item.v.name}`).toLowerCase();
    const found = this.items
      .filter((item) => words.length && Network.limit(item) && words.every((word) => textOf(item).includes(word)))
      .sort((a, b) => textOf(a).length - textOf(b).length);
    const chips = found.slice(0, FOUND).map((item) => this.chip(item, (event) => {
      this.toggle(item, event.shiftKey);
      this.approach(item);
    }));
    const rest = found.length > FOUND ? [`and ${amount(found.length - FOUND)} more`] : [];
    byId("found").replaceChildren(...(words.length && !found.length ? ["Nothing of that name can fail."] : chips), ...rest);
  }

  itemAt(event) {
    const [x, y] = this.drawing.pointer(event), { discs, lines } = this.drawing;
    const item = least(discs, ({ at, radius }) => Math.hypot(at[0] - x, at[1] - y) - radius, REACH.disc)
      ?? least(lines, (line) => distanceToLine(line, x, y), REACH.line);
    const stack = item ? stackOf(item).filter(Network.limit) : [];
    return stack.find(({ failed }) => !failed) ?? stack[0] ?? item;
  }

  // Puts the cursor on a disc or a line, or takes it away.
  point(item) {
    this.cursor = item;
    this.drawing.svg.classList.toggle("pointing", Boolean(item && Network.limit(item)));
    const outline = !item ? "" : item.u ? `M${item.u.at}L${item.v.at}` : `M${item.at}m0 -6a6 6 0 1 0 .1 0z`;
    this.halo.setAttribute("d", outline);
    byId("hint").replaceChildren(...(item ? [...nameOf(item), this.remark(item)] : []));
  }

  remark(item) {
    if (!Network.limit(item)) return " is protected, and cannot fail";
    const importance = this.network.hasImportance && !item.u ? ` (importance ${amount(item.real ?? item.units)})` : "";
    if (item.failed || item.lost) return importance + (item.failed ? " has failed" : " is cut off");
    return item.links > 1 ? ": one fails at a time, and with Shift all" : importance;
  }

  approach(item) {
    const { drawing } = this, [x, y] = middleOf(item);
    if (!drawing.inView(x, y)) drawing.move(drawing.width / 2 - x, drawing.height / 2 - y);
    this.point(item);
  }

  press(event) {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) this.step(...ARROWS[key]);
    else if ((key === "Enter" || key === " ") && this.cursor) this.toggle(this.cursor, event.shiftKey);
    else if (key === "Escape") this.reset();
    else return;
    event.preventDefault();
  }

  // To the nearest item in a direction. The first step goes to the middle of the view.
  step(dx, dy) {
    const [x0, y0] = this.cursor ? middleOf(this.cursor) : [this.drawing.width / 2, this.drawing.height / 2];
    const next = least(this.items, (item) => {
      const [x, y] = middleOf(item), ahead = (x - x0) * dx + (y - y0) * dy;
      if (!this.cursor) return Math.hypot(x - x0, y - y0);
      return ahead > 0 ? ahead + 2 * Math.abs((x - x0) * dy - (y - y0) * dx) : Infinity;
    });
    if (next) this.approach(next);
  }
}
