// LEMON's cut algorithms behind a C interface. `ends` holds m pairs of the vertices 0..n-1.
// Each function returns -1 if memory runs out.

#include <lemon/config.h>
#include <lemon/smart_graph.h>
// After a graph header: these two do not include all that they use.
#include <lemon/gomory_hu.h>
#include <lemon/nagamochi_ibaraki.h>

#include <cstdint>
#include <new>

namespace {

using Graph = lemon::SmartGraph;
using Capacities = Graph::EdgeMap<int>;

void fill(Graph& graph, int n, int m, const std::int64_t* ends) {
  graph.reserveNode(n);
  graph.reserveEdge(m);
  for (int v = 0; v < n; ++v) graph.addNode();
  for (int e = 0; e < m; ++e, ends += 2) {
    graph.addEdge(Graph::nodeFromId(ends[0]), Graph::nodeFromId(ends[1]));
  }
}

}  // namespace

extern "C" {

const char* version = LEMON_VERSION;

// Writes n - 1 rows (vertex, parent, cut size).
int gomory_hu_tree(int n, int m, const std::int64_t* ends, std::int64_t* rows) try {
  Graph graph;
  fill(graph, n, m, ends);
  const Capacities ones(graph, 1);
  lemon::GomoryHu<Graph, Capacities> tree(graph, ones);
  tree.run();
  for (Graph::NodeIt v(graph); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) == lemon::INVALID) continue;
    *rows++ = Graph::id(v);
    *rows++ = Graph::id(tree.predNode(v));
    *rows++ = tree.predValue(v);
  }
  return 0;
} catch (const std::bad_alloc&) {
  return -1;
}

int edge_connectivity(int n, int m, const std::int64_t* ends) try {
  Graph graph;
  fill(graph, n, m, ends);
  const Capacities ones(graph, 1);
  lemon::NagamochiIbaraki<Graph, Capacities> search(graph, ones);
  search.run();
  return search.minCutValue();
} catch (const std::bad_alloc&) {
  return -1;
}

}  // extern "C"
