// Sorting and relabelling in linear time.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "support/counting_sort.hpp"
#include "support/monitor.hpp"
#include "support/predicates.hpp"

namespace leancut {

inline constexpr Index kFewToSort = 32;

// Stable.
template <class Key>
void sort_falling_by_comparing(std::span<Index> items, Key key) {
  if (length(items) > kFewToSort) {
    std::ranges::stable_sort(items, std::greater{}, key);
    return;
  }
  for (Index i = 1; i < length(items); ++i) {
    for (Index j = i; j > 0 && key(items[j - 1]) < key(items[j]); --j) {
      std::swap(items[j - 1], items[j]);
    }
  }
}

// Stable sort by falling key(item), of which only the bits in `varying` differ. A byte at a time.
template <class Item, class Key>
void radix_sort_falling(Array<Item>& items, Key key, Weight varying, Monitor& monitor) {
  const Index count = length(items);
  Array<Item> sorted(count);
  for (int shift = 0; shift < 64 && varying >> shift; shift += 8) {
    const auto digit = [&](Item item) {
      return static_cast<Index>(key(item) >> shift & 255) ^ 255;
    };
    CountingSort sort(256);
    monitor.each(count, [&](Index i) { sort.count(digit(items[i])); });
    sort.lay_out();
    const Item* next = items.data() + count;
    monitor.each(count, [&](Index) {
      const Item item = *--next;
      sorted[sort.take(digit(item))] = item;
    });
    items.swap(sorted);
  }
}

// The same for long keys, which mostly differ in their first digits as floats. A few passes sort by
// those, and comparisons do the rest.
template <class Key>
void sort_falling_as_floats(Array<Index>& items, Key key, Monitor& monitor) {
  struct Entry {
    Index rough, item;
  };
  const Index count = length(items);
  constexpr int kFloatBits = 6 + 23;  // the exponent of a key from 1 on, and the mantissa
  const int bits = count < 1 << 12 ? 16 : 24;
  Array<Entry> entries(count);
  monitor.each(count, [&](Index i) {
    const auto word = std::bit_cast<std::uint32_t>(static_cast<float>(key(items[i]) | 1));
    entries[i] = {
        static_cast<Index>((word - std::bit_cast<std::uint32_t>(1.0f)) >> (kFloatBits - bits)),
        items[i]};
  });
  radix_sort_falling(entries, [](Entry entry) { return entry.rough; }, (1 << bits) - 1, monitor);
  monitor.each(count, [&](Index i) { items[i] = entries[i].item; });
  for (Index start = 0, stop = 0; start < count; start = stop) {
    while (stop < count && entries[stop].rough == entries[start].rough) ++stop;
    sort_falling_by_comparing(std::span(items).subspan(start, stop - start), key);
    monitor.tick(stop - start);
  }
}

// Stable sort by falling key(item) >= 0.
template <class Key>
void sort_falling(Array<Index>& items, Key key, Monitor& monitor) {
  assert(std::ranges::all_of(items, [&](Index item) { return key(item) >= 0; }));
  if (length(items) <= kFewToSort) return sort_falling_by_comparing(items, key);
  Weight varying = 0;
  monitor.each(length(items), [&](Index i) { varying |= key(items[i]) ^ key(items[0]); });
  if (varying >> 24) return sort_falling_as_floats(items, key, monitor);
  radix_sort_falling(items, key, varying, monitor);
}

// Renames labels, which lie below `bound`, to 0, 1, ... in the order of their first use.
// Returns how many are used.
inline Index relabel_by_first_use(std::span<Index> labels, Index bound, Monitor& monitor) {
  assert(all_below(labels, bound));
  Array<Index> renamed(bound, kNone);
  Index used = 0;
  monitor.each(length(labels), [&](Index i) {
    Index& name = renamed[labels[i]];
    if (name == kNone) name = used++;
    labels[i] = name;
  });
  return used;
}

}  // namespace leancut
