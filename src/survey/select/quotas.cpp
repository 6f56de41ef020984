#include "survey/select/quotas.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/paced.hpp"
#include "survey/plan/allocation.hpp"

namespace sampling {
namespace {

constexpr Option counts_option(std::string_view name, std::string_view help) {
  return {.name = name, .type = OptionType::integers, .low = 1, .high = kMaxRows, .help = help};
}

constexpr std::array kQuotaOptions{
    Option{.name = "n",
           .type = OptionType::integer,
           .low = 1,
           .high = kMaxRows,
           .help =
               "Units to draw in all, or at a later stage from each unit of the stage before. For \"bernoulli\" and "
               "\"poisson\", the expected number."},
    counts_option("stratum_n",
                  "In place of \"n\", units to draw from every stratum, or from each in ascending order of label."),
    Option{.name = "fraction",
           .type = OptionType::reals,
           .low = 0,
           .high = 1,
           .help =
               "In place of \"n\", the positive share of units to draw from every stratum, or from each. For a fixed "
               "size it is rounded up."},
    Option{.name = "allocation",
           .type = OptionType::choice,
           .choices = "proportional equal neyman",
           .help =
               "How \"n\" is shared among strata. A stratum's size is its number of units, or for a method that draws "
               "by size, the sum of theirs."},
    Option{.name = "stratum_sds",
           .type = OptionType::reals,
           .low = 0,
           .help = "For \"neyman\", the sd in each stratum, in ascending order of label."},
    counts_option("at_least",
                  "With \"n\", the fewest units for every stratum, or for each. Unless given it is 2, which a "
                  "variance needs, or 1 if \"n\" is too small for that."),
    counts_option("at_most", "With \"n\", the most units for every stratum, or for each."),
    Option{.name = "if_fewer",
           .type = OptionType::choice,
           .choices = "fail take_all",
           .help = "What to do where there are fewer units than are asked for."},
};

void check_combination(const Settings& settings) {
  if (int{settings.has("n")} + int{settings.has("stratum_n")} + int{settings.has("fraction")} != 1) {
    fail(SAMPLING_INVALID_OPTION, "Give exactly one of the options \"n\", \"stratum_n\" and \"fraction\".");
  }
  for (const char* name : {"allocation", "stratum_sds", "at_least", "at_most"}) {
    if (settings.has(name) && !settings.has("n")) refuse_option(name, "applies only with \"n\".");
  }
  if (settings.has("stratum_sds") != (settings.choice("allocation") == "neyman")) {
    refuse_option("stratum_sds", "and the allocation \"neyman\" go together.");
  }
}

class Quotas {
 public:
  Quotas(const FrameStage& stage, const Settings& settings, const Frame& frame, Pulse& pulse)
      : stage_(stage),
        frame_(frame),
        pulse_(pulse),
        labels_(distinct_labels(stage, pulse)),
        n_(settings.real("n")),
        rule_(settings.choice_as<Allocation>("allocation")),
        take_all_(settings.choice("if_fewer") == "take_all"),
        counts_(by_label(settings, "stratum_n")),
        fractions_(by_label(settings, "fraction")),
        sds_(by_label(settings, "stratum_sds")),
        lows_(by_label(settings, "at_least")),
        highs_(by_label(settings, "at_most")) {
    if (std::count(fractions_.begin(), fractions_.end(), 0) > 0) {
      refuse_option("fraction", "has 0, which would leave a stratum out of every sample.");
    }
  }

  // For the strata of one parent.
  void set(std::span<FrameStratum> strata) const {
    if (!std::isnan(n_)) return share(strata);
    for (FrameStratum& stratum : strata) {
      const double wanted = counts_.empty() ? from_fraction(stratum) : value_for(counts_, stratum, 0);
      stratum.expected = fitted(wanted, most_for(stratum), [&] { return name_of(stratum); });
    }
  }

 private:
  static std::vector<int64_t> distinct_labels(const FrameStage& stage, Pulse& pulse) {
    std::vector<int64_t> labels(stage.strata.size());
    std::transform(stage.strata.begin(), stage.strata.end(), labels.begin(),
                   [](const auto& each) { return each.key.label; });
    paced_sort(labels, pulse);
    labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
    return labels;
  }

  std::vector<double> by_label(const Settings& settings, std::string_view name) const {
    return settings.reals_for(name, labels_.size(), "stratum label");
  }

