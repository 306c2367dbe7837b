// What each element loses if it fails alone.
#pragma once

#include <array>
#include <functional>

#include "failures/pools/network.hpp"

namespace leancut::pools {

class Singles {
 public:
  using Found = std::function<void(Index element, Mass loss)>;

  // Reports each element whose loss has a weight, on this thread and in no particular order.
  Singles(const Network& network, const Found& found, Monitor& monitor);

  // Of the pieces that a node of some block leaves if it fails, the heaviest that lies outside that
  // block. The node's mass includes all those, and `total` is that of its component.
  Mass heaviest_behind(const Node& node, Mass total) const;

 private:
  void by_low_points(const Found& found, Monitor& monitor);

  const Network& network_;
  std::vector<std::array<Mass, 2>> heaviest_pieces_;  // by vertex, where there is no root
};

}  // namespace leancut::pools
