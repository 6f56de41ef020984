// A target's callbacks as a log density on the caller's scale, with every call checked and counted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/parallel.hpp"
#include "model/log_density.hpp"
#include "model/target.hpp"
#include "numeric/vector.hpp"

namespace sampling {

struct CallCounts {
  uint64_t evaluations = 0;
  uint64_t zero_density = 0;
  uint64_t not_a_number = 0;

  friend CallCounts operator+(const CallCounts& a, const CallCounts& b) {
    return {a.evaluations + b.evaluations, a.zero_density + b.zero_density, a.not_a_number + b.not_a_number};
  }
  friend CallCounts operator-(const CallCounts& a, const CallCounts& b) {
    return {a.evaluations - b.evaluations, a.zero_density - b.zero_density, a.not_a_number - b.not_a_number};
  }

  void persist(Archive& archive) {
    archive.field("evaluations", evaluations);
    archive.field("zero_density", zero_density);
    archive.field("not_a_number", not_a_number);
  }
};

// What all the densities of one chain share.
struct Calls {
  CallCounts counts;
  Job* job = nullptr;  // evaluations stop when it does, and a callback that asks to stop stops it
};

// Bounds are not checked here. A target with no callback has log density 0.
class TargetDensity final : public LogDensity {
 public:
  // The target must outlive it.
  explicit TargetDensity(const Target& target);

  Verdict evaluate(std::span<const double> x, std::span<double> gradient, Level& level) override;

  // While `action` runs, a value that a batch has given takes the place of a call. That way one batch serves chains
  // whose densities are built on the target in any manner.
  void answer_with(std::optional<double> value, const auto& action) {
    struct Forget {
      std::optional<double>& answer;
      ~Forget() { answer.reset(); }
    } const forget{answer_ = value};
    action();
  }

  Calls calls;

 private:
  const Target& target_;
  Vector unwanted_gradient_;
  std::optional<double> answer_;
};

// Points that share one call of a target's batch callback.
class Batch {
 public:
  // It allocates nothing more for up to `most` points. The target must outlive it.
  Batch(const Target& target, size_t most);

  bool is_wanted() const { return target_.log_density_batch != nullptr; }

  // Begins anew, or adds a point. An empty one stands for a point that needs no call.
  void clear();
  void add(std::span<const double> x);

  // Does nothing unless it is wanted. The job may be null.
  void call(Job* job);

  // For the points in the order added. Nothing if the point must be asked for alone.
  std::optional<double> answer(size_t index) const {
    return answered_ && rows_[index] != SIZE_MAX ? std::optional(values_[rows_[index]]) : std::nullopt;
  }

 private:
  const Target& target_;
  std::vector<double> points_;
  std::vector<double> values_;
  std::vector<size_t> rows_;
  bool answered_ = false;
};

}  // namespace sampling
