#include "failures/search/balanced/lone_ranges.hpp"

#include <numeric>

#include "graph/low_points.hpp"
#include "support/counting_sort.hpp"

namespace leancut {
namespace {

// An anchor is a sure piece next to several open ranges. The body of a range is its vertices, and
// the sure pieces next to it alone. What a failure parts from all anchors is stray.
class LoneRanges {
 public:
  LoneRanges(const OpenMinor& minor, std::span<const FailureRange> ranges, const PieceLimit& limit,
             Monitor& monitor)
      : minor_(minor),
        ranges_(ranges),
        limit_(limit),
        monitor_(monitor),
        sure_(minor, ranges, monitor),
        nodes_(minor.size()),
        classes_(minor.size()) {}

  std::optional<Array<Index>> spared() && {
    const Lists edges = edges_by_range();
    for (Index r = 0; r < length(ranges_); ++r) {
      if (ranges_[r].is_lone() && !try_each_vertex(r, edges[r])) return {};
    }
    if (!classes_keep_limit()) return {};
    return std::move(spared_);
  }

 private:
  static constexpr Index kAnchor = -2;

  struct Node {
    Index range = kNone;  // that has it in its body, or kAnchor
    Index local = kNone;  // its place in `members_`
    Weight weight = 0;
    Weight room = 0;       // of an anchor: the bodies next to it, up to the limit
    bool borders = false;  // whether it is an open vertex next to one of another range
  };
  struct Share {
    Weight weight = 0;
    Index anchors = 0;

    void add(const Share& other) { weight += other.weight, anchors += other.anchors; }
    Weight stray() const { return anchors ? 0 : weight; }
  };
  struct Subtree {
    Share all, parted;  // The latter is what hangs on its top, in these pieces:
    Weight heaviest = 0, stray = 0;
    Index pieces = 0;
  };

  // Those within a lone range, or from one to a sure piece. Also finds the bodies and anchors.
  Lists edges_by_range() {
    for (Index r = 0; r < length(ranges_); ++r) {
      const auto [first, stop] = minor_.nodes_of(ranges_[r]);
      for (Index v = first; v < stop && ranges_[r].is_open(); ++v)
        nodes_[v] = {r, kNone, minor_.weight[v]};
    }
    Array<Index> range_of(minor_.edges.size(), kNone);
    monitor_.each(length(minor_.edges), [&](Index e) {
      auto [u, v] = minor_.edges[e];
      if (sure_.works(u)) std::swap(u, v);
      const Index r = nodes_[u].range;
      if (sure_.works(u) || r == kNone) return;
      if (!sure_.works(v) && nodes_[v].range != r) {
        if (nodes_[v].range != kNone) nodes_[u].borders = nodes_[v].borders = true;
        return;
      }
      if (ranges_[r].is_lone()) range_of[e] = r;
      if (!sure_.works(v)) return;
      Node& piece = nodes_[v = sure_.piece_of(v)];
      piece.range = piece.range == kNone || piece.range == r ? r : kAnchor;
      piece.weight = sure_.weight(v);
    });
    return group_by_key(length(ranges_), [&](auto add) {
      for (Index e = 0; e < length(range_of); ++e) {
        if (range_of[e] != kNone) add(range_of[e], e);
      }
    });
  }

  // Of a body and its anchors, which become `members_`: the range's own vertices first.
  LowPoints search_body(Index first, Index stop, std::span<const Index> edges) {
    for (const Index v : members_) nodes_[v].local = kNone;
    members_.clear();
    const auto local = [&](Index v) {
      Node& node = nodes_[v = sure_.piece_of(v)];
      if (node.local == kNone) node.local = length(members_), members_.push_back(v);
      return node.local;
    };
    for (Index v = first; v < stop; ++v) local(v);
    links_.clear();
    for (const Index e : edges)
      links_.push_back({local(minor_.edges[e].u), local(minor_.edges[e].v)});
    const Lists neighbours = group_by_key(length(members_), [&](auto add) {
      for (const auto [u, v] : links_) add(u, v), add(v, u);
    });
    LowPoints forest(length(members_));
    // A root that can fail would be in no class with its children, so such roots come last.
    for (Index root = length(members_) - 1; root >= 0; --root)
      forest.search(root, [&](Index v) { return neighbours[v]; }, monitor_);
    return forest;
  }

