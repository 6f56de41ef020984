// What a method provides. Looping, threads, starts, thinning and storage are the driver's, and written once.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive.hpp"
#include "core/options.hpp"
#include "mcmc/step_info.hpp"
#include "model/density.hpp"
#include "random/rng.hpp"
#include "results/draws.hpp"

namespace sampling {

// Something that sampling_mcmc_get reads.
struct Quantity {
  std::string name;
  std::function<std::vector<double>()> read;
};

// One transition. A callback can stop the run at any evaluation, and the chain then rewinds the generator. So a step
// must change nothing that a later step reads, `point` included, until its last evaluation is over.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual StepInfo step(Point& point, Rng& rng, Density& density) = 0;

  // May move a random start before it is tried. SAMPLING_BAD_DENSITY rejects that start.
  virtual void improve_start(Point& /*point*/, Rng& /*rng*/, Density& /*density*/) {}

  // Whether an unbiased estimate of the density, drawn anew at each call, serves as well as the density.
  virtual bool allows_noise() const { return false; }

  virtual std::vector<Quantity> quantities() const { return {}; }
  // Lists what warm-up has changed.
  virtual void persist(Archive& /*archive*/) {}
  // For export: the metric in use, if there is one.
  virtual void describe(Origin::Chain& /*chain*/) const {}
};

// A kernel whose step has one evaluation, so that several chains can share a call of a batch density.
class SingleTrialKernel : public Kernel {
 public:
  virtual Point& propose(const Point& point, Rng& rng) = 0;
  // Once the proposed point has been evaluated.
  virtual StepInfo decide(Point& point, Rng& rng) = 0;

  StepInfo step(Point& point, Rng& rng, Density& density) final {
    density.evaluate(propose(point, rng));
    return decide(point, rng);
  }
  bool allows_noise() const final { return true; }
};

// Adapts a kernel during warm-up.
class Tuner {
 public:
  virtual ~Tuner() = default;
  // Before each warm-up step, and once if there are none. It does one piece of work, which like a step must leave no
  // trace if it fails, and tells whether to call it again. After false, a repeated call changes nothing.
  virtual bool prepare(Point& point, Rng& rng, Density& density) = 0;
  // After each warm-up step. The last call leaves the kernel ready for sampling.
  virtual void observe(const Point& point, const StepInfo& info) noexcept = 0;
  virtual void persist(Archive& archive) = 0;
};

struct TunedKernel {
  std::unique_ptr<Kernel> kernel;
  std::unique_ptr<Tuner> tuner = nullptr;
};

// Something about a sampler that a checkpoint must agree with.
struct Fact {
  std::string subject;
  std::string value;

  void persist(Archive& archive) { archive(subject, value); }
};

// A method with its options read.
struct Recipe {
  View view;
  std::vector<StatisticSpec> statistics;
  size_t default_warmup;
  std::function<TunedKernel(size_t warmup)> make;  // called for each chain
  std::vector<Fact> facts = {};                    // beyond its options
};

struct Method {
  std::string_view name;
  OptionTable options;
  // The target outlives the recipe and its kernels.
  Recipe (*configure)(const Target& target, const Settings& settings);
};

std::span<const Method> methods();

}  // namespace sampling
