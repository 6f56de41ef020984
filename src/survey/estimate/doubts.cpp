#include "survey/estimate/doubts.hpp"

#include <string_view>

#include "core/paced.hpp"
#include "core/text.hpp"
#include "numeric/units.hpp"

namespace sampling {
namespace {

struct Explanation {
  WarningCode code;
  std::string_view text;
};

// In the order of the enumeration.
constexpr std::array<Explanation, static_cast<size_t>(Doubt::count)> kExplanations{{
    {"undefined_estimate",
     "the estimate is undefined: there are too few rows with a value and a weight, or the denominator is 0."},
    {"undefined_se",
     "the standard error is undefined: the variance estimate is negative or overflows, or the lonely strata have no "
     "others to average. Try the other form of joint probabilities or another \"lonely_psu\"."},
    {"zero_df",
     "df is 0, as no stratum has two sampled PSUs with rows here. The interval is undefined and the standard error is "
     "not to be trusted. Merge domains."},
    {"zero_se",
     "the standard error is 0. Unless the design or its calibration fixes this quantity, the sample is too small to "
     "show its error, and any interval is too narrow."},
    {"dropped_replicates",
     "the estimate is undefined in some replicates, which were left out, so the standard error may be too small. Merge "
     "domains."},
    {"extreme_proportion",
     "the proportion is 0 or 1, where the standard error is 0 and says nothing. Korn and Graubard's interval is given, "
     "as if the rows were independent."},
    {"undefined_interval",
     "a limit of the interval lies beyond the sample, so it and the standard error are undefined. There are too few "
     "PSUs for this \"p\" and \"level\"."},
    {"undefined_deff",
     "deff is undefined: the values do not vary, some weights are negative, or the weights sum to no more than the "
     "number of rows. For scaled weights, set \"deff_baseline\" to \"with_replacement\"."},
    {"result_out_of_range", kOutOfRangeText},
}};

}  // namespace

void Doubts::report(const Table& table, std::string_view prefix, Warnings& warnings, Pulse& pulse) const {
  for (size_t doubt = 0; doubt < rows_.size(); ++doubt) {
    Subjects rows;
    rows.reserve(rows_[doubt].size());
    for (const size_t i : Paced(rows_[doubt].size(), pulse)) rows.push_back(table.subject(rows_[doubt][i]));
    warn_of(std::move(rows), kExplanations[doubt].code, "For ", text(", ", kExplanations[doubt].text), warnings,
            [&](const Subject& row) { return text(prefix, row.name); });
  }
}

}  // namespace sampling
