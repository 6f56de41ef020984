// Sets of weights whose estimates vary as the estimate itself would from sample to sample.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/options.hpp"
#include "survey/design/design.hpp"
#include "survey/design/scores.hpp"

namespace sampling {

enum class Centre { replicates, estimate };

inline constexpr Option kCentreOption{
    .name = "center",
    .type = OptionType::choice,
    .choices = "replicates estimate",
    .help =
        "What replicate estimates are compared with: their own mean, or the full-sample estimate (R's mse = TRUE)."};

// How some replicates, all alike for this domain, move its totals. `scale` is the sum of their factors in the variance.
struct Change {
  Totals totals;
  double replicates;
  double scale;
};

// The progress of a call that makes or calibrates replicates, in steps that each concern one replicate. The step at
// the end is kept for `finish`, since no report can follow the one that says all is done.
class ReplicateProgress {
 public:
  ReplicateProgress(ProgressCallback callback, uint64_t steps)
      : progress_(callback, std::max<uint64_t>(steps, 1)), last_(std::max<uint64_t>(steps, 1) - 1) {
    progress_.update(0);
  }
  ReplicateProgress(const ReplicateProgress&) = delete;
  ReplicateProgress& operator=(const ReplicateProgress&) = delete;

  Pulse& pulse() { return pulse_; }
  void advance() { progress_.update(std::min(++done_, last_)); }
  void finish() { progress_.finish(); }

 private:
  Progress progress_;
  Pulse pulse_{progress_};
  uint64_t last_;
  uint64_t done_ = 0;
};

class Replicates;

struct ReplicateScratch {
  // NULL if it will not be used.
  ReplicateScratch(const Structure* structure, Pulse& listener)
      : pulse(listener),
        psus(structure ? structure->first().units : 0, pulse),
        strata(structure ? structure->first().strata.size() : 0, pulse) {}

  // One change of nothing for each replicate.
  std::span<Change> unchanged(const Replicates& replicates);

  struct Part {
    Totals origin;  // of its first PSU
    Totals totals;
    double psus = 0;
  };

  Pulse& pulse;
  Sparse<Totals> psus;
  Sparse<Part> strata;
  std::vector<Change> changes;
};

class Replicates {
 public:
  Replicates(Centre centre, Warnings warnings) : centre_(centre), warnings_(std::move(warnings)) {}
  virtual ~Replicates() = default;

  Centre centre() const { return centre_; }
  const Warnings& warnings() const { return warnings_; }  // for every estimate

  virtual size_t count() const = 0;
  virtual double scale(size_t replicate) const = 0;
  // `full` are the full-sample weights that go with these replicates.
  virtual void weights(size_t replicate, std::span<const double> full, std::span<double> out, Pulse& pulse) const = 0;
  virtual std::span<const Change> changes(const Scores& scores, ReplicateScratch& scratch) const = 0;

 private:
  Centre centre_;
  Warnings warnings_;
};

}  // namespace sampling
