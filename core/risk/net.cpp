#include "risk/net.hpp"

namespace leancut::risk {

Array<Index> Odds::open_elements(const Net& net) const {
  Array<Index> open;
  for (const Line& line : net.lines)
    each_open(line, [&](Index element) { open.push_back(element); });
  for (const Site& site : net.sites) {
    if (is_open(site.element)) open.push_back(site.element);
  }
  if (!std::ranges::is_sorted(open)) std::ranges::sort(open);
  open.resize(open.size() - std::ranges::unique(open).size());
  return open;
}

}  // namespace leancut::risk
