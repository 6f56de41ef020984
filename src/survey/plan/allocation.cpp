#include "survey/plan/allocation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

#include "core/paced.hpp"
#include "core/values.hpp"
#include "numeric/units.hpp"

namespace sampling {
namespace {

constexpr std::array kAllocationOptions{
    Option{
        .name = "at_least",
        .type = OptionType::integers,
        .low = 0,
        .high = kMaxElements,
        .help = "The fewest units for every stratum, or for each; 1 unless given. A smaller stratum is taken whole."},
    Option{.name = "at_most",
           .type = OptionType::integers,
           .low = 0,
           .help = "The most units for every stratum, or for each. None gets more than its size."},
};

// A divisor method: units go one at a time to the stratum with the highest weight / divisor(its count). The divisor
// sqrt(k (k + 1)) ranks them by how much they lower the sum of weight^2 / count, which is convex, so it finds the exact
// optimum. The divisor k + 1/2 is Webster's.
class DivisorMethod {
 public:
  DivisorMethod(Allocation rule, std::span<const Claim> claims, Pulse& pulse)
      : claims_(claims), pulse_(pulse), optimal_(rule == Allocation::neyman) {
    double largest_sd = std::numeric_limits<double>::denorm_min();
    double largest_stratum = 0;
    for (const Claim& claim : claims) {
      largest_sd = std::max(largest_sd, claim.sd);
      largest_stratum = std::max(largest_stratum, claim.size);
    }
    // A frame's sizes may be in any units.
    const double per_size = std::ldexp(1.0, -unit_exponent(largest_stratum));
    weights_.reserve(claims.size());
    for (const Claim& claim : claims) {
      pulse();
      // A stratum without spread gains nothing from more units, so it gets them only when all others are full.
      const double spread = optimal_ ? std::max(claim.sd / largest_sd, 1e-100) : 1;
      weights_.push_back(rule == Allocation::equal ? 1 : claim.size * per_size * spread);
    }
  }

  // Bisects for the multiplier at which the counts come just short of n, which leaves about one unit for each stratum.
  std::vector<uint64_t> share(uint64_t n) const {
    uint64_t fits = 0;  // positive doubles are ordered as their bits are
    for (auto too_much = std::bit_cast<uint64_t>(1e200); too_much - fits > 1;) {
      const uint64_t middle = std::midpoint(fits, too_much);
      (total_at(std::bit_cast<double>(middle)) <= real(n) ? fits : too_much) = middle;
    }
    std::vector<uint64_t> counts = paced_vector<uint64_t>(claims_.size(), pulse_);
    std::vector<std::tuple<double, double, ptrdiff_t>> room;
    room.reserve(claims_.size());
    std::priority_queue queue(std::less<>(), std::move(room));
    const auto enqueue = [&](size_t h) {
      pulse_(16);
      if (counts[h] < claims_[h].high)
        queue.emplace(weights_[h] / divisor(counts[h]), weights_[h], -static_cast<ptrdiff_t>(h));
    };
    for (size_t h = 0; h < counts.size(); ++h) {
      n -= counts[h] = count_at(h, std::bit_cast<double>(fits));
      enqueue(h);
    }
    for (; n > 0; --n) {
      const auto h = static_cast<size_t>(-std::get<2>(queue.top()));
      queue.pop();
      ++counts[h];
      enqueue(h);
    }
    return counts;
  }

 private:
  double divisor(uint64_t count) const {
    return optimal_ ? std::sqrt(real(count) * real(count + 1)) : real(count) + 0.5;
  }

  // The least count whose divisor reaches weight x multiplier, within the bounds.
  uint64_t count_at(size_t h, double multiplier) const {
    const double share = std::min(weights_[h] * multiplier, 0x1p50);
    auto count = static_cast<uint64_t>(share);
    if (divisor(count) < share) ++count;
    return std::clamp(count, claims_[h].low, claims_[h].high);
  }

  double total_at(double multiplier) const {
    double total = 0;
    for (const size_t h : Paced(claims_.size(), pulse_)) total += real(count_at(h, multiplier));
    return total;
  }

  std::span<const Claim> claims_;
  Pulse& pulse_;
  bool optimal_;
  std::vector<double> weights_;
};

}  // namespace

std::vector<uint64_t> allocate(Allocation rule, std::span<const Claim> claims, uint64_t n, Pulse& pulse,
                               std::string_view where) {
  double fewest = 0;
  double most = 0;
  for (const Claim& claim : claims) {
    fewest += real(claim.low);
    most += real(claim.high);
  }
  if (real(n) < fewest) {
    fail(SAMPLING_BAD_DESIGN, "n is ", n, ", but the strata need at least ", fewest, " units", where,
         ". Raise n or lower \"at_least\".");
  }
  if (real(n) > most) {
    fail(SAMPLING_BAD_DESIGN, "n is ", n, ", but sizes and bounds allow at most ", most, " units", where, ".");
  }
  return claims.size() == 1 ? std::vector{n} : DivisorMethod(rule, claims, pulse).share(n);
}

OptionTable allocation_options() { return kAllocationOptions; }

std::vector<uint64_t> allocate(Allocation rule, std::span<const int64_t> sizes, std::span<const double> sds, uint64_t n,
                               const Options& options) {
  const Settings settings(options, "an allocation", {kAllocationOptions});
  require_each(sizes, "sizes", "at least 0", [](int64_t size) { return size >= 0; });
  require_not_negative(sds, "sds");
  if (rule == Allocation::neyman && sds.empty()) fail(SAMPLING_INVALID_ARGUMENT, "sds is NULL; \"neyman\" needs them.");
  const auto lows = settings.reals_for("at_least", sizes.size(), "stratum");
  const auto highs = settings.reals_for("at_most", sizes.size(), "stratum");
  Progress progress(settings.progress(), 1);
  progress.update(0);
  Pulse pulse(progress);
  std::vector<Claim> claims;
  claims.reserve(sizes.size());
  for (const size_t h : Paced(sizes.size(), pulse)) {
    const auto size = static_cast<uint64_t>(sizes[h]);
    claims.push_back({real(size), sds.empty() ? 0 : sds[h],
                      std::min(size, lows.empty() ? 1 : static_cast<uint64_t>(lows[h])),
                      std::min(size, highs.empty() ? size : static_cast<uint64_t>(std::min(highs[h], 0x1p63)))});
    if (claims.back().low > claims.back().high) require_ordered(claims.back(), text("stratum ", h));
  }
  std::vector<uint64_t> counts = allocate(rule, claims, within_limit(n, kMaxElements, "n"), pulse);
  progress.finish();
  return counts;
}

void require_ordered(const Claim& claim, std::string_view stratum) {
  if (claim.low <= claim.high) return;
  fail(SAMPLING_BAD_DESIGN, "For ", stratum, ", \"at_least\" is ", claim.low, " but \"at_most\" is ", claim.high, ".");
}

}  // namespace sampling
