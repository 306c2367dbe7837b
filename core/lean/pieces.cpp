#include "lean/pieces.hpp"

namespace leancut {

Piece Pieces::take() {
  Piece piece = std::move(waiting.back());
  waiting.pop_back();
  return piece;
}

void Pieces::add(Piece piece) {
  if (piece.is_clique()) return bags.add(piece.names);
  waiting.push_back(std::move(piece));
}

void Pieces::take_over(Pieces other) {
  std::ranges::move(other.waiting, std::back_inserter(waiting));
  bags.add_all(other.bags), hanging.add_all(other.hanging);
  counts += other.counts;
}

void Pieces::add_bag(const Piece& whole, const Flags& in_bag) {
  for (Index v = 0; v < whole.size(); ++v) {
    if (in_bag[v]) bags.items.push_back(whole.names[v]);
  }
  bags.close();
}

}  // namespace leancut
