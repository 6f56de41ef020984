#include "model/evaluator.hpp"

#include "core/error.hpp"

namespace sampling {

Evaluator::Evaluator(const Target& target) : target_(target), density_(target), batch_(target, 0) {
  target.model().require_value();
}

double Evaluator::one(std::span<const double> x) {
  if (!target_.contains(x)) return -kInfinity;
  Level level;
  const Verdict verdict = density_.evaluate(x, {}, level);
  if (verdict == Verdict::not_a_number) ++density_.calls.counts.not_a_number;
  return verdict == Verdict::usable ? level.log_density : -kInfinity;
}

double Evaluator::operator()(double x) {
  if (!pace_) return one({&x, 1});
  double value = 0;
  pace_->run(1, [&](size_t, size_t) { value = one({&x, 1}); });
  return value;
}

void Evaluator::operator()(std::span<const double> points, std::span<double> out) {
  if (!pace_) return several(points, out);
  pace_->run(out.size(), [&](size_t first, size_t size) {
    several(points.subspan(first * target_.dim, size * target_.dim), out.subspan(first, size));
  });
}

void Evaluator::several(std::span<const double> points, std::span<double> out) {
  const auto point = [&](size_t i) { return points.subspan(i * target_.dim, target_.dim); };
  if (batch_.is_wanted()) {
    batch_.clear();
    for (size_t i = 0; i < out.size(); ++i)
      batch_.add(target_.contains(point(i)) ? point(i) : std::span<const double>());
    batch_.call(density_.calls.job);
  }
  for (size_t i = 0; i < out.size(); ++i) density_.answer_with(batch_.answer(i), [&] { out[i] = one(point(i)); });
}

void warn_of_nans(uint64_t count, Warnings& warnings) {
  if (count == 0) return;
  warnings.push_back(
      {"nan_density",
       text("The density was NaN at ", counted(count, "point"),
            ", which were taken to have zero density. If they lie "
            "outside the support, declare bounds with sampling_target_set_bounds; otherwise mend the callback.")});
}

void warn_of_touching(const Bounds& bounds, Draws& draws, Pulse pulse) {
  if (bounds.empty()) return;
  const Vector* log_weights = draws.find_statistic(statistic::kLogWeight);
  const double negligible = log_weights ? std::ranges::max(*log_weights) - 15 : 0;
  Subjects touching;
  for (const auto& [coordinate, interval] : bounds) {
    for (size_t i = 0; i < draws.size(); ++i, pulse(4)) {
      if (interval.touches(draws.point(i)[coordinate]) && (!log_weights || (*log_weights)[i] > negligible)) {
        touching.push_back(Subject::coordinate(coordinate, draws.names[coordinate]));
        break;
      }
    }
  }
  warn_of_touching(std::move(touching), draws.warnings);
}

void warn_of_touching(Subjects coordinates, Warnings& warnings) {
  warn_of(std::move(coordinates), "near_bound", "Draws of ",
          " come within rounding of a bound. Any mass that is nearer still is moved or left out, which can bias them: "
          "reparameterise.",
          warnings);
}

}  // namespace sampling
