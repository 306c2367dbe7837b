#include "cactus/cut_chain.hpp"

namespace leancut {

// Sides are connected, so a larger one holds a neighbour of this one.
const Lists& CutChain::find() {
  forget();
  for (const Index v : flow_.side()) place_[v] = Place::kInside, inside_.push_back(v);
  for (Index i = 0; i < length(inside_); ++i) {
    for (const Index arc : network_.arcs_at(inside_[i])) {
      const Index w = network_[arc].head;
      if (place_[w] == Place::kUnknown && !flow_.is_sink(w)) search_from(w);
    }
    monitor_.tick(network_.arc_count(inside_[i]));
  }
  for (const Index v : inside_) {
    if (place_[v] == Place::kInside) layer_from(v);
  }
  return layers_;
}

void CutChain::forget() {
  for (const Index v : inside_) place_[v] = Place::kUnknown;
  for (const Index v : escaping_) place_[v] = Place::kUnknown;
  inside_.clear(), escaping_.clear();
  place_.resize(network_.size(), Place::kUnknown);
  number_.resize(network_.size());
  layers_.items.clear();
  layers_.begin.resize(1);
}

// Either the start has a way to a sink, or all that it reaches joins the side.
void CutChain::search_from(Index start) {
  visits_.assign(1, {start, kNone});
  place_[start] = Place::kSearched;
  Index exit = kNone;
  for (Index i = 0; i < length(visits_) && exit == kNone; ++i) {
    for (const Index arc : network_.arcs_at(visits_[i].v)) {
      const auto [head, _, room] = network_[arc];
      if (room == 0) continue;
      if (place_[head] == Place::kEscapes || flow_.is_sink(head)) {
        exit = i;
        break;
      }
      if (place_[head] != Place::kUnknown) continue;
      place_[head] = Place::kSearched;
      visits_.push_back({head, i});
    }
    monitor_.tick(network_.arc_count(visits_[i].v));
  }
  for (const auto [v, _] : visits_) {
    place_[v] = exit == kNone ? Place::kInside : Place::kUnknown;
    if (exit == kNone) inside_.push_back(v);
  }
  for (; exit != kNone; exit = visits_[exit].previous) {
    place_[visits_[exit].v] = Place::kEscapes;
    escaping_.push_back(visits_[exit].v);
  }
}

// Tarjan's strong components. Each is complete only after all that it leads to.
void CutChain::layer_from(Index start) {
  const auto enter = [&](Index v) {
    place_[v] = Place::kOnStack;
    frames_.push_back({v, 0, number_[v] = length(stack_)});
    stack_.push_back(v);
  };
  for (enter(start); !frames_.empty(); monitor_.tick(1)) {
    Frame& frame = frames_.back();
    if (frame.scanned < network_.arc_count(frame.v)) {
      const auto [head, _, room] = network_[network_.arcs_at(frame.v)[frame.scanned++]];
      if (room > 0 && place_[head] == Place::kOnStack)
        frame.low = std::min(frame.low, number_[head]);
      if (room > 0 && place_[head] == Place::kInside) enter(head);
      continue;
    }
    const auto [v, _, low] = frame;
    frames_.pop_back();
    if (low < number_[v]) {
      frames_.back().low = std::min(frames_.back().low, low);
      continue;
    }
    const auto layer = std::span(stack_).subspan(low);
    for (const Index w : layer) place_[w] = Place::kLayered, number_[w] = layers_.size();
    layers_.add(layer);
    stack_.resize(low);
  }
}

}  // namespace leancut
