const LOST = "1", FAILED = "2";
const drawings = all(".canvas svg").map((svg) => new Drawing(svg));
const tabs = all(".tabs button"), panels = all(".panel"), entries = all(".worst button, .panel button");
const whatIf = byId("facts") && new WhatIf(drawings[0], JSON.parse(byId("facts").textContent), markChosen);
let drawing = drawings[0];

function markChosen(entry) {
  for (const other of entries) {
    other.setAttribute("aria-pressed", other === entry);
    other.parentNode.classList.toggle("chosen", other === entry);
  }
}

function showInParts({ kind = "link", states = "", lines = "[]" }) {
  drawing = drawings.find(({ svg }) => svg.classList.contains(kind));
  for (const other of drawings) other.svg.toggleAttribute("hidden", other !== drawing);
  drawing.discs.forEach((disc, i) => {
    disc.lost = states[i] === LOST;
    disc.failed = states[i] === FAILED;
  });
  const failed = new Set(JSON.parse(lines));
  drawing.lines.forEach((line, i) => { line.failed = failed.has(i); });
  drawing.paint();
}

function showInGraph({ lines = "[]", nodes = "[]" }) {
  const listed = (numbers, items) => JSON.parse(numbers).map((i) => items[i]);
  whatIf.show([...listed(lines, drawing.lines), ...listed(nodes, drawing.discs)]);
}

function choose(entry) {
  markChosen(entry);
  (whatIf ? showInGraph : showInParts)(entry?.dataset ?? {});
  drawing.showAll();
}

function openTab(index) {
  tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === index));
  panels.forEach((panel, i) => { panel.hidden = i !== index; });
}

// The arrow keys go through a list.
function listen(listed) {
  listed.forEach((entry, i) => {
    entry.addEventListener("click", (event) => {
      choose(entry);
      drawing.reveal();
      if (event.isTrusted) drawing.svg.scrollIntoView({ block: "nearest", behavior: "smooth" });
    });
    entry.addEventListener("keydown", (event) => {
      const next = listed[i + { ArrowDown: 1, ArrowUp: -1 }[event.key]];
      if (!next) return;
      event.preventDefault();
      next.focus();
      next.click();
    });
  });
}

if (drawing) {
  tabs.forEach((tab, i) => tab.addEventListener("click", () => openTab(i)));
  for (const list of [".worst .link", ".worst .node"]) listen(all(`${list} button`));
  for (const panel of panels) listen(all("button", panel));
  const tools = {
    in: () => drawing.zoom(1.6), out: () => drawing.zoom(1 / 1.6),
    close: () => drawing.showCut(), all: () => drawing.showAll(),
  };
  for (const [id, use] of Object.entries(tools)) byId(id).addEventListener("click", use);
  addEventListener("resize", () => {
    if (drawing.svg.getBoundingClientRect().width !== drawing.width) drawing.showAll();
  });
  openTab(Number(document.body.dataset.tab));
  choose(all("[data-first]")[0]);
}
