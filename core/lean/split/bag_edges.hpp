// The edges among the members of one step, as a matrix of 8 by 8 bits in a word.
#pragma once

#include "lean/split/elimination.hpp"
#include "support/mask.hpp"

namespace leancut {

class BagEdges {
 public:
  // For each member of a step, its place in another's bag. kNowhere if it has none.
  using Places = std::array<std::uint8_t, 8>;
  static constexpr std::uint8_t kNowhere = 8;

  Mask row(Index i) const { return bits_ >> 8 * i & 0xFF; }

  void add_edges(Index i, Mask members) { bits_ |= members << 8 * i | transposed(members) << i; }
  void add_clique(Mask members) { bits_ |= clique(members); }
  void operator|=(BagEdges other) { bits_ |= other.bits_; }

  // Those among the members at these places.
  BagEdges among(const Places& places) const {
    BagEdges result;
    result.bits_ = rows_at(transposed(rows_at(bits_, places)), places);
    return result;
  }

  // Whether two of the members have no edge to two others.
  bool has_unjoined_pairs(Mask members) const {
    const Mask apart = clique(members) & ~bits_;
    Mask found = 0;
    for (int shift = 8; shift <= 32; shift += 8) {
      const Mask shared = apart & std::rotl(apart, shift);
      found |= shared & ((shared | kEachRow << 7) - kEachRow);  // each row without its lowest bit
    }
    return found != 0;
  }

 private:
  static constexpr Mask kEachRow = 0x0101010101010101, kDiagonal = 0x8040201008040201;

  // Warren, Hacker's Delight, section 7-3.
  static Mask transposed(Mask bits) {
    const auto swap = [&](int distance, Mask these) {
      const Mask differing = (bits ^ bits >> distance) & these;
      bits ^= differing | differing << distance;
    };
    swap(7, 0x00AA00AA00AA00AA), swap(14, 0x0000CCCC0000CCCC), swap(28, 0x00000000F0F0F0F0);
    return bits;
  }

  static Mask clique(Mask members) { return transposed(members) * members & ~kDiagonal; }

  static Mask rows_at(Mask bits, const Places& places) {
    Mask rows = 0;  // two shifts, since kNowhere is a whole word away
    for (Index i = 0; i < 8; ++i) rows |= (bits >> 4 * places[i] >> 4 * places[i] & 0xFF) << 8 * i;
    return rows;
  }

  Mask bits_;
};

// Of the separator of a step, in the bag of its parent. Neither may be wide.
inline BagEdges::Places places_in_parent(const Step& step, const Step& parent) {
  std::array<Index, 8> found{};
  for (Index i = parent.degree; i >= 0; --i) {
    for (Index j = 0; j < 8; ++j) found[j] |= step.members[j] == parent.members[i] ? i : 0;
  }
  BagEdges::Places places;
  for (Index j = 0; j < 8; ++j) {
    places[j] =
        j > 0 && j <= step.degree ? static_cast<std::uint8_t>(found[j]) : BagEdges::kNowhere;
  }
  return places;
}

}  // namespace leancut
