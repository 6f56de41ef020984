#include "evidence/annealing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "evidence/pilot.hpp"
#include "montecarlo/importance.hpp"

namespace sampling {
namespace {

constexpr std::array kAnnealingOptions{
    Option{.name = "temperatures",
           .type = OptionType::integer,
           .low = 1,
           .high = 1e9,
           .help = "How many tempered densities each run passes. Unless given, the pilot run aims at weights worth "
                   "about half their number."},
    Option{.name = "steps",
           .type = OptionType::integer,
           .low = 1,
           .high = 1e9,
           .help = "Steps of the kernel at each temperature. The default is dim + 2 for \"metropolis\", 2 plus the "
                   "cube root of dim for \"mala\", the most of its blocks for \"gibbs\", and 1 for the rest."},
    Option{.name = "method",
           .type = OptionType::choice,
           .choices = "metropolis nuts hmc mala slice gibbs",
           .help = "The MCMC method whose kernel moves the runs. The pilot run tunes it."},
    Option{
        .name = "kernel", .type = OptionType::part, .help = "An option of that method, such as \"kernel.max_depth\"."},
    Option{.name = "proposal",
           .type = OptionType::proposal,
           .help = "For \"metropolis\", a proposal to use at every temperature in place of the random walk."},
    kThreadsOption,
};

constexpr size_t kMaxAnnealedDim = 1000;
constexpr size_t kRunsInBlock = 32;

Recipe recipe_for(const Target& target, Settings& settings) {
  const Method& method = find_named(methods(), settings.choice("method"), "method");
  Options options = settings.part("kernel");
  if (settings.has("proposal")) options.values["proposal"] = ProposalOption{settings.proposal("proposal")};
  Settings of_kernel(options, text("the kernel of ", in_quotes(method.name)), {method.options});
  Model tempered = target.model();
  tempered.require_value();
  tempered.conditionals_hold = false;
  Recipe recipe = method.configure(tempered, of_kernel);
  for (const TuningOption& option : recipe.tuning_options) {
    if (!option.guides_fit) of_kernel.set_aside(option.name, "the kernel is fitted to the points of the pilot run");
  }
  settings.include("kernel", of_kernel.resolved());
  settings.require_known_parts();
  return recipe;
}

// Takes the particles through the temperatures, which are spread evenly over the stages.
void anneal(Particles& particles, std::span<const Stage> stages, size_t temperatures, size_t steps, Rng& rng,
            std::span<double> log_weights) {
  std::array<std::unique_ptr<Kernel>, 2> kernels;
  size_t stage_of_kernels = SIZE_MAX;
  for (size_t k = 1; k <= temperatures; ++k) {
    const double position = real(k * stages.size()) / real(temperatures);
    const size_t stage = static_cast<size_t>(std::ceil(position)) - 1;
    const double next = std::lerp(stage > 0 ? stages[stage - 1].beta : 0, stages[stage].beta, position - real(stage));
    if (const double rise = next - particles.beta(); rise > 0) {
      for (size_t i = 0; i < log_weights.size(); ++i) log_weights[i] += rise * particles.log_ratio(i);
      particles.heat_to(next);
    }
    if (std::exchange(stage_of_kernels, stage) != stage) kernels = {stages[stage].kernel(0), stages[stage].kernel(1)};
    for (size_t step = 0; step < steps; ++step) particles.step(*kernels[(k * steps + step) % 2], rng);
  }
}

}  // namespace

OptionTable annealing_options() { return kAnnealingOptions; }

Draws annealed_sample(const Target& target, const Distribution& initial, size_t count, uint64_t seed,
                      const Options& options) {
  Settings settings(options, "annealed importance sampling", {kAnnealingOptions});
  require_proposal_for(target, initial);
  within_limit(target.dim, kMaxAnnealedDim, "For annealing, dim");
  if (!initial.is_continuous())
    fail(SAMPLING_INVALID_ARGUMENT, "Annealing moves by small steps, so the initial distribution must be continuous.");
  const Recipe recipe = recipe_for(target, settings);
  const size_t steps = settings.has("steps") ? settings.count("steps") : recipe.fitting.steps;
  const bool keeps_scale = recipe.fitting.on_caller_scale && !target.bounds.empty();
  Bridge bridge{initial, keeps_scale ? View::caller_value : recipe.view, settings.progress()};
  std::vector<Stage> stages;
  size_t temperatures = 0;
  const auto prepare = [&](Job& job) {
    stages = run_pilot(target, bridge, recipe.fitting, steps, seed, job);
    // The variance of a log weight is about 0.22 stages^2 / temperatures, times the few that the moves take to forget.
    temperatures = settings.has("temperatures") ? settings.count("temperatures")
                                                : std::clamp<size_t>(2 * stages.size() * stages.size(), 40, 40000);
  };
  const auto fill = [&](Rng& rng, Evaluator& evaluator, std::span<double> points, std::span<double> log_weights,
                        Job& job) {
    Particles particles(bridge, evaluator, points, rng, job);
    anneal(particles, stages, temperatures, steps, rng, log_weights);
    for (size_t i = 0; i < particles.count(); ++i) {
      if (particles.is_alive(i)) std::ranges::copy(particles.position(i), &points[i * target.dim]);
    }
  };
  Draws draws = weighted_draws(target, count, kRunsInBlock, seed, settings, fill, prepare);
  warn_of_idle(settings.resolved(), draws.warnings);
  return draws;
}

}  // namespace sampling
