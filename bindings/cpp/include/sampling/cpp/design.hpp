// Estimation from a survey. See design.h, replicates.h and calibration.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "calibration.hpp"
#include "detail/guarded.hpp"
#include "options.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// The weights of one replicate, and the whole factor of its term in the variance.
struct Replicate {
  std::vector<double> weights;
  double scale;
};

/// The weights of a sample, and what its variance depends on. Copies are independent. A call that throws leaves the
/// design unchanged.
class Design {
 public:
  explicit Design(std::shared_ptr<sampling_design> handle) : handle_(std::move(handle)) {}

  /// With no stage, the rows are taken to be drawn independently.
  explicit Design(Span<const double> weights)
      : Design(detail::make<sampling_design>(sampling_design_new, weights.size(), weights.data())) {}

  Design(const Design& other) : Design(detail::make<sampling_design>(sampling_design_copy, other.handle_.read())) {}
  Design(Design&&) noexcept = default;
  Design& operator=(const Design& other) { return *this = Design(other); }
  Design& operator=(Design&&) noexcept = default;

  /// Adds a stage, first stage first. Left out, the arrays mean: one stratum; each row its own unit; no finite
  /// population correction.
  Design& add_stage(OptionalSpan<const std::int64_t> strata, OptionalSpan<const std::int64_t> clusters = {},
                    OptionalSpan<const double> population = {}) {
    const std::size_t n = rows();
    return change(sampling_design_add_stage, n, detail::sized(strata, n, "strata"),
                  detail::sized(clusters, n, "clusters"), detail::sized(population, n, "population"));
  }

  /// In place of stages, rows x rows joint inclusion probabilities. Forms: "sen_yates_grundy" and "horvitz_thompson".
  Design& set_joint_probabilities(std::string_view form, Span<const double> joint) {
    const std::size_t n = rows();
    return change(sampling_design_set_joint_probabilities, form, n,
                  detail::sized(joint, detail::checked_product(n, n), "joint"));
  }

  /// Makes "jackknife" or "bootstrap" replicates from the first stage.
  Design& make_replicates(std::string_view method, std::uint64_t seed, const Options& options = {}) {
    return change(sampling_design_make_replicates, method, seed, options);
  }

  /// Takes the replicate weights of a survey file: all the rows of one replicate, then those of the next.
  Design& set_replicates(std::string_view method, Span<const double> weights, const Options& options = {}) {
    const std::size_t n = rows();
    return change(sampling_design_set_replicates, method, detail::rows_of(weights, n, "weights"), n, weights.data(),
                  options);
  }

  /// Adjusts the weights to meet the controls. Methods: "poststratify", "rake" and "linear".
  Design& calibrate(std::string_view method, const Controls& controls, const Options& options = {}) {
    return change(sampling_design_calibrate, method, controls.handle_.read(), options);
  }

  std::size_t rows() const { return sampling_design_rows(handle_.read().get()); }
  std::size_t replicates() const { return sampling_design_replicate_count(handle_.read().get()); }

  /// A copy of the weights, calibrated if the design is.
  std::vector<double> weights() const {
    const auto design = handle_.read();
    const double* first = sampling_design_weights(design.get());
    return std::vector<double>(first, first + rows());
  }

  Replicate replicate(std::size_t index) const {
    Replicate result{std::vector<double>(rows()), 0};
    detail::call(sampling_design_replicate_weights, handle_.read(), index, result.weights.size(), result.weights.data(),
                 &result.scale);
    return result;
  }

  /// Estimates the "total", "mean", "proportion", "quantile" or "variance" of y, in which NaN is a missing value.
  Summary estimate(std::string_view statistic, Span<const double> y, const Options& options = {}) const {
    return estimate(statistic, y, {}, {}, options);
  }

  /// The same with x, the denominator of a "ratio", or with a row for each label of `domains`, or both.
  Summary estimate(std::string_view statistic, Span<const double> y, OptionalSpan<const double> x,
                   OptionalSpan<const std::int64_t> domains, const Options& options = {}) const {
    return detail::summary_of(sampling_design_estimate, handle_.read(), statistic, y.size(), y.data(),
                              detail::sized(x, y.size(), "x"), detail::sized(domains, y.size(), "domains"), options);
  }

 private:
  template <class Function, class... Arguments>
  Design& change(Function* function, const Arguments&... arguments) {
    detail::call(function, handle_.write(), arguments...);
    return *this;
  }

  detail::Guarded<sampling_design> handle_;
};

}  // namespace v1
}  // namespace sampling
