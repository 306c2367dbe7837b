#include "failures/ranking/contingencies.hpp"

#include <ranges>

#include "failures/pools/harmless.hpp"
#include "failures/pools/outcome.hpp"
#include "failures/pools/split.hpp"
#include "failures/ranking/blocks.hpp"
#include "failures/ranking/family.hpp"
#include "failures/search/time_limit.hpp"
#include "support/tasks.hpp"

namespace leancut::pools {
namespace {

constexpr Index kFewRows = 10'000;
constexpr Index kLeastNodesForThreads = 1000;
constexpr std::int64_t kWholeSearch = 1 << 20;  // in units of progress

// Two sides that both touch f failed nodes close f - 1 cycles. And on the side that is cut off,
// paths from f nodes meet, or in the other direction part.
bool has_cycles_for(const Minor& block, Index failures, Need need) {
  if (block.link_count() - block.size() + 1 < failures - 1) return false;
  if (!block.has_arrows()) return true;
  Index meetings = 0, partings = 0;
  for (Index v = 1; v < block.size(); ++v) {
    meetings += std::max(0, length(block.tails(v)) - 1);
    partings += std::max(0, length(block.heads(v)) - 1);
  }
  return std::max(meetings, need == Need::kPathFromRoot ? 0 : partings) >= failures - 1;
}

// A part of the search, for the report of progress. It counts as done once it has gone.
class Share {
 public:
  Share(std::atomic<std::int64_t>& done, std::int64_t size) : done_(done), size_(size) {}
  Share(const Share&) = delete;
  ~Share() {
    if (size_) done_ += size_;
  }

  // From any thread: `parts` of the `whole` into which it is divided.
  Share take(std::int64_t parts, std::int64_t whole) {
    const std::int64_t taken = first_size_ * parts / whole;
    if (taken) size_ -= taken;
    return {done_, taken};
  }

 private:
  std::atomic<std::int64_t>& done_;
  std::atomic<std::int64_t> size_;
  const std::int64_t first_size_ = size_;
};

class ContingencySearch {
 public:
  ContingencySearch(const Network& network, const RankingPlan& plan, Monitor& monitor)
      : network_(network),
        counts_(plan.counts),
        most_to_list_(plan.most_to_list),
        best_(plan.most_rows, plan.after),
        singles_(network, [&](Index element, Mass loss) { offer({&element, 1}, loss); }, monitor) {}

  // All contingencies of two elements or more that the assignment allows.
  void search(const Minor& graph, Assignment assignment, Share share, Monitor& monitor) {
    if (!close_harmless(graph, assignment, network_, /*keep_counted=*/false, monitor)) return;
    std::optional<State> state = state_of(graph, assignment, network_, monitor);
    assignment = {};
    if (!state) return;
    const auto is_group = [&](const Node& node) { return network_.is_group(node.element); };
    if (std::ranges::any_of(state->graph.nodes, is_group)) {
      search_with_groups(std::move(*state), share, monitor);
    } else {
      search_blocks(std::move(*state), share, monitor);
    }
  }

  void prepare_for(Index size) { best_.widen(size); }
  Ranking result(Index solved) && { return {std::move(best_).sorted(), count_, solved}; }

 private:
  // A group also cuts elsewhere, so all blocks stay. But each element needs one with all pools.
  void search_with_groups(State state, Share& share, Monitor& monitor) {
    if (!is_wanted(state, most_loss(anchors_of(state.graph)))) return;
    std::optional<State> smaller;
    if (const auto fewer = without_lone_elements(state, monitor)) {
      if (!(smaller = state_of(state.graph, *fewer, network_, monitor))) return;
      state = std::move(*smaller);
      if (!is_wanted(state, most_loss(anchors_of(state.graph)))) return;
    }
    if (!split(state, share, monitor)) judge(state);
  }

