#include "model/gradient_check.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/error.hpp"

namespace sampling {
namespace {

constexpr std::array kOptions{
    Option{.name = "tolerance",
           .type = OptionType::real,
           .fallback = 1e-6,
           .low = 0,
           .open = true,
           .help = "The relative difference allowed beyond the estimated error of the finite difference."},
};

constexpr int kMostSteps = 40;
constexpr double kShrink = 4;
// A log density is a long sum, whose rounding error is some multiple of its last place.
constexpr double kRoundings = 16;

struct Slope {
  double value = kNaN;
  double error = kInfinity;

  double relative_error() const { return error / std::abs(value); }
  // Steps far too long agree on a slope near 0, but not on its digits. A slope that is truly 0 never settles.
  bool settled() const { return relative_error() < 0.1; }
  bool better_than(const Slope& other) const {
    if (settled() != other.settled()) return settled();
    return settled() ? relative_error() < other.relative_error() : error < other.error;
  }
};

class Differencer {
 public:
  Differencer(const Target& target, std::span<const double> x)
      : target_(target), x_(x.begin(), x.end()), gradient_(x.size(), kNaN) {}

  // At the current x; NaN where the point is rejected.
  double log_density() {
    double value = kNaN;
    const int code = target_.gradient(target_.dim, x_.data(), gradient_.data(), &value, target_.user);
    return Target::judge(code, value, x_) == Verdict::usable ? value : kNaN;
  }

  const std::vector<double>& gradient() const { return gradient_; }

  // The scale of the target is unknown, so this tries ever smaller central differences, extrapolates each pair
  // (Richardson), and keeps the one that its neighbour confirms best, until rounding error takes over.
  Slope slope(size_t coordinate) {
    const double at = x_[coordinate];
    const auto [low, high] = target_.bounds_of(coordinate);
    double step = std::min({0.01 * std::max(std::abs(at), 1.0), (at - low) / 2, (high - at) / 2});
    Slope best;
    double previous = kNaN;
    double previous_extrapolated = kNaN;
    for (int i = 0; i < kMostSteps && at + step != at; ++i, step /= kShrink) {
      const Slope central = central_difference(coordinate, step);
      const double extrapolated = central.value + (central.value - previous) / (square(kShrink) - 1);
      const Slope latest{extrapolated, std::abs(extrapolated - previous_extrapolated) + central.error};
      if (latest.better_than(best)) best = latest;
      if (best.settled() && (best.relative_error() < 1e-9 || central.error > best.error)) break;
      previous = central.value;
      previous_extrapolated = extrapolated;
    }
    return best;
  }

 private:
  // With its rounding error.
  Slope central_difference(size_t coordinate, double step) {
    const double at = x_[coordinate];
    const double above = x_[coordinate] = at + step;
    const double value_above = log_density();
    const double below = x_[coordinate] = at - step;
    const double value_below = log_density();
    x_[coordinate] = at;
    // A small log density may be the difference of terms near 1.
    const double rounding = kRoundings * kEpsilon * (std::abs(value_above) + std::abs(value_below) + 1);
    return {(value_above - value_below) / (above - below), rounding / (above - below)};
  }

  const Target& target_;
  std::vector<double> x_;
  std::vector<double> gradient_;
};

}  // namespace

OptionTable gradient_check_options() { return kOptions; }

Summary check_gradient(const Target& target, std::span<const double> x, const Options& options) {
  const Settings settings(options, "the gradient check", {kOptions});
  const double tolerance = settings.real("tolerance");
  target.model().require_gradient("the gradient check");
  target.require_inside(x, SAMPLING_INVALID_ARGUMENT, "x");
  Differencer differencer(target, x);
  if (std::isnan(differencer.log_density())) {
    fail(SAMPLING_INVALID_ARGUMENT, "The density is zero or NaN at x = ", point_text(x), ". Check at another point.");
  }
  const std::vector<double> gradient = differencer.gradient();

  std::vector<std::string> names(target.dim);
  for (size_t i = 0; i < target.dim; ++i) names[i] = target.names[i];
  Table table(names, {{"gradient"}, {"finite_difference"}, {"difference"}, {"allowed"}, {"agrees", Style::count}});
  Subjects wrong;
  Subjects unchecked;
  Progress progress(settings.progress(), target.dim);
  for (size_t i = 0; i < target.dim; ++i) {
    progress.update(i);
    const Slope slope = differencer.slope(i);
    const double difference = gradient[i] - slope.value;
    const double allowed = tolerance * std::abs(slope.value) + 2 * slope.error;
    const double agrees = std::isnan(slope.value) ? kNaN : real(std::abs(difference) <= allowed);
    table.set_row(i, {gradient[i], slope.value, difference, allowed, agrees});
    if (agrees != 1) (agrees == 0 ? wrong : unchecked).push_back(Subject::coordinate(i, names[i]));
  }
  progress.update(target.dim);

  Warnings warnings;
  const auto with_slopes = [&](const Subject& coordinate) {
    const auto i = static_cast<size_t>(coordinate.index);
    return text(coordinate.name, " (", significant(gradient[i], 7), " against ", significant(table.column(1)[i], 7),
                ")");
  };
  warn_of(std::move(wrong), "wrong_gradient", "The gradient disagrees with finite differences for ",
          ". Check the derivative, and that the callback writes every entry.", warnings, with_slopes);
  warn_of(std::move(unchecked), "unchecked_gradient", "No finite difference could be taken for ",
          ", as the density is zero or NaN right beside x. Check at another point.", warnings);
  return {std::move(table), std::move(warnings)};
}

}  // namespace sampling
