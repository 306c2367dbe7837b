// A network whose elements fail independently. See docs/internals/risk.md.
#pragma once

#include "failures/pools/network.hpp"
#include "support/lists.hpp"

namespace leancut::risk {

using pools::Mass;
using pools::Need;

// A vertex, or several that share their fate. Site 0 is the root, to which the sources are joined.
struct Site {
  Mass mass;
  Index component = kNone;  // kNone if it needs the root. Else it needs the heaviest piece of that.
  Index element = kNone;    // kNone if it is several
};

struct Line {
  Index u, v;
  Index edge = kNone;  // as an element. kNone if it cannot fail.
  bool one_way = false;
};

struct Net {
  Array<Site> sites;
  Array<Line> lines;

  Index size() const { return length(sites); }
  bool has_arrows() const { return std::ranges::any_of(lines, &Line::one_way); }
};

struct Rules {
  bool must_return;  // whether a site needs a path to the root as well as one from it
  bool counts_failed;
  Lists groups_of_edge;  // as elements. Empty if there are no groups.

  std::span<const Index> groups(Line line) const {
    return line.edge == kNone || groups_of_edge.size() == 0 ? std::span<const Index>()
                                                            : groups_of_edge[line.edge];
  }
};

// What is still to be decided, by element.
class Odds {
 public:
  struct Entry {
    double fails;
    float scale = 1;  // What protecting it saves counts so many times. 0 if it has gone for good.
    Index level = 0;  // how often it has been thinned
  };

  Odds(Array<Entry> all, const Rules& rules) : entries(std::move(all)), rules_(rules) {}

  double fails(Index element) const { return element == kNone ? 0 : entries[element].fails; }
  bool is_gone(Index element) const { return element != kNone && entries[element].scale == 0; }
  bool is_open(Index element) const { return fails(element) > 0 && !is_gone(element); }

  // Calls visit(element) for the edge and each of its groups, as far as they are open.
  template <class Visit>
  void each_open(Line line, Visit visit) const {
    if (is_open(line.edge)) visit(line.edge);
    for (const Index group : rules_.groups(line)) {
      if (is_open(group)) visit(group);
    }
  }

  bool is_firm(Line line) const {
    return !any(line, [&](Index element) { return fails(element) > 0; });
  }
  bool is_gone(Line line) const {
    return any(line, [&](Index element) { return is_gone(element); });
  }

  // Of a net, rising.
  Array<Index> open_elements(const Net& net) const;

  const Rules& rules() const { return rules_; }

  Array<Entry> entries;

 private:
  template <class Test>
  bool any(Line line, Test test) const {
    return test(line.edge) || std::ranges::any_of(rules_.groups(line), test);
  }

  const Rules& rules_;
};

// What is known of the losses of a net.
struct Figures {
  double loss = 0;     // expected
  double dropped = 0;  // the probability that it, and each of `down`, may have left out
  Array<double> down;  // by site, the probability that it has failed or is lost
  Array<std::pair<Index, double>> saved;  // by protecting an element
};

// The exact methods give up with this.
struct TooWide {};

}  // namespace leancut::risk
