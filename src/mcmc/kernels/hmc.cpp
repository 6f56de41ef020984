#include "mcmc/kernels/hmc.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "mcmc/adapt/warmup.hpp"
#include "mcmc/hamiltonian/kernel.hpp"
#include "mcmc/kernels/nuts.hpp"

namespace sampling {
namespace {

constexpr size_t kMostSteps = 1 << 30;
constexpr size_t kStepsWithoutWarmup = 8;
constexpr size_t kScoutDepth = 10;

class Hmc final : public HamiltonianKernel {
 public:
  Hmc(std::shared_ptr<const Tuning> tuning, size_t first_steps, double jitter, double max_drift)
      : HamiltonianKernel(std::move(tuning)),
        steps(first_steps),
        jitter_(jitter),
        max_drift_(max_drift),
        particle_(tuning_->dim) {}

  StepInfo step(Point& point, Rng& rng, Density& density) override {
    if (stand_in) return stand_in->step(point, rng, density);
    const auto spread = static_cast<size_t>(jitter_ * real(steps - 1));
    const size_t count = steps - spread + rng.below(2 * spread + 1);
    const double start_energy = dynamics_.launch(point, rng, particle_);
    StepInfo info{.step_size = dynamics_.step_size, .energy = start_energy};

    double* momentum = particle_.momentum.data();
    const bool limited = max_drift_ > 0 && !hastening;
    double energy = start_energy;
    for (size_t i = 0; i < count; ++i) {
      energy = limited ? dynamics_.limited_leapfrog(max_drift_, particle_, density)
                       : dynamics_.leapfrog(info.step_size, particle_, momentum, momentum, density);
      // A limited drift cannot blow up, so any finite error is only an unlikely proposal.
      if (limited ? energy < kInfinity : energy - start_energy <= kDivergentEnergyError) continue;
      info.divergent = 1;
      return info;
    }

    // A rejected step records the current point again.
    const double ratio = std::exp(start_energy - energy);
    info.acceptance = std::min(1.0, ratio);
    info.symmetric_acceptance = 2 * info.acceptance / (1 + ratio);
    info.moved = rng.uniform() < info.acceptance;
    if (!info.moved) return info;
    swap(point, particle_.point);
    info.energy = energy;
    return info;
  }

  std::vector<Quantity> quantities() const override {
    std::vector<Quantity> all = HamiltonianKernel::quantities();
    all.push_back({"steps", [this] { return std::vector{real(steps)}; }});
    return all;
  }

  void persist(Archive& archive) override {
    HamiltonianKernel::persist(archive);
    archive.field("steps", steps);
    Archive::require(steps >= 1 && steps <= kMostSteps, "the number of steps is out of range");
  }

  size_t steps;
  Kernel* stand_in = nullptr;  // takes the steps of warm-up, if set
  bool hastening = false;      // the drift is not limited, since the mass may be far away

 private:
  double jitter_;
  double max_drift_;  // or 0 for no limit
  Particle particle_;
};

// NUTS takes the steps of the first `scouted` iterations, as it suits its trajectories to a poor metric. If it takes
// all of warm-up, the number of steps is learned too: NUTS moves about half the length of a trajectory.
class ScoutedWarmup final : public Tuner {
 public:
  ScoutedWarmup(const Tuning& tuning, size_t length, size_t scouted, Hmc& hmc)
      : hmc_(hmc),
        length_(length),
        scouted_(scouted),
        scout_(nuts_transition(hmc.dynamics(), kScoutDepth)),
        warmup_(hamiltonian_warmup(tuning, length, hmc.dynamics())) {
    post_scout();
  }
  ScoutedWarmup(const ScoutedWarmup&) = delete;
  ScoutedWarmup& operator=(const ScoutedWarmup&) = delete;
  ~ScoutedWarmup() override {
    hmc_.stand_in = nullptr;
    hmc_.hastening = false;
  }

  bool prepare(Point& point, Rng& rng, Density& density) override { return warmup_->prepare(point, rng, density); }

  void observe(const Point& point, const StepInfo& info) noexcept override {
    warmup_->observe(point, info);
    const size_t measured = (length_ + 4) / 5;
    if (++iteration_ + measured > length_) mean_duration_ += (info.evaluations + 1) * info.step_size / real(measured);
    if (iteration_ == length_ && scouted_ == length_) {
      const double steps = std::round(mean_duration_ / 2 / hmc_.dynamics().step_size);
      hmc_.steps = static_cast<size_t>(std::fmin(std::fmax(steps, 2), 1 << kScoutDepth));
    }
    post_scout();
  }

