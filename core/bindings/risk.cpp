// The probability of a loss and the expected loss: exact, and by sampling.
#include "bindings/registry.hpp"
#include "failures/search/time_limit.hpp"
#include "risk/enumeration.hpp"
#include "risk/program.hpp"
#include "risk/sampling.hpp"
#include "risk/shrinking.hpp"

namespace leancut {
namespace {

Lists lists_below(const Vector<std::int64_t>& begin, const Vector<Index>& items, Index stop) {
  const auto offsets = span_of(begin);
  require(!offsets.empty() && offsets.front() == 0 && offsets.back() == length(items) &&
              std::ranges::is_sorted(offsets),
          "the lists are out of order");
  require(std::ranges::all_of(span_of(items), [&](Index i) { return is_below(i, stop); }),
          "an item is unknown");
  return {{offsets.begin(), offsets.end()}, {items.data(), items.data() + items.size()}};
}

// Its methods answer by vertex and by element, and with None where they give up. The elements are
// the edges, the vertices and the groups.
class RiskEngine {
 public:
  RiskEngine(Pairs edges, Vector<bool> one_way, Vector<bool> is_live, Vector<Weight> weights,
             Vector<Index> component, Vector<Index> sources, Vector<double> fails,
             Vector<std::int64_t> group_begin, Vector<Index> groups, bool must_return,
             bool counts_failed)
      : rules_{must_return, counts_failed, lists_below(group_begin, groups, length(fails))},
        odds_({}, rules_) {
    const Index n = length(weights), m = edge_list(n, edges).m();
    require(length(one_way) == m && length(is_live) == m, "each edge needs one entry");
    require(length(component) == n && length(fails) >= m + n, "each vertex needs one entry");
    require(length(group_begin) == 1 || length(group_begin) == m + 1, "each edge needs its groups");
    for (const double p : span_of(fails)) odds_.entries.push_back({p});
    risk::Net whole{{risk::Site{}}, {}};
    for (Index v = 0; v < n; ++v) whole.sites.push_back({{weights(v), 1}, component(v), m + v});
    for (Index e = 0; e < m; ++e) {
      if (is_live(e)) whole.lines.push_back({edges(e, 0) + 1, edges(e, 1) + 1, e, one_way(e)});
    }
    for (const Index v : span_of(sources)) {
      require(is_below(v, n), "a source is unknown");
      whole.lines.push_back({0, v + 1});
    }
    base_ = run([&](Monitor& monitor) { return risk::shrunk(whole, odds_, monitor); });
    giants_ = risk::giants_of(base_.net, odds_);
  }

  Index open_elements() const { return length(odds_.open_elements(base_.net)); }
  Index size() const { return base_.net.size() + length(base_.net.lines); }
  bool is_rooted() const { return giants_.is_in_doubt.empty(); }

  // For the next two methods, with these anchors as sources, or with any giants. Tells their cost.
  std::optional<double> plan(Vector<Index> anchors, double most_cost, double seconds) {
    has_root_ = anchors.size() || is_rooted();
    const Array<Index> sources = anchors.size() ? sites_of(anchors) : giants_.sites;
    planned_ = has_root_ ? risk::with_sources(base_.net, sources, odds_) : base_.net;
    plan_ = within(seconds, [&](Monitor& monitor) {
      return risk::best_elimination(planned_, odds_, risk::widest(planned_), most_cost, monitor);
    });
    return plan_ ? std::optional(plan_->cost()) : std::nullopt;
  }

  nb::object any_loss(std::int64_t products, double negligible, double seconds) const {
    require(plan_.has_value(), "there is no plan");
    const auto found = within(seconds, [&](Monitor& monitor) {
      return risk::any_loss(planned_, odds_, *plan_, has_root_, {products, negligible}, monitor);
    });
    if (!found) return nb::none();
    return nb::make_tuple(found->probability, found->dropped);
  }

  nb::object expected_losses(std::int64_t products, double negligible, double seconds) const {
    require(plan_ && has_root_, "there is no plan with a root");
    const auto found = within(seconds, [&](Monitor& monitor) {
      return risk::expected_losses(planned_, odds_, *plan_, {products, negligible}, monitor);
    });
    return found ? converted(*found) : nb::none();
  }

