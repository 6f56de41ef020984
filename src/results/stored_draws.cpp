// Draws as stored bytes. docs/storage.md gives the format.
#include <algorithm>
#include <set>

#include "core/sizes.hpp"
#include "results/draws.hpp"

namespace sampling {
namespace {

void persist_array(Archive& archive, Vector& array, size_t rows, size_t width) {
  if (archive.loading()) {
    archive.require_room(rows, width * Archive::kWord);
    array = Vector(rows * width);
  }
  archive(std::span(array));
}

bool are_distinct_lines(const std::vector<std::string_view>& names) {
  return std::ranges::all_of(names, is_line) && std::set(names.begin(), names.end()).size() == names.size();
}

bool is_possible(const Origin& origin, size_t chains) {
  const size_t entries = origin.dim <= Origin::kMostDense ? origin.dim * origin.dim : origin.dim;
  return is_line(origin.method) && origin.dim >= 1 && origin.dim <= kMaxDim && origin.thin >= 1 &&
         origin.chains.size() == chains && std::ranges::all_of(origin.chains, [&](const Origin::Chain& chain) {
           const size_t size = chain.inverse_metric.size();
           return size == 0 || size == origin.dim || size == entries;
         });
}

}  // namespace

void Draws::persist(Archive& archive) {
  archive.field("chains", chains);
  archive.field("count", count);
  archive.field("first_chain", first_chain);
  archive.field("independent", independent);
  archive.field("names", names);
  archive.field("arrays_from_zero", arrays_from_zero);
  archive.field("warnings", warnings);
  Archive::require(chains >= 1 && chains <= kMaxElements && count <= kMaxElements / chains && dim() >= 1 &&
                       first_chain <= kMaxElements,
                   "its shape is impossible");
  archive.open("values");
  persist_array(archive, values, size(), dim());
  archive.open("statistics");
  const size_t recorded = archive.length(statistics.size(), Archive::kWord);
  if (archive.loading()) statistics.resize(recorded);
  for (Statistic& each : statistics) {
    archive(each.name);
    persist_array(archive, each.values, size(), 1);
  }
  bool has_origin = origin != nullptr;
  archive.field("has_origin", has_origin);
  if (!has_origin) return;
  archive.open("origin");
  if (!archive.loading()) return archive.save(*origin);
  Origin stored;
  archive(stored);
  origin = std::make_shared<const Origin>(std::move(stored));
}

Draws Draws::load(Archive& archive) {
  Draws draws;
  archive(draws);
  std::vector<std::string_view> recorded;
  recorded.reserve(draws.statistics.size());
  for (const Statistic& each : draws.statistics) recorded.emplace_back(each.name);
  Archive::require(are_distinct_lines({draws.names.begin(), draws.names.end()}) && are_distinct_lines(recorded) &&
                       std::ranges::all_of(draws.warnings, is_line, &Warning::text),
                   "a name is impossible");
  for (const Warning& warning : draws.warnings)
    Archive::require(warning.fits(draws.dim()), "a warning concerns a coordinate that is not there");
  Archive::require(!draws.origin || is_possible(*draws.origin, draws.chains), "its run is impossible");
  return draws;
}

}  // namespace sampling
