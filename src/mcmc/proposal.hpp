// The caller's way of proposing a move, on the caller's scale.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "distributions/distribution.hpp"
#include "random/rng.hpp"

namespace sampling {

class Proposal {
 public:
  virtual ~Proposal() = default;

  // Fails unless it suits a target of this size.
  virtual void require_dim(size_t /*dim*/) const {}
  virtual std::string_view kind() const = 0;
  bool is_independent() const { return kind() == "independent"; }

  // `to` begins as a copy of `from`.
  virtual void draw(Rng& rng, std::span<const double> from, std::span<double> to) const = 0;

  // The Hastings correction, log q(from | to) - log q(to | from).
  virtual double log_ratio(std::span<const double> from, std::span<const double> to) const = 0;
};

// The callbacks return the caller's code. An empty `log_density` means that the proposal is symmetric.
struct ProposalCallbacks {
  std::function<int(Rng& rng, size_t dim, const double* from, double* to)> draw;
  std::function<int(size_t dim, const double* from, const double* to, double* value)> log_density;
};

std::shared_ptr<const Proposal> callback_proposal(ProposalCallbacks callbacks);
std::shared_ptr<const Proposal> independent_proposal(DistributionPointer distribution);

}  // namespace sampling
