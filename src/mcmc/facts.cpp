#include "mcmc/facts.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "mcmc/proposal.hpp"
#include "numeric/checksum.hpp"

namespace sampling {
namespace {

// Empty for the default.
std::string setting_text(const Option& option, const Settings& settings) {
  if (!settings.has(option.name)) return "";
  switch (option.type) {
    case OptionType::proposal: return std::string(settings.proposal(option.name)->kind());
    case OptionType::choice: {
      const std::string_view choice = settings.choice(option.name);
      return choice == option.choice_list().front() ? "" : std::string(choice);
    }
    case OptionType::integer:
    case OptionType::real: {
      const double number = settings.real(option.name);
      return number == option.fallback ? "" : exact(number);
    }
    default: return digest(settings.reals(option.name));
  }
}

std::string value_of(std::span<const Fact> facts, const std::string& subject) {
  const auto found = std::ranges::find(facts, subject, &Fact::subject);
  return found == facts.end() ? "the default" : found->value;
}

}  // namespace

std::string digest_of(const Bytes& bytes) { return text("#", checksum(bytes)); }

std::vector<Fact> method_facts(const Method& method, const Settings& settings, const Recipe& recipe) {
  std::vector<Fact> facts{{"method", std::string(method.name)}};
  facts.insert(facts.end(), recipe.facts.begin(), recipe.facts.end());
  for (const Option& option : method.options) {
    std::string value = setting_text(option, settings);
    if (!value.empty()) facts.push_back({std::string(option.name), std::move(value)});
  }
  return facts;
}

std::vector<Fact> target_facts(const Target& target) {
  std::vector<double> bounds;
  for (const auto& [coordinate, interval] : target.bounds) {
    bounds.insert(bounds.end(), {real(coordinate), interval.low, interval.high});
  }
  std::string names;
  for (const auto& [coordinate, name] : target.names.given()) names += text(coordinate, " ", name, "\n");
  return {{"dim", text(target.dim)}, {"bounds", digest(bounds)}, {"names", digest(names)}};
}

void require_same_facts(std::span<const Fact> stored, std::span<const Fact> own) {
  const auto compare = [&](const Fact& fact) {
    const std::string there = value_of(stored, fact.subject);
    const std::string here = value_of(own, fact.subject);
    if (there == here) return;
    const bool digested = there.starts_with('#') || here.starts_with('#');
    fail(SAMPLING_BAD_FORMAT, "The checkpoint is of another sampler: ", in_quotes(fact.subject),
         digested ? " differs" : text(" is ", in_quotes(there), " there and ", in_quotes(here), " here"),
         ". Make the sampler as the saved one was made.");
  };
  std::ranges::for_each(own, compare);
  std::ranges::for_each(stored, compare);
}

}  // namespace sampling