  // Nothing if there are none.
  std::optional<Assignment> without_lone_elements(const State& state, Monitor& monitor) const {
    const Blocks blocks(state.graph, monitor);
    Flags has_company(state.graph.size(), false);
    Array<Index> groups;
    for (Index block = 0; block < blocks.size(); ++block) {
      if (!has_all_pools(state, blocks.members(block))) continue;
      for (const Index v : blocks.members(block)) {
        const Index element = state.graph.nodes[v].element;
        has_company[v] = true;
        if (network_.is_group(element)) groups.push_back(element);
      }
    }
    std::ranges::sort(groups);
    Assignment fewer = state.assignment();
    bool has_changed = false;
    for (Index v = 0; v < state.graph.size(); ++v) {
      const Node& node = state.graph.nodes[v];
      if (!node.is_open() || has_company[v] || std::ranges::binary_search(groups, node.element))
        continue;
      fewer.pool_of[v] = kNone, has_changed = true;
    }
    return has_changed ? std::optional(std::move(fewer)) : std::nullopt;
  }

  static bool has_all_pools(const State& state, std::span<const Index> members) {
    if (length(members) < state.failures() + 2) return false;
    for (Index pool = 0; pool < length(state.pools); ++pool) {
      Index lacking = state.pools[pool].failures;
      const auto completes = [&](Index v) {
        return state.graph.nodes[v].pool == pool && !--lacking;
      };
      if (std::ranges::none_of(members, completes)) return false;
    }
    return true;
  }

  void search_blocks(State state, Share& share, Monitor& monitor) {
    std::vector<State> wanted = wanted_blocks(std::move(state), monitor);
    Index nodes = 0;
    for (const State& block : wanted) nodes += block.graph.size();
    each_branch(length(wanted), nodes, monitor, [&](Index i, Monitor& own) {
      State block = std::move(wanted[i]);
      search_block(block, share.take(block.graph.size(), nodes), own);
    });
  }

  // The largest first, which are likely to lose the most.
  std::vector<State> wanted_blocks(State state, Monitor& monitor) const {
    const Blocks blocks(state.graph, monitor);
    std::vector<State> wanted;
    if (blocks.size() == 1 && length(blocks.members(0)) == state.graph.size()) {
      wanted.push_back(std::move(state));
      return wanted;
    }
    for (Index b = 0; b < blocks.size(); ++b) {
      const auto members = blocks.members(b);
      if (!has_all_pools(state, members)) continue;
      const auto nodes = std::views::iota(0, length(members)) |
                         std::views::transform([&](Index i) { return blocks.node(b, i); });
      if (!is_wanted(nodes, state, most_loss_in_block(nodes, state.pools))) continue;
      State block{blocks.extract(b, monitor), state.pools};
      for (Pool& pool : block.pools) {
        if (pool.chain) pool.start = blocks.place(b, pool.start);
      }
      // With the root behind it, the head cuts off the whole block alone.
      if (Node& head = block.graph.nodes[0];
          network_.has_root() && head.mass != state.graph.nodes[members[0]].mass)
        head.element = head.pool = kNone;
      wanted.push_back(std::move(block));
    }
    std::ranges::sort(wanted, std::greater(), [](const State& s) { return s.graph.size(); });
    return wanted;
  }

  template <class Nodes>
  Weight most_loss_in_block(const Nodes& nodes, std::span<const Pool> pools) const {
    Mass total;
    for (const Node& node : nodes) total += node.mass;
    Weight kept = 0;
    for (const Node& node : nodes) {
      const Chain* const chain = node.is_open() ? pools[node.pool].chain.get() : nullptr;
      kept = std::max(kept, chain            ? chain->heaviest_firm()
                            : node.is_open() ? singles_.heaviest_behind(node, total).weight
                                             : node.mass.weight);
    }
    return total.weight - kept;
  }

  void search_block(State& block, Share share, Monitor& monitor) {
    if (!has_cycles_for(block.graph, block.failures(), network_.need) ||
        !is_wanted(block, most_loss_in_block(block.graph.nodes, block.pools)))
      return;
    const std::vector<Index> sizes = block.sizes(network_);
    for (Index pool = 0; pool < length(sizes); ++pool) {
      if (sizes[pool] < block.pools[pool].failures) return;
    }
    if (!block.graph.has_arrows()) shorten_chains(block, network_, singles_, monitor);
    if (split(block, share, monitor)) return;
    if (block.graph.has_arrows()) return judge(block);
    Family family(block, network_, singles_, monitor);
    if (counts_) add_to_count(family.count());
    family.rank(best_);
  }