  double value_for(const std::vector<double>& values, const FrameStratum& stratum, double fallback) const {
    pulse_();
    if (values.empty()) return fallback;
    pulse_(16);
    const auto position = std::lower_bound(labels_.begin(), labels_.end(), stratum.key.label) - labels_.begin();
    return values[static_cast<size_t>(position)];
  }

  std::string name_of(const FrameStratum& stratum) const { return frame_.stratum_name(stage_.labelled, stratum.key); }

  double most_for(const FrameStratum& stratum) const {
    return stage_.method->replaces ? kMaxRows : real(stratum.drawable);
  }

  double from_fraction(const FrameStratum& stratum) const {
    const double expected = value_for(fractions_, stratum, 0) * real(stratum.drawable);
    if (expected > kMaxRows)
      fail(SAMPLING_LIMIT_EXCEEDED, "The sample would have ", expected, " units, above the limit of ", kMaxRows, ".");
    // 0.07 x 100 comes to just above 7.
    return stage_.method->scheme == Scheme::poisson ? expected : std::ceil(expected * (1 - 4 * kEpsilon));
  }

  double fitted(double wanted, double most, const auto& name) const {
    if (wanted <= most || take_all_) return std::min(wanted, most);
    fail(SAMPLING_INVALID_ARGUMENT, "Cannot draw ", wanted, " units from ", name(), ", which has ", most,
         stage_.method->by_size ? " of positive size" : "", ". Ask for fewer, or set \"if_fewer\" to \"take_all\".");
  }

  void share(std::span<FrameStratum> strata) const {
    const bool whole_frame = frame_.stages().empty();
    const auto parent = [&] { return whole_frame ? "the population" : frame_.stratum_name(false, strata.front().key); };
    double most = 0;
    double two_each = 0;
    for (const FrameStratum& stratum : strata) {
      most += most_for(stratum);
      two_each += std::min(2.0, most_for(stratum));
    }
    const double n = fitted(n_, most, parent);
    std::vector<Claim> claims;
    claims.reserve(strata.size());
    for (const FrameStratum& stratum : strata) {
      const double high = std::min(most_for(stratum), value_for(highs_, stratum, kMaxRows));
      const double low = std::min(most_for(stratum), value_for(lows_, stratum, n >= two_each && high >= 2 ? 2 : 1));
      claims.push_back(
          {stratum.size, value_for(sds_, stratum, 0), static_cast<uint64_t>(low), static_cast<uint64_t>(high)});
      if (low > high) require_ordered(claims.back(), name_of(stratum));
    }
    const auto counts = allocate(rule_, claims, static_cast<uint64_t>(n), pulse_, text(" in ", parent()));
    pulse_(64);
    for (size_t h = 0; h < strata.size(); ++h) strata[h].expected = real(counts[h]);
  }

  const FrameStage& stage_;
  const Frame& frame_;
  Pulse& pulse_;
  std::vector<int64_t> labels_;
  double n_;
  Allocation rule_;
  bool take_all_;
  std::vector<double> counts_;
  std::vector<double> fractions_;
  std::vector<double> sds_;
  std::vector<double> lows_;
  std::vector<double> highs_;
};

}  // namespace

OptionTable quota_options() { return kQuotaOptions; }

void set_quotas(FrameStage& stage, const Settings& settings, const Frame& frame, Pulse& pulse) {
  check_combination(settings);
  const Quotas quotas(stage, settings, frame, pulse);
  for (size_t parent = 0; parent + 1 < stage.first_strata.size(); ++parent) {
    const size_t first = stage.first_strata[parent];
    quotas.set(std::span(stage.strata).subspan(first, stage.first_strata[parent + 1] - first));
  }
}

void warn_of_idle_quotas(const FrameStage& stage, const Settings& settings, Warnings& warnings) {
  if (stage.strata.size() + 1 == stage.first_strata.size())
    warn_if_given(settings, {"allocation", "stratum_sds"}, "there is only one stratum to give \"n\" to", warnings);
  if (stage.method->replaces) {
    warn_if_given(settings, {"if_fewer"}, "drawing with replacement never runs out of units", warnings);
  } else if (settings.has("fraction")) {
    warn_if_given(settings, {"if_fewer"}, "\"fraction\" never asks for more units than there are", warnings);
  }
}

}  // namespace sampling
