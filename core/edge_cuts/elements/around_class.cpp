#include "edge_cuts/elements/around_class.hpp"

#include "edge_cuts/elements/element_sweep.hpp"
#include "support/flat_map.hpp"

namespace leancut {
namespace {

// The rim is non-terminals that no cut has on its far side: those next to a member, and those with
// k neighbours that are.
enum Role : std::uint8_t { kMember, kRim, kOuter, kGrouped };

Flags roles_of(const Adjacency& graph, bool multigraph, std::span<const Weight> capacities,
               const Flags& is_member, Weight k, Monitor& monitor) {
  Flags is_near(graph.size()), roles(graph.size());
  each_in_parallel(graph.size(), monitor, [&](Index v) {
    is_near[v] = is_member[v] ||
                 std::ranges::any_of(graph.neighbours(v), [&](Index w) { return is_member[w]; });
  });
  const auto has_many_near = [&](Index v) {
    return !multigraph && graph.degree(v) >= k &&
           std::ranges::count_if(graph.neighbours(v), [&](Index w) { return is_near[w]; }) >= k;
  };
  each_in_parallel(graph.size(), monitor, [&](Index v) {
    const bool on_rim = capacities[v] > 0 && (is_near[v] || has_many_near(v));
    roles[v] = is_member[v] ? kMember : on_rim ? kRim : kOuter;
  });
  return roles;
}

// The arcs of the outer vertices, with their edges.
Adjacency outer_arcs(const EdgeList& graph, const Flags& roles, Monitor& monitor) {
  const auto each_outer_end = [&](Index e, auto body) {
    const auto [u, v] = graph.edges[e];
    if (roles[u] == kOuter) body(u, v);
    if (roles[v] == kOuter) body(v, u);
  };
  CountingSort sort(graph.n);
  sort.count_from_both_ends(graph.m(), monitor, [&](Index e, auto count) {
    each_outer_end(e, [&](Index v, Index) { count(v); });
  });
  Adjacency arcs;
  arcs.head.resize(2 * graph.edges.size()), arcs.edge.resize(arcs.head.size());
  arcs.first = std::move(sort).place_from_both_ends(graph.m(), monitor, [&](Index e, auto places) {
    each_outer_end(e, [&](Index v, Index w) {
      const Index arc = places.take(v);
      arcs.head[arc] = w, arcs.edge[arc] = e;
    });
  });
  return arcs;
}

// Some components as one graph. Vertex 0 is the class, and each component has its own copy of each
// vertex of the rim that it touches.
struct GroupGraph {
  EdgeBuffer edges;
  Array<Index> original, edge_names;
  Array<Weight> capacities;

  Index add_vertex(Index name, Weight capacity) {
    original.push_back(name), capacities.push_back(capacity);
    return edges.n++;
  }
  void add_edge(Index u, Index v, Index name, Weight weight) {
    edges.add(u, v, weight), edge_names.push_back(name);
  }
};

class Surroundings {
 public:
  Surroundings(const EdgeList& graph, bool multigraph, std::span<const Weight> capacities,
               Flags roles, Weight k, Monitor& monitor)
      : graph_(graph),
        multigraph_(multigraph),
        capacities_(capacities),
        k_(k),
        roles_(std::move(roles)),
        root_(static_cast<Index>(std::ranges::find(roles_, kMember) - roles_.begin())),
        arcs_(outer_arcs(graph, roles_, monitor)),
        place_(graph.n),
        leader_(graph.n, root_) {}

  ElementLinks solve(Index group_size, Monitor& monitor) && {
    const Array<Index> first = find_components(group_size, monitor);
    std::vector<ElementLinks> found(first.size() - 1);
    SharedProgress progress("finding cuts around the giant class", length(found));
    each_task(length(found), monitor, [&](Index i, Monitor& own) {
      Monitor quiet([&](auto...) { own.poll(); });  // the group's own stages are not reported
      found[i] = solve_group(first[i], first[i + 1], quiet);
      progress.advance(1, own);
    });
    ElementLinks all{std::move(leader_), {}, {}};
    std::size_t elements = 0;
    for (const ElementLinks& some : found) elements += some.cuts.items.size();
    all.links.reserve(components_.items.size()), all.cuts.begin.reserve(all.links.capacity() + 1);
    all.cuts.items.reserve(elements);
    for (ElementLinks& some : found) all.take_links(std::move(some));
    return all;
  }

