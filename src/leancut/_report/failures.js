// The network of a drawing of the whole graph, in which discs and the links of lines can fail.
class Network {
  constructor({ discs, lines }, facts) {
    Object.assign(this, { discs, lines });
    discs.forEach((disc, i) => {
      disc.units = BigInt(facts.units?.[i] ?? 1);
      disc.real = facts.reals?.[i];
      disc.lines = [];
    });
    lines.forEach((line, i) => {
      Object.assign(line, { links: facts.links[i], down: 0, label: facts.labels[i] });
      line.u.lines.push(line);
      line.v.lines.push(line);
    });
    for (const i of facts.oneWay) lines[i].isOneWay = true;
    for (const i of facts.sources) discs[i].isSource = true;
    for (const i of facts.protected) discs[i].isProtected = true;
    this.countFailed = facts.countFailed;
    this.sources = facts.sources.length;
    this.hasImportance = facts.units !== null;
    for (const piece of this.pieces()) {
      for (const disc of piece.discs) disc.component = piece;
    }
    this.direction = facts.direction;
    this.atRisk = this.sources ? this.served() : new Set(discs);
  }

  // How many failures a disc or a line can take, and how many it has.
  static limit = (item) => item.links ?? (item.isProtected ? 0 : 1);
  static failures = (item) => item.down ?? Number(item.failed);

  set(item, failures) {
    item.failed = failures > 0 && failures === Network.limit(item);
    if ("links" in item) Object.assign(item, { down: failures, weakened: failures > 0 && !item.failed });
  }

  // The working discs that the sources reach, or with `back` those that reach a source.
  reached(back) {
    const seen = new Set(this.discs.filter((disc) => disc.isSource && !disc.failed));
    for (const disc of seen) {
      for (const { u, v, failed, isOneWay } of disc.lines) {
        const next = u === disc ? v : u;
        if (!failed && !next.failed && !(isOneWay && (u === disc) === back)) seen.add(next);
      }
    }
    return seen;
  }

  served() {
    const found = this.reached(this.direction === "to");
    if (this.direction !== "both") return found;
    return new Set([...this.reached(true)].filter((disc) => found.has(disc)));
  }

  // The connected pieces of what works and is not `spared`, in the order of their first discs.
  pieces(spared = []) {
    const seen = new Set(spared), pieces = [];
    for (const start of this.discs) {
      if (start.failed || seen.has(start)) continue;
      const piece = { discs: [start], units: 0n };
      seen.add(start);
      for (const disc of piece.discs) {
        piece.units += disc.units;
        for (const { u, v, failed } of disc.lines) {
          const next = u === disc ? v : u;
          if (failed || next.failed || seen.has(next)) continue;
          seen.add(next);
          piece.discs.push(next);
        }
      }
      pieces.push(piece);
    }
    return pieces;
  }

  // Marks the discs that are cut off, and gives their pieces.
  lostPieces() {
    const lost = this.sources ? this.unserved() : this.outweighed();
    for (const disc of this.discs) disc.lost = false;
    for (const disc of lost.flatMap((piece) => piece.discs)) disc.lost = true;
    return lost;
  }

  unserved() {
    const served = this.served();
    return this.pieces(this.discs.filter((disc) => served.has(disc) || !this.atRisk.has(disc)));
  }

  outweighed() {
    const pieces = this.pieces(), heaviest = new Map();
    const outweighs = (a, b) => (a.units === b.units ? a.discs.length > b.discs.length : a.units > b.units);
    for (const piece of pieces) {
      const { component } = piece.discs[0], rival = heaviest.get(component);
      if (!rival || outweighs(piece, rival)) heaviest.set(component, piece);
    }
    return pieces.filter((piece) => piece !== heaviest.get(piece.discs[0].component));
  }

  // The discs that are cut off, and the failed ones if those count.
  lostDiscs() {
    const counts = (disc) => this.countFailed && this.atRisk.has(disc);
    return this.discs.filter((disc) => disc.lost || (disc.failed && counts(disc)));
  }

  // The total of some discs: a BigInt, unless the importance is real.
  importance(discs) {
    return discs.map((disc) => disc.real ?? disc.units).reduce((sum, value) => sum + value);
  }
}
