#include "survey/select/selection.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/sizes.hpp"
#include "survey/select/sampford.hpp"
#include "survey/select/sampford_factors.hpp"

namespace sampling {
namespace {

// With joint probabilities each domain costs as much as the strata that it touches. By this size Hajek's approximation,
// which costs only the domain's own units, is within a fraction of a percent.
constexpr size_t kMostUnitsForJoint = 500;

// A unit in the sample. One that is drawn twice is here twice, and is subsampled afresh each time.
struct Drawn {
  uint64_t unit;  // in the frame
  Index parent;   // among those drawn at the stage before
  double chance;  // given its parent; with replacement, at each draw
  double draws;   // from its stratum if with replacement, and otherwise 1
};

// Later stages multiply, so a sample that would be too large is refused before it fills the memory.
void require_room(const FrameStage& source, std::span<const Drawn> parents) {
  double expected = 0;
  for (const Drawn& parent : parents) {
    for (size_t h = source.first_strata[parent.unit]; h < source.first_strata[parent.unit + 1]; ++h)
      expected += source.strata[h].expected;
  }
  if (expected > real(kMaxRows))
    fail(SAMPLING_LIMIT_EXCEEDED, "A stage would draw ", expected, " units, above the limit of ", kMaxRows, ".");
}

void use_sampford_pairs(Stratum& stratum, std::span<const double> probabilities, std::span<const int64_t> picks) {
  stratum.scheme = Scheme::sen_yates_grundy;
  if (auto factors = sampford_factors(probabilities, picks)) {
    stratum.factored = std::make_shared<const FactoredCoefficients>(std::move(*factors));
  } else {
    stratum.use_joint_probabilities(stratum.scheme, sampford_joint(probabilities, picks));
  }
}

// Draws within each of `parents`, adds the stage to the structure, and returns its units.
std::vector<Drawn> draw_stage(const FrameStage& source, std::span<const Drawn> parents, Rng& rng,
                              Structure& structure) {
  require_room(source, parents);
  const SelectionMethod& method = *source.method;
  std::vector<Drawn> drawn;
  std::vector<Index> stratum_of_unit;
  Stage stage;
  stage.labelled = source.labelled;
  for (Index parent = 0; parent < parents.size(); ++parent) {
    const uint64_t owner = parents[parent].unit;
    for (size_t h = source.first_strata[owner]; h < source.first_strata[owner + 1]; ++h) {
      const Urn urn = source.urn(source.strata[h]);
      const std::vector<int64_t> picks = method.draw(rng, urn);
      within_limit(drawn.size() + picks.size(), kMaxRows, "The number of units drawn");
      Stratum stratum;
      stratum.parent = parent;
      stratum.label = source.strata[h].key.label;
      stratum.first_unit = static_cast<Index>(drawn.size());
      const double draws = method.replaces ? urn.expected : 1;
      for (const int64_t pick : picks) {
        const auto within = static_cast<uint64_t>(pick);
        const double chance = method.by_size ? urn.probabilities[within] : urn.expected / draws / real(urn.units);
        drawn.push_back({source.strata[h].first_unit + within, parent, chance, draws});
        stratum_of_unit.push_back(static_cast<Index>(stage.strata.size()));
        stage.probabilities.push_back(method.replaces ? 0 : chance);
        if (!source.unit_labels.empty()) stage.unit_labels.push_back(source.unit_labels[drawn.back().unit]);
      }
      stratum.count_units(std::span(stage.probabilities).last(picks.size()));
      if (method.scheme != Scheme::sen_yates_grundy) {
        stratum.scheme = method.scheme;
      } else if (picks.size() <= kMostUnitsForJoint) {
        use_sampford_pairs(stratum, urn.probabilities, picks);
      }
      stage.strata.push_back(std::move(stratum));
    }
  }
  stage.units = drawn.size();
  stage.stratum_of_unit = IndexMap(std::move(stratum_of_unit));
  structure.append(std::move(stage));
  return drawn;
}

struct Row {
  int64_t index;
  Index unit;
  double probability;
  double weight;
};

// The probability and weight that all rows of a last-stage unit share.
Row row_of(Index last_unit, std::span<const std::vector<Drawn>> stages) {
  Row row{0, last_unit, 1, 1};
  Index unit = last_unit;
  for (size_t stage = stages.size(); stage-- > 0;) {
    const Drawn& drawn = stages[stage][unit];
    row.weight /= drawn.chance * drawn.draws;
    row.probability *= drawn.chance;
    if (drawn.draws > 1) row.probability = -std::expm1(drawn.draws * std::log1p(-row.probability));
    unit = drawn.parent;
  }
  return row;
}

}  // namespace

Selection select(const Frame& frame, Rng& rng) {
  if (frame.stages().empty())
    fail(SAMPLING_INVALID_STATE, "The frame has no stage. Add one with sampling_frame_add_stage.");
  Structure structure;
  std::vector<std::vector<Drawn>> stages{{Drawn{0, 0, 1, 1}}};  // the population is the parent of the first stage
  for (const FrameStage& stage : frame.stages()) stages.push_back(draw_stage(stage, stages.back(), rng, structure));

  std::vector<Row> rows;
  for (Index unit = 0; unit < stages.back().size(); ++unit) {
    Row row = row_of(unit, stages);
    frame.for_each_row(stages.back()[unit].unit, [&](uint64_t index) {
      row.index = static_cast<int64_t>(index);
      rows.push_back(row);
    });
  }
  std::sort(rows.begin(), rows.end(),
            [](const Row& a, const Row& b) { return std::pair(a.index, a.unit) < std::pair(b.index, b.unit); });
  const auto column = [&rows]<class Value>(Value Row::*field) {
    std::vector<Value> values(rows.size());
    for (size_t i = 0; i < rows.size(); ++i) values[i] = rows[i].*field;
    return values;
  };

  Selection selection{column(&Row::index), column(&Row::probability), Design(column(&Row::weight))};
  structure.unit_of_row = IndexMap(column(&Row::unit));
  selection.design.structure = std::make_shared<const Structure>(std::move(structure));
  selection.design.source = Design::Source::selection;
  selection.design.lasting_warnings = frame.warnings();
  return selection;
}

}  // namespace sampling
