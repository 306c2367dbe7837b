// The searches over pools: the list of contingencies, and the worst failure with groups or arrows.
#include "failures/ranking/contingencies.hpp"
#include "bindings/registry.hpp"
#include "failures/pools/worst_of_pools.hpp"

namespace leancut {
namespace {

// From the fields of an ElementNetwork, which must outlive it.
class GivenNetwork {
 public:
  explicit GivenNetwork(nb::handle given)
      : weights_(field<Vector<Weight>>(given, "weights")),
        uncounted_(field<Vector<Weight>>(given, "uncounted")),
        counts_(field<Vector<Index>>(given, "counts")),
        elements_(field<Vector<Index>>(given, "elements")),
        team_(field<Vector<Index>>(given, "team")),
        team_size_(field<Vector<Index>>(given, "team_size")),
        one_way_(field<Vector<bool>>(given, "one_way")),
        links_(field<Pairs>(given, "links")),
        need_(field<int>(given, "need")),
        first_vertex_(field<Index>(given, "first_vertex")),
        first_group_(field<Index>(given, "first_group")) {
    require(size() < (1 << 29), "the graph is too large");
    require(length(counts_) == size() && length(elements_) == size(), "each node needs one entry");
    require(edge_list(size(), links_).m() == length(one_way_), "each link needs one entry");
    require(0 <= need_ && need_ <= 2 && (need_ == 0 || size() > 0), "the root is missing");
    for (const Index entries : {length(uncounted_), length(team_)})
      require(entries == 0 || entries == first_group_ - first_vertex_,
              "each vertex needs an entry");
  }

  Index size() const { return length(weights_); }

  pools::Network build(Monitor& monitor) const {
    Array<pools::Node> nodes(size());
    monitor.each(size(), [&](Index v) { nodes[v] = {{weights_(v), counts_(v)}, elements_(v)}; });
    Array<pools::Link> links(one_way_.size());
    const auto ends = span_of(links_);
    monitor.each(length(links), [&](Index i) {
      links[i] = {ends[i].u, ends[i].v, one_way_(i) ? pools::kForward : pools::kBothWays};
    });
    return {pools::Minor(std::move(nodes), links, monitor),
            pools::Need(need_),
            first_vertex_,
            first_group_,
            span_of(uncounted_),
            span_of(team_),
            span_of(team_size_)};
  }

 private:
  template <class T>
  static T field(nb::handle given, const char* name) {
    return nb::cast<T>(given.attr(name), /*convert=*/false);
  }

  Vector<Weight> weights_, uncounted_;
  Vector<Index> counts_, elements_, team_, team_size_;
  Vector<bool> one_way_;
  Pairs links_;
  int need_;
  Index first_vertex_, first_group_;
};

void bind_contingencies(nb::module_& module) {
  module.def("contingencies", [](nb::handle network, Vector<bool> may_pair, Index j,
                                 Index most_rows, Weight last_loss, Vector<Index> last, bool counts,
                                 std::int64_t most_to_list, double seconds) {
    const GivenNetwork given(network);
    require(j >= 1 && most_rows >= 1, "there must be a failure and a row");
    require(may_pair.size() == 0 || length(may_pair) == given.size(), "each node needs one entry");
    pools::RankingPlan plan{j,       most_rows,        std::nullopt, counts, most_to_list,
                            seconds, span_of(may_pair)};
    if (last.size()) plan.after = pools::Row{last_loss, span_of(last)};
    auto [rows, count, solved] = run([&](Monitor& monitor) {
      return pools::contingencies(given.build(monitor), plan, monitor);
    });
    return nb::make_tuple(to_tuple(rows.elements, rows.losses, rows.lost_counts), count, solved);
  });

  module.def("worst_of_pools", [](nb::handle network, Index j, double seconds) {
    const GivenNetwork given(network);
    auto [worst, bound] = run([&](Monitor& monitor) {
      return pools::worst_of_pools(given.build(monitor), j, seconds, monitor);
    });
    return nb::make_tuple(to_numpy(std::move(worst.elements)), bound);
  });
}

const Registration contingencies_registration(bind_contingencies);

}  // namespace
}  // namespace leancut
