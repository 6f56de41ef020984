#include "montecarlo/extremes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "diagnostics/pareto.hpp"

namespace sampling {
namespace {

constexpr size_t kLongestTail = 512;
constexpr size_t kLeastTail = 20;
// Of all outputs together.
constexpr size_t kMostExtremes = size_t{1} << 19;

// That of Vehtari et al. (2024), arXiv:1507.02646.
size_t tail_length(double points) { return static_cast<size_t>(std::min(points / 5, 3 * std::sqrt(points))); }

// The Pareto k of ascending excesses. NaN if they are too few.
double shape_of_excesses(std::vector<double> excesses) {
  if (excesses.size() < kLeastTail) return kNaN;
  const double greatest = excesses.back();
  for (double& excess : excesses) excess /= greatest;
  Pulse unheard;
  return fit_pareto(excesses, unheard).k;
}

}  // namespace

Extremes::Extremes(size_t outputs, uint64_t points) {
  const size_t most = std::min(kLongestTail, kMostExtremes / std::max<size_t>(outputs, 1));
  kept_ = std::min(most, tail_length(real(points))) + 1;
  if (most < kLeastTail) return;
  sides_.resize(2 * outputs);
  for (Side& side : sides_) side.values.reserve(2 * (most + 1));
}

void Extremes::offer(Side& side, double value) const {
  if (value <= side.bar) [[likely]]
    return;
  side.values.push_back(value);
  if (side.values.size() < 2 * kept_) return;
  std::ranges::nth_element(side.values, side.values.begin() + static_cast<ptrdiff_t>(kept_ - 1), std::greater());
  side.values.resize(kept_);
  side.bar = side.values.back();
}

void Extremes::add(std::span<const double> rows, const Comoments& moments) {
  const size_t stride = moments.width();
  for (size_t i = 0; 2 * i < sides_.size(); ++i) {
    Side& lower = sides_[2 * i];
    Side& upper = sides_[2 * i + 1];
    if (-moments.lowest(i) <= lower.bar && moments.highest(i) <= upper.bar) continue;
    for (size_t at = i; at < rows.size(); at += stride) {
      offer(lower, -rows[at]);
      offer(upper, rows[at]);
    }
  }
}

void Extremes::take(Extremes& other) {
  for (size_t s = 0; s < sides_.size(); ++s) {
    for (const double value : other.sides_[s].values) offer(sides_[s], value);
  }
  other.clear();
}

void Extremes::clear() {
  for (Side& side : sides_) side.values.clear();
}

void Extremes::transfer(Archive& archive) {
  std::vector<double> values;
  for (Side& side : sides_) {
    archive(archive.loading() ? values : side.values);
    for (const double value : values) offer(side, value);
  }
}

std::vector<double> Extremes::half_excesses(size_t output, Tail tail, size_t count) const {
  if (sides_.empty()) return {};
  std::vector<double> values = sides_[2 * output + (tail == Tail::upper ? 1 : 0)].values;
  if (values.empty()) return {};
  std::ranges::sort(values, std::greater());
  values.resize(std::min({values.size(), kept_, count + 1}));
  const double threshold = values.back();
  values.pop_back();
  std::ranges::reverse(values);
  for (double& value : values) value = value / 2 - threshold / 2;
  return values;
}

// Without a variance, the farthest point keeps a large share of the squares however many points there are. Asking for
// that spares most outputs the fit, and leaves alone a bounded one whose rare high values have been seen often enough.
double shape_without_variance(const Extremes& extremes, const Comoments& points, size_t output) {
  constexpr double kLeastShare = 0.04;
  if (!(points.largest_share(output) > kLeastShare)) return 0;
  double heavier = 0;
  for (const Tail tail : {Tail::lower, Tail::upper}) {
    std::vector<double> excesses = extremes.half_excesses(output, tail, tail_length(points.count()));
    std::erase(excesses, 0.0);
    const double reach = tail == Tail::upper ? points.highest(output) : points.lowest(output);
    const double distance = reach / points.unit(output) - points.mean(output) / points.unit(output);
    if (square(distance) < kLeastShare / 4 * points.squares(output)) continue;
    // A rare step up looks like a heavy tail, except that the values beyond it lie close together.
    if (excesses.size() < kLeastTail || excesses.back() < 1.3 * excesses[excesses.size() - 12]) continue;
    // The fit has a standard error of about (1 + k) / sqrt(n), so a short tail must be further above a half.
    const double k = shape_of_excesses(excesses);
    // A power law keeps its k to the end, and Gamma(0.01) does not.
    if (hill_shape(std::span(excesses).last(kLeastTail)) < 0.35 * k) continue;
    if (k > std::max(0.5, 0.25 + 2.5 / std::sqrt(real(excesses.size())))) heavier = std::max(heavier, k);
  }
  return heavier;
}

// A fit to a tail that is no Pareto's, such as one with a step in it, can reach far past anything seen.
double mean_excess(const Extremes& extremes, size_t output, Tail tail, double points) {
  constexpr size_t kFitted = 128;
  const std::vector<double> excesses = extremes.half_excesses(output, tail, std::min(kFitted, tail_length(points)));
  if (excesses.empty()) return 0;
  const double fitted = excesses.front() > 0 ? shape_of_excesses(excesses) : kNaN;
  if (!std::isfinite(fitted) || fitted == 0) return excesses.back();
  const double k = std::min(fitted, 0.8);
  const double scale = excesses[excesses.size() / 2] * k / (std::exp2(k) - 1);
  return 2 * std::min(scale * std::pow(real(excesses.size()), k) / (1 - k), 2 * excesses.back());
}

}  // namespace sampling
