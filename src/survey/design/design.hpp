// A sample's weights and everything that its variance depends on.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "results/summary.hpp"
#include "survey/design/stage.hpp"
#include "survey/labels.hpp"

namespace sampling {

class Calibration;
class Replicates;

// The stages of a design, and where each row lies in them.
struct Structure {
  Stages stages;
  IndexMap unit_of_row;    // at the last stage
  IndexMap psu_of_unit;    // from the last stage to the first
  Warnings warnings = {};  // of the joint probabilities, which the stage does not keep

  // Appends a stage, and sets the reach of its strata.
  void append(Stage stage);

  const Stage& first() const { return *stages.front(); }
  Index psu_of_row(size_t row) const { return psu_of_unit[unit_of_row[row]]; }
};

// Every change either succeeds or leaves the design as it was.
struct Design {
  enum class Source { none, stages, selection, joint };

  explicit Design(std::vector<double> design_weights);

  size_t rows() const { return base_weights.size(); }
  void require_rows(size_t n) const;
  std::span<const double> weights() const { return calibrations.empty() ? base_weights : calibrated_weights; }

  // Those that hold for every estimate, from the design as it is now.
  Warnings warnings(Pulse& pulse) const;

  void add_stage(std::span<const int64_t> strata, std::span<const int64_t> clusters,
                 std::span<const double> population);
  void set_joint_probabilities(std::string_view form, std::span<const double> joint);

  std::vector<double> base_weights;
  std::vector<double> calibrated_weights;
  Source source = Source::none;  // of the structure
  std::shared_ptr<const Structure> structure;
  std::vector<std::shared_ptr<const Calibration>> calibrations;  // in the order applied
  std::shared_ptr<const Replicates> replicates;
  bool replicates_supplied = false;
  Warnings lasting_warnings;  // of how it was made, which no later change undoes
};

}  // namespace sampling
