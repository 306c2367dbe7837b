// The inner loops of `verify`.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>

#include "bindings/registry.hpp"
#include "checks/claims.hpp"
#include "checks/last_failure.hpp"
#include "checks/peeling.hpp"
#include "checks/tree_paths.hpp"
#include "checks/witnesses.hpp"

namespace leancut {
namespace {

using CheckedQuestions = nb::ndarray<const Index, nb::shape<-1, 3>, nb::c_contig, nb::device::cpu>;

std::span<const checks::Pair> checked_pairs(const Pairs& pairs, Index size) {
  require(size >= 0 && pairs.shape(0) < (1u << 29), "the graph is too large to verify");
  require(all_below({pairs.data(), pairs.size()}, size), "a point is unknown");
  return {reinterpret_cast<const checks::Pair*>(pairs.data()), pairs.shape(0)};
}

// For flows in which each vertex is an arc, and each edge two.
std::span<const checks::Pair> checked_edges(const Pairs& edges, Index size) {
  require(size + edges.size() < (1u << 29), "the graph is too large to verify");
  return checked_pairs(edges, size);
}

checks::IdLists checked_lists(const Vector<std::int64_t>& begin, const Vector<Index>& items,
                              Index size) {
  const checks::IdLists lists{span_of(begin), span_of(items)};
  require(begin.size() > 0 && begin(0) == 0 && std::ranges::is_sorted(lists.begin) &&
              lists.begin.back() == length(items) && all_below(lists.items, size),
          "the lists are malformed");
  return lists;
}

template <class T>
nb::object copy_to_numpy(const std::vector<T>& values) {
  return to_numpy(Array<T>(values.begin(), values.end()));
}

// Runs check(progress) as a kernel.
template <class Check>
auto run_check(const char* stage, std::size_t steps, Check check) {
  return run([&](Monitor& monitor) {
    monitor.begin(stage, static_cast<std::int64_t>(steps));
    std::int64_t reported = 0;
    return check([&](std::int64_t done) {
      monitor.advance(done - std::exchange(reported, done));
      monitor.poll();
    });
  });
}

void bind_checks(nb::module_& module) {
  module.def("first_shortfall", [](Index size, Pairs arcs, Vector<Weight> capacities, bool two_way,
                                   Pairs ends, Vector<Weight> demands, bool transitive) {
    require(capacities.size() == arcs.shape(0), "each arc needs one capacity");
    require(demands.size() == ends.shape(0), "each claim needs one demand");
    const checks::Digraph network{size, checked_pairs(arcs, size), span_of(capacities), two_way};
    const auto claims = checked_pairs(ends, size);
    const auto found = run_check("verifying by flows", claims.size(), [&](const auto& progress) {
      return checks::first_shortfall(network, claims, span_of(demands), transitive, progress);
    });
    return found ? nb::object(nb::make_tuple(found->claim, found->flow)) : nb::none();
  });

  module.def("peel", [](Index size, Pairs edges, Vector<Weight> weights, Vector<std::int64_t> begin,
                        Vector<Index> items, Vector<Weight> inner_degrees, Weight k) {
    require(weights.size() == edges.shape(0), "each edge needs one weight");
    require(inner_degrees.size() == items.size(), "each item needs one degree");
    const checks::WeightedEdges graph{size, checked_pairs(edges, size), span_of(weights)};
    const auto sets = checked_lists(begin, items, size);
    const auto peeled = run_check("verifying the blocks", size, [&](const auto& progress) {
      return checks::peel(graph, sets, span_of(inner_degrees), k, progress);
    });
    return nb::make_tuple(copy_to_numpy(peeled.is_left), copy_to_numpy(peeled.sets));
  });

  module.def("tree_paths", [](Vector<Index> node_of, Vector<Index> parent, Pairs stand_ins,
                              Pairs edges, std::int64_t most) {
    require(stand_ins.shape(0) == parent.size() && most >= 0, "each tree edge needs stand-ins");
    require(all_below(span_of(node_of), parent.size() + 1), "a node is unknown");
    require(parents_come_first(span_of(parent)), "a parent comes after its child");
    const checks::NodeTree tree{
        span_of(node_of),
        span_of(parent),
        {reinterpret_cast<const checks::Pair*>(stand_ins.data()), parent.size()}};
    const auto pairs = checked_pairs(edges, length(node_of));
    const auto paths = run_check("verifying the cuts", pairs.size(), [&](const auto& progress) {
      return checks::tree_paths(tree, pairs, most, progress);
    });
    return nb::make_tuple(copy_to_numpy(paths.crossings), copy_to_numpy(paths.links),
                          copy_to_numpy(paths.origins));
  });

  module.def("find_witness", [](Index size, Pairs edges, Vector<std::int64_t> bag_begin,
                                Vector<Index> bags, Vector<std::int64_t> mate_begin,
                                Vector<Index> mates, CheckedQuestions asked, checks::Work reach,
                                checks::Work budget) {
    const checks::Decomposed graph{size, checked_edges(edges, size),
                                   checked_lists(bag_begin, bags, size),
                                   checked_lists(mate_begin, mates, size)};
    const std::span questions(reinterpret_cast<const checks::Question*>(asked.data()),
                              asked.shape(0));
    require(graph.mates.size() == size && reach > 0, "the search is malformed");
    std::size_t steps = 0;
    for (const auto [bag, other, bound] : questions) {
      require(all_below(std::array{bag, other}, graph.bags.size()) && bound > 0 &&
                  bound < length(graph.bags[bag]),
              "a question is malformed");
      steps += graph.bags[bag].size();
    }
    const auto [witness, open] = run_check("verifying the bags", steps, [&](const auto& progress) {
      return checks::find_witness(graph, questions, reach, std::min(budget, checks::kEndless),
                                  progress);
    });
    nb::object found = nb::none();
    if (witness) {
      found = nb::make_tuple(witness->question, copy_to_numpy(witness->inside),
                             copy_to_numpy(witness->separator));
    }
    return nb::make_tuple(found, copy_to_numpy(open));
  });

  module.def("may_be_halved", [](Index size, Pairs edges, Vector<std::int64_t> begin,
                                 Vector<Index> items, checks::Work reach) {
    const auto pairs = checked_edges(edges, size);
    const auto sets = checked_lists(begin, items, size);
    return copy_to_numpy(run_check("verifying the adhesions", sets.size(), [&](const auto& report) {
      return checks::may_be_halved(size, pairs, sets, std::min(reach, checks::kEndless), report);
    }));
  });

  module.def("splitting_points", [](Vector<std::int64_t> arc_begin, Vector<Index> heads,
                                    Vector<std::int64_t> begin, Vector<Index> failed) {
    const Index size = length(arc_begin) - 1;
    const auto neighbours = checked_lists(arc_begin, heads, size);
    const auto earlier = checked_lists(begin, failed, size);
    return copy_to_numpy(run_check(
        "trying other separators", earlier.size(),
        [&](const auto& report) { return checks::splitting_points(neighbours, earlier, report); }));
  });
}

using ListArrays = std::pair<Vector<std::int64_t>, Vector<Index>>;
using WorthRows = nb::ndarray<const Weight, nb::shape<-1, 2>, nb::c_contig, nb::device::cpu>;
using NetworkArrays = std::tuple<WorthRows, ListArrays, ListArrays, ListArrays, Vector<Index>,
                                 Index, Index, bool, bool, bool>;

template <class Check>
auto try_failures(const NetworkArrays& arrays, const ListArrays& sets, bool with_one_more,
                  Check check) {
  const auto& [rows, out, in, takes, team, groups, root, counts, follows_out, follows_in] = arrays;
  const std::span worth(reinterpret_cast<const checks::Worth*>(rows.data()), rows.shape(0));
  const Index size = length(worth), elements = length(team);
  const auto lists = [&](const ListArrays& of) { return checked_lists(of.first, of.second, size); };
  const checks::FailureNetwork network{worth,  lists(out), lists(in), lists(takes), span_of(team),
                                       groups, root,       counts,    follows_out,  follows_in};
  require(network.size() == size && network.in.size() == size && network.elements() == elements &&
              0 <= groups && groups <= elements && elements <= size,
          "the network is malformed");
  require(root == kNone ? !follows_out && !follows_in : elements <= root && root < size,
          "the root is unknown");
  require(std::ranges::all_of(network.team, [&](Index t) { return kNone <= t && t < elements; }),
          "a team is unknown");
  const checks::Trials trials{checked_lists(sets.first, sets.second, elements), with_one_more};
  return run_check("trying other failures", trials.sets.size(),
                   [&](const auto& report) { return check(network, trials, report); });
}

void bind_failure_checks(nb::module_& module) {
  module.def("worst_last_failure", [](NetworkArrays network, ListArrays sets, bool with_one_more) {
    const auto worst = try_failures(network, sets, with_one_more, checks::worst_last_failure);
    return nb::make_tuple(worst.set, worst.element);
  });

  module.def("last_contingencies", [](NetworkArrays network, ListArrays sets, bool with_one_more,
                                      Weight least) {
    const auto found =
        try_failures(network, sets, with_one_more, [&](auto& in, auto& trials, auto& report) {
          return checks::last_contingencies(in, trials, least, report);
        });
    Array<Weight> rows;
    for (const auto& [loss, set, element] : found.largest) {
      for (const Weight cell : {Weight{set}, Weight{element}, loss.weight, loss.vertices})
        rows.push_back(cell);
    }
    return nb::make_tuple(found.count, to_numpy(std::move(rows)));
  });
}

const Registration checks_registration(bind_checks),
    failure_checks_registration(bind_failure_checks);

}  // namespace
}  // namespace leancut