  void persist(Archive& archive) override {
    archive.field("iteration", iteration_);
    archive.field("mean_duration", mean_duration_);
    archive.field("warmup", *warmup_);
    if (archive.loading()) post_scout();
  }

 private:
  void post_scout() {
    hmc_.stand_in = iteration_ < scouted_ ? scout_.get() : nullptr;
    hmc_.hastening = iteration_ < length_ / 10 * 3;
  }

  Hmc& hmc_;
  size_t length_;
  size_t scouted_;
  size_t iteration_ = 0;
  double mean_duration_ = 0;
  std::unique_ptr<Kernel> scout_;
  std::unique_ptr<Tuner> warmup_;
};

Recipe recipe_of(const Model& model, Settings& settings, std::optional<size_t> steps, double jitter, double max_drift) {
  const auto tuning = std::make_shared<const Tuning>(settings, model.domain.free_dim());
  // A trajectory of single steps is a random walk, whose steps shrink as the cube root of dim.
  const size_t steps_to_cross = steps == 1 ? 2 + static_cast<size_t>(std::cbrt(real(tuning->dim))) : 1;
  const auto untuned = [=](std::shared_ptr<const Tuning> given) {
    return std::make_unique<Hmc>(std::move(given), steps.value_or(kStepsWithoutWarmup), jitter, max_drift);
  };
  return {.view = View::gradient,
          .statistics = {spec::kLogDensity, spec::kAcceptance, spec::kStepSize, spec::kEvaluations, spec::kDivergent,
                         spec::kEnergyDivergent, spec::kEnergy, spec::kNanCount, spec::kZeroDensityCount},
          .default_warmup = steps ? 1000 : tuning->default_warmup(),
          .make =
              [=](size_t warmup) {
                auto hmc = untuned(tuning);
                const size_t scouted = !steps ? warmup : tuning->metric ? 0 : warmup / 10 * 3;
                auto tuner = std::make_unique<ScoutedWarmup>(*tuning, warmup, scouted, *hmc);
                return TunedKernel{std::move(hmc), std::move(tuner)};
              },
          .fitting = tuning->fitting(untuned, steps_to_cross),
          .tuning_options = hamiltonian_tuning_options(*tuning)};
}

constexpr auto kHmcOptions = with_option(
    with_option(tuning_options(0.8),
                {.name = "steps",
                 .type = OptionType::integer,
                 .low = 1,
                 .high = kMostSteps,
                 .help = "The mean number of leapfrog steps. The default is learned in warm-up, or is 8 without one."}),
    {.name = "jitter",
     .type = OptionType::real,
     .low = 0,
     .high = 1,
     .help = "The number of steps is uniform within jitter x (steps - 1) of its mean. The default is 0 if \"steps\" is "
             "given, and otherwise 1."});

// The acceptance is that of Roberts and Rosenthal (1998). On a tail that is steeper than a normal's, the whole drift
// overshoots, so a chain can seldom enter that tail or leave it. Limiting it mends that (Roberts and Tweedie 1996).
constexpr auto kMalaOptions = with_option(
    tuning_options(0.574), {.name = "max_drift",
                            .type = OptionType::real,
                            .fallback = 1.5,
                            .low = 0,
                            .help = "The farthest that the gradient may shift a proposal along any coordinate of the "
                                    "metric, in standard deviations of the proposal. 0 sets no limit.",
                            .formerly = "0"});

Recipe configure_hmc(const Model& model, Settings& settings) {
  model.require_gradient("\"hmc\"");
  const auto steps = settings.has("steps") ? std::optional(settings.count("steps")) : std::nullopt;
  settings.settle("jitter", real(!steps));
  const double jitter = settings.real("jitter");
  if (steps && jitter > 0 && jitter * real(*steps - 1) < 1)
    settings.set_aside("jitter", "jitter x (steps - 1) is less than one step");
  return recipe_of(model, settings, steps, jitter, 0);
}

Recipe configure_mala(const Model& model, Settings& settings) {
  model.require_gradient("\"mala\"");
  return recipe_of(model, settings, 1, 0, settings.real("max_drift"));
}

}  // namespace

Method hmc_method() { return {"hmc", kHmcOptions, configure_hmc}; }
Method mala_method() { return {"mala", kMalaOptions, configure_mala}; }

}  // namespace sampling
