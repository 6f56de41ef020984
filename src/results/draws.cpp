#include "results/draws.hpp"

#include <unordered_map>

#include "core/sizes.hpp"

namespace sampling {
namespace {

Draws unnamed_chain(size_t count, size_t dim) {
  Draws draws;
  draws.chains = 1;
  draws.count = count;
  draws.independent = true;
  draws.values = Vector(checked_product({count, dim}, "count x dim"));
  return draws;
}

// The coordinates have changed, so those that the warnings concern are looked up by name.
void locate_subjects(Draws& draws) {
  if (draws.warnings.empty()) return;
  std::unordered_map<std::string_view, int64_t> places;
  for (size_t i = 0; i < draws.dim(); ++i) places.emplace(draws.names[i], i);
  for (Warning& warning : draws.warnings) {
    for (Subject& subject : warning.subjects) {
      if (subject.kind != SubjectKind::coordinate) continue;
      const auto found = places.find(subject.name);
      subject.index = found == places.end() ? Subject::kGone : found->second;
    }
  }
}

}  // namespace

Draws Draws::blank(size_t count, std::vector<std::string> names) {
  Draws draws = unnamed_chain(count, names.size());
  draws.names = std::move(names);
  return draws;
}

Draws Draws::blank(size_t count, size_t dim, const Names& names) {
  names.require_distinct(dim);
  Draws draws = unnamed_chain(count, dim);
  draws.names.reserve(dim);
  for (size_t coordinate = 0; coordinate < dim; ++coordinate) draws.names.push_back(names[coordinate]);
  return draws;
}

Draws Draws::from_array(size_t chains, size_t count, size_t dim, const double* values, const Names& names) {
  Draws draws = blank(chains * count, dim, names);
  draws.chains = chains;
  draws.count = count;
  draws.independent = false;
  std::copy_n(values, draws.values.size(), draws.values.data());
  return draws;
}

Draws Draws::copy() const {
  return with_values_of({chains, count, names, Vector(std::span<const double>(values)), {}, false, 0, {}});
}

Draws Draws::with_values_of(Draws other) const {
  Draws draws{chains,   count, std::move(other.names), std::move(other.values), {}, independent, first_chain,
              warnings, origin};
  if (draws.names == names) {
    draws.arrays_from_zero = arrays_from_zero;
  } else {
    locate_subjects(draws);
  }
  for (const Statistic& each : statistics)
    draws.statistics.push_back({each.name, Vector(std::span<const double>(each.values))});
  return draws;
}

const Vector* Draws::find_statistic(std::string_view name) const {
  for (const Statistic& each : statistics) {
    if (each.name == name) return &each.values;
  }
  return nullptr;
}

std::vector<double> Draws::coordinate(size_t index) const {
  std::vector<double> all(size());
  for (size_t chain = 0; chain < chains; ++chain)
    copy_series(chain, index, std::span(all).subspan(chain * count, count));
  return all;
}

void Draws::copy_series(size_t chain, size_t coordinate, std::span<double> out) const {
  const size_t stride = dim();
  for (size_t draw = 0; draw < count; ++draw) out[draw] = values[(chain * count + draw) * stride + coordinate];
}

void Draws::require_size(size_t n) const {
  if (n != size()) fail(SAMPLING_INVALID_ARGUMENT, "n is ", n, ", but chains x count is ", size(), ".");
}

}  // namespace sampling
