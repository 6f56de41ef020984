#include "results/draws.hpp"

#include "core/sizes.hpp"

namespace sampling {

Draws Draws::from_array(size_t chains, size_t count, size_t dim, const double* values, const Names& names) {
  names.require_distinct(dim);
  Draws draws;
  draws.chains = chains;
  draws.count = count;
  draws.values = Vector({values, chains * count * dim});
  draws.names.reserve(dim);
  for (size_t coordinate = 0; coordinate < dim; ++coordinate) draws.names.push_back(names[coordinate]);
  return draws;
}

const Vector* Draws::find_statistic(std::string_view name) const {
  for (const Statistic& each : statistics) {
    if (each.name == name) return &each.values;
  }
  return nullptr;
}

void Draws::copy_series(size_t chain, size_t coordinate, std::span<double> out) const {
  const size_t stride = dim();
  for (size_t draw = 0; draw < count; ++draw) out[draw] = values[(chain * count + draw) * stride + coordinate];
}

}  // namespace sampling
