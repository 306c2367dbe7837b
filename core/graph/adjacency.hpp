// From a list of edges to the arcs at each vertex.
#pragma once

#include "graph/edge_list.hpp"
#include "support/parallel.hpp"

namespace leancut {

// Numbers the 2m arcs so that those of v are first[v]..first[v + 1] - 1, in the order of their
// edges. Calls place(edge, its arc at u, its arc at v) for each edge, from two threads, and returns
// `first`.
template <class Place>
Array<Index> number_arcs(const EdgeList& graph, Monitor& monitor, Place place) {
  const Edge* const edges = graph.edges.data();
  Array<Index> front(graph.n, 0), back(graph.n, 0), first(graph.n + 1);
  from_both_ends(
      graph.m(), monitor, [&](Index e) { ++front[edges[e].u], ++front[edges[e].v]; },
      [&](Index e) { ++back[edges[e].u], ++back[edges[e].v]; });
  first[0] = 0;
  monitor.each(graph.n, [&](Index v) {
    first[v + 1] = back[v] += first[v] + front[v];
    front[v] = first[v];
  });
  from_both_ends(
      graph.m(), monitor, [&](Index e) { place(e, front[edges[e].u]++, front[edges[e].v]++); },
      [&](Index e) { place(e, --back[edges[e].u], --back[edges[e].v]); });
  return first;
}

struct Adjacency {
  Array<Index> first;  // by vertex, and one more
  Array<Index> head;   // by arc
  Array<Index> edge;   // by arc, if asked for

  Adjacency() : first(1, 0) {}

  Adjacency(const EdgeList& graph, bool with_edges, Monitor& monitor)
      : head(2 * graph.m()), edge(with_edges ? 2 * graph.m() : 0) {
    first = number_arcs(graph, monitor, [&](Index e, Index at_u, Index at_v) {
      head[at_u] = graph.edges[e].v;
      head[at_v] = graph.edges[e].u;
      if (with_edges) edge[at_u] = edge[at_v] = e;
    });
  }

  Index size() const { return length(first) - 1; }
  Index degree(Index v) const { return first[v + 1] - first[v]; }
  std::span<const Index> neighbours(Index v) const {
    return std::span(head).subspan(first[v], degree(v));
  }
};

}  // namespace leancut
