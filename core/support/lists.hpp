// Many lists of indices in two arrays.
#pragma once

#include <algorithm>
#include <span>

#include "support/array.hpp"

namespace leancut {

struct Lists {
  Array<std::int64_t> begin = Array<std::int64_t>(1, 0);  // by list, and one more
  Array<Index> items;

  Index size() const { return length(begin) - 1; }

  std::span<const Index> operator[](Index i) const {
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
