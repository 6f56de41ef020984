#include "mcmc/proposal.hpp"

#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "core/real.hpp"

namespace sampling {
namespace {

// A move that cannot be undone is rejected. One that was made must have a density.
double hastings_ratio(double forward, double backward, std::span<const double> from, std::span<const double> to) {
  const bool forward_fault = !std::isfinite(forward);
  if (!forward_fault && backward < kInfinity) return backward - forward;
  fail(SAMPLING_BAD_DENSITY, "The proposal's log density is ", forward_fault ? forward : backward,
       " for the move from ", point_text(forward_fault ? from : to), " to ", point_text(forward_fault ? to : from),
       forward_fault ? ", which it proposed. It must be finite there." : ". It must be finite, or -inf for no chance.");
}

class CallbackProposal final : public Proposal {
 public:
  explicit CallbackProposal(ProposalCallbacks callbacks) : callbacks_(std::move(callbacks)) {}

  std::string_view kind() const override { return callbacks_.log_density ? "asymmetric" : "symmetric"; }

  void draw(Rng& rng, std::span<const double> from, std::span<double> to) const override {
    require_success(callbacks_.draw(rng, from.size(), from.data(), to.data()), "proposal");
    if (std::ranges::none_of(to, [](double value) { return std::isnan(value); })) return;
    fail(SAMPLING_BAD_DENSITY, "The proposal callback gave ", point_text(to), " from ", point_text(from),
         ". It must not give NaN.");
  }

  double log_ratio(std::span<const double> from, std::span<const double> to) const override {
    if (!callbacks_.log_density) return 0;
    const double forward = log_density(from, to);
    return hastings_ratio(forward, log_density(to, from), from, to);
  }

 private:
  double log_density(std::span<const double> start, std::span<const double> end) const {
    double value = kNaN;
    const int code = callbacks_.log_density(start.size(), start.data(), end.data(), &value);
    if (code > 0) return -kInfinity;
    require_success(code, "proposal density");
    return value;
  }

  ProposalCallbacks callbacks_;
};

class IndependentProposal final : public Proposal {
 public:
  explicit IndependentProposal(DistributionPointer distribution) : distribution_(std::move(distribution)) {}

  void require_dim(size_t dim) const override {
    require_full_rank(*distribution_, SAMPLING_INVALID_OPTION);
    if (distribution_->dim() == dim) return;
    fail(SAMPLING_INVALID_OPTION, "The proposal has ", counted(distribution_->dim(), "coordinate"), ", but there are ",
         dim, " to update.");
  }

  std::string_view kind() const override { return "independent"; }

  void draw(Rng& rng, std::span<const double> /*from*/, std::span<double> to) const override {
    distribution_->draw(rng, to);
  }

  double log_ratio(std::span<const double> from, std::span<const double> to) const override {
    double forward = 0;
    double backward = 0;
    distribution_->log_density(to, {&forward, 1});
    distribution_->log_density(from, {&backward, 1});
    if (backward > -kInfinity) return hastings_ratio(forward, backward, from, to);
    fail(SAMPLING_BAD_DENSITY, "The proposal has zero density at ", point_text(from),
         ", where the target has not, so the chain could never leave. The proposal must cover the target.");
  }

 private:
  DistributionPointer distribution_;
};

}  // namespace

std::shared_ptr<const Proposal> callback_proposal(ProposalCallbacks callbacks) {
  return std::make_shared<CallbackProposal>(std::move(callbacks));
}

std::shared_ptr<const Proposal> independent_proposal(DistributionPointer distribution) {
  return std::make_shared<IndependentProposal>(std::move(distribution));
}

}  // namespace sampling
