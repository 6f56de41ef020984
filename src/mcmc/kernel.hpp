// What a method provides. Looping, threads, starts, thinning and storage are the driver's, and written once.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/options.hpp"
#include "model/density.hpp"
#include "random/rng.hpp"

namespace sampling {

// What happened in one iteration. A kernel fills the fields that apply to it, and the chain the last four.
struct StepInfo {
  bool moved = false;
  double acceptance = 0;
  double symmetric_acceptance = 0;  // the same mean at stationarity, with less noise
  double step_size = 0;
  double depth = 0;
  double depth_limited = 0;
  double divergent = 0;
  double energy = 0;

  double log_density = 0;
  double evaluations = 0;
  double nan_count = 0;
  double zero_density_count = 0;
};

// How a statistic covers the iterations that thinning drops, so that no trouble goes unreported.
enum class Thinning { last, sum, most };

struct StatisticSpec {
  std::string_view name;
  double StepInfo::*field;
  Thinning thinning = Thinning::last;
};

// Something that sampling_mcmc_get reads.
struct Quantity {
  std::string_view name;
  std::function<std::vector<double>()> read;
};

// One transition. A callback can stop the run at any evaluation, and the chain then rewinds the generator. So a step
// must change nothing that a later step reads, `point` included, until its last evaluation is over.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual StepInfo step(Point& point, Rng& rng, Density& density) = 0;
  virtual std::vector<Quantity> quantities() const = 0;
};

// Adapts a kernel during warm-up.
class Tuner {
 public:
  virtual ~Tuner() = default;
  // Before each warm-up step, and once if there are none. It does one piece of work, which like a step must leave no
  // trace if it fails, and tells whether to call it again.
  virtual bool prepare(Point& point, Rng& rng, Density& density) = 0;
  // After each warm-up step. The last call leaves the kernel ready for sampling.
  virtual void observe(const Point& point, const StepInfo& info) noexcept = 0;
};

struct TunedKernel {
  std::unique_ptr<Kernel> kernel;
  std::unique_ptr<Tuner> tuner;
};

// A method with its options read.
struct Recipe {
  size_t default_warmup;
  std::function<TunedKernel(size_t warmup)> make;  // called for each chain
};

struct Method {
  std::string_view name;
  OptionTable options;
  std::span<const StatisticSpec> statistics;
  Recipe (*configure)(const Target& target, const Settings& settings);
};

std::span<const Method> methods();

}  // namespace sampling
