// The oracle that answers what-if questions.
#include "failures/oracle/failure_oracle.hpp"

#include <nanobind/stl/vector.h>

#include "bindings/registry.hpp"

namespace leancut {
namespace {

using Offsets = Vector<std::int64_t>;

// Reaches Python as LookupError(row, u, v, named, can_fail, has_protected).
struct RefusedScenario {
  Index row;
  TooFewCopies few;
};

template <class Kernel>
auto run_scenarios(Kernel kernel) {
  try {
    return run(kernel);
  } catch (const RefusedScenario& refused) {
    const auto& [edge, named, can_fail, has_protected] = refused.few;
    const nb::tuple facts =
        nb::make_tuple(refused.row, edge.u, edge.v, named, can_fail, has_protected);
    PyErr_SetObject(PyExc_LookupError, facts.ptr());
    throw nb::python_error();
  }
}

std::span<const Index> ends_of(std::span<const Edge> edges) {
  return {reinterpret_cast<const Index*>(edges.data()), 2 * edges.size()};
}

Damage checked_damage(const PairIndex& index, const Scenario& scenario, Index row,
                      Monitor& monitor) {
  require(all_below(scenario.vertices, index.n()) &&
              all_below(ends_of(scenario.edges), index.n()) &&
              all_below(ends_of(scenario.added), index.n()),
          "a vertex is unknown");
  require(all_below(scenario.groups, index.groups().size()), "a group is unknown");
  try {
    return {scenario, index, monitor};
  } catch (const TooFewCopies& few) {
    throw RefusedScenario{row, few};
  }
}

// A pair of kNone asks nothing.
Edge checked_pair(const PairIndex& index, Edge pair) {
  require(pair.u == kNone || all_below(std::array{pair.u, pair.v}, index.n()),
          "a vertex is unknown");
  return pair;
}

// One small scenario comes as lists, which cost less to make than arrays.
using IndexList = std::vector<Index>;

bool answer_one(FailureOracle& oracle, const IndexList& vertices, const IndexList& ends, Edge pair,
                Array<Index>* lost) {
  const Scenario scenario{vertices, {reinterpret_cast<const Edge*>(ends.data()), ends.size() / 2}};
  return run_scenarios([&](Monitor& monitor) {
    monitor.begin("answering a scenario", 0);
    const Damage damage = checked_damage(oracle.index(), scenario, 0, monitor);
    return oracle.answer(damage, checked_pair(oracle.index(), pair), lost, monitor);
  });
}

// A tuple of offsets and items.
template <class Items>
struct ScenarioLists {
  Offsets begin;
  Items items;

  explicit ScenarioLists(const nb::tuple& arrays)
      : begin(nb::cast<Offsets>(arrays[0])), items(nb::cast<Items>(arrays[1])) {
    const auto offsets = span_of(begin);
    require(!offsets.empty() && offsets.size() < (1u << 31) && offsets[0] == 0 &&
                offsets.back() == std::ssize(span_of(items)) && std::ranges::is_sorted(offsets),
            "the lists' arrays do not fit together");
  }

  Index size() const { return length(begin) - 1; }
  auto operator[](Index i) const { return part(span_of(items), i); }

  // Of an array beside the items, which may be empty instead.
  template <class T>
  std::span<const T> part(std::span<const T> all, Index i) const {
    return all.empty() ? all : all.subspan(begin(i), begin(i + 1) - begin(i));
  }
};

class ScenarioArrays {
 public:
  explicit ScenarioArrays(const nb::tuple& arrays)
      : vertices_(nb::cast<nb::tuple>(arrays[0])),
        groups_(nb::cast<nb::tuple>(arrays[4])),
        edges_(nb::cast<nb::tuple>(arrays[1])),
        added_(nb::cast<nb::tuple>(arrays[5])),
        copies_(nb::cast<Vector<Weight>>(arrays[2])),
        which_(nb::cast<Vector<Index>>(arrays[3])) {
    const std::size_t edges = edges_.items.shape(0);
    require(edges_.size() == size() && groups_.size() == size() && added_.size() == size() &&
                copies_.size() == edges && all_within(span_of(copies_), 1) &&
                (which_.size() == 0 || which_.size() == edges) &&
                std::ranges::all_of(span_of(which_), [](Index i) { return i >= kNone; }),
            "the scenarios' arrays do not fit together");
  }

  Index size() const { return vertices_.size(); }