 private:
  // Those that have a terminal. Returns the first one of each group, and then their number.
  Array<Index> find_components(Index group_size, Monitor& monitor) {
    Array<Index> first(1, 0);
    Array<Index>& queue = components_.items;
    queue.reserve(graph_.n), components_.begin.reserve(graph_.n + std::size_t{1});
    const auto add = [&](Index v) {
      roles_[v] = kGrouped, place_[v] = length(queue);
      queue.push_back(v);
    };
    monitor.each(graph_.n, [&](Index start) {
      if (roles_[start] != kOuter || capacities_[start] > 0) return;
      add(start);
      for (Index i = place_[start]; i < length(queue); ++i) {
        for (const Index v : arcs_.neighbours(queue[i])) {
          if (roles_[v] == kOuter) add(v), prefetch(&arcs_.first[v]);
        }
        monitor.tick(arcs_.degree(queue[i]));
      }
      components_.close();
      if (length(queue) - components_.begin[first.back()] >= group_size) {
        first.push_back(components_.size());
      }
    });
    if (first.back() < components_.size()) first.push_back(components_.size());
    return first;
  }

  // The result has no leaders: those go to leader_.
  ElementLinks solve_group(Index begin, Index end, Monitor& monitor) {
    ElementLinks found;
    GroupGraph group{{0, graph_.weighted()}, {}, {}, {}};
    group.add_vertex(root_, 0);
    FlatMap<Index> copies;
    for (Index i = begin; i < end; ++i) {
      if (const std::size_t at = components_.begin[i]; at + 16 < components_.items.size()) {
        arcs_.prefetch_ahead(components_.items[at + 16], components_.items[at + 8]);
      }
      if (components_[i].size() == 1 && !multigraph_) {
        add_leaf(components_[i][0], found);
      } else {
        add_component(i, group, copies);
      }
      monitor.tick(length(components_[i]));
    }
    if (group.edges.n == 1) return found;

    const EdgeList graph = group.edges.view();
    ElementLinks own = sweep_elements(graph, {graph, false, monitor}, group.edge_names,
                                      /*multigraph=*/true, group.capacities, k_, monitor);
    const auto name = [&](Index leader) {
      return leader == own.leader[0] ? root_ : group.original[leader];
    };
    for (Index v = 1; v < graph.n; ++v) {
      if (group.capacities[v] == 0) leader_[group.original[v]] = name(own.leader[v]);
    }
    for (Link& link : own.links) link.u = name(link.u), link.v = name(link.v);
    for (Index& element : own.cuts.items)
      element = element < 0 ? ~group.original[~element] : element;
    found.take_links(std::move(own));
    return found;
  }

  // Each element at a terminal that is a component by itself leads straight to the class.
  void add_leaf(Index v, ElementLinks& found) {
    Weight size = 0;
    for (Index arc = arcs_.first[v]; arc < arcs_.first[v + 1]; ++arc) {
      const Index w = arcs_.head[arc];
      const bool on_rim = roles_[w] == kRim;
      size += on_rim ? capacities_[w] : graph_.weight(arcs_.edge[arc]);
      found.cuts.items.push_back(on_rim ? ~w : arcs_.edge[arc]);
    }
    if (size >= k_) return found.cuts.items.resize(found.cuts.begin.back());
    found.cuts.close();
    found.links.push_back({leader_[v] = v, root_, size});
  }

  void add_component(Index i, GroupGraph& group, FlatMap<Index>& copies) const {
    const std::span<const Index> members = components_[i];
    const Index offset = group.edges.n - place_[members[0]];
    for (const Index v : members) group.add_vertex(v, capacities_[v]);
    const auto copy_of = [&](Index v) {
      const Index copy = copies.at(ordered_key(i, v), group.edges.n);
      if (copy == group.edges.n) group.add_edge(0, group.add_vertex(v, capacities_[v]), kNone, 1);
      return copy;
    };
    for (const Index v : members) {
      for (Index arc = arcs_.first[v]; arc < arcs_.first[v + 1]; ++arc) {
        const Index w = arcs_.head[arc], e = arcs_.edge[arc];
        if (roles_[w] == kGrouped && w < v) continue;
        const Index end = roles_[w] == kGrouped ? place_[w] + offset
                          : roles_[w] == kRim   ? copy_of(w)
                                                : 0;
        group.add_edge(place_[v] + offset, end, e, graph_.weight(e));
      }
    }
  }

  const EdgeList& graph_;
  const bool multigraph_;
  const std::span<const Weight> capacities_;
  const Weight k_;
  Flags roles_;
  const Index root_;  // the member that leads the class
  const Adjacency arcs_;
  Lists components_;
  Array<Index> place_;  // by vertex of a component: among the items of all
  Array<Index> leader_;
};

}  // namespace

ElementLinks solve_around_class(const EdgeList& graph, Adjacency adjacency, bool multigraph,
                                std::span<const Weight> capacities, const Flags& is_member,
                                Weight k, Index group_size, Monitor& monitor) {
  assert(std::ranges::count(is_member, true) > 0 && group_size > 0);
  Flags roles = roles_of(adjacency, multigraph, capacities, is_member, k, monitor);
  adjacency = {};
  return Surroundings(graph, multigraph, capacities, std::move(roles), k, monitor)
      .solve(group_size, monitor);
}

}  // namespace leancut
