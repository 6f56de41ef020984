// What the kernels that follow Hamiltonian dynamics have in common.
#pragma once

#include <memory>
#include <utility>

#include "mcmc/hamiltonian/dynamics.hpp"
#include "mcmc/hamiltonian/tuning.hpp"
#include "mcmc/kernel.hpp"

namespace sampling {

// A trajectory whose energy has risen by this much is abandoned.
inline constexpr double kDivergentEnergyError = 1000;

class HamiltonianKernel : public Kernel {
 public:
  explicit HamiltonianKernel(std::shared_ptr<const Tuning> tuning)
      : tuning_(std::move(tuning)), dynamics_(tuning_->first_dynamics()) {}

  std::vector<Quantity> quantities() const override { return tuning_->quantities(dynamics_); }
  void persist(Archive& archive) override {
    archive.field("step_size", dynamics_.step_size);
    archive.field("depth_limit", dynamics_.depth_limit);
    archive.field("metric", dynamics_.metric);
  }
  void describe(Origin::Chain& chain) const override {
    const Metric& metric = dynamics_.metric;
    chain.step_size = dynamics_.step_size;
    chain.correlated = metric.rank() > 0;
    chain.inverse_metric = tuning_->dim <= Origin::kMostDense ? metric.inverse_mass() : metric.variances();
  }

  Dynamics& dynamics() { return dynamics_; }

 protected:
  std::shared_ptr<const Tuning> tuning_;
  Dynamics dynamics_;
};

}  // namespace sampling