  nb::tuple enumerated() const {
    require(open_elements() <= risk::kMostToEnumerate, "too many elements can fail");
    const auto [probability, figures] =
        run([&](Monitor& monitor) { return risk::enumerated(base_.net, odds_, monitor); });
    return nb::make_tuple(probability, converted(figures));
  }

  nb::object prepare_samples(Vector<std::int64_t> begin, Vector<Index> elements,
                             Vector<double> shares, std::uint64_t seed, double seconds) {
    risk::LikelyCuts cuts{lists_below(begin, elements, length(odds_.entries)), {}};
    require(length(shares) == 2 * cuts.elements.size(), "each cut needs two shares");
    for (Index i = 0; i < length(shares); i += 2) cuts.shares.push_back({shares(i), shares(i + 1)});
    const auto survival = within(seconds, [&](Monitor& monitor) {
      const auto own =
          sampler_.emplace(base_.net, odds_, std::move(cuts), seed, monitor).survival();
      return Array<double>(own.begin(), own.end());
    });
    return survival ? to_numpy(Array<double>(*survival)) : nb::none();
  }

  nb::object sample(std::int64_t first, Index count, Vector<Index> anchors, bool wants_probability,
                    double seconds) const {
    require(sampler_ && count > 0, "the samples are not prepared");
    const Array<Index> sites = sites_of(anchors);
    auto sums = within(seconds, [&](Monitor& monitor) {
      return sampler_->sample(first, count, sites, wants_probability, monitor);
    });
    if (!sums) return nb::none();
    Array<double> down = by_vertex(sums->down), squared = by_vertex(sums->down_squared);
    return to_tuple(sums->rows, down, squared, sums->saved);
  }

 private:
  template <class Work>
  static std::optional<std::invoke_result_t<Work, Monitor&>> within(double seconds, Work work) {
    try {
      return run([&](Monitor& monitor) {
        Monitor timed = with_time_limit(monitor, seconds);
        timed.begin("finding the risk", 0);
        return work(timed);
      });
    } catch (OutOfTime) {
    } catch (risk::TooWide) {
    }
    return std::nullopt;
  }

  Array<Index> sites_of(const Vector<Index>& vertices) const {
    Array<Index> sites;
    for (const Index v : span_of(vertices)) {
      require(is_below(v, base_.place.size() - 1), "a vertex is unknown");
      sites.push_back(base_.place[v + 1]);
    }
    return sites;
  }

  Array<double> by_vertex(std::span<const double> by_site) const {
    Array<double> values(base_.place.size() - 1);
    for (Index v = 0; v < length(values); ++v) values[v] = by_site[base_.place[v + 1]];
    return values;
  }

  nb::object converted(const risk::Figures& figures) const {
    Array<double> saved(odds_.entries.size(), 0);
    for (const auto& [element, amount] : figures.saved) saved[element] += amount;
    return nb::make_tuple(figures.loss, figures.dropped, to_numpy(by_vertex(figures.down)),
                          to_numpy(std::move(saved)));
  }

  const risk::Rules rules_;
  risk::Odds odds_;
  risk::Shrunk base_;
  risk::Giants giants_;
  risk::Net planned_;
  bool has_root_ = false;
  std::optional<risk::Elimination> plan_;
  std::optional<risk::Sampler> sampler_;
};

void bind_risk(nb::module_& module) {
  nb::class_<RiskEngine>(module, "RiskEngine")
      .def(nb::init<Pairs, Vector<bool>, Vector<bool>, Vector<Weight>, Vector<Index>, Vector<Index>,
                    Vector<double>, Vector<std::int64_t>, Vector<Index>, bool, bool>())
      .def("open_elements", &RiskEngine::open_elements)
      .def("size", &RiskEngine::size)
      .def("is_rooted", &RiskEngine::is_rooted)
      .def("plan", &RiskEngine::plan)
      .def("any_loss", &RiskEngine::any_loss)
      .def("expected_losses", &RiskEngine::expected_losses)
      .def("enumerated", &RiskEngine::enumerated)
      .def("prepare_samples", &RiskEngine::prepare_samples)
      .def("sample", &RiskEngine::sample);
}

const Registration risk_registration(bind_risk);

}  // namespace
}  // namespace leancut
