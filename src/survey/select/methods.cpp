#include "survey/select/methods.hpp"

#include <array>

#include "core/real.hpp"
#include "survey/select/equal.hpp"
#include "survey/select/pps.hpp"
#include "survey/select/sampford.hpp"

namespace sampling {
namespace {

template <auto Select>
std::vector<int64_t> equally(Rng& rng, const Urn& urn) {
  std::vector<int64_t> drawn(static_cast<size_t>(urn.expected));
  Select(rng, urn.units, drawn);
  return drawn;
}

template <auto Select>
std::vector<int64_t> by_size(Rng& rng, const Urn& urn) {
  return Select(rng, urn.probabilities);
}

void select_with_replacement(Rng& rng, uint64_t population, std::span<int64_t> out) { rng.fill_below(population, out); }

std::vector<int64_t> bernoulli(Rng& rng, const Urn& urn) {
  return select_bernoulli(rng, urn.units, urn.expected / real(urn.units));
}

constexpr std::array<SelectionMethod, 8> kSelectionMethods{{
    {.name = "simple", .draw = equally<select_simple>},
    {.name = "with_replacement", .draw = equally<select_with_replacement>, .replaces = true},
    {.name = "systematic", .draw = equally<select_systematic>, .systematic = true},
    {.name = "bernoulli", .draw = bernoulli, .scheme = Scheme::poisson},
    {.name = "poisson", .draw = by_size<select_poisson>, .scheme = Scheme::poisson, .by_size = true},
    {.name = "pps_pivotal", .draw = by_size<select_pivotal>, .by_size = true},
    {.name = "pps_systematic", .draw = by_size<select_pps_systematic>, .by_size = true, .systematic = true},
    {.name = "pps_sampford", .draw = by_size<select_sampford>, .scheme = Scheme::sen_yates_grundy, .by_size = true},
}};

}  // namespace

std::span<const SelectionMethod> selection_methods() { return kSelectionMethods; }

}  // namespace sampling
