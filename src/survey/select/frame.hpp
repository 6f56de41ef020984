// A population and how to sample it, stage by stage.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/options.hpp"
#include "results/summary.hpp"
#include "survey/labels.hpp"
#include "survey/select/methods.hpp"

namespace sampling {

struct FrameStratum {
  GroupKey key;
  uint64_t first_unit = 0;  // its units are consecutive, in the order of the rows
  uint64_t units = 0;
  uint64_t drawable = 0;  // all but those of size 0
  double size = 0;        // its claim in a proportional allocation
  double expected = 0;    // how many to draw
};

struct FrameStage {
  const SelectionMethod* method = nullptr;
  bool labelled = false;
  std::vector<FrameStratum> strata;   // ascending by parent and label
  std::vector<size_t> first_strata;   // of each parent, and one past the last
  std::vector<double> probabilities;  // of each unit, for a method that draws by size
  std::vector<int64_t> unit_labels;   // empty if the units are rows

  Urn urn(const FrameStratum& stratum) const;
};

class Frame {
 public:
  explicit Frame(int64_t population);

  uint64_t population() const { return population_; }
  std::span<const FrameStage> stages() const { return stages_; }
  const Warnings& warnings() const { return warnings_; }

  // It either succeeds or leaves the frame as it was.
  void add_stage(const SelectionMethod& method, std::span<const int64_t> strata, std::span<const int64_t> clusters,
                 std::span<const double> sizes, const Options& options);

  // Calls use(row) for each row of a unit of the last stage.
  void for_each_row(uint64_t unit, const auto& use) const {
    if (rows_of_unit_.groups() == 0) return use(unit);
    for (const Index row : rows_of_unit_[unit]) use(row);
  }

  // For a stratum of the stage being added.
  std::string stratum_name(bool labelled, GroupKey stratum) const;

 private:
  uint64_t population_;
  std::vector<FrameStage> stages_;
  // Both are empty if the units are the rows in their own order, which costs nothing however many they are.
  IndexMap unit_of_row_;
  Members rows_of_unit_;
  Warnings warnings_;
};

}  // namespace sampling
