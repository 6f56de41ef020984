// What an iteration reports, and the statistics that record it.
#pragma once

#include <string_view>

#include "model/density.hpp"
#include "results/draws.hpp"

namespace sampling {

// What happened in one iteration. A kernel fills the fields that apply to it, and its walker the last five.
struct StepInfo {
  bool moved = false;
  double acceptance = 0;
  double symmetric_acceptance = 0;  // the same mean at stationarity, with less noise
  double step_size = 0;
  double depth = 0;
  double depth_limited = 0;
  double divergent = 0;
  double energy = 0;

  double log_density = 0;
  double evaluations = 0;
  double nan_count = 0;
  double zero_density_count = 0;
  double energy_divergent = 0;  // with no rejected point to explain it

  void count_calls(const CallCounts& before, const CallCounts& after) {
    evaluations = real(after.evaluations - before.evaluations);
    nan_count = real(after.not_a_number - before.not_a_number);
    zero_density_count = real(after.zero_density - before.zero_density);
    if (nan_count + zero_density_count == 0) energy_divergent = divergent;
  }

  void add_calls(const StepInfo& other) {
    evaluations += other.evaluations;
    nan_count += other.nan_count;
    zero_density_count += other.zero_density_count;
  }

  void persist(Archive& archive) {
    archive.field("moved", moved);
    archive.field("acceptance", acceptance);
    archive.field("symmetric_acceptance", symmetric_acceptance);
    archive.field("step_size", step_size);
    archive.field("depth", depth);
    archive.field("depth_limited", depth_limited);
    archive.field("divergent", divergent);
    archive.field("energy", energy);
    archive.field("log_density", log_density);
    archive.field("evaluations", evaluations);
    archive.field("nan_count", nan_count);
    archive.field("zero_density_count", zero_density_count);
    archive.field("energy_divergent", energy_divergent);
  }
};

// How a statistic covers the iterations that thinning drops, so that no trouble goes unreported.
enum class Thinning { last, sum, most };

struct StatisticSpec {
  std::string_view name;
  double StepInfo::*field;
  Thinning thinning = Thinning::last;
};

namespace spec {
inline constexpr StatisticSpec kLogDensity{statistic::kLogDensity, &StepInfo::log_density};
inline constexpr StatisticSpec kAcceptance{statistic::kAcceptance, &StepInfo::acceptance};
inline constexpr StatisticSpec kStepSize{statistic::kStepSize, &StepInfo::step_size};
inline constexpr StatisticSpec kDepth{statistic::kDepth, &StepInfo::depth, Thinning::most};
inline constexpr StatisticSpec kEvaluations{statistic::kEvaluations, &StepInfo::evaluations, Thinning::sum};
inline constexpr StatisticSpec kDivergent{statistic::kDivergent, &StepInfo::divergent, Thinning::most};
inline constexpr StatisticSpec kEnergyDivergent{statistic::kEnergyDivergent, &StepInfo::energy_divergent,
                                                Thinning::most};
inline constexpr StatisticSpec kEnergy{statistic::kEnergy, &StepInfo::energy};
inline constexpr StatisticSpec kDepthLimited{statistic::kDepthLimited, &StepInfo::depth_limited, Thinning::most};
inline constexpr StatisticSpec kNanCount{statistic::kNanCount, &StepInfo::nan_count, Thinning::sum};
inline constexpr StatisticSpec kZeroDensityCount{statistic::kZeroDensityCount, &StepInfo::zero_density_count,
                                                 Thinning::sum};
}  // namespace spec

}  // namespace sampling
