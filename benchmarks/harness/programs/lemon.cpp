// LEMON's cut algorithms behind a C interface. `ends` holds m pairs of the vertices 0..n-1.
// `weights` holds m doubles if `real` is set, and else m integers of 64 bits.
// Each function returns -1 if memory runs out.

#include <lemon/config.h>
#include <lemon/smart_graph.h>
// After a graph header: these do not include all that they use.
#include <lemon/gomory_hu.h>
#include <lemon/hao_orlin.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/preflow.h>

#include <cstdint>
#include <new>
#include <type_traits>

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

template <class Map, class Number>
void write_tree(const Graph& graph, const Map& capacities, Number* rows) {
  lemon::GomoryHu<Graph, Map> tree(graph, capacities);
  tree.run();
  for (Graph::NodeIt v(graph); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) == lemon::INVALID) continue;
    *rows++ = Graph::id(v);
    *rows++ = Graph::id(tree.predNode(v));
    *rows++ = tree.predValue(v);
  }
}

// Calls job(graph, capacities), with capacities of the weights' own type.
template <class Job>
int on_network(int n, int m, const std::int64_t* ends, const void* weights, int real, Job job) try {
  Graph graph;
  fill(graph, n, m, ends);
  const auto run = [&](auto zero) {
    using Weight = decltype(zero);
    Graph::EdgeMap<Weight> capacities(graph);
    for (int e = 0; e < m; ++e) {
      capacities[Graph::edgeFromId(e)] = static_cast<const Weight*>(weights)[e];
    }
    job(graph, capacities);
  };
  real ? run(double{}) : run(std::int64_t{});
  return 0;
} catch (const std::bad_alloc&) {
  return -1;
}

}  // namespace

extern "C" {

const char* version = LEMON_VERSION;

// Writes n - 1 rows (vertex, parent, cut size).
int gomory_hu_tree(int n, int m, const std::int64_t* ends, std::int64_t* rows) try {
  Graph graph;
  fill(graph, n, m, ends);
  write_tree(graph, Capacities(graph, 1), rows);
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

int weighted_tree(int n, int m, const std::int64_t* ends, const void* weights, int real,
                  double* rows) {
  return on_network(n, m, ends, weights, real, [&](const Graph& graph, const auto& capacities) {
    write_tree(graph, capacities, rows);
  });
}

int nagamochi_ibaraki(int n, int m, const std::int64_t* ends, const void* weights, int real,
                      double* size) {
  return on_network(n, m, ends, weights, real, [&](const Graph& graph, auto& capacities) {
    lemon::NagamochiIbaraki<Graph, std::decay_t<decltype(capacities)>> search(graph, capacities);
    search.run();
    *size = search.minCutValue();
  });
}

int hao_orlin(int n, int m, const std::int64_t* ends, const void* weights, int real, double* size) {
  return on_network(n, m, ends, weights, real, [&](const Graph& graph, auto& capacities) {
    lemon::HaoOrlin<Graph, std::decay_t<decltype(capacities)>> search(graph, capacities);
    search.init();
    search.calculateOut();  // one direction is enough in an undirected graph
    *size = search.minCutValue();
  });
}

int preflow(int n, int m, const std::int64_t* ends, const void* weights, int real, int source,
            int target, double* size) {
  return on_network(n, m, ends, weights, real, [&](const Graph& graph, auto& capacities) {
    lemon::Preflow<Graph, std::decay_t<decltype(capacities)>> flow(
        graph, capacities, Graph::nodeFromId(source), Graph::nodeFromId(target));
    flow.runMinCut();
    *size = flow.flowValue();
  });
}

}  // extern "C"
