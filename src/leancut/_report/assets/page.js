const facts = JSON.parse(byId("facts").textContent);
const rows = all("[data-failure]"), tabs = all("[data-tab]"), headline = byId("first");
const failureOf = (row) => JSON.parse(row.dataset.failure);
let kind = tabs[0]?.dataset.tab;

// The map beside the lists. It shows the reader's failure, or else what each link or node can lose.
class Explorer {
  constructor(geometry, names) {
    const view = (this.view = new View(byId("map"), geometry, names));
    this.whatIf = new WhatIf(view, (scene) => this.show(scene));
    byId("in").addEventListener("click", () => view.zoom(ZOOMS["+"]));
    byId("out").addEventListener("click", () => view.zoom(ZOOMS["-"]));
    byId("all").addEventListener("click", () => {
      view.fit(geometry.whole);
      view.paint();
    });
    for (const row of rows) row.addEventListener("click", () => this.choose(row));
    if (headline) headline.hidden = false;
  }

  choose(row) {
    if (row.getAttribute("aria-pressed") === "true") return this.reset();
    this.whatIf.set(failureOf(row), true);
    this.view.element.closest("figure").scrollIntoView({ block: "nearest" });
  }

  reset() {
    this.view.fit(this.view.geometry.whole);
    this.whatIf.set([]);
  }

  show(scene) {
    const { failed } = this.whatIf;
    byId("pinned").hidden = true;
    this.view.show(scene ?? this.overview());
    for (const part of all("[data-view]")) part.hidden = part.dataset.view !== (scene ? "failure" : kind);
    for (const row of rows) {
      const own = failureOf(row);
      row.setAttribute("aria-pressed", own.length === failed.size && own.every((element) => failed.has(element)));
    }
  }

  // The pins have the ranks of the first list. The failure that the page opens with is always pinned.
  overview() {
    const { network } = this.whatIf, list = document.querySelector(`[data-panel=${kind}] ol`);
    const drawn = (element) => (element < network.m + network.n ? [element] : network.linksOfGroup(element).slice(0, 1));
    const markers = (list ? all("button", list) : []).flatMap((row, i) => failureOf(row).flatMap(drawn).map((at) => [at, i + 1]));
    const pinned = new Set(markers.map(([at]) => at)), first = headline && kind === tabs[0].dataset.tab;
    const missing = (first ? failureOf(headline).flatMap(drawn) : []).filter((at) => !pinned.has(at));
    markers.unshift(...missing.map((at) => [at, "!"]));
    byId("pinned").hidden = !missing.length;
    const looks = facts.grades.map((grade, i) => (network.isLink(i) === (kind === "link") ? grade : PLAIN));
    return { looks, markers, named: [...new Set(markers.map(([element]) => element))] };
  }
}

function showRepair(geometry, names) {
  const { m, n } = geometry.network, { added, exposed, pinned } = facts.repair, looks = new Uint8Array(m + n);
  for (const v of exposed) looks[m + v] = LOST;
  const markers = added.slice(0, pinned).map((pair, i) => [pair, i + 1]);
  new View(byId("repair-map"), geometry, names).show({ looks, added, markers });
}

function openTab(tab) {
  kind = tab.dataset.tab;
  for (const other of tabs) other.setAttribute("aria-pressed", other === tab);
  for (const panel of all("[data-panel]")) panel.hidden = panel.dataset.panel !== kind;
  explorer?.reset();
}

// The arrow keys go through a list.
function moveFocus({ key, target, currentTarget }) {
  const listed = all("[data-failure]", currentTarget).filter((row) => row.checkVisibility());
  const next = listed.includes(target) && listed[listed.indexOf(target) + { ArrowDown: 1, ArrowUp: -1 }[key]];
  if (!next) return false;
  next.focus();
  next.click();
  return true;
}

const network = facts && new Network(facts);
const geometry = facts && new Geometry(network, facts), names = facts && new Names(network, facts);
const explorer = facts && new Explorer(geometry, names);
if (facts?.repair) showRepair(geometry, names);
for (const tab of tabs) tab.addEventListener("click", () => openTab(tab));
for (const list of all("[data-panel]")) list.addEventListener("keydown", (event) => moveFocus(event) && event.preventDefault());
if (tabs.length) openTab(tabs[0]);
