#include "mcmc/gibbs/inner_chain.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "mcmc/facts.hpp"

namespace sampling {
namespace {

Target with_user(Target target, void* user) {
  target.user = user;
  return target;
}

}  // namespace

Settings settings_of(const BlockMethod& method) {
  const Method& chosen = find_named(methods(), method.name, "method");
  if (chosen.name == "gibbs") {
    fail(SAMPLING_INVALID_ARGUMENT, "A block's method cannot be \"gibbs\". Add the parts as blocks of their own.");
  }
  return {method.options, text("a block of ", in_quotes(chosen.name)), {chosen.options}};
}

InnerMethod::InnerMethod(const Target& whole, std::vector<size_t> members, const BlockMethod& method)
    : coordinates(std::move(members)) {
  target.dim = coordinates.size();
  if (whole.has_callback()) target.log_density = InnerChain::value_callback;
  if (whole.gradient) target.gradient = InnerChain::gradient_callback;
  for (size_t i = 0; i < target.dim; ++i) {
    target.names.set(i, whole.names[coordinates[i]]);
    target.set_bounds(i, whole.bounds_of(coordinates[i]));
  }
  const Settings settings = settings_of(method);
  const Method& chosen = find_named(methods(), method.name, "method");
  recipe = chosen.configure(target, settings);
  recipe.facts = method_facts(chosen, settings, recipe);
}

InnerChain::InnerChain(const Target& whole_target, const InnerMethod& method, WholePoint& whole, size_t warmup)
    : tuned(method.recipe.make(warmup)),
      whole_target_(whole_target),
      method_(method),
      whole_(whole),
      target_(with_user(method.target, this)),
      density_(target_, method.recipe.view),
      point_(target_.dim, method.recipe.view),
      held_(target_.dim),
      entered_(target_.dim),
      unverified_(method.recipe.view == View::gradient && !whole_target.has_gradient_only()) {}

void InnerChain::scatter(const double* x) {
  for (const size_t coordinate : method_.coordinates) whole_.x[coordinate] = *x++;
}

// Both judge +inf here, so that the message has the whole point.
int InnerChain::value_callback(size_t /*dim*/, const double* x, double* value, void* user) {
  InnerChain& self = *static_cast<InnerChain*>(user);
  self.scatter(x);
  const int code = self.whole_target_.call(self.whole_.x, *value, self.whole_.gradient.data());
  if (code == 0 && *value == kInfinity) Target::judge(code, *value, self.whole_.x);
  return code;
}

int InnerChain::gradient_callback(size_t /*dim*/, const double* x, double* gradient, double* value, void* user) {
  InnerChain& self = *static_cast<InnerChain*>(user);
  WholePoint& whole = self.whole_;
  self.scatter(x);
  const int code = self.whole_target_.gradient(whole.x.size(), whole.x.data(), whole.gradient.data(), value,
                                               self.whole_target_.user);
  if (code == 0 && *value == kInfinity) Target::judge(code, *value, whole.x);
  for (const size_t coordinate : self.method_.coordinates) *gradient++ = whole.gradient[coordinate];
  return code;
}

void InnerChain::take(Density& outer) {
  density_.attach(outer.job());
  density_.counts() = outer.counts();
  for (size_t i = 0; i < held_.size(); ++i) held_[i] = whole_.x[method_.coordinates[i]];
  density_.unconstrain(held_, point_);
  entered_.assign(point_.position);
}

void InnerChain::enter(Density& outer) {
  take(outer);
  const bool needs_call = !whole_.log_density || method_.recipe.view == View::gradient;
  for (size_t i = 0; i < point_.gradient.size(); ++i) whole_.gradient[method_.coordinates[i]] = kNaN;
  const Verdict verdict = needs_call ? density_.evaluate(point_) : density_.assume(point_, *whole_.log_density);
  if (verdict != Verdict::usable) refuse_stray_point(whole_.x, verdict);
  for (size_t i = 0; i < point_.gradient.size(); ++i) {
    if (std::isfinite(point_.gradient[i])) continue;
    fail(SAMPLING_BAD_DENSITY, "The gradient for ", target_.names[i], " is not finite, or was not written, at ",
         point_text(whole_.x), ".");
  }
  if (unverified_) require_same_density(outer.job());
}

// Blocks hand their log density on, so one from the gradient callback will be set against one from another.
void InnerChain::require_same_density(Job& job) {
  double value = kNaN;
  job.check();
  const int code = whole_target_.call(whole_.x, value, nullptr);
  if (code < 0) job.stop();
  if (Target::judge(code, value, whole_.x) != Verdict::usable || !same_log_density(value, point_.user_log_density)) {
    fail(SAMPLING_BAD_DENSITY, "At ", point_text(whole_.x), " the gradient callback gives the log density ",
         point_.user_log_density, ", and the other callback ", code == 0 ? value : -kInfinity,
         ". They must agree, constant included.");
  }
  unverified_ = false;
}

// A block that has not moved is put back as it was, so that the way to the kernel's scale and back adds no rounding.
void InnerChain::leave(Density& outer) {
  scatter(std::ranges::equal(point_.position, entered_) ? held_.data() : density_.constrained(point_).data());
  whole_.log_density = point_.user_log_density;
  outer.counts() = density_.counts();
}

const StepInfo& InnerChain::step(Rng& rng, Density& outer) {
  enter(outer);
  const CallCounts before = density_.counts();
  info_ = tuned.kernel->step(point_, rng, density_);
  info_.count_calls(before, density_.counts());
  leave(outer);
  return info_;
}

bool InnerChain::prepare(Rng& rng, Density& outer) {
  enter(outer);
  const bool more = tuned.tuner->prepare(point_, rng, density_);
  leave(outer);
  return more;
}

void InnerChain::improve_start(Rng& rng, Density& outer) {
  take(outer);
  tuned.kernel->improve_start(point_, rng, density_);
  if (!target_.contains(density_.constrained(point_)))
    fail(SAMPLING_BAD_DENSITY, "A block's proposal lies outside its bounds.");
  leave(outer);
}

void refuse_stray_point(std::span<const double> x, Verdict verdict) {
  fail(SAMPLING_BAD_DENSITY, "The conditionals led to ", point_text(x), ", where the ",
       verdict == Verdict::zero_density ? "density is zero" : "log density is NaN",
       ". They and the density must describe the same distribution.");
}

}  // namespace sampling