  // False if no pool is left to split.
  bool split(const State& state, Share& share, Monitor& monitor) {
    const Index pool = state.pool_to_split(network_);
    if (pool == kNone) return false;
    const Split halves(state, pool, network_, monitor);
    const std::vector<Index> shares = halves.shares();
    each_branch(length(shares), state.graph.size(), monitor, [&](Index i, Monitor& own) {
      search(state.graph, halves.with_share(shares[i]), share.take(1, length(shares)), own);
    });
    return true;
  }

  template <class Branch>
  static void each_branch(Index count, Index nodes, Monitor& monitor, Branch branch) {
    if (count == 1 || nodes < kLeastNodesForThreads) {
      for (Index i = 0; i < count; ++i) branch(i, monitor);
      return;
    }
    std::atomic<Index> next = 0;
    Tasks tasks;
    for (Index thread = 0; thread < std::min(count, thread_count()); ++thread) {
      tasks.add([&](Monitor& own) {
        for (Index i; (i = next++) < count;) branch(i, own);
      });
    }
    tasks.finish(monitor);
  }

  bool is_wanted(const State& state, Weight most) const {
    return is_wanted(state.graph.nodes, state, most);
  }

  // Whether a failure of these nodes, which loses at most so much, may have to be found.
  template <class Nodes>
  bool is_wanted(const Nodes& nodes, const State& state, Weight most) const {
    if (counts_) return most > 0;
    Index least = std::numeric_limits<Index>::max();
    for (const Node& node : nodes) {
      if (node.is_open()) least = std::min(least, node.element);
    }
    return best_.has_room_for({most, std::vector<Index>(state.failures(), least)});
  }

  // Of a state in which all open nodes fail.
  void judge(const State& state) {
    const Mass loss = loss_of(state, network_);
    const Array<Index> elements = state.elements();
    const bool is_needed = counts_ ? loss.weight > 0 : best_.has_room_for({loss.weight, elements});
    if (is_needed && !network_.takes_a_team(elements) && does_new_harm(state, network_))
      offer(elements, loss);
  }

  void offer(std::span<const Index> elements, Mass loss) {
    if (counts_) add_to_count(1);
    best_.offer({loss.weight, elements}, loss.count);
  }

  void add_to_count(std::int64_t more) {
    std::int64_t known = count_;
    while (!count_.compare_exchange_weak(known, capped_sum(known, more))) continue;
    if (capped_sum(known, more) > most_to_list_) best_.keep_at_most(kFewRows);
  }

  const Network& network_;
  const bool counts_;
  const std::int64_t most_to_list_;
  std::atomic<std::int64_t> count_ = 0;
  BestRows best_;
  const Singles singles_;
};

}  // namespace

Ranking contingencies(const Network& network, const RankingPlan& plan, Monitor& monitor) {
  const MemoryReuse reuse;
  std::atomic<std::int64_t> done = 0;
  Monitor shown([&](auto...) {
    monitor.begin("ranking failures", kWholeSearch);
    monitor.advance(done);
    monitor.poll();
  });
  Monitor timed = with_time_limit(shown, plan.seconds);
  ContingencySearch search(network, plan, shown);
  const Minor& graph = network.graph;
  const bool has_groups =
      std::ranges::any_of(graph.nodes, [&](const Node& n) { return network.is_group(n.element); });
  Index solved = 1;
  try {
    for (; solved < plan.j; ++solved) {
      const Index size = solved + 1, most_groups = has_groups ? size : 0;
      done = 0;
      Share whole(done, kWholeSearch);
      timed.poll();
      search.prepare_for(size);
      for (Index groups = 0; groups <= most_groups; ++groups) {
        const auto marked = size == 2 && groups == 0 ? plan.may_pair : std::span<const bool>();
        search.search(graph, all_failures(network, groups, size - groups, marked),
                      whole.take(1, most_groups + 1), timed);
      }
    }
  } catch (OutOfTime) {
  }
  return std::move(search).result(solved);
}

}  // namespace leancut::pools
