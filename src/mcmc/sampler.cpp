#include "mcmc/sampler.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/error.hpp"
#include "mcmc/checkpoint/head.hpp"
#include "mcmc/driver.hpp"
#include "model/evaluator.hpp"

namespace sampling {
namespace {

constexpr double kMaxIterations = 0x1p62;

constexpr std::array kRestoreOptions{
    flag_option("check_density", true,
                "Whether to call the density once for each chain, to see that it is the one that was saved."),
};

std::string fingerprint_of(const Setup& setup, const DrawStore& store) {
  return setup.team().is_shared() ? Head::of(setup, store.statistics()).fingerprint() : "";
}

// The lists of all the members, end to end.
template <class Item>
std::vector<Item> pooled(Team& team, std::vector<Item> own) {
  if (!team.is_shared()) return own;
  std::vector<Item> all;
  team.exchange([&](Archive& archive) { archive(own); },
                [&](size_t, Archive& archive) {
                  archive(own);
                  std::ranges::move(own, std::back_inserter(all));
                });
  return all;
}

}  // namespace

OptionTable restore_options() { return kRestoreOptions; }

Sampler::Sampler(const Target& target, const Method& method, uint64_t seed, const Options& options)
    : asked_(std::make_shared<Setup>(target, method, seed, options)),
      setup_(asked_),
      store_(setup_->own.count, setup_->recorder, setup_->thin, setup_->recipe.statistics),
      fingerprint_(fingerprint_of(*setup_, store_)) {
  groups_.reserve(setup_->own.count);
  while (groups_.size() < setup_->own.count) groups_.push_back(setup_->make_group(groups_.size()));
  agree("new");
}

void Sampler::agree(std::string_view call) const {
  if (team().is_shared()) team().agree(text(call, " ", fingerprint_));
}

void Sampler::run(size_t count) {
  if (real(groups_.size()) * real(count) * real(setup_->thin) > kMaxIterations) {
    fail(SAMPLING_LIMIT_EXCEEDED, "chains x count x thin is ", groups_.size(), " x ", count, " x ", setup_->thin,
         ", above the limit of 2^62 iterations.");
  }
  agree(text("run ", count));
  store_.reserve(count);
  drive(*setup_, groups_, store_,
        [&](size_t chain) { return groups_[chain].warmup_left() + store_.iterations_wanted(chain, count); });
}

void Sampler::run_to(uint64_t iteration) {
  if (real(groups_.size()) * real(iteration) > kMaxIterations) {
    fail(SAMPLING_LIMIT_EXCEEDED, "chains x iteration is ", groups_.size(), " x ", iteration,
         ", above the limit of 2^62 iterations.");
  }
  agree(text("run to ", iteration));
  const auto shortfall = [&](size_t chain) { return iteration - std::min(iteration, groups_[chain].iterations()); };
  uint64_t most = 0;
  for (size_t chain = 0; chain < groups_.size(); ++chain) {
    const uint64_t after_warmup = shortfall(chain) - std::min<uint64_t>(shortfall(chain), groups_[chain].warmup_left());
    most = std::max(most, store_.held_after(chain, after_warmup));
  }
  store_.reserve(most);
  drive(*setup_, groups_, store_, shortfall);
}

std::shared_ptr<const Origin> Sampler::origin() {
  if (team().least(origin_ != nullptr) == 1) return origin_;
  std::vector<Origin::Chain> own(groups_.size());
  for (size_t chain = 0; chain < own.size(); ++chain) groups_[chain].members().front()->kernel().describe(own[chain]);
  auto now = std::make_shared<const Origin>(Origin{.method = std::string(setup_->method.name),
                                                   .dim = setup_->target.free_dim(),
                                                   .warmup = setup_->warmup,
                                                   .thin = setup_->thin,
                                                   .max_depth = setup_->recipe.max_depth,
                                                   .chains = pooled(team(), std::move(own))});
  const bool tuned =
      std::ranges::all_of(groups_, [&](const Group& group) { return group.iterations() > setup_->warmup; });
  if (team().least(tuned) == 1) origin_ = now;
  return now;
}

void Sampler::add_warnings(Draws& draws) const {
  warn_of_idle(setup_->settings, draws.warnings);
  uint64_t nans = 0;
  for (const Group& group : groups_) {
    for (const auto& member : group.members()) nans += member->warmup_nan_count();
  }
  nans = team().sum(nans);
  if (nans > 0) {
    draws.warnings.push_back(
        {"nan_in_warmup", text("During warm-up the density or its gradient was NaN at ", counted(nans, "point"),
                               ", which were rejected. That is harmless if it comes from overflow far in the "
                               "tails; otherwise mend the callback or declare bounds.")});
  }
  std::set<size_t> places = store_.touching();
  for (const size_t place : pooled(team(), std::vector(places.begin(), places.end()))) places.insert(place);
  Subjects touching;
  for (const size_t place : places)
    touching.push_back(
        Subject::coordinate(place, draws.names[valid_index(place, draws.dim(), "A member's coordinate")]));
  warn_of_touching(std::move(touching), draws.warnings);
}

// Nothing can fail once the draws have left the store.
Draws Sampler::take() {
  Draws draws;
  draws.first_chain = setup_->first_chain;
  draws.origin = origin();
  agree("take");
  setup_->recorder.give_names(draws);
  add_warnings(draws);
  store_.take(draws, team(), setup_->chains);
  return draws;
}

std::vector<double> Sampler::get(size_t chain, std::string_view name) const {
  const Share own = setup_->own;
  if (valid_index(chain, setup_->chains, "chain") < own.first || chain >= own.end()) {
    fail(SAMPLING_INVALID_ARGUMENT, "Chain ", chain, " is with another member of the team. This one has ",
         counted(own.count, "chain"), " from ", own.first, " on.");
  }
  const std::vector<Quantity> quantities = groups_[chain - own.first].quantities();
  return find_named(quantities, name, "quantity").read();
}

Options Sampler::settings() const {
  Options bag;
  for (const Setting& setting : setup_->settings) {
    if (setting.idle.empty()) bag.values.emplace(setting.name, setting.value);
  }
  return bag;
}

void Sampler::save(Archive& archive) const {
  auto& self = const_cast<Sampler&>(*this);
  archive.field("head", Head::of(*setup_, store_.statistics()));
  for (Group& group : self.groups_) archive.field("chain", group);
  archive.field("draws", self.store_);
}

void Sampler::restore(Archive& archive, const Options& options) {
  const Settings settings(options, "loading a checkpoint", {kRestoreOptions});
  const Head head = Head::load(archive, *asked_);
  std::shared_ptr<const Setup> setup = head.resumed(*asked_);
  std::vector<Group> groups;
  groups.reserve(setup->own.count);
  while (groups.size() < setup->own.count)
    archive.field("chain", groups.emplace_back(setup->make_group(groups.size())));
  DrawStore store(groups.size(), setup->recorder, setup->thin, head.statistics_of(setup->recipe));
  archive.field("draws", store);
  archive.require_end();

  if (settings.flag("check_density")) {
    Job job({}, 0);
    for (Group& group : groups) {
      group.attach(job);
      for (const auto& member : group.members()) member->verify_density();
    }
  }
  fingerprint_ = fingerprint_of(*setup, store);
  groups_ = std::move(groups);
  store_ = std::move(store);
  setup_ = std::move(setup);
  origin_.reset();
}

}  // namespace sampling
