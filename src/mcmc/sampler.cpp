#include "mcmc/sampler.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"

namespace sampling {
namespace {

constexpr double kMaxChains = 1 << 20;
constexpr double kMaxRepeats = 1e9;
constexpr double kMaxIterations = 0x1p62;

constexpr std::array kOptions{
    Option{.name = "chains",
           .type = OptionType::integer,
           .fallback = 4,
           .low = 1,
           .high = kMaxChains,
           .help = "How many chains to run."},
    Option{.name = "warmup",
           .type = OptionType::integer,
           .low = 0,
           .high = kMaxRepeats,
           .help = "Iterations that tune each chain and are not kept. The default is the method's."},
    Option{.name = "thin",
           .type = OptionType::integer,
           .fallback = 1,
           .low = 1,
           .high = kMaxRepeats,
           .help = "Keep the last of every this many iterations."},
    kThreadsOption,
    Option{.name = "first_chain",
           .type = OptionType::integer,
           .fallback = 0,
           .low = 0,
           .high = 4e9,
           .help = "The number of the first chain. A chain's draws depend on its number, so separate samplers can "
                   "each run a part of one set of chains."},
    Option{.name = "start",
           .type = OptionType::reals,
           .help = "dim values for all chains, or chains x dim, on the caller's scale. The default is random."},
    Option{.name = "keep",
           .type = OptionType::integers,
           .low = 0,
           .high = kMaxDim,
           .help = "The coordinates to store, in this order. The default is all."},
};

std::vector<size_t> kept_coordinates(const Settings& settings, size_t dim) {
  if (!settings.has("keep")) {
    std::vector<size_t> all(dim);
    std::iota(all.begin(), all.end(), size_t{0});
    return all;
  }
  std::vector<size_t> kept = settings.counts("keep");
  if (kept.empty()) fail(SAMPLING_INVALID_OPTION, "Option \"keep\" is empty. Leave it out to keep every coordinate.");
  std::vector<bool> seen(dim);
  for (const size_t coordinate : kept) {
    if (coordinate >= dim) {
      fail(SAMPLING_INVALID_OPTION, "Option \"keep\" has coordinate ", coordinate, "; it must be below ", dim, ".");
    }
    if (seen[coordinate]) fail(SAMPLING_INVALID_OPTION, "Option \"keep\" has coordinate ", coordinate, " twice.");
    seen[coordinate] = true;
  }
  return kept;
}

}  // namespace

OptionTable sampler_options() { return kOptions; }

Sampler::Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options)
    : Sampler(target, method, seed, Settings(options, quoted(method.name), {kOptions, method.options})) {}

Sampler::Sampler(const Target& target, const Method& method, uint64_t seed, const Settings& settings)
    : target_(std::make_unique<Target>(target)),
      threads_(settings.count("threads")),
      first_chain_(settings.count("first_chain")),
      thin_(settings.count("thin")),
      progress_(settings.progress()),
      store_(settings.count("chains"), kept_coordinates(settings, target.dim), thin_, method.statistics) {
  target.names.require_distinct(target.dim);
  const Recipe recipe = method.configure(target, settings);
  const size_t warmup = settings.has("warmup") ? settings.count("warmup") : recipe.default_warmup;
  const size_t chains = settings.count("chains");
  const size_t all_starts = checked_product({chains, target.dim}, "chains x dim");
  const std::vector<double> starts = settings.reals("start");
  if (settings.has("start") && starts.size() != target.dim && starts.size() != all_starts) {
    fail(SAMPLING_INVALID_OPTION, "Option \"start\" has ", counted(starts.size(), "value"), ". Give dim = ", target.dim,
         " for all chains, or chains x dim = ", all_starts, ".");
  }

  chains_.reserve(chains);
  for (size_t chain = 0; chain < chains; ++chain) {
    const size_t number = first_chain_ + chain;
    std::span<const double> start = starts;
    if (start.size() > target.dim) start = start.subspan(chain * target.dim, target.dim);
    if (!start.empty()) {
      target.require_inside(start, SAMPLING_BAD_START, text("The start of chain ", number, " (counting from 0)"));
    }
    chains_.emplace_back(*target_, seed, number, start, warmup, recipe.make(warmup));
  }
}

uint64_t Sampler::iterations_wanted(size_t chain, size_t count) const {
  return chains_[chain].warmup_left() + store_.iterations_wanted(chain, count);
}

void Sampler::run(size_t count) {
  if (real(chains_.size()) * real(count) * real(thin_) > kMaxIterations) {
    fail(SAMPLING_LIMIT_EXCEEDED, "chains x count x thin is ", chains_.size(), " x ", count, " x ", thin_,
         ", above the limit of 2^62 iterations.");
  }
  store_.reserve(count);
  uint64_t total = 0;
  for (size_t chain = 0; chain < chains_.size(); ++chain) total += iterations_wanted(chain, count);
  const size_t workers = worker_count(threads_, chains_.size());
  Job job(progress_, total);

  for (Chain& chain : chains_) chain.attach(job);

  // Short turns keep the chains level, so that a stopped run has draws to take, and keep every thread busy to the end.
  // A chain's start is a turn of its own, so that a bad one is reported before any long work.
  const uint64_t turn = std::clamp<uint64_t>(total / chains_.size() / 32, 1, 1024);
  job.in_turns(chains_.size(), workers, [&](size_t chain) {
    if (chains_[chain].begin()) return true;
    const uint64_t wanted = iterations_wanted(chain, count);
    advance(chain, std::min(wanted, turn), job);
    return wanted > turn;
  });
}

void Sampler::advance(size_t chain, uint64_t iterations, Job& job) {
  Chain& running = chains_[chain];
  for (; iterations > 0; --iterations) {
    const bool sampling = running.warmup_left() == 0;
    const StepInfo info = running.iterate();
    if (sampling && store_.note(chain, info)) store_.keep(chain, running.position());
    job.advance();
  }
}

Draws Sampler::take() {
  Draws draws;
  draws.first_chain = first_chain_;
  draws.names.reserve(store_.kept().size());
  for (const size_t coordinate : store_.kept()) draws.names.push_back(target_->names[coordinate]);
  uint64_t nans = 0;
  for (const Chain& chain : chains_) nans += chain.warmup_nan_count();
  if (nans > 0) {
    draws.warnings.push_back(text("During warm-up the density or its gradient was NaN at ", counted(nans, "point"),
                                  ", which were rejected. That is harmless if it comes from overflow far in the "
                                  "tails; otherwise mend the callback or declare bounds."));
  }
  store_.take(draws);
  return draws;
}

std::vector<double> Sampler::get(size_t chain, std::string_view name) const {
  const std::vector<Quantity> quantities = chains_[valid_index(chain, chains_.size(), "chain")].quantities();
  return find_named(quantities, name, "quantity").read();
}

}  // namespace sampling
