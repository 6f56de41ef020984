// The driver's unit: walkers that explore, interact and adapt, and give one chain of draws. A plain chain is a group of
// one, and no group owes anything to another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mcmc/interaction.hpp"

namespace sampling {

// A member that has explored stays so if the run is stopped or saved before the iteration ends.
class alignas(64) Group {
 public:
  // The target must outlive it.
  Group(const Target& target, const Recipe& recipe, const ChainSpec& chain);

  void attach(Job& job);

  // Does one piece of the work that comes before the first iteration. False once there is none.
  bool begin();

  // Appends the members that are to take a step now. They may do so in any order, and on any threads.
  void add_due(std::vector<Walker*>& due) const;
  bool has_explored() const;
  // Once it has: ends the iteration, and reports on it.
  const StepInfo& finish();

  // All of an iteration, or of what is left of one.
  const StepInfo& iterate() {
    for (const auto& member : members_) {
      if (is_due(*member)) member->step();
    }
    return finish();
  }

  Walkers members() const { return members_; }
  uint64_t iterations() const { return iterations_; }
  size_t warmup_left() const { return iterations_ < warmup_ ? warmup_ - iterations_ : 0; }
  std::span<const double> position() { return members_.front()->position(); }
  std::vector<Quantity> quantities() const;

  void persist(Archive& archive);

 private:
  struct Society {
    std::unique_ptr<Interaction> interaction;
    Rng rng;
    StepInfo report = {};
  };

  bool is_due(const Walker& member) const { return member.steps() == iterations_; }
  const StepInfo& interact();

  std::unique_ptr<Society> society_;  // null for a group of one
  std::vector<std::unique_ptr<Walker>> members_;
  size_t warmup_;
  uint64_t iterations_ = 0;
};

}  // namespace sampling
