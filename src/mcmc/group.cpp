#include "mcmc/group.hpp"

#include <algorithm>
#include <utility>

namespace sampling {

Group::Group(const Target& target, const Recipe& recipe, const ChainSpec& chain) : warmup_(chain.warmup) {
  if (recipe.interaction)
    society_ = std::make_unique<Society>(Society{recipe.interaction(), {chain.seed, chain.number, Purpose::group}});
  Interaction* interaction = society_ ? society_->interaction.get() : nullptr;
  members_.resize(interaction ? interaction->members() : 1);
  for (size_t member = 0; member < members_.size(); ++member)
    members_[member] = std::make_unique<Walker>(target, recipe, chain, interaction, member);
}

void Group::attach(Job& job) {
  for (const auto& member : members_) member->attach(job);
}

bool Group::begin() {
  return std::ranges::any_of(members_, [](const auto& member) { return member->begin(); });
}

void Group::add_due(std::vector<Walker*>& due) const {
  const size_t width = society_ ? society_->interaction->side_by_side() : 1;
  const size_t before = due.size();
  for (size_t member = 0; member < members_.size(); ++member) {
    if (due.size() > before && member % width == 0) return;
    if (is_due(*members_[member])) due.push_back(members_[member].get());
  }
}

bool Group::has_explored() const {
  return std::ranges::none_of(members_, [this](const auto& member) { return is_due(*member); });
}

const StepInfo& Group::finish() {
  const StepInfo& report = society_ ? interact() : members_.front()->last_step();
  ++iterations_;
  return report;
}

const StepInfo& Group::interact() {
  StepInfo& report = society_->report = members_.front()->last_step();
  for (const auto& member : members().subspan(1)) report.add_calls(member->last_step());
  Rng rng = society_->rng;
  society_->interaction->interact(members_, rng, report);
  society_->rng = rng;
  report.log_density = members_.front()->point().user_log_density;
  if (warmup_left() > 0) society_->interaction->adapt(members_);
  return report;
}

std::vector<Quantity> Group::quantities() const {
  std::vector<Quantity> all = members_.front()->kernel().quantities();
  if (society_) std::ranges::move(society_->interaction->quantities(), std::back_inserter(all));
  const auto evaluations = [this] {
    uint64_t sum = 0;
    for (const auto& member : members_) sum += member->evaluations();
    return std::vector{real(sum)};
  };
  all.push_back({"iterations", [this] { return std::vector{real(iterations_)}; }});
  all.push_back({"evaluations", evaluations});
  return all;
}

void Group::persist(Archive& archive) {
  for (const auto& member : members_) archive.field("member", *member);
  if (archive.loading()) iterations_ = members_.front()->steps();
  archive.added("iterations", iterations_);
  for (const auto& member : members_) {
    if (is_due(*member)) continue;
    Archive::require(member->steps() - 1 == iterations_, "the members of a chain are out of step");
    archive.field("last_step", member->last_step());
  }
  if (!society_) return;
  archive.field("rng", society_->rng);
  archive.field("interaction", *society_->interaction);
}

}  // namespace sampling
