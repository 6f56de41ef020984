#include "mcmc/checkpoint/head.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/option_text.hpp"
#include "mcmc/checkpoint/format_1.hpp"
#include "mcmc/proposal.hpp"

namespace sampling {
namespace {

// No chain is stored in less, since its generator alone takes more.
constexpr size_t kLeastChainBytes = 512;

std::vector<Fact> facts_of(const Setup& setup) {
  std::vector<Fact> facts = domain_facts(setup.target);
  facts.push_back({"method", std::string(setup.method.name)});
  facts.insert(facts.end(), setup.recipe.facts.begin(), setup.recipe.facts.end());
  facts.push_back({"seed", text(setup.seed)});
  return facts;
}

Share numbers_in(const Setup& setup) { return {setup.first_chain + setup.own.first, setup.own.count}; }

std::vector<Fact> chain_facts(Share numbers) {
  return {{"chains", text(numbers.count)}, {"first_chain", text(numbers.first)}};
}

Fact fact_of(const Setup& own, const std::string& name) {
  const Setting* setting = own.find(name);
  return setting ? StoredSetting::of(*setting).fact() : Fact{name, std::string(kDefault)};
}

// A member's part of a run can go on in a team that divides the chains alike, or alone as a run of its own. A team can
// also take over runs that were separate.
void place_chains(std::vector<StoredSetting>& settings, Share stored, bool of_team, const Setup& own) {
  const auto set = [&](const Fact& fact) {
    const auto found = std::ranges::find(settings, fact.subject, &StoredSetting::name);
    Archive::require(found != settings.end(), "its chains are not counted");
    if (std::exchange(found->text, fact.value) == fact.value) return;
    std::erase_if(settings, [](const StoredSetting& setting) { return setting.name == "start"; });
  };
  if (!own.team().is_shared()) {
    std::ranges::for_each(chain_facts(stored), set);
  } else if (!of_team || own.find("chains")->given || own.find("first_chain")->given) {
    require_same_facts(chain_facts(stored), chain_facts(numbers_in(own)));
    std::ranges::for_each(chain_facts({own.first_chain, own.chains}), set);
  }
}

// Adds what `own` was given to the options, if the stored run had the same. Returns the names that it did not store.
std::vector<std::string> add_given(const Setup& own, std::span<const StoredSetting> stored, Options& options) {
  std::vector<std::string> absent;
  for (const Setting& setting : own.settings) {
    if (!setting.given || setting.name == "start" || setting.name == "threads") continue;
    const auto found = std::ranges::find(stored, setting.name, &StoredSetting::name);
    if (found != stored.end()) {
      require_same(found->fact(), fact_of(own, setting.name));
      options.values.insert_or_assign(setting.name, setting.value);
    } else if (setting.name != "keep" || !own.recorder.keeps_all_in_order()) {
      absent.push_back(setting.name);
    }
  }
  return absent;
}

}  // namespace

StoredSetting StoredSetting::of(const Setting& setting) {
  StoredSetting stored{setting.name, setting.given, ""};
  const OptionValue& value = setting.value;
  if (const auto* option = std::get_if<ProposalOption>(&value)) {
    stored.text = option->proposal->kind();
  } else if (std::holds_alternative<std::vector<double>>(value) ||
             std::holds_alternative<std::vector<int64_t>>(value)) {
    stored.list = numbers_of(value);
  } else {
    stored.text = written(value);
  }
  return stored;
}

void StoredSetting::persist(Archive& archive) {
  archive.field("name", name);
  archive.field("given", given);
  archive.field("text", text);
  archive.field("list", list);
}

Head Head::of(const Setup& setup, std::span<const StatisticSpec> statistics) {
  Head head{facts_of(setup), {}, numbers_in(setup), setup.team().is_shared(), {}};
  for (const Setting& setting : setup.settings) {
    if (setting.name != "threads") head.settings.push_back(StoredSetting::of(setting));
  }
  for (const StatisticSpec& statistic : statistics) head.statistics.emplace_back(statistic.name);
  return head;
}

Head Head::load(Archive& archive, const Setup& own) {
  Head head;
  if (archive.format() == Archive::kUntagged) {
    head = head_of_format_1(archive, own);
  } else {
    archive.field("head", head);
    require_same_facts(head.facts, facts_of(own));
  }
  archive.require_room(head.chains.count, kLeastChainBytes);
  return head;
}

std::unique_ptr<const Setup> Head::resumed(const Setup& own) const {
  std::vector<StoredSetting> stored = settings;
  place_chains(stored, chains, of_team, own);
  Options options{
      .values = {}, .progress = own.progress, .fault = {}, .team = own.shared_team, .stored_defaults = {{}}};
  const std::vector<std::string> absent = add_given(own, stored, options);
  for (StoredSetting& setting : stored) {
    if (setting.is_token()) {
      require_same(setting.fact(), fact_of(own, setting.name));
      continue;
    }
    OptionValues& values = setting.given ? options.values : *options.stored_defaults;
    values.try_emplace(setting.name, setting.text.empty() ? OptionValue(std::move(setting.list)) : setting.text);
  }
  options.values.insert_or_assign("threads", own.find("threads")->value);

  std::unique_ptr<const Setup> setup;
  try {
    setup = std::make_unique<Setup>(own.target, own.method, own.seed, options);
  } catch (const Error& error) {
    fail(SAMPLING_BAD_FORMAT, "The settings of the checkpoint do not suit this sampler: ", error.what());
  }
  // An option that is newer than the stored run has the value that such runs go on with.
  for (const std::string& name : absent) require_same(fact_of(*setup, name), fact_of(own, name));
  require_same_facts(chain_facts(chains), chain_facts(numbers_in(*setup)));
  return setup;
}

std::vector<StatisticSpec> Head::statistics_of(const Recipe& recipe) const {
  std::vector<StatisticSpec> recorded;
  for (const std::string& name : statistics) {
    const auto found = std::ranges::find(recipe.statistics, name, &StatisticSpec::name);
    if (found == recipe.statistics.end()) {
      fail(SAMPLING_BAD_FORMAT, "The checkpoint has the unknown statistic ", in_quotes(name),
           ". It is malformed, or needs a newer libsampling.");
    }
    Archive::require(std::ranges::count(statistics, name) == 1, "a statistic comes twice");
    recorded.push_back(*found);
  }
  return recorded;
}

std::string Head::fingerprint() const {
  std::vector<Fact> all = facts;
  for (const StoredSetting& setting : settings) all.push_back(setting.fact());
  return digest(all, std::vector(statistics));
}

void Head::persist(Archive& archive) {
  archive.field("facts", facts);
  archive.field("settings", settings);
  archive.field("first_chain", chains.first);
  archive.field("chains", chains.count);
  archive.field("of_team", of_team);
  archive.field("statistics", statistics);
}

}  // namespace sampling
