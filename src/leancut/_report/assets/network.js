"use strict";

// The library's model of failures. Elements count through the links, the nodes and the groups.
class Network {
  constructor(facts) {
    const { ends, groups, sources, direction, countFailed, reals } = facts;
    Object.assign(this, { ends, groups, sources, direction, countFailed, reals });
    this.m = ends.length / 2;
    this.n = facts.nodeNames.length;
    this.size = this.m + this.n + groups.length;
    this.units = facts.units?.map(BigInt);
    this.isOneWay = marks(this.m, facts.oneWay);
    this.isProtected = marks(this.size, facts.protected);
    // Arc a leaves ends[a] along link a >> 1. Those of one node form a chain.
    this.firstArc = new Int32Array(this.n).fill(-1);
    this.nextArc = new Int32Array(ends.length);
    ends.forEach((v, arc) => {
      this.nextArc[arc] = this.firstArc[v];
      this.firstArc[v] = arc;
    });
    const intact = new Uint8Array(this.size);
    if (sources.length) this.wasServed = this.served(intact);
    else this.component = this.pieces(intact).label;
  }

  isLink = (element) => element < this.m;
  isNode = (element) => element >= this.m && element < this.m + this.n;
  endsOf = (link) => [this.ends[2 * link], this.ends[2 * link + 1]];
  linksOfGroup = (element) => this.groups[element - this.m - this.n];

  // The links between the same two nodes, itself among them.
  parallelTo(link) {
    const [u, v] = this.endsOf(link), links = [];
    for (let arc = this.firstArc[u]; arc >= 0; arc = this.nextArc[arc]) {
      if (this.ends[arc ^ 1] === v) links.unshift(arc >> 1);
    }
    return links;
  }

  // Marks of the elements that are down, and the nodes that are lost.
  after(failed) {
    const buried = (element) => (element < this.m + this.n ? element : this.linksOfGroup(element));
    const isDown = marks(this.size, [...failed].flatMap(buried));
    const isKept = this.sources.length ? this.served(isDown) : this.inHeaviest(isDown);
    const counts = (v) => (this.wasServed?.[v] ?? true) && (this.countFailed || !isDown[this.m + v]);
    return { isDown, lost: range(this.n).filter((v) => !isKept[v] && counts(v)) };
  }

  // A BigInt, unless the importance is real.
  importance(nodes) {
    if (this.reals) return nodes.reduce((sum, v) => sum + this.reals[v], 0);
    return this.units ? nodes.reduce((sum, v) => sum + this.units[v], 0n) : BigInt(nodes.length);
  }

  // Labels what the nodes in the queue reach, or with `back` what reaches them.
  spread(queue, label, isDown, back) {
    for (const u of queue) {
      for (let arc = this.firstArc[u]; arc >= 0; arc = this.nextArc[arc]) {
        const v = this.ends[arc ^ 1], isAgainst = this.isOneWay[arc >> 1] && (arc & 1) !== Number(back);
        if (label[v] || isAgainst || isDown[arc >> 1] || isDown[this.m + v]) continue;
        label[v] = label[u];
        queue.push(v);
      }
    }
    return label;
  }

  served(isDown) {
    const working = this.sources.filter((v) => !isDown[this.m + v]);
    const reached = (back) => this.spread([...working], marks(this.n, working), isDown, back);
    const found = reached(this.direction === "to");
    return this.direction === "both" ? reached(true).map((mark, v) => mark & found[v]) : found;
  }

  // Labels count from 1, in the order of the first nodes.
  pieces(isDown) {
    const label = new Int32Array(this.n), members = [];
    for (let v = 0; v < this.n; v++) {
      if (label[v] || isDown[this.m + v]) continue;
      label[v] = members.push([v]);
      this.spread(members.at(-1), label, isDown, false);
    }
    return { label, members };
  }

  // Of equally heavy pieces, that with most nodes survives, and then the first.
  inHeaviest(isDown) {
    const heaviest = new Map();
    for (const nodes of this.pieces(isDown).members) {
      const weight = this.units ? nodes.reduce((sum, v) => sum + this.units[v], 0n) : nodes.length;
      const component = this.component[nodes[0]], rival = heaviest.get(component);
      const wins = !rival || (weight === rival.weight ? nodes.length > rival.nodes.length : weight > rival.weight);
      if (wins) heaviest.set(component, { nodes, weight });
    }
    return marks(this.n, [...heaviest.values()].flatMap(({ nodes }) => nodes));
  }
}

const range = (size) => Array.from({ length: size }, (_, i) => i);

function marks(size, marked) {
  const found = new Uint8Array(size);
  for (const i of marked) found[i] = 1;
  return found;
}
