#include "survey/design/design.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/sizes.hpp"
#include "core/values.hpp"
#include "survey/replicates/replicates.hpp"

namespace sampling {
namespace {

// Sets each stratum's sampling fraction.
void apply_population(Stage& stage, const IndexMap& stratum_of_row, std::span<const double> population,
                      const Stages& earlier) {
  const auto name = [&](const Stratum& stratum) {
    return stratum_name(earlier, stage.labelled, {stratum.parent, stratum.label});
  };
  require_each(population, "population", "a count of units, not a fraction", [](double count) { return count >= 1; });
  std::vector<double> counts(stage.strata.size());
  for (size_t row = 0; row < population.size(); ++row) {
    double& count = counts[stratum_of_row[row]];
    if (count == 0) count = population[row];
    if (count == population[row]) continue;
    fail(SAMPLING_INVALID_ARGUMENT, "population[", row, "] is ", population[row], ", but an earlier row of ",
         name(stage.strata[stratum_of_row[row]]), " has ", count, ". It must be the same throughout a stratum.");
  }
  for (size_t h = 0; h < counts.size(); ++h) {
    Stratum& stratum = stage.strata[h];
    if (counts[h] < stratum.units) {
      fail(SAMPLING_INVALID_ARGUMENT, "The population of ", name(stratum), " is ", counts[h], ", but the sample has ",
           stratum.units, " units from it.");
    }
    stratum.fraction = stratum.units / counts[h];
    if (stratum.fraction == 1) stratum.open_units = 0;
  }
}

constexpr double kRounding = 1e-6;

void check_joint_probabilities(const Matrix& joint) {
  for (size_t i = 0; i < joint.rows(); ++i) {
    for (size_t j = i + 1; j-- > 0;) {
      const auto refuse = [&](const auto&... rule) {
        fail(SAMPLING_INVALID_ARGUMENT, "The joint probability of rows ", i, " and ", j, " is ", joint(i, j),
             "; it must be ", rule..., ".");
      };
      const double most = i == j ? 1 : std::min(joint(i, i), joint(j, j)) * (1 + kRounding);
      if (!(joint(i, j) > 0 && joint(i, j) <= most))
        refuse("positive and at most ", i == j ? "1" : "that of either row");
      if (!(std::abs(joint(i, j) - joint(j, i)) <= kRounding * joint(i, j)))
        refuse("equal to its mirror, ", joint(j, i));
    }
  }
}

// Approximate joint probabilities can fall a little short, so this is no error.
Warnings impossible_pairs(const Matrix& joint) {
  std::string first;
  std::vector<bool> in_pair(joint.rows());
  for (size_t i = 0; i < joint.rows(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const double least = joint(i, i) + joint(j, j) - 1;
      if (joint(i, j) >= least - kRounding) continue;
      in_pair[i] = in_pair[j] = true;
      if (!first.empty()) continue;
      first = text("No design gives rows ", i, " and ", j, " the joint probability ", joint(i, j), ": the least is ",
                   significant(least, 6), ". Unless that is a close approximation, the errors are wrong.");
    }
  }
  if (first.empty()) return {};
  return {{"impossible_joint_probabilities", first,
           observations_where(joint.rows(), [&](size_t row) { return in_pair[row]; })}};
}

// Rows that are always drawn together are one PSU, known by the first of them.
IndexMap psus_of(const Matrix& joint) {
  std::vector<Index> psus(joint.rows());
  for (size_t i = 0; i < psus.size(); ++i) {
    const auto together = [&](size_t j) { return joint(i, j) >= std::max(joint(i, i), joint(j, j)) * (1 - kRounding); };
    size_t first = joint(i, i) < 1 ? 0 : i;
    while (!together(first)) ++first;
    psus[i] = static_cast<Index>(first);
  }
  return IndexMap(std::move(psus));
}

Structure single_stratum(Stratum stratum, std::vector<double> probabilities) {
  Stage stage;
  stage.units = stratum.units;
  stage.strata = {std::move(stratum)};
  stage.probabilities = std::move(probabilities);
  Structure structure;
  structure.append(std::move(stage));
  structure.unit_of_row = IndexMap::identity();
  return structure;
}

Structure independent_rows(size_t rows) {
  Stratum stratum;
  stratum.units = stratum.open_units = static_cast<Index>(within_limit(rows, kMaxRows, "The number of rows"));
  return single_stratum(stratum, {});
}

void require_unadjusted(const Design& design, std::string_view what) {
  if (design.calibrations.empty() && !design.replicates) return;
  fail(SAMPLING_INVALID_STATE, "The design is calibrated or has replicates. ", what, " must come before those.");
}

}  // namespace

void Structure::append(Stage stage) {
  if (stages.empty()) {
    psu_of_unit = IndexMap::identity();
  } else {
    const Stage& last = *stages.back();
    for (Stratum& stratum : stage.strata) {
      stratum.reach = last.strata[last.stratum_of_unit[stratum.parent]].reach * last.probability(stratum.parent);
    }
    std::vector<Index> psus(stage.units);
    for (size_t unit = 0; unit < stage.units; ++unit)
      psus[unit] = psu_of_unit[stage.strata[stage.stratum_of_unit[unit]].parent];
    psu_of_unit = IndexMap(std::move(psus));
  }
  stages.push_back(std::make_shared<const Stage>(std::move(stage)));
}

Design::Design(std::vector<double> design_weights)
    : base_weights(std::move(design_weights)), structure(std::make_shared<const Structure>(independent_rows(rows()))) {
  require_not_negative(base_weights, "weights");
}

void Design::require_rows(size_t n) const { require_length(n, "the design", rows(), "row"); }

Warnings Design::warnings(Pulse& pulse) const {
  Warnings all = lasting_warnings;
  all.insert(all.end(), structure->warnings.begin(), structure->warnings.end());
  Subjects negative = observations_where(calibrated_weights.size(), [&](size_t row) {
    pulse();
    return calibrated_weights[row] < 0;
  });
  if (const size_t count = negative.size()) {
    all.push_back({"negative_weights",
                   text("Calibration left ", counted(count, "negative weight"),
                        ", so an estimate can lie outside the range of the data. Start again from the uncalibrated "
                        "design, with \"low\" set to 0 or with \"rake\"."),
                   std::move(negative)});
  }
  if (replicates) all.insert(all.end(), replicates->warnings().begin(), replicates->warnings().end());
  return all;
}

void Design::add_stage(std::span<const int64_t> strata, std::span<const int64_t> clusters,
                       std::span<const double> population) {
  require_unadjusted(*this, "Stages");
  if (source == Source::selection || source == Source::joint) {
    fail(SAMPLING_INVALID_STATE,
         "The design came from a selection or has joint probabilities, and takes no more stages.");
  }
  const Structure none;
  const Structure& before = source == Source::none ? none : *structure;
  Structure after{before.stages, IndexMap::identity(), before.psu_of_unit};

  Pulse unheard;
  Groups groups = group_rows(rows(), before.unit_of_row, strata, unheard);
  Stage stage;
  stage.labelled = !strata.empty();
  stage.strata.resize(groups.keys.size());
  for (size_t h = 0; h < groups.keys.size(); ++h) {
    stage.strata[h].parent = groups.keys[h].parent;
    stage.strata[h].label = groups.keys[h].label;
  }
  if (clusters.empty()) {
    stage.units = rows();
    stage.stratum_of_unit = groups.of_row;
  } else {
    Groups units = group_rows(rows(), groups.of_row, clusters, unheard);
    stage.units = units.keys.size();
    stage.stratum_of_unit = units.parents();
    stage.unit_labels = units.labels();
    after.unit_of_row = std::move(units.of_row);
  }
  for (size_t unit = 0; unit < stage.units; ++unit) ++stage.strata[stage.stratum_of_unit[unit]].units;
  for (Stratum& stratum : stage.strata) stratum.open_units = stratum.units;
  if (!population.empty()) apply_population(stage, groups.of_row, population, before.stages);

  after.append(std::move(stage));
  structure = std::make_shared<const Structure>(std::move(after));
  source = Source::stages;
}

void Design::set_joint_probabilities(std::string_view form, std::span<const double> joint) {
  struct Form {
    std::string_view name;
    Scheme scheme;
  };
  constexpr std::array<Form, 2> kForms{
      {{"sen_yates_grundy", Scheme::sen_yates_grundy}, {"horvitz_thompson", Scheme::horvitz_thompson}}};
  const Scheme scheme = find_named(kForms, form, "form").scheme;
  require_unadjusted(*this, "Joint probabilities");
  if (source == Source::stages) {
    fail(SAMPLING_INVALID_STATE,
         "The design has stages. Joint probabilities take their place, so set them on a new one.");
  }
  Matrix matrix(rows(), rows());
  std::copy(joint.begin(), joint.end(), matrix.values().begin());
  check_joint_probabilities(matrix);
  std::vector<double> probabilities(rows());
  for (size_t row = 0; row < rows(); ++row) probabilities[row] = matrix(row, row);

  Warnings doubts = impossible_pairs(matrix);
  IndexMap psus = psus_of(matrix);

  Stratum stratum;
  stratum.count_units(probabilities);
  stratum.use_joint_probabilities(scheme, std::move(matrix));
  Structure after = single_stratum(stratum, std::move(probabilities));
  after.psu_of_unit = std::move(psus);
  after.warnings = std::move(doubts);
  structure = std::make_shared<const Structure>(std::move(after));
  source = Source::joint;
}

}  // namespace sampling
