#include "mcmc/start.hpp"

#include <array>
#include <cmath>
#include <string>

#include "core/error.hpp"

namespace sampling {
namespace {

// On the unconstrained scale. The first box is Stan's; the others find the commonest undeclared supports.
constexpr std::array<Interval, 3> kBoxes{{{-2, 2}, {0, 1}, {-100, 100}}};
constexpr size_t kTriesPerBox = 100;

std::string fault_at_random(Kernel& kernel, Point& point, Rng& rng, Density& density) {
  density.place_start(point);
  if (!density.domain().contains(density.constrained(point))) return "the point rounded onto a bound";
  try {
    kernel.improve_start(point, rng, density);
  } catch (const Error& error) {
    if (error.status() != SAMPLING_BAD_DENSITY) throw;
    const std::string_view message = error.what();
    return text("this went wrong: ", message.substr(0, message.size() - 1));
  }
  return fault_at(point, density);
}

}  // namespace

std::string fault_at(Point& point, Density& density) {
  point.gradient.fill(kNaN);  // to catch a callback that leaves an entry unwritten
  switch (density.evaluate(point)) {
    case Verdict::zero_density: return "the density is zero";
    case Verdict::not_a_number: return "the log density is NaN";
    case Verdict::usable: break;
  }
  for (size_t i = 0; i < point.gradient.size(); ++i) {
    if (std::isfinite(point.gradient[i])) continue;
    return text("the gradient for ", density.name_of(i),
                std::isnan(point.gradient[i]) ? " is NaN or was not written" : " is infinite");
  }
  return "";
}

void find_start(size_t chain_number, std::span<const double> given, Kernel& kernel, Point& point, Rng& rng,
                Density& density) {
  if (!given.empty()) {
    density.unconstrain(given, point);
    const std::string fault = fault_at(point, density);
    if (fault.empty()) return;
    fail(SAMPLING_BAD_START, "The start of chain ", chain_number, " (counting from 0) is ", point_text(given),
         ", where ", fault, ". Choose another, or leave out \"start\" for a random one.");
  }
  std::string fault;
  for (const Interval box : kBoxes) {
    for (size_t attempt = 0; attempt < kTriesPerBox; ++attempt) {
      for (double& coordinate : point.position) coordinate = box.low + (box.high - box.low) * rng.uniform();
      fault = fault_at_random(kernel, point, rng, density);
      if (fault.empty()) return;
    }
  }
  fail(SAMPLING_BAD_START, "No start was found for chain ", chain_number, " (counting from 0) in ",
       kBoxes.size() * kTriesPerBox, " random tries; at the last, ", fault,
       ". Give the option \"start\", or declare bounds with sampling_target_set_bounds.");
}

void require_no_noise(Point& point, Density& density) {
  const double first = point.user_log_density;
  density.evaluate(point);
  // This allows for sums in single precision, in an order that varies.
  if (std::abs(point.user_log_density - first) <= 0.01 + 1e-5 * std::abs(first)) return;
  fail(SAMPLING_BAD_DENSITY, "Two calls at ", point_text(density.constrained(point)), " gave the log densities ", first,
       " and ", point.user_log_density,
       ". The callback must give the same value for the same point. For a noisy, unbiased estimate of the density, use "
       "\"metropolis\" on the whole target.");
}

void require_one_formula(const Point& point, std::span<const double> x, LogDensity& source, Calls& calls) {
  const CallCounts before = calls.counts;
  Level other;
  calls.job->check();
  const Verdict verdict = source.evaluate(x, {}, other);
  calls.counts = before;
  if (verdict == Verdict::usable && same_log_density(other.log_density, point.user_log_density)) return;
  const double failed = verdict == Verdict::zero_density ? -kInfinity : kNaN;
  fail(SAMPLING_BAD_DENSITY, "At ", point_text(x), " the gradient callback gives the log density ",
       point.user_log_density, ", and the other callback ", verdict == Verdict::usable ? other.log_density : failed,
       ". They must agree, constant included.");
}

}  // namespace sampling
