#include "survey/select/frame.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/paced.hpp"
#include "core/values.hpp"
#include "numeric/sums.hpp"
#include "survey/select/pps.hpp"
#include "survey/select/quotas.hpp"

namespace sampling {
namespace {

// Fills in the strata and unit labels of the stage, and returns the unit of each row.
IndexMap lay_out(FrameStage& stage, size_t rows, const IndexMap& parents, std::span<const int64_t> strata,
                 std::span<const int64_t> clusters, Pulse& pulse) {
  const Groups by_stratum = group_rows_ascending(rows, parents, strata, pulse);
  const Groups by_unit =
      clusters.empty() ? Groups{IndexMap::identity(), {}} : group_rows(rows, by_stratum.of_row, clusters, pulse);
  const Members units = clusters.empty()
                            ? Members(rows, by_stratum.of_row, by_stratum.keys.size(), pulse)
                            : Members(by_unit.keys.size(), by_unit.parents(), by_stratum.keys.size(), pulse);
  stage.strata.reserve(units.groups());
  for (const size_t h : Paced(units.groups(), pulse))
    stage.strata.push_back({by_stratum.keys[h], units.start(h), units[h].size()});

  std::vector<Index> renumbered = paced_vector<Index>(units.all().size(), pulse);
  stage.unit_labels.reserve(by_unit.keys.size());
  for (Index unit = 0; unit < renumbered.size(); ++unit) {
    pulse();
    renumbered[units.all()[unit]] = unit;
    if (!clusters.empty()) stage.unit_labels.push_back(by_unit.keys[units.all()[unit]].label);
  }
  std::vector<Index> unit_of_row = paced_vector<Index>(rows, pulse);
  for (const size_t row : Paced(rows, pulse)) unit_of_row[row] = renumbered[by_unit.of_row[row]];
  return IndexMap(std::move(unit_of_row));
}

void index_strata(FrameStage& stage) {
  stage.first_strata.resize(size_t{stage.strata.back().key.parent} + 2);
  for (FrameStratum& stratum : stage.strata) {
    ++stage.first_strata[size_t{stratum.key.parent} + 1];
    stratum.drawable = stratum.units;
    stratum.size = real(stratum.units);
  }
  std::partial_sum(stage.first_strata.begin(), stage.first_strata.end(), stage.first_strata.begin());
}

// Leaves each unit's size where its probability will go, and returns how many have none.
size_t measure_units(FrameStage& stage, const Members& rows_of_unit, std::span<const double> sizes, Pulse& pulse) {
  size_t without_size = 0;
  stage.probabilities = paced_vector<double>(rows_of_unit.groups(), pulse);
  for (FrameStratum& stratum : stage.strata) {
    const auto measures = std::span(stage.probabilities).subspan(stratum.first_unit, stratum.units);
    for (size_t i = 0; i < measures.size(); ++i) {
      const std::span<const Index> rows = rows_of_unit[stratum.first_unit + i];
      for (const size_t k : Paced(rows.size(), pulse)) measures[i] += sizes.empty() ? 1 : sizes[rows[k]];
    }
    stratum.size = sum_of(measures);
    if (!std::isfinite(stratum.size))
      fail(SAMPLING_INVALID_ARGUMENT, "The sum of the sizes overflows. Use larger units.");
    stratum.drawable -= static_cast<uint64_t>(std::count(measures.begin(), measures.end(), 0));
    without_size += stratum.units - stratum.drawable;
  }
  return without_size;
}

void warn_of_stage(const SelectionMethod& method, size_t index, size_t without_size, Warnings& warnings) {
  const Subjects this_stage{Subject::numbered(SubjectKind::stage, index)};
  if (without_size > 0) {
    warnings.push_back({"undercoverage",
                        text("The frame has ", counted(without_size, "unit"),
                             " of size 0, which can never be drawn, so "
                             "estimates leave them out. Give them a small positive size."),
                        this_stage});
  }
  if (method.systematic) {
    warnings.push_back(
        {"systematic_selection",
         text("No unbiased variance exists for ", in_quotes(method.name),
              " selection. The standard errors "
              "treat the frame as in random order: too large if it has a trend, and perhaps too small if "
              "it is periodic."),
         this_stage});
  }
}

}  // namespace

Urn FrameStage::urn(const FrameStratum& stratum) const {
  return {stratum.units, stratum.expected,
          method->by_size ? std::span(probabilities).subspan(stratum.first_unit, stratum.units)
                          : std::span<const double>()};
}

Frame::Frame(int64_t population) : population_(static_cast<uint64_t>(population)) {
  if (population < 1) fail(SAMPLING_INVALID_ARGUMENT, "population is ", population, "; it must be at least 1.");
}

void Frame::add_stage(const SelectionMethod& method, std::span<const int64_t> strata, std::span<const int64_t> clusters,
                      std::span<const double> sizes, const Options& options) {
  const Settings settings(options, "a stage of a frame", {quota_options()});
  if (!stages_.empty() && stages_.back().unit_labels.empty()) {
    fail(SAMPLING_INVALID_STATE, "The last stage draws single rows, so no stage can follow it. Give it clusters.");
  }
  if (!method.by_size && !sizes.empty()) {
    fail(SAMPLING_INVALID_ARGUMENT, "sizes is given, but ", in_quotes(method.name),
         " draws with equal probabilities. Use \"poisson\" or a \"pps_\" method, or pass NULL.");
  }
  if (method.by_size && sizes.empty() && clusters.empty()) {
    fail(SAMPLING_INVALID_ARGUMENT, "sizes is NULL, but ", in_quotes(method.name), " draws rows by their sizes.");
  }
  require_not_negative(sizes, "sizes");

  Progress progress(settings.progress(), 1);
  progress.update(0);
  Pulse pulse(progress);
  FrameStage stage;
  stage.method = &method;
  stage.labelled = !strata.empty();
  IndexMap unit_of_row;
  Members rows_of_unit;
  if (stages_.empty() && strata.empty() && clusters.empty() && sizes.empty()) {
    stage.strata = {{{0, 0}, 0, population_}};
  } else {
    unit_of_row =
        lay_out(stage, within_limit(population_, kMaxRows, "The population"), unit_of_row_, strata, clusters, pulse);
    rows_of_unit = Members(population_, unit_of_row, stage.strata.back().first_unit + stage.strata.back().units, pulse);
  }
  index_strata(stage);
  const size_t without_size = method.by_size ? measure_units(stage, rows_of_unit, sizes, pulse) : 0;
  set_quotas(stage, settings, *this, pulse);
  for (const FrameStratum& stratum : stage.strata) {
    if (!method.by_size) break;
    const auto measures = std::span(stage.probabilities).subspan(stratum.first_unit, stratum.units);
    pps_probabilities(measures, stratum.expected, measures, pulse);
  }

  Warnings warnings = warnings_;
  warn_of_idle_quotas(stage, settings, warnings);
  warn_of_stage(method, stages_.size(), without_size, warnings);
  progress.finish();
  stages_.push_back(std::move(stage));
  unit_of_row_ = std::move(unit_of_row);
  rows_of_unit_ = std::move(rows_of_unit);
  warnings_ = std::move(warnings);
}

std::string Frame::stratum_name(bool labelled, GroupKey stratum) const {
  Place place;
  if (labelled) place.within("stratum", stratum.label);
  Index unit = stratum.parent;
  for (auto stage = stages_.rbegin(); stage != stages_.rend(); ++stage) {
    place.within("cluster", stage->unit_labels[unit]);
    const auto above =
        std::partition_point(stage->strata.begin(), stage->strata.end(),
                             [unit](const FrameStratum& each) { return each.first_unit + each.units <= unit; });
    if (stage->labelled) place.within("stratum", above->key.label);
    unit = above->key.parent;
  }
  return place.name();
}

}  // namespace sampling