  // Calls body(row, its damage, monitor) for each.
  template <class Body>
  void each(const PairIndex& index, Body body) const {
    run_scenarios([&](Monitor& monitor) {
      for (Index row = 0; row < size(); ++row) {
        monitor.begin("answering scenarios", size());  // a decomposition may have come between
        monitor.advance(row);
        const Scenario scenario{vertices_[row],
                                edges_[row],
                                edges_.part(span_of(copies_), row),
                                edges_.part(span_of(which_), row),
                                groups_[row],
                                added_[row]};
        body(row, checked_damage(index, scenario, row, monitor), monitor);
        monitor.tick(64);
      }
    });
  }

 private:
  ScenarioLists<Vector<Index>> vertices_, groups_;
  ScenarioLists<Pairs> edges_, added_;
  Vector<Weight> copies_;
  Vector<Index> which_;
};

template <class T>
std::span<const T> span_or_empty(const std::optional<Vector<T>>& array, Index size) {
  require(!array || length(*array) == size, "an array has the wrong length");
  return array ? span_of(*array) : std::span<const T>{};
}

template <class T>
Array<T> copy_of(std::span<const T> values) {
  return {values.begin(), values.end()};
}

FailureOracle* new_oracle(Index n, Pairs edges, Weights copies, std::optional<Vector<bool>> one_way,
                          const nb::tuple& groups, Weights importance, Vector<Index> sources,
                          bool counts_failed, bool from_sources, bool to_sources) {
  const EdgeList graph = edge_list(n, edges, copies);
  const auto arrows = span_or_empty(one_way, graph.m());
  const ScenarioLists<Vector<Index>> members(groups);
  Lists lists{copy_of(span_of(members.begin)), copy_of(span_of(members.items))};
  LossRule rule{copy_of(span_or_empty(importance, n)), copy_of(span_of(sources)), counts_failed,
                from_sources, to_sources};
  require(all_below(lists.items, graph.m()), "a group's edge is unknown");
  require(all_below(rule.sources, n) && is_rising(rule.sources), "the sources do not rise");
  require(rule.sources.empty() ? !one_way : !importance, "that does not go with the sources");
  return run([&](Monitor& monitor) {
    return new FailureOracle(graph, arrows, std::move(lists), std::move(rule), monitor);
  });
}

// Both ends of each, and which of the parallel ones it is.
void add_named_edges(const PairIndex& index, const Damage& damage, Lists& places) {
  Index first = 0, stop = 0;
  for (const Index e : damage.named_edges()) {
    if (!index.repeats(e)) {
      first = e;
    } else if (e >= stop) {
      std::tie(first, stop) = index.between(index.ends(e));
    }
    places.append(std::array{index.ends(e).u, index.ends(e).v, e - first});
  }
  places.close();
}

nb::tuple answer_many(FailureOracle& oracle, const nb::tuple& arrays, Pairs pairs, bool lists_lost,
                      bool lists_edges) {
  const ScenarioArrays scenarios(arrays);
  const auto asked = span_of(pairs);
  require(std::ssize(asked) == scenarios.size(), "each scenario needs one pair");
  Flags joined(asked.size());
  Lists lost, places;
  scenarios.each(oracle.index(), [&](Index row, const Damage& damage, Monitor& monitor) {
    const Edge pair = checked_pair(oracle.index(), asked[row]);
    joined[row] = oracle.answer(damage, pair, lists_lost ? &lost.items : nullptr, monitor);
    if (lists_edges) add_named_edges(oracle.index(), damage, places);
    if (!lists_lost) return;
    if (!std::ranges::is_sorted(lost.open())) std::ranges::sort(lost.open());
    lost.close();
  });
  return to_tuple(joined, lost.begin, lost.items, places.begin, places.items);
}

void bind_failure_oracle(nb::module_& module) {
  nb::class_<FailureOracle>(module, "FailureOracle")
      .def(nb::new_(&new_oracle))
      .def("prepare", [](FailureOracle& oracle,
                         Index k) { run([&](Monitor& monitor) { oracle.prepare(k, monitor); }); })
      .def("prepared_k", &FailureOracle::prepared_k)
      .def(
          "connected",
          [](FailureOracle& oracle, Index u, Index v, const IndexList& vertices,
             const IndexList& ends) { return answer_one(oracle, vertices, ends, {u, v}, nullptr); })
      .def("lost",
           [](FailureOracle& oracle, const IndexList& vertices, const IndexList& ends) {
             Array<Index> lost;
             answer_one(oracle, vertices, ends, {kNone, kNone}, &lost);
             return lost.empty() ? nb::none() : to_numpy(std::move(lost));
           })
      .def("answer_many", &answer_many);
}

const Registration failure_oracle_registration(bind_failure_oracle);

}  // namespace
}  // namespace leancut
