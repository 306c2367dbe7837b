#include "failures/oracle/torsos.hpp"

#include <limits>
#include <numeric>

#include "graph/adjacency.hpp"
#include "graph/predicates.hpp"
#include "support/counting_sort.hpp"

namespace leancut {

Torsos::Torsos(const EdgeList& graph, const BagForest& forest, Monitor& monitor) : forest_(forest) {
  assert(is_simple(graph) && length(forest.home) == graph.n);
  number_slots(monitor);
  add_real_edges(graph, monitor);
  add_virtual_edges(monitor);
}

void Torsos::number_slots(Monitor& monitor) {
  const Array<Index>& shared = forest_.adhesions.items;
  const Index n = length(forest_.home);
  if (n + std::ssize(shared) >= std::numeric_limits<Index>::max()) throw std::bad_alloc();
  CountingSort sort(n);
  for (Index v = 0; v < n; ++v) sort.count(v);
  monitor.each(length(shared), [&](Index i) { sort.count(shared[i]); });
  sort.lay_out();
  adhesion_slots_.resize(shared.size());
  monitor.each(length(shared), [&](Index step) {
    const Index i = length(shared) - 1 - step;
    adhesion_slots_[i] = sort.take(shared[i]);
  });
  for (Index v = 0; v < n; ++v) sort.take(v);  // its home gets the first of its slots
  first_slot_ = std::move(sort).starts();
}

void Torsos::add_real_edges(const EdgeList& graph, Monitor& monitor) {
  Array<Edge> slots(graph.m());
  each_in_parallel(graph.m(), monitor, [&](Index e) {
    const auto [u, v] = graph.edges[e];
    const Index bag = forest_.home_of(u, v);
    slots[e] = {slot(u, bag), slot(v, bag)};
  });
  heads_.resize(2 * slots.size());
  first_arc_ =
      number_arcs({first_slot_.back(), slots, {}}, monitor, [&](Index e, Index at_u, Index at_v) {
        heads_[at_u] = graph.edges[e].v;
        heads_[at_v] = graph.edges[e].u;
      });
}

void Torsos::add_virtual_edges(Monitor& monitor) {
  const Index slots = first_slot_.back();
  const auto each_attachment = [&](auto body) {
    monitor.each(forest_.size(), [&](Index child) {
      if (!forest_.is_light_child(child) || forest_.adhesions[child].size() < 2) return;
      for (const Index v : forest_.adhesions[child]) {
        body(slot(v, forest_.places[child].parent), child);
      }
    });
  };
  CountingSort sort(slots);
  each_attachment([&](Index at, Index) { sort.count(at); });
  Array<Index> children(sort.lay_out());
  each_attachment([&](Index at, Index child) { children[sort.take(at)] = child; });
  const Array<Index> first = std::move(sort).starts();

  Array<Index> tally(forest_.home.size(), 0);
  virtual_.begin.reserve(slots + 1);
  monitor.each(length(tally), [&](Index v) {
    for (Index at = first_slot_[v]; at < first_slot_[v + 1]; ++at) {
      for (Index i = first[at]; i < first[at + 1]; ++i) {
        for (const Index w : forest_.adhesions[children[i]]) {
          if (w != v && tally[w]++ == 0) virtual_.items.push_back(w);
        }
      }
      for (const Index w : virtual_.open()) counts_.push_back(std::exchange(tally[w], 0));
      virtual_.close();
    }
  });
}

}  // namespace leancut
