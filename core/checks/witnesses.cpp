#include "checks/witnesses.hpp"

#include <algorithm>
#include <utility>

#include "checks/vertex_flow.hpp"

namespace leancut::checks {
namespace {

// The sinks are vertices that the wanted cut has on its second side, at least as many as the bound.
// To settle a vertex is to find such a cut, or to show that if there is one, then one has this
// vertex on its second side too. It then becomes a sink. The first sinks come from the anchor.
class WitnessFinder {
 public:
  WitnessFinder(const Decomposed& graph, std::span<const Question> questions,
                const Progress& progress)
      : graph_(graph),
        questions_(questions),
        flow_(vertex_flow(graph.size, graph.edges, [this, &progress] { progress(settled_); })),
        items_(graph.bags.items.begin(), graph.bags.items.end()),
        degree_(graph.size),
        item_of_(graph.size, kNoId),
        is_barred_(2 * graph.size) {
    for (const auto [u, v] : graph.edges) {
      ++degree_[u];
      ++degree_[v];
    }
  }

  Findings run(Work reach, Work budget) {
    std::vector<Task> tasks;
    for (Id i = 0; i < std::ssize(questions_); ++i) {
      const Question& question = questions_[i];
      tasks.push_back({i, 0});
      if (question.bag != question.other) continue;
      choose_anchor(question);
      const auto size = static_cast<Id>(bag(question.bag).size());
      for (Id place = anchor_size(question); place < size; ++place) tasks.push_back({i, place});
    }
    tasks = attempt(tasks, reach, kEndless);
    const Work stop = flow_.work() + budget;
    while (!tasks.empty() && !witness_ && flow_.work() < stop) {
      reach = std::min(8 * reach, kEndless / 8);
      tasks = attempt(tasks, reach, stop);
    }
    return {std::move(witness_), open_items(tasks)};
  }

 private:
  static constexpr Id kSink = 0;

  // To settle the vertex at this place of the question's bag, or with place 0 its anchor.
  struct Task {
    Id question, place;
  };

  std::span<Id> bag(Id i) {
    return std::span(items_).subspan(graph_.bags.begin[i], graph_.bags[i].size());
  }
  bool is_in_bag(Id v) const { return item_of_[v] != kNoId; }
  bool is_sink(Id v) { return flow_.label(exit_of(v)) == kSink; }
  bool goes_on() const { return !witness_ && !flow_.gave_up(); }

  void set_sinks(std::span<const Id> vertices, bool on) {
    for (const Id v : vertices) flow_.label(exit_of(v)) = on ? kSink : kNoId;
  }

  // Makes it the bag whose vertices count on the first side, or ends that.
  void set_bag(Id i, bool on) {
    auto item = static_cast<Id>(graph_.bags.begin[i]);
    for (const Id v : graph_.bags[i]) item_of_[v] = on ? item++ : kNoId;
  }

  Id anchor_size(const Question& question) const {
    const auto size = static_cast<Id>(graph_.bags[question.bag].size());
    return question.bag == question.other ? std::min(size, 2 * question.bound - 1) : size;
  }

  // Puts close-lying vertices of high degree first. This only makes the anchor's flows short.
  void choose_anchor(const Question& question) {
    const std::span<Id> vertices = bag(question.bag);
    const auto by_degree = [&](Id u, Id v) { return degree_[u] > degree_[v]; };
    auto near = vertices.end();
    if (std::ssize(vertices) > anchor_size(question)) {
      const Id centre = exit_of(*std::ranges::min_element(vertices, by_degree));
      flow_.allow(std::min<Work>(16 * std::ssize(vertices), 4096));
      flow_.send({&centre, 1}, kSink, 1);
      const auto is_near = [&](Id v) { return flow_.is_reached(entrance_of(v)); };
      near = std::stable_partition(vertices.begin(), vertices.end(), is_near);
    }
    const auto anchor = std::min(near, vertices.begin() + anchor_size(question));
    std::partial_sort(vertices.begin(), anchor, near, by_degree);
  }

