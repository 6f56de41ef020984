#include "mcmc/setup.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"

namespace sampling {
namespace {

constexpr double kMaxChains = 1 << 20;
constexpr size_t kMaxState = size_t{1} << 26;  // chains x dim in one process; each takes hundreds of bytes
constexpr double kMaxRepeats = 1e9;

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

std::vector<size_t> kept_coordinates(const Settings& settings, size_t dim) {
  if (!settings.has("keep")) return {};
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

void set_aside_untuned(const Recipe& recipe, size_t warmup, Settings& settings) {
  for (const TuningOption& option : recipe.tuning_options) {
    if (warmup >= option.least_warmup) continue;
    settings.set_aside(option.name, text("it acts in a warm-up of at least ", counted(option.least_warmup, "iteration"),
                                         ", and \"warmup\" is ", warmup));
  }
}

}  // namespace

OptionTable sampler_options() { return kSamplerOptions; }

Setup::Setup(const Target& source, const Method& chosen, uint64_t first_seed, const Options& options)
    : Setup(source, chosen, first_seed, options,
            Settings(options, in_quotes(chosen.name), {kSamplerOptions, chosen.options})) {}

Setup::Setup(const Target& source, const Method& chosen, uint64_t first_seed, const Options& options, Settings&& read)
    : target(source),
      method(chosen),
      seed(first_seed),
      progress(options.progress),
      shared_team(options.team),
      recipe(method.configure(target.model(), read)),
      threads(read.threads_in_team()),
      thin(read.count("thin")),
      first_chain(read.count("first_chain")),
      chains(read.count("chains")),
      own(team().share(chains)),
      recorder(target, kept_coordinates(read, target.dim)) {
  target.names.require_distinct(target.dim);
  within_limit(checked_product({own.count, target.dim}, "chains x dim"), kMaxState, "chains x dim");
  read.settle("warmup", static_cast<int64_t>(recipe.default_warmup));
  warmup = read.count("warmup");
  set_aside_untuned(recipe, warmup, read);
  if (const std::string ban = read.ban_on_threads(); !ban.empty()) read.set_aside("threads", ban);
  settings = read.resolved();
  check_starts();
}

const Setting* Setup::find(std::string_view name) const {
  const auto found = std::ranges::find(settings, name, &Setting::name);
  return found == settings.end() ? nullptr : &*found;
}

std::span<const double> Setup::start_of(size_t chain) const {
  const Setting* start = find("start");
  if (!start) return {};
  const std::span<const double> starts = std::get<std::vector<double>>(start->value);
  return starts.size() > target.dim ? starts.subspan(chain * target.dim, target.dim) : starts;
}

void Setup::check_starts() const {
  const Setting* start = find("start");
  if (!start) return;
  const size_t size = std::get<std::vector<double>>(start->value).size();
  const size_t all_starts = checked_product({chains, target.dim}, "chains x dim");
  if (size != target.dim && size != all_starts) {
    refuse_option("start", "has ", counted(size, "value"), ". Give dim = ", target.dim,
                  " for all chains, or chains x dim = ", all_starts, ".");
  }
  for (size_t chain = own.first; chain < own.end(); ++chain) {
    target.require_inside(start_of(chain), SAMPLING_BAD_START,
                          text("The start of chain ", first_chain + chain, " (counting from 0)"));
  }
}

Group Setup::make_group(size_t own_chain) const {
  const size_t chain = own.first + own_chain;
  return {target, recipe, {seed, first_chain + chain, start_of(chain), warmup}};
}

}  // namespace sampling
