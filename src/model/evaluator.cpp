#include "model/evaluator.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace sampling {

Evaluator::Evaluator(const Target& target) : target_(target) {
  if (target.density || target.log_density || target.log_density_batch || target.gradient) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The target has no callback. Set one, such as with sampling_target_set_log_density.");
}

bool Evaluator::inside(std::span<const double> x) const {
  return all_finite(x) && std::all_of(target_.bounds.begin(), target_.bounds.end(),
                                      [x](const auto& bound) { return bound.second.contains(x[bound.first]); });
}

double Evaluator::accept(int code, double value, std::span<const double> x) {
  ++evaluations_;
  const Verdict verdict = Target::judge(code, value, x);
  if (verdict == Verdict::not_a_number) ++nan_count_;
  return verdict == Verdict::usable ? value : -kInfinity;
}

double Evaluator::one(std::span<const double> x) {
  if (!inside(x)) return -kInfinity;
  double value = kNaN;
  int code = 0;
  if (target_.log_density) {
    code = target_.log_density(x.size(), x.data(), &value, target_.user);
  } else if (target_.log_density_batch) {
    code = target_.log_density_batch(1, x.size(), x.data(), &value, target_.user);
  } else if (target_.density) {
    code = target_.density(x.size(), x.data(), &value, target_.user);
    if (code == 0 && value < 0)
      fail(SAMPLING_BAD_DENSITY, "The density is ", value, " at ", point_text(x), ". Is it a log density?");
    value = std::log(value);
  } else {
    scratch_.resize(x.size());
    code = target_.gradient(x.size(), x.data(), scratch_.data(), &value, target_.user);
  }
  return accept(code, value, x);
}

double Evaluator::operator()(double x) { return one({&x, 1}); }

void Evaluator::operator()(std::span<const double> points, std::span<double> out) {
  const auto point = [&](size_t i) { return points.subspan(i * target_.dim, target_.dim); };
  // A positive return cannot say which points have zero density, so those batches are asked again one by one.
  int code = 1;
  if (target_.log_density_batch) {
    scratch_.clear();
    for (size_t i = 0; i < out.size(); ++i) {
      if (inside(point(i))) scratch_.insert(scratch_.end(), point(i).begin(), point(i).end());
    }
    values_.assign(scratch_.size() / target_.dim, kNaN);
    if (!values_.empty())
      code = target_.log_density_batch(values_.size(), target_.dim, scratch_.data(), values_.data(), target_.user);
  }
  for (size_t i = 0, next = 0; i < out.size(); ++i) {
    out[i] = code > 0 ? one(point(i)) : inside(point(i)) ? accept(code, values_[next++], point(i)) : -kInfinity;
  }
}

void warn_of_nans(uint64_t count, Warnings& warnings) {
  if (count == 0) return;
  warnings.push_back(
      text("The density was NaN at ", counted(count, "point"),
           ", which were taken to have zero density. If they lie "
           "outside the support, declare bounds with sampling_target_set_bounds; otherwise mend the callback."));
}

}  // namespace sampling
