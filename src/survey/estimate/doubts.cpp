#include "survey/estimate/doubts.hpp"

#include <string_view>

#include "core/text.hpp"

namespace sampling {
namespace {

// In the order of the enumeration.
constexpr std::array<std::string_view, static_cast<size_t>(Doubt::count)> kTexts{
    "the estimate is undefined: there are too few rows with a value and a weight, or the denominator is 0.",
    "the standard error is undefined: the variance estimate is negative or overflows, or the lonely strata have no "
    "others to average. Try the other form of joint probabilities, larger units or another \"lonely_psu\".",
    "df is 0, as no stratum has two sampled PSUs with rows here. The interval is undefined and the standard error is "
    "not to be trusted. Merge domains.",
    "the standard error is 0. Unless the design or its calibration fixes this quantity, the sample is too small to "
    "show its error, and any interval is too narrow.",
    "the estimate is undefined in some replicates, which were left out, so the standard error may be too small. Merge "
    "domains.",
    "the proportion is 0 or 1, where the standard error is 0 and says nothing. Korn and Graubard's interval is given, "
    "as if the rows were independent.",
    "a limit of the interval lies beyond the sample, so it and the standard error are undefined. There are too few "
    "PSUs for this \"p\" and \"level\".",
    "deff is undefined: the values do not vary, some weights are negative, or the weights sum to no more than the "
    "number of rows. For scaled weights, set \"deff_baseline\" to \"with_replacement\".",
};

}  // namespace

void Doubts::report(const Table& table, std::string_view prefix, Warnings& warnings) const {
  for (size_t doubt = 0; doubt < rows_.size(); ++doubt) {
    std::vector<std::string> names;
    for (const size_t row : rows_[doubt]) names.push_back(text(prefix, table.row_names()[row]));
    if (!names.empty()) warnings.push_back(text("For ", listed(names), ", ", kTexts[doubt]));
  }
}

}  // namespace sampling
