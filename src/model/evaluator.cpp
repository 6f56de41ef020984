#include "model/evaluator.hpp"

#include "core/error.hpp"

namespace sampling {

Evaluator::Evaluator(const Target& target) : target_(target) { target.require_callback(); }

double Evaluator::accept(int code, double value, std::span<const double> x) {
  ++evaluations_;
  const Verdict verdict = Target::judge(code, value, x);
  if (verdict == Verdict::not_a_number) ++nan_count_;
  return verdict == Verdict::usable ? value : -kInfinity;
}

double Evaluator::one(std::span<const double> x) {
  if (!target_.contains(x)) return -kInfinity;
  double value = kNaN;
  if (target_.has_gradient_only()) scratch_.resize(x.size());
  const int code = target_.call(x, value, scratch_.data());
  return accept(code, value, x);
}

double Evaluator::operator()(double x) { return one({&x, 1}); }

void Evaluator::operator()(std::span<const double> points, std::span<double> out) {
  const auto point = [&](size_t i) { return points.subspan(i * target_.dim, target_.dim); };
  int code = 0;
  if (target_.log_density_batch) {
    scratch_.clear();
    for (size_t i = 0; i < out.size(); ++i) {
      if (target_.contains(point(i))) scratch_.insert(scratch_.end(), point(i).begin(), point(i).end());
    }
    values_.assign(scratch_.size() / target_.dim, kNaN);
    if (!values_.empty())
      code = target_.log_density_batch(values_.size(), target_.dim, scratch_.data(), values_.data(), target_.user);
  }
  // A positive return cannot say which of several points have zero density.
  const bool one_by_one = !target_.log_density_batch || (code > 0 && values_.size() > 1);
  for (size_t i = 0, next = 0; i < out.size(); ++i) {
    out[i] = one_by_one                   ? one(point(i))
             : target_.contains(point(i)) ? accept(code, values_[next++], point(i))
                                          : -kInfinity;
  }
}

void warn_of_nans(uint64_t count, Warnings& warnings) {
  if (count == 0) return;
  warnings.push_back(
      {"nan_density",
       text("The density was NaN at ", counted(count, "point"),
            ", which were taken to have zero density. If they lie "
            "outside the support, declare bounds with sampling_target_set_bounds; otherwise mend the callback."),
       {},
       real(count)});
}

void warn_of_touching(const Bounds& bounds, Draws& draws) {
  const Vector* log_weights = draws.find_statistic(statistic::kLogWeight);
  const double negligible = log_weights ? std::ranges::max(*log_weights) - 15 : 0;
  Subjects touching;
  for (const auto& [coordinate, interval] : bounds) {
    for (size_t i = 0; i < draws.size(); ++i) {
      if (interval.touches(draws.point(i)[coordinate]) && (!log_weights || (*log_weights)[i] > negligible)) {
        touching.push_back(Subject::coordinate(coordinate, draws.names[coordinate]));
        break;
      }
    }
  }
  warn_of(
      std::move(touching), "near_bound", "Draws of ",
      " come within rounding of a bound. Any mass that is nearer still is left out, which biases them: reparameterise.",
      draws.warnings);
}

}  // namespace sampling
