#include "mcmc/sampler.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "mcmc/facts.hpp"
#include "mcmc/lockstep.hpp"
#include "model/evaluator.hpp"

namespace sampling {
namespace {

constexpr double kMaxChains = 1 << 20;
constexpr size_t kMaxState = size_t{1} << 26;  // chains x dim in one process; each takes hundreds of bytes
constexpr double kMaxRepeats = 1e9;
constexpr double kMaxIterations = 0x1p62;

constexpr std::array kSamplerOptions{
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

constexpr std::array kRestoreOptions{
    flag_option("check_density", true,
                "Whether to call the density once for each chain, to see that it is the one that was saved."),
};

std::vector<size_t> kept_coordinates(const Settings& settings, size_t dim) {
  if (!settings.has("keep")) {
    std::vector<size_t> all(dim);
    std::iota(all.begin(), all.end(), size_t{0});
    return all;
  }
  std::vector<size_t> kept = settings.counts("keep");
  if (kept.empty()) refuse_option("keep", "is empty. Leave it out to keep every coordinate.");
  std::vector<bool> seen(dim);
  for (const size_t coordinate : kept) {
    if (coordinate >= dim) {
      refuse_option("keep", "has coordinate ", coordinate, "; it must be below ", dim, ".");
    }
    if (seen[coordinate]) refuse_option("keep", "has coordinate ", coordinate, " twice.");
    seen[coordinate] = true;
  }
  return kept;
}

}  // namespace

OptionTable sampler_options() { return kSamplerOptions; }
OptionTable restore_options() { return kRestoreOptions; }

Sampler::Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options)
    : Sampler(target, method, seed, Settings(options, in_quotes(method.name), {kSamplerOptions, method.options}),
              options.team) {}

Sampler::Sampler(const Target& target, const Method& method, uint64_t seed, const Settings& settings,
                 std::shared_ptr<Team> shared)
    : target_(std::make_unique<Target>(target)),
      recipe_(method.configure(*target_, settings)),
      seed_(seed),
      threads_(settings.count("threads")),
      team_(std::move(shared)),
      first_chain_(settings.count("first_chain")),
      chain_count_(settings.count("chains")),
      own_(team().share(chain_count_)),
      run_{.method = std::string(method.name),
           .dim = target.dim,
           .warmup = settings.has("warmup") ? settings.count("warmup") : recipe_.default_warmup,
           .thin = settings.count("thin"),
           .max_depth = method.name == "nuts" ? settings.count("max_depth") : 0},
      progress_(settings.progress()),
      store_(own_.count, kept_coordinates(settings, target.dim), run_.thin, recipe_.statistics),
      facts_(target_facts(target)) {
  target.names.require_distinct(target.dim);
  make_chains(settings);
  std::ranges::move(method_facts(method, settings, recipe_), std::back_inserter(facts_));
  const std::string shared_facts = digest(facts_);
  facts_.insert(facts_.end(), {{"seed", text(seed)},
                               {"chains", text(chains_.size())},
                               {"first_chain", text(first_chain_ + own_.first)},
                               {"warmup", text(run_.warmup)},
                               {"thin", text(run_.thin)},
                               {"keep", digest(std::vector(store_.kept()))}});
  settings.join_team(text(method.name, " ", seed, " ", shared_facts));
}

void Sampler::make_chains(const Settings& settings) {
  const Target& target = *target_;
  const size_t all_starts = checked_product({chain_count_, target.dim}, "chains x dim");
  within_limit(own_.count * target.dim, kMaxState, "chains x dim");
  const std::vector<double> starts = settings.reals("start");
  if (settings.has("start") && starts.size() != target.dim && starts.size() != all_starts) {
    refuse_option("start", "has ", counted(starts.size(), "value"), ". Give dim = ", target.dim,
                  " for all chains, or chains x dim = ", all_starts, ".");
  }

  chains_.reserve(own_.count);
  for (size_t chain = own_.first; chain < own_.end(); ++chain) {
    const size_t number = first_chain_ + chain;
    std::span<const double> start = starts;
    if (start.size() > target.dim) start = start.subspan(chain * target.dim, target.dim);
    if (!start.empty()) {
      target.require_inside(start, SAMPLING_BAD_START, text("The start of chain ", number, " (counting from 0)"));
    }
    chains_.emplace_back(target, recipe_, seed_, number, start, run_.warmup);
  }
}

void Sampler::run(size_t count) {
  if (real(chains_.size()) * real(count) * real(run_.thin) > kMaxIterations) {
    fail(SAMPLING_LIMIT_EXCEEDED, "chains x count x thin is ", chains_.size(), " x ", count, " x ", run_.thin,
         ", above the limit of 2^62 iterations.");
  }
  team().agree(text("run ", count));
  store_.reserve(count);
  drive([&](size_t chain) { return chains_[chain].warmup_left() + store_.iterations_wanted(chain, count); });
}

void Sampler::run_to(uint64_t iteration) {
  if (real(chains_.size()) * real(iteration) > kMaxIterations) {
    fail(SAMPLING_LIMIT_EXCEEDED, "chains x iteration is ", chains_.size(), " x ", iteration,
         ", above the limit of 2^62 iterations.");
  }
  team().agree(text("run to ", iteration));
  const auto shortfall = [&](size_t chain) { return iteration - std::min(iteration, chains_[chain].iterations()); };
  uint64_t most = 0;
  for (size_t chain = 0; chain < chains_.size(); ++chain) {
    const uint64_t after_warmup = shortfall(chain) - std::min<uint64_t>(shortfall(chain), chains_[chain].warmup_left());
    most = std::max(most, store_.held_after(chain, after_warmup));
  }
  store_.reserve(most);
  drive(shortfall);
}

void Sampler::drive(const Shortfall& shortfall) {
  if (chains_.empty()) return;
  uint64_t total = 0;
  for (size_t chain = 0; chain < chains_.size(); ++chain) total += shortfall(chain);
  const size_t workers = worker_count(threads_, chains_.size());
  Job job(progress_, total, team());
  for (Chain& chain : chains_) chain.attach(job);
  if (target_->log_density_batch && chains_.front().has_single_trials()) {
    return drive_in_lockstep(shortfall, workers, job);
  }

  // Short turns keep the chains level, so that a stopped run has draws to take, and keep every thread busy to the end.
  // A chain's start is a turn of its own, so that a bad one is reported before any long work.
  const uint64_t turn = std::clamp<uint64_t>(total / chains_.size() / 32, 1, 1024);
  job.in_turns(chains_.size(), workers, [&](size_t chain) {
    if (chains_[chain].begin()) return true;
    const uint64_t wanted = shortfall(chain);
    for (uint64_t left = std::min(wanted, turn); left > 0; --left) record(chain, chains_[chain].iterate(), job);
    return wanted > turn;
  });
}

// Each worker has an equal share of the chains.
void Sampler::drive_in_lockstep(const Shortfall& shortfall, size_t workers, Job& job) {
  job.for_each(workers, workers, [&](size_t share, size_t) {
    std::vector<size_t> running;
    for (size_t chain = share; chain < chains_.size(); chain += workers) {
      running.push_back(chain);
    }
    while (std::ranges::count_if(running, [this](size_t chain) { return chains_[chain].begin(); }) > 0) job.check();
    Lockstep lockstep(*target_, running.size());
    const std::function finished = [&](size_t chain, const StepInfo& info) { record(chain, info, job); };
    while (true) {
      std::erase_if(running, [&](size_t chain) { return shortfall(chain) == 0; });
      if (running.empty()) return;
      lockstep.iterate(chains_, running, job, finished);
    }
  });
}

void Sampler::record(size_t chain, const StepInfo& info, Job& job) {
  Chain& running = chains_[chain];
  if (running.iterations() > run_.warmup && store_.note(chain, info)) store_.keep(chain, running.position());
  job.advance();
}

std::shared_ptr<const Origin> Sampler::origin() {
  if (team().least(origin_ != nullptr) == 1) return origin_;
  auto now = std::make_shared<Origin>(run_);
  std::vector<Origin::Chain> part(chains_.size());
  for (size_t chain = 0; chain < part.size(); ++chain) chains_[chain].kernel().describe(part[chain]);
  team().exchange([&](Archive& archive) { archive(part); },
                  [&](size_t, Archive& archive) {
                    archive(part);
                    std::ranges::move(part, std::back_inserter(now->chains));
                  });
  const bool tuned = std::ranges::all_of(chains_, [&](const Chain& chain) { return chain.iterations() > run_.warmup; });
  if (team().least(tuned) == 1) origin_ = now;
  return now;
}

Draws Sampler::take() {
  Draws draws;
  draws.first_chain = first_chain_;
  draws.origin = origin();
  draws.names.reserve(store_.kept().size());
  for (const size_t coordinate : store_.kept()) draws.names.push_back(target_->names[coordinate]);
  if (draws.dim() < target_->dim) draws.arrays_from_zero = target_->names.arrays_from_zero();
  uint64_t nans = 0;
  for (const Chain& chain : chains_) nans += chain.warmup_nan_count();
  nans = team().sum(nans);
  if (nans > 0) {
    draws.warnings.push_back({"nan_in_warmup",
                              text("During warm-up the density or its gradient was NaN at ", counted(nans, "point"),
                                   ", which were rejected. That is harmless if it comes from overflow far in the "
                                   "tails; otherwise mend the callback or declare bounds."),
                              {},
                              real(nans)});
  }
  const bool touching = team().least(store_.first_touching(target_->bounds)) != SIZE_MAX;
  store_.take(draws, team(), chain_count_);
  Bounds kept_bounds;
  for (size_t i = 0; touching && i < draws.dim(); ++i) {
    if (const auto bound = target_->bounds.find(store_.kept()[i]); bound != target_->bounds.end())
      kept_bounds.emplace(i, bound->second);
  }
  warn_of_touching(kept_bounds, draws);
  return draws;
}

std::vector<double> Sampler::get(size_t chain, std::string_view name) const {
  if (valid_index(chain, chain_count_, "chain") < own_.first || chain >= own_.end()) {
    fail(SAMPLING_INVALID_ARGUMENT, "Chain ", chain, " is with another member of the team. This one has ",
         counted(own_.count, "chain"), " from ", own_.first, " on.");
  }
  const std::vector<Quantity> quantities = chains_[chain - own_.first].quantities();
  return find_named(quantities, name, "quantity").read();
}

void Sampler::save(Archive& archive) const {
  auto& self = const_cast<Sampler&>(*this);
  archive(self.facts_, std::span(self.chains_), self.store_);
}

void Sampler::restore(Archive& archive, const Options& options) {
  const Settings settings(options, "loading a checkpoint", {kRestoreOptions});
  std::vector<Fact> stored;
  archive(stored);
  require_same_facts(stored, facts_);

  std::vector<Chain> chains;
  chains.reserve(chains_.size());
  while (chains.size() < chains_.size()) {
    archive(chains.emplace_back(*target_, recipe_, seed_, first_chain_ + own_.first + chains.size(),
                                std::span<const double>(), run_.warmup));
  }
  DrawStore store(chains.size(), store_.kept(), run_.thin, recipe_.statistics);
  archive(store);
  archive.require_end();

  if (settings.flag("check_density")) {
    Job job({}, 0);
    for (Chain& chain : chains) {
      chain.attach(job);
      chain.verify_density();
    }
  }
  chains_ = std::move(chains);
  store_ = std::move(store);
  origin_.reset();
}

}  // namespace sampling
