// What a part of a net joins among the variables that it shares with the rest: the states of the
// dynamic program. Each variable has a slot, and slot 0 is the root.
#pragma once

#include <array>
#include <bit>

#include "risk/net.hpp"
#include "support/hash.hpp"

namespace leancut::risk {

using Slots = std::uint16_t;  // a bit for each

constexpr Slots slot_bit(int slot) { return static_cast<Slots>(1 << slot); }

// A slot may be `needy`: it is a loss unless it, or what has been forgotten with it, gets served.
enum class Fate : std::uint8_t { kOpen, kOneClosed, kLoss };

// Without arrows.
struct Partition {
  static constexpr Index kWidth = 14;  // beside the root and the variable that is eliminated

  std::uint64_t labels = kApart;  // four bits a slot: the first slot of its class
  Slots failed = 0, needy = 0;    // the latter by label
  Fate fate = Fate::kOpen;

  bool operator==(const Partition&) const = default;
  std::uint64_t hash() const {
    return scramble(labels + kGolden * (failed << 18 | needy << 2 | int(fate)));
  }

  bool is_served(int slot, bool) const { return label(slot) == 0; }

  void link(int u, int v, bool /*one_way*/) {
    const int a = label(u), b = label(v);
    if (a != b) rename(std::max(a, b), std::min(a, b));
  }

  void need(int slot, bool) { needy = (needy | slot_bit(label(slot))) & ~1; }

  void join(const Partition& other) {
    needy |= other.needy;  // Those that are no labels here are moved to theirs below.
    for (std::uint64_t moved = ~nibbles_of(0, other.labels ^ kApart) & kOnes; moved;
         moved &= moved - 1) {
      const int slot = std::countr_zero(moved) / 4;
      link(slot, other.label(slot), false);
    }
    for (Slots rest = std::exchange(needy, Slots{0}); rest; rest &= rest - 1)
      need(std::countr_zero(rest), false);
    failed |= other.failed;
    const bool both_closed = fate == Fate::kOneClosed && other.fate == Fate::kOneClosed;
    fate = both_closed ? Fate::kLoss : std::max(fate, other.fate);
  }

  // Without a root, one needy class may close, as long as there is no other.
  void forget(Slots slots, bool has_root) {
    for (failed &= Slots(~slots); slots; slots &= slots - 1) {
      const int slot = std::countr_zero(slots), own = label(slot);
      const std::uint64_t mates = nibbles_of(slot, labels) & ~(std::uint64_t{1} << 4 * slot);
      if (mates) rename(slot, std::countr_zero(mates) / 4);
      labels ^= std::uint64_t(label(slot) ^ slot) << 4 * slot;
      if (own != slot || !(needy & slot_bit(slot))) continue;
      needy = Slots(needy ^ slot_bit(slot));
      fate = has_root || fate != Fate::kOpen ? Fate::kLoss : Fate::kOneClosed;
    }
    if (fate == Fate::kLoss || (fate == Fate::kOneClosed && needy))
      *this = {.failed = failed, .fate = Fate::kLoss};
  }

 private:
  static constexpr std::uint64_t kApart = 0xfedcba9876543210, kOnes = 0x1111111111111111;

  // The lowest bit of each that has this value.
  static std::uint64_t nibbles_of(int value, std::uint64_t word) {
    word ^= kOnes * value, word |= word >> 1, word |= word >> 2;
    return ~word & kOnes;
  }

  int label(int slot) const { return labels >> 4 * slot & 15; }

  void rename(int from, int to) {
    labels ^= nibbles_of(from, labels) * (from ^ to);
    if (needy & slot_bit(from)) needy = Slots((needy & ~slot_bit(from)) | slot_bit(to));
  }
};

// With arrows, and so with a root.
struct Reachability {
  static constexpr Index kWidth = 6;

  std::uint64_t reaches = kDiagonal;  // a byte a slot, closed under paths
  // The root must reach a slot of each of the first sets, and be reached from one of each of the
  // second. No set holds another. They fall, and are 0 where unused.
  std::array<std::array<std::uint8_t, 8>, 2> needs{};
  Slots failed = 0;
  Fate fate = Fate::kOpen;

  bool operator==(const Reachability&) const = default;
  std::uint64_t hash() const {
    const auto [from, to] = std::bit_cast<std::array<std::uint64_t, 2>>(needs);
    return scramble(reaches + scramble(from + scramble(to + (failed << 2 | int(fate)))));
  }

  bool is_served(int slot, bool must_return) const {
    return (row(0) >> slot & 1) && (!must_return || row(slot) & 1);
  }

  // Only for the two ends of a line.
  void link(int u, int v, bool one_way) {
    reaches |= std::uint64_t{1} << (8 * u + v) | std::uint64_t{!one_way} << (8 * v + u);
  }

  void need(int slot, bool must_return) {
    for (int way = 0; way <= int(must_return); ++way) add_need(way, std::uint8_t(1 << slot));
  }

  void join(const Reachability& other) {
    reaches |= other.reaches;
    for (int via = 0; via < 8; ++via) reaches |= (reaches >> via & kColumn) * row(via);
    failed |= other.failed;
    fate = std::max(fate, other.fate);
    for (const int way : {0, 1}) {
      for (const auto& sets : {std::exchange(needs[way], {}), other.needs[way]}) {
        for (const std::uint8_t set : sets) {
          if (set) add_need(way, set);
        }
      }
    }
  }

  void forget(Slots slots, bool) {
    failed &= Slots(~slots);
    std::uint64_t kept = kColumn * (~slots & 255);
    for (Slots rest = slots; rest; rest &= rest - 1)
      kept &= ~(std::uint64_t{255} << 8 * std::countr_zero(rest));
    reaches = (reaches & kept) | kDiagonal;
    for (const int way : {0, 1}) {
      for (const std::uint8_t set : std::exchange(needs[way], {})) {
        if (set & ~slots) {
          add_need(way, std::uint8_t(set & ~slots));
        } else if (set) {
          fate = Fate::kLoss;
        }
      }
    }
    if (fate == Fate::kLoss) *this = {.failed = failed, .fate = Fate::kLoss};
  }

 private:
  static constexpr std::uint64_t kDiagonal = 0x8040201008040201, kColumn = 0x0101010101010101;

  std::uint64_t row(int slot) const { return reaches >> 8 * slot & 255; }

  void add_need(int way, std::uint8_t given) {
    std::uint64_t set = 0;  // with all that would do as well
    for (int slot = 0; slot < 8; ++slot) {
      if (way == 0 && row(slot) & given) set |= 1 << slot;
      if (way == 1 && given >> slot & 1) set |= row(slot);
    }
    auto& sets = needs[way];
    if (set & 1 || std::ranges::any_of(sets, [&](auto s) { return s && !(s & ~set); })) return;
    std::ranges::replace_if(sets, [&](auto s) { return !(set & ~s); }, std::uint8_t{0});
    std::uint8_t& free = *std::ranges::min_element(sets);
    if (free) throw TooWide{};
    free = std::uint8_t(set);
    std::ranges::sort(sets, std::greater());
  }
};

}  // namespace leancut::risk
