#include "mcmc/checkpoint/facts.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace sampling {

std::vector<Fact> domain_facts(const Domain& domain) {
  std::vector<double> bounds;
  for (const auto& [coordinate, interval] : domain.bounds) {
    bounds.insert(bounds.end(), {real(coordinate), interval.low, interval.high});
  }
  std::string names;
  for (const auto& [coordinate, name] : domain.names.given()) names += text(coordinate, " ", name, "\n");
  return {{"dim", text(domain.dim)}, {"bounds", digest(bounds)}, {"names", digest(names)}};
}

std::string value_of(std::span<const Fact> facts, std::string_view subject) {
  const auto found = std::ranges::find(facts, subject, &Fact::subject);
  return found == facts.end() ? std::string(kDefault) : found->value;
}

void require_same(const Fact& stored, const Fact& own) {
  if (stored.value == own.value) return;
  const bool digested = stored.value.starts_with('#') || own.value.starts_with('#');
  fail(SAMPLING_BAD_FORMAT, "The checkpoint is of another sampler: ", in_quotes(own.subject),
       digested ? " differs" : text(" is ", in_quotes(stored.value), " there and ", in_quotes(own.value), " here"),
       ". Make the sampler as the saved one was made.");
}

void require_same_facts(std::span<const Fact> stored, std::span<const Fact> own) {
  for (const Fact& fact : own) require_same({fact.subject, value_of(stored, fact.subject)}, fact);
  for (const Fact& fact : stored) require_same(fact, {fact.subject, value_of(own, fact.subject)});
}

}  // namespace sampling