  // False if none of them keeps the limit.
  bool try_each_vertex(Index r, std::span<const Index> edges) {
    const auto [first, stop] = minor_.nodes_of(ranges_[r]);
    const LowPoints forest = search_body(first, stop, edges);
    const auto order = forest.nodes();
    const auto can_fail = [&](Index i) { return order[i].vertex < stop - first; };

    Weight body = 0, adrift = 0, heaviest_tree = 0, second_tree = 0;
    subtrees_.assign(order.size(), {});
    for (Index i = length(order) - 1; i >= 0; --i) {
      const Index v = members_[order[i].vertex], parent = order[i].parent;
      const bool is_anchor = nodes_[v].range == kAnchor;
      Share& own = subtrees_[i].all;
      own.add({nodes_[v].weight, is_anchor});
      if (!is_anchor) body += nodes_[v].weight;
      if (!is_anchor && grain_ != 1) grain_ = std::gcd(grain_, nodes_[v].weight);
      if (parent == kNone) {
        adrift += own.stray();
        second_tree = std::max(second_tree, std::min(heaviest_tree, own.weight));
        heaviest_tree = std::max(heaviest_tree, own.weight);
        continue;
      }
      Subtree& above = subtrees_[parent];
      above.all.add(own);
      if (can_fail(parent) && order[i].hangs_on_parent()) {
        above.parted.add(own);
        above.heaviest = std::max(above.heaviest, own.weight);
        above.stray += own.stray();
        ++above.pieces;
      } else {
        classes_.join(v, members_[order[parent].vertex]);
      }
    }

    Weight most_stray = -1, lightest = 2 * kMostWeight, heaviest = 0;
    is_spared_.assign(stop - first, true);
    Share tree;
    Index harmless = kNone;  // Of those in one tree that part nothing, only the best need fail.
    for (Index i = 0; i < length(order); ++i) {
      const Subtree& own = subtrees_[i];
      Node& node = nodes_[members_[order[i].vertex]];
      const bool is_root = order[i].parent == kNone;
      if (is_root) tree = own.all, harmless = kNone;
      if (node.range == kAnchor) node.room += std::min(body, limit_.most - node.room);
      if (!can_fail(i)) continue;
      const Share rest{tree.weight - node.weight - own.parted.weight,
                       tree.anchors - own.parted.anchors};
      const Weight other = tree.weight == heaviest_tree ? second_tree : heaviest_tree;
      if (std::max({other, rest.weight, own.heaviest}) > limit_.most - excess(node.weight))
        continue;
      if (own.pieces <= is_root && !node.borders) {
        if (harmless != kNone) {
          if (!does_more_harm(node.weight, minor_.weight[first + harmless])) continue;
          is_spared_[harmless] = true;
        }
        harmless = order[i].vertex;
      }
      is_spared_[order[i].vertex] = false;
      const Weight stray = adrift - tree.stray() + own.stray + rest.stray();
      most_stray = std::max(most_stray, stray + limit_.counts_failed * node.weight);
      lightest = std::min(lightest, node.weight);
      heaviest = std::max(heaviest, node.weight);
    }
    if (most_stray < 0) return false;
    for (Index v = first; v < stop; ++v) {
      if (is_spared_[v - first]) spared_.push_back(v);
    }
    excess_ += excess(lightest);
    may_fail_ += limit_.counts_failed ? heaviest : limit_.lightest;
    anchored_ += body - most_stray - !limit_.counts_failed * lightest;
    return true;
  }

  bool does_more_harm(Weight failed, Weight other) const {
    return limit_.counts_failed ? failed > other : failed < other;
  }

  Weight excess(Weight failed) const { return limit_.counts_failed ? 0 : failed - limit_.lightest; }

  // A class is what no single failure in each lone range can part. None may be too heavy, and those
  // with anchors must have room for all that is not stray.
  bool classes_keep_limit() {
    struct Class {
      Weight all = 0, anchors = 0, room = 0;
    };
    Array<Class> classes(nodes_.size());
    for (Index v = 0; v < length(nodes_); ++v) {
      const Node& node = nodes_[v];
      if (node.range == kNone || (node.range != kAnchor && !ranges_[node.range].is_lone()))
        continue;
      Class& own = classes[classes_.find(v)];
      if ((own.all += node.weight) - may_fail_ > limit_.most) return false;
      if (node.range != kAnchor) continue;
      own.anchors += node.weight;
      own.room += std::min(node.room, limit_.most - own.room);
    }
    monitor_.tick(length(nodes_));
    Weight unplaced = anchored_;
    for (const Class& own : classes) {
      const Weight room = std::min(own.room, limit_.most - excess_ - own.anchors);
      if (room < 0) return false;
      if (room > 0 && unplaced > 0) unplaced -= room - room % grain_;
    }
    return unplaced <= 0;
  }

  const OpenMinor& minor_;
  const std::span<const FailureRange> ranges_;
  const PieceLimit limit_;
  Monitor& monitor_;
  SurePieces sure_;
  Array<Node> nodes_;
  DisjointSets classes_;
  Array<Index> members_, spared_;
  Array<Edge> links_;
  Array<Subtree> subtrees_;
  Flags is_spared_;
  // Sums over the lone ranges: the least excess of the failure, what it may take from a class, and
  // the least of the body that stays with some anchor.
  Weight excess_ = 0, may_fail_ = 0, anchored_ = 0;
  Weight grain_ = 0;  // divides every weight in the lone ranges' bodies
};

}  // namespace

std::optional<Array<Index>> spared_nodes(const OpenMinor& minor,
                                         std::span<const FailureRange> ranges,
                                         const PieceLimit& limit, Monitor& monitor) {
  if (limit.most < 0) return {};
  return LoneRanges(minor, ranges, limit, monitor).spared();
}

}  // namespace leancut
