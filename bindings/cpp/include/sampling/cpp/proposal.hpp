// Proposals for the method "metropolis". See proposal.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include "detail/callback.hpp"
#include "distribution.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// Changes `to`, which begins as a copy of `from`, using `rng` alone for its randomness.
using ProposeFunction = std::function<void(Rng& rng, Point from, Span<double> to)>;

/// The log density or mass of proposing `to` from `from`, up to a constant.
using TransitionFunction = std::function<double(Point from, Point to)>;

/// For Options::set_proposal.
class Proposal {
 public:
  /// Metropolis-Hastings. With no `log_density` the proposal is symmetric.
  explicit Proposal(ProposeFunction propose, TransitionFunction log_density = {}) {
    const sampling_transition_fn on_density = log_density ? on_transition : nullptr;
    const auto user =
        detail::user(Callbacks{detail::Callback(std::move(propose)), detail::Callback(std::move(log_density))});
    setting_ = [=](detail::Scope& scope, sampling_options* options, const std::string&) {
      scope.set(sampling_options_set_proposal, options, on_propose, on_density, user);
    };
  }

  /// Independent draws of a distribution that has a log density.
  explicit Proposal(const Distribution& distribution)
      : setting_([distribution](detail::Scope& scope, sampling_options* options, const std::string&) {
          scope.set(sampling_options_set_independent_proposal, options, distribution);
        }) {}

 private:
  friend class Options;

  struct Callbacks {
    detail::Callback<ProposeFunction> propose;
    detail::Callback<TransitionFunction> log_density;
  };

  static int on_propose(sampling_rng* rng, std::size_t dim, const double* from, double* to, void* pointer) {
    return detail::shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
      Rng borrowed(detail::Borrowed{rng});
      callbacks.propose(borrowed, Point(from, dim), Span<double>(to, dim));
      return 0;
    });
  }

  static int on_transition(std::size_t dim, const double* from, const double* to, double* value, void* pointer) {
    return detail::shield<Callbacks>(pointer, [&](const Callbacks& callbacks) {
      *value = callbacks.log_density(Point(from, dim), Point(to, dim));
      return 0;
    });
  }

  detail::Setting setting_;
};

inline Options& Options::set_proposal(const Proposal& proposal) {
  settings_.insert_or_assign("proposal", proposal.setting_);
  return *this;
}

}  // namespace v1
}  // namespace sampling
