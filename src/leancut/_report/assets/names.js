// As the rest of the page spells numbers: to four digits, but with all of the whole part.
function figure(number) {
  if (typeof number !== "bigint" && number && !(number >= 1e-9 && number < 1e21)) return number.toExponential(3);
  const rounded = typeof number === "bigint" ? number : number < 1000 ? Number(number.toPrecision(4)) : Math.round(number);
  return rounded.toLocaleString("en-US", { maximumFractionDigits: 14 });
}

const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

// A user's text, which can neither become markup nor reorder its neighbours.
const isolated = (text) => Object.assign(document.createElement("bdi"), { textContent: text });

// What elements and losses are called.
class Names {
  constructor(network, { nodeNames, linkNames, groupNames, ids, unit }) {
    Object.assign(this, { network, ids, unit, own: [linkNames, nodeNames, groupNames].flat() });
  }

  brief = (element) => this.own[element];
  id = (element) => this.ids[element - this.network.m] ?? "";
  // Whether a node has a name of its own, and not one that the page made up.
  isPlace = (element) => !/^((Node|Bus) \d+$|Point (on|near) |End of )| & /.test(this.own[element]);

  // The user's texts are at the even places.
  parts(element) {
    const { network, own } = this;
    if (!network.isLink(element)) return [own[element]];
    const [u, v] = network.endsOf(element).map((end) => own[network.m + end]);
    return [...(own[element] ? [own[element], ": "] : []), u, network.isOneWay[element] ? " → " : " – ", v];
  }

  shown = (element) => this.parts(element).map((part, i) => (i % 2 ? part : isolated(part)));

  // Such as "7 of the 48 nodes".
  loss(lost) {
    const { network, unit } = this, nodes = `${figure(lost.length)} of the ${count(network.n, "node")}`;
    if (!network.units) return [nodes];
    const [part, whole] = [lost, range(network.n)].map((some) => figure(network.importance(some)));
    if (!unit) return [`an importance of ${part} out of ${whole}, in ${nodes}`];
    return [`${part} of the ${whole} `, isolated(unit), `, in ${nodes}`];
  }
}