  // Returns the tasks that gave up. Where sinks are still few, a task may search further.
  std::vector<Task> attempt(const std::vector<Task>& tasks, Work reach, Work stop) {
    std::vector<Task> left;
    for (auto task = tasks.begin(); task != tasks.end() && !witness_;) {
      const Question& question = questions_[asked_ = task->question];
      const std::span<const Id> vertices = bag(question.bag);
      set_bag(question.bag, true);
      for (Id sinks = 0; task != tasks.end() && task->question == asked_ && !witness_; ++task) {
        const Work share = std::ssize(vertices) / std::max(task->place, 1);
        flow_.allow(std::min(std::min(reach, kEndless / share) * share, stop - flow_.work()));
        set_sinks(vertices.subspan(sinks, task->place - sinks), true);
        sinks = task->place;
        if (task->place == 0) {
          settle_anchor(question);
        } else {
          find_from(exit_of(vertices[task->place]), question.bound);
        }
        if (flow_.gave_up()) {
          left.push_back(*task);
        } else {
          settled_ += task->place == 0 ? anchor_size(question) : 1;
        }
      }
      set_sinks(vertices, false);
      set_bag(question.bag, false);
    }
    return left;
  }

  void settle_anchor(const Question& question) {
    const std::span<const Id> anchor = bag(question.bag).first(anchor_size(question));
    const bool is_one_bag = question.bag == question.other;
    if (is_one_bag && !can_split(anchor.first(question.bound), question.bound)) {
      return settle_all(anchor, anchor.first(question.bound));
    }
    // The second side has more vertices of `other` than the order. With one bag, we may also take
    // it to be the side that has half of the anchor or more.
    const std::span<const Id> pool = is_one_bag ? anchor : bag(question.other);
    const Id fewest = is_one_bag ? (anchor_size(question) + 1) / 2 : 1;
    std::vector<Id> sinks;
    for (Id count = fewest; count <= std::min<Amount>(question.bound, std::ssize(pool)); ++count) {
      std::vector<char> is_chosen(count, true);
      is_chosen.resize(pool.size());
      do {
        sinks.clear();
        for (std::size_t i = 0; i < pool.size(); ++i) {
          if (is_chosen[i]) sinks.push_back(pool[i]);
        }
        settle_all(anchor, sinks);
        if (!goes_on()) return;
      } while (std::ranges::prev_permutation(is_chosen).found);
    }
  }

  bool can_split(std::span<const Id> vertices, Id bound) {
    for (std::size_t i = 0; i < vertices.size() && goes_on(); ++i) {
      for (const Id earlier : vertices.first(i)) {
        if (can_part(flow_, {vertices[i]}, {earlier}, bound)) return true;
      }
    }
    return false;
  }

  // For cuts of an order below the number of the first sinks.
  void settle_all(std::span<const Id> vertices, std::span<const Id> sinks) {
    flow_.spend(std::ssize(vertices));
    set_sinks(sinks, true);
    for (const Id& v : vertices) {
      if (!is_sink(v) && goes_on()) find_from(exit_of(v), static_cast<Id>(sinks.size()));
      set_sinks({&v, 1}, true);
    }
    set_sinks(vertices, false);
    set_sinks(sinks, false);
  }

  // Adds a source, and looks for a witness that has all sources on its first side. Each level of
  // the recursion puts a vertex of the bag on that side or strictly inside it, so there are at most
  // 2 * bound levels.
  void find_from(Id source, Id bound) {
    sources_.push_back(source);
    if (flow_.send(sources_, kSink, bound) < bound) {
      std::vector<Pair> tried;  // a point, and the label that its vertex had
      for (const Id point : judge_cut()) {
        if (is_barred_[point] || !goes_on()) continue;
        find_from(point, bound);
        // No witness has that source, so each has its vertex on the second side.
        is_barred_[point] = true;
        tried.push_back({point, std::exchange(flow_.label(exit_of(vertex_at(point))), kSink)});
      }
      for (const auto [point, label] : tried) {
        is_barred_[point] = false;
        flow_.label(exit_of(vertex_at(point))) = label;
      }
    }
    sources_.pop_back();
  }

