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
#include "model/model.hpp"
#include "numeric/linear_algebra.hpp"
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

// A kernel whose step has one evaluation, so that several points can share a call of a batch density.
class SingleTrialKernel : public Kernel {
 public:
  explicit SingleTrialKernel(size_t dim) : candidate_(dim, View::value) {}

  virtual void propose(const Point& point, Rng& rng, Point& candidate) = 0;
  // Once the candidate has been evaluated.
  virtual StepInfo decide(Point& point, Rng& rng, Point& candidate) = 0;

  StepInfo step(Point& point, Rng& rng, Density& density) final {
    propose(point, rng, candidate_);
    density.evaluate(candidate_);
    return decide(point, rng, candidate_);
  }
  bool allows_noise() const final { return true; }

 protected:
  Point candidate_;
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

// An option that acts only through warm-up, and the shortest one in which it does.
struct TuningOption {
  std::string name;
  size_t least_warmup;
  bool guides_fit = true;  // it has a say in `Fitting::fit` too
};

// Makes kernels whose steps are `stretch` times as long as theory suggests. A step that the caller gave stays as it is.
using KernelMaker = std::function<std::unique_ptr<Kernel>(double stretch)>;

// Tuning from a population of points, in place of a warm-up. One such kernel can move all the points in turn.
struct Fitting {
  // The points are rows, on the kernel's scale. Their correlations are used only if `correlated`.
  std::function<KernelMaker(const Matrix& points, bool correlated, Pulse& pulse)> fit;
  double acceptance = kNaN;  // that the stretch should be tuned to, if it does anything
  // Whether the points should stay on the caller's scale, with bounds that only reject. Free coordinates bend a
  // straight ridge, which a random walk then cannot follow.
  bool on_caller_scale = false;
  size_t steps = 1;  // that take a point about as far as an independent draw
};

class Interaction;

// A method with its options read.
struct Recipe {
  View view = View::value;
  std::vector<StatisticSpec> statistics;
  size_t default_warmup = 0;
  std::function<TunedKernel(size_t warmup)> make;  // called for each walker
  Fitting fitting = {};
  std::vector<TuningOption> tuning_options = {};
  size_t max_depth = 0;                                            // for export, if it builds trees
  std::vector<Fact> facts = {};                                    // beyond its options
  std::function<std::unique_ptr<Interaction>()> interaction = {};  // called for each chain, if that is several walkers
};

struct Method {
  std::string_view name;
  OptionTable options;
  // It settles each default that its table leaves open, and sets aside each option that has no effect, so that a run
  // can report and store what it goes by.
  Recipe (*configure)(const Model& model, Settings& settings);
};

std::span<const Method> methods();

// Of each option that the caller gave and that was set aside.
inline void warn_of_idle(std::span<const Setting> settings, Warnings& warnings) {
  for (const Setting& setting : settings) {
    if (setting.given && !setting.idle.empty()) warnings.push_back(idle_option(setting.name, setting.idle));
  }
}

}  // namespace sampling
