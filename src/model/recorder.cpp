#include "model/recorder.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sampling {

Recorder::Recorder(const Domain& domain, std::vector<size_t> kept) : domain_(domain), kept_(std::move(kept)) {
  if (!kept_.empty()) return;
  kept_.resize(domain.dim);
  std::iota(kept_.begin(), kept_.end(), size_t{0});
}

bool Recorder::keeps_all_in_order() const { return width() == domain_.dim && std::ranges::is_sorted(kept_); }

void Recorder::give_names(Draws& draws) const {
  draws.names.reserve(width());
  for (const size_t coordinate : kept_) draws.names.push_back(domain_.names[coordinate]);
  if (width() < domain_.dim) draws.arrays_from_zero = domain_.names.arrays_from_zero();
}

void Recorder::find_touching(std::span<const double> records, std::set<size_t>& places) const {
  for (size_t place = 0; place < width() && !domain_.bounds.empty(); ++place) {
    const auto bound = domain_.bounds.find(kept_[place]);
    for (size_t i = place; bound != domain_.bounds.end() && i < records.size(); i += width()) {
      if (bound->second.touches(records[i])) places.insert(place);
    }
  }
}

}  // namespace sampling