  // Notes the flow's minimum cut if it is a witness. If not, gives the sources of which a witness
  // needs one more.
  std::vector<Id> judge_cut() {
    std::vector<Id> inside, separator, further;
    for (const Id point : flow_.reached()) {
      const Id v = vertex_at(point);
      if (point == exit_of(v)) inside.push_back(v);
      if (!flow_.is_reached(exit_of(v))) separator.push_back(v);
    }
    const auto in_bag = [&](Id v) { return is_in_bag(v); };
    if (std::ranges::count_if(inside, in_bag) + std::ranges::count_if(separator, in_bag) >
        std::ssize(separator)) {
      witness_ = {asked_, std::move(inside), std::move(separator)};
      return {};
    }
    for (const Id v : separator) {
      if (is_in_bag(v) && !is_sink(v)) further.push_back(exit_of(v));
    }
    for (const Id v : inside) {
      if (!is_in_bag(v)) continue;
      flow_.spend(std::ssize(graph_.mates[v]));
      for (const Id mate : graph_.mates[v]) {
        const bool is_beyond =
            !flow_.is_reached(entrance_of(mate)) && !flow_.is_reached(exit_of(mate));
        if (is_in_bag(mate) && is_beyond) further.push_back(entrance_of(mate));
      }
    }
    return further;
  }

  std::vector<std::uint8_t> open_items(const std::vector<Task>& tasks) {
    std::vector<std::uint8_t> open(items_.size());
    for (auto task = tasks.begin(); task != tasks.end();) {
      const Question& question = questions_[asked_ = task->question];
      set_bag(question.bag, true);
      for (; task != tasks.end() && task->question == asked_; ++task) {
        const Id count = task->place == 0 ? anchor_size(question) : 1;
        for (const Id v : bag(question.bag).subspan(task->place, count)) open[item_of_[v]] = true;
      }
      set_bag(question.bag, false);
    }
    return open;
  }

  const Decomposed& graph_;
  std::span<const Question> questions_;
  MaxFlow flow_;
  std::vector<Id> items_;  // of the bags, with each anchor first
  std::vector<Id> degree_, item_of_, sources_;
  std::vector<char> is_barred_;
  std::optional<FoundWitness> witness_;
  Id asked_ = 0;
  std::int64_t settled_ = 0;
};

bool can_halve(MaxFlow& flow, std::span<const Id> set) {
  const auto size = static_cast<Id>(set.size());
  for (Id a = 0; a < size; ++a) {
    for (Id b = a + 1; b < size; ++b) {
      for (Id c = a + 1; c < size; ++c) {
        for (Id d = c + 1; d < size; ++d) {
          if (b == c || b == d) continue;
          if (can_part(flow, {set[a], set[b]}, {set[c], set[d]}, size - 1)) return true;
          if (flow.gave_up()) return true;
        }
      }
    }
  }
  return false;
}

}  // namespace

Findings find_witness(const Decomposed& graph, std::span<const Question> questions, Work reach,
                      Work budget, const Progress& progress) {
  return WitnessFinder(graph, questions, progress).run(reach, budget);
}

std::vector<std::uint8_t> may_be_halved(Id size, std::span<const Pair> edges, const IdLists& sets,
                                        Work reach, const Progress& progress) {
  std::vector<std::uint8_t> answers;
  MaxFlow flow = vertex_flow(size, edges, [&] { progress(std::ssize(answers)); });
  for (Id i = 0; i < sets.size(); ++i) {
    flow.allow(reach);
    answers.push_back(can_halve(flow, sets[i]));
  }
  return answers;
}

}  // namespace leancut::checks
