// Many lists of indices in two arrays.
#pragma once

#include <algorithm>
#include <span>

#include "support/array.hpp"
#include "support/parallel.hpp"
#include "support/predicates.hpp"

namespace leancut {

struct Lists {
  Array<std::int64_t> begin = Array<std::int64_t>(1, 0);  // by list, and one more
  Array<Index> items;

  Index size() const { return length(begin) - 1; }

  std::span<const Index> operator[](Index i) const {
    assert(is_below(i, size()));
    return {items.data() + begin[i], items.data() + begin[i + 1]};
  }

  // The items appended since the last list was closed.
  std::span<Index> open() { return std::span(items).subspan(begin.back()); }
  void append(std::span<const Index> more) { items.insert(items.end(), more.begin(), more.end()); }
  void close() { begin.push_back(std::ssize(items)); }

  void add(std::span<const Index> list) {
    append(list);
    close();
  }

  void add_all(const Lists& others) {
    const std::int64_t start = std::ssize(items);
    append(others.items);
    for (const auto end : std::span(others.begin).subspan(1)) begin.push_back(start + end);
  }

  // Copies list_at(0), ..., list_at(count - 1), which may be called on two threads, and sorts each.
  template <class ListAt>
  static Lists sorted_copies(Index count, Monitor& monitor, ListAt list_at) {
    Lists lists;
    lists.begin.resize(count + std::size_t{1});
    monitor.each(count, [&](Index i) { lists.begin[i + 1] = lists.begin[i] + length(list_at(i)); });
    lists.items.resize(lists.begin.back());
    each_in_parallel(count, monitor, [&](Index i) {
      const auto start = lists.items.begin() + lists.begin[i];
      const auto stop = std::ranges::copy(list_at(i), start).out;
      if (!std::is_sorted(start, stop)) std::sort(start, stop);
    });
    return lists;
  }

  // Asks goes(i, list i) in order.
  template <class Goes>
  void erase_if(Goes goes) {
    Index kept = 0;
    for (std::int64_t i = 0, start = 0; i < size(); ++i) {
      const std::span<const Index> list(items.data() + start, items.data() + begin[i + 1]);
      start = begin[i + 1];
      if (goes(static_cast<Index>(i), list)) continue;
      for (std::size_t j = 0; j < list.size(); ++j) items[begin[kept] + j] = list[j];
      begin[kept + 1] = begin[kept] + std::ssize(list);
      ++kept;
    }
    begin.resize(kept + 1);
    items.resize(begin.back());
  }
};

// One byte a vertex: flags stay in cache where wider marks would not.
using Flags = Array<std::uint8_t>;

}  // namespace leancut
