#include "mcmc/checkpoint/format_1.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "mcmc/gibbs/plan.hpp"

namespace sampling {
namespace {

// Each option is "name" or "name=default", in the order of that release's table.
struct FirstMethod {
  std::string_view name;
  std::string_view options;
  std::string_view statistics;
};

constexpr std::array<FirstMethod, 6> kFirstMethods{{
    {"nuts",
     "target_acceptance=0.8 metric=auto adapt_from=draws_and_gradients step_size inverse_metric metric_scales "
     "metric_directions metric_eigenvalues max_depth=10",
     "log_density acceptance step_size depth evaluations divergent energy_divergent energy depth_limited nan_count "
     "zero_density_count"},
    {"hmc",
     "target_acceptance=0.8 metric=auto adapt_from=draws_and_gradients step_size inverse_metric metric_scales "
     "metric_directions metric_eigenvalues steps jitter",
     "log_density acceptance step_size evaluations divergent energy_divergent energy nan_count zero_density_count"},
    {"mala",
     "target_acceptance=0.574 metric=auto adapt_from=draws_and_gradients step_size inverse_metric metric_scales "
     "metric_directions metric_eigenvalues",
     "log_density acceptance step_size evaluations divergent energy_divergent energy nan_count zero_density_count"},
    {"metropolis", "metric=auto target_acceptance step_size covariance proposal",
     "log_density acceptance nan_count zero_density_count"},
    {"slice", "directions=auto expansion=stepping_out width adapt=1 max_steps=100 max_doublings=20",
     "log_density evaluations nan_count zero_density_count"},
    // It has each of these that the method of one of its blocks has.
    {"gibbs", "scan=systematic overrelaxation=none alpha=-0.9 candidates=20",
     "acceptance divergent energy_divergent depth_limited nan_count zero_density_count"},
}};

const FirstMethod& first_method(std::string_view name) {
  const auto* found = std::ranges::find(kFirstMethods, name, &FirstMethod::name);
  Archive::require(found != kFirstMethods.end(), "it is older than its method");
  return *found;
}

// Each with its default, or with no value.
std::vector<Fact> options_of(const FirstMethod& method) {
  std::vector<Fact> options;
  for (const std::string_view entry : words_of(method.options)) {
    const size_t sign = std::min(entry.find('='), entry.size());
    options.push_back(
        {std::string(entry.substr(0, sign)), std::string(entry.substr(std::min(sign + 1, entry.size())))});
  }
  return options;
}

// The defaults that depend on the target or on other options.
std::string worked_out(std::string_view method, const Fact& option, std::span<const Fact> given, size_t dim) {
  const bool rotates = dim > 1 && dim <= 100;
  const std::string key = text(method, " ", option.subject);
  if (key == "hmc jitter") return value_of(given, "steps") == kDefault ? "1" : "0";
  if (key == "metropolis metric") return rotates ? "dense" : "diagonal";
  if (key == "metropolis target_acceptance") return exact(0.234 + 0.206 / real(dim));
  if (key == "slice directions") return rotates && value_of(given, "adapt") == kDefault ? "learned" : "coordinates";
  return option.value;
}

void add_settings(const FirstMethod& method, std::span<const Fact> given, size_t dim, const std::string& prefix,
                  std::vector<StoredSetting>& settings) {
  for (const Fact& option : options_of(method)) {
    std::string value = value_of(given, option.subject);
    const bool is_given = value != kDefault;
    if (!is_given) value = worked_out(method.name, option, given, dim);
    if (!value.empty()) settings.push_back({prefix + option.subject, is_given, value});
    if (value.empty() && option.subject == "width") settings.push_back({prefix + option.subject, false, "", {1}});
  }
}

// A block's method, and the options that it was given and that differ from the defaults.
std::vector<Fact> facts_of_block(const FirstMethod& method, const Options& options) {
  const std::vector<Setting> settings = settings_of(std::string(method.name), options).resolved();
  std::vector<Fact> facts{{"method", std::string(method.name)}};
  for (const Fact& option : options_of(method)) {
    const auto setting = std::ranges::find(settings, option.subject, &Setting::name);
    if (setting == settings.end() || !setting->given) continue;
    std::string value = StoredSetting::of(*setting).fact().value;
    if (value != option.value) facts.push_back({option.subject, std::move(value)});
  }
  return facts;
}

// Only a digest of the blocks and their options was stored, so they come from the target and are checked against it.
void add_blocks(std::span<const Fact> stored, const Setup& own, Head& head) {
  Bytes described;
  Archive description = Archive::writing_to(described, Archive::kUntagged);
  for (const Block& block : own.target.blocks)
    description(block.update.index(), block.is_joint(), std::vector(block.coordinates));
  std::vector<std::string_view> recorded;
  const std::vector<Block> blocks = covering_blocks(own.target.model());
  for (size_t number = 0; number < blocks.size(); ++number) {
    const auto* update = std::get_if<BlockMethod>(&blocks[number].update);
    if (!update) continue;
    const FirstMethod& method = first_method(update->name);
    const std::string prefix = text("block", number, ".");
    std::vector<Fact> facts = facts_of_block(method, update->options);
    description(facts);
    add_settings(method, facts, blocks[number].coordinates.size(), prefix, head.settings);
    std::ranges::copy(words_of(method.statistics), std::back_inserter(recorded));
  }
  description(own.target.has_callback());
  Checksum checksum;
  checksum.add(described);
  require_same({"blocks", value_of(stored, "blocks")}, {"blocks", text("#", checksum.value())});

  std::erase_if(head.statistics, [&](const std::string& name) { return std::ranges::count(recorded, name) == 0; });
  if (own.target.has_callback()) head.statistics.insert(head.statistics.begin(), {"log_density", "evaluations"});
}

// Of the coordinates to keep there is only a digest too.
void add_keep(const std::string& stored, const Setup& own, Head& head) {
  std::vector<size_t> all(own.target.dim);
  std::iota(all.begin(), all.end(), size_t{0});
  if (stored == digest(all)) return;
  Archive::require(stored.starts_with('#'), "it does not say which coordinates it keeps");
  const Setting* keep = own.find("keep");
  require_same({"keep", stored}, {"keep", keep ? digest(std::vector(std::get<std::vector<int64_t>>(keep->value)))
                                               : std::string(kDefault)});
  head.settings.push_back(StoredSetting::of(*keep));
}

size_t count_in(std::span<const Fact> stored, std::string_view subject) {
  const std::string value = value_of(stored, subject);
  size_t count = 0;
  const auto [end, fault] = std::from_chars(value.data(), value.data() + value.size(), count);
  Archive::require(fault == std::errc() && end == value.data() + value.size(), "a count is missing");
  return count;
}

}  // namespace

Head head_of_format_1(Archive& archive, const Setup& own) {
  std::vector<Fact> stored;
  archive(stored);
  std::vector<Fact> shared = domain_facts(own.target);
  shared.insert(shared.end(), {{"method", std::string(own.method.name)}, {"seed", text(own.seed)}});
  for (const Fact& fact : shared) require_same({fact.subject, value_of(stored, fact.subject)}, fact);

  const FirstMethod& method = first_method(own.method.name);
  Head head{shared, {}, {count_in(stored, "first_chain"), count_in(stored, "chains")}, false, {}};
  head.settings = {{"chains", false, text(head.chains.count)},
                   {"first_chain", false, text(head.chains.first)},
                   {"warmup", false, text(count_in(stored, "warmup"))},
                   {"thin", false, text(count_in(stored, "thin"))}};
  add_keep(value_of(stored, "keep"), own, head);
  add_settings(method, stored, own.target.dim, "", head.settings);
  for (const std::string_view name : words_of(method.statistics)) head.statistics.emplace_back(name);
  if (method.name == "gibbs") add_blocks(stored, own, head);
  return head;
}

}  // namespace sampling
