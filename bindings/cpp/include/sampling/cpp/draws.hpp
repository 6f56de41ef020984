// The result of every Monte Carlo sampler. See draws.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bytes.hpp"
#include "options.hpp"
#include "rng.hpp"
#include "span.hpp"
#include "summary.hpp"

namespace sampling {
inline namespace v1 {

/// Immutable values that lie [chain][draw][coordinate], with statistics that lie [chain][draw]. Copies share them.
class Draws {
 public:
  explicit Draws(std::shared_ptr<sampling_draws> handle) noexcept : handle_(std::move(handle)) {}

  /// Copies chains x count x dim values made elsewhere. There are `dim` names, or none for x[0], x[1] and so on.
  Draws(std::size_t chains, std::size_t count, std::size_t dim, Span<const double> values,
        const std::vector<std::string>& names = {}) {
    const double* data = checked_values(values, chains, count, dim);
    handle_ = names.empty() ? detail::make<sampling_draws>(sampling_draws_from_array, chains, count, dim, data)
                            : detail::make<sampling_draws>(sampling_draws_from_named_array, chains, count, dim, data,
                                                           checked_names(names, dim).data());
  }

  /// The chains of all the parts, in that order.
  static Draws combine(const std::vector<Draws>& parts) {
    return from(sampling_draws_combine, parts.size(), handles_of(parts).data());
  }

  /// Successive takes of one sampler as one: each chain goes on through the parts, in that order.
  static Draws concatenate(const std::vector<Draws>& parts) {
    return from(sampling_draws_concatenate, parts.size(), handles_of(parts).data());
  }

  Bytes serialize() const { return Bytes(detail::make<sampling_bytes>(sampling_draws_serialize, handle_)); }
  static Draws deserialize(Span<const std::uint8_t> bytes) {
    return from(sampling_draws_deserialize, bytes.size(), bytes.data());
  }

  /// To and from a file, with no copy of the draws in memory. The file is replaced atomically.
  void save(const std::filesystem::path& path) const { detail::call(sampling_draws_save, handle_, path.string()); }
  static Draws load(const std::filesystem::path& path) { return from(sampling_draws_load, path.string()); }

  std::size_t chains() const noexcept { return sampling_draws_chains(handle_.get()); }
  /// The draws in each chain.
  std::size_t count() const noexcept { return sampling_draws_count(handle_.get()); }
  std::size_t dim() const noexcept { return sampling_draws_dim(handle_.get()); }

  SharedSpan<double> values() const {
    return {handle_, sampling_draws_values(handle_.get()), chains() * count() * dim()};
  }

  /// One draw, and one coordinate of it. An index out of range throws std::out_of_range.
  SharedSpan<double> point(std::size_t chain, std::size_t draw) const { return {handle_, locate(chain, draw), dim()}; }
  double operator()(std::size_t chain, std::size_t draw, std::size_t coordinate) const {
    return Point(locate(chain, draw), dim())[coordinate];
  }

  std::vector<std::string> names() const {
    return detail::texts_of(handle_.get(), sampling_draws_dim, sampling_draws_name);
  }
  std::vector<std::string> statistic_names() const {
    return detail::texts_of(handle_.get(), sampling_draws_statistics, sampling_draws_statistic_name);
  }

  /// The chains x count values of a statistic, such as "log_density" or "divergent".
  SharedSpan<double> statistic(std::string_view name) const {
    detail::position_of(name, statistic_names(), "statistic");
    return {handle_, sampling_draws_statistic(handle_.get(), std::string(name).c_str()), chains() * count()};
  }

  /// Means, quantiles and diagnostics, with a row for each coordinate.
  Summary summarize(const Options& options = {}) const {
    return detail::summary_of(sampling_draws_summarize, handle_, options);
  }

  /// At lags 0 to lags - 1.
  std::vector<double> autocorrelation(std::size_t chain, std::size_t coordinate, std::size_t lags) const {
    return detail::fill<double>(lags, sampling_draws_autocorrelation, handle_, chain, coordinate, lags);
  }

  /// The same draws with `dim` other values each. Statistics, weights and warnings carry over.
  Draws with_values(std::size_t dim, Span<const double> values, const std::vector<std::string>& names = {}) const {
    return from(sampling_draws_with_values, handle_, chains() * count(), dim,
                checked_values(values, chains(), count(), dim),
                names.empty() ? nullptr : checked_names(names, dim).data());
  }

  /// The same draws with chains x count log weights, in place of any that they had.
  Draws with_log_weights(Span<const double> log_weights) const {
    return from(sampling_draws_with_log_weights, handle_, log_weights.size(), log_weights.data());
  }

  /// `count` unweighted draws from weighted ones.
  Draws resample(Rng& rng, std::size_t count, const Options& options = {}) const {
    return from(sampling_draws_resample, handle_, rng, count, options);
  }

  /// Writes <prefix>_<number>.csv for each chain, and the JSON files that go with it.
  void write_stan_csv(const std::filesystem::path& prefix) const {
    detail::call(sampling_draws_write_stan_csv, handle_, prefix.string());
  }

 private:
  friend struct detail::Access;
  std::shared_ptr<sampling_draws> lower(detail::Scope&) const { return handle_; }

  template <class Function, class... Arguments>
  static Draws from(Function* function, const Arguments&... arguments) {
    return Draws(detail::make<sampling_draws>(function, arguments...));
  }

  static std::vector<const sampling_draws*> handles_of(const std::vector<Draws>& parts) {
    std::vector<const sampling_draws*> handles;
    handles.reserve(parts.size());
    for (const Draws& part : parts) handles.push_back(part.handle_.get());
    return handles;
  }

  static const double* checked_values(Span<const double> values, std::size_t chains, std::size_t count,
                                      std::size_t dim) {
    return detail::sized(values, detail::checked_product(detail::checked_product(chains, count), dim), "values");
  }

  static std::vector<const char*> checked_names(const std::vector<std::string>& names, std::size_t dim) {
    detail::sized(Span<const std::string>(names), dim, "names");
    std::vector<const char*> pointers;
    pointers.reserve(dim);
    for (const std::string& name : names) {
      detail::require_no_nul(name);
      pointers.push_back(name.c_str());
    }
    return pointers;
  }

  const double* locate(std::size_t chain, std::size_t draw) const {
    const std::size_t row = detail::checked_index(chain, chains()) * count() + detail::checked_index(draw, count());
    return sampling_draws_values(handle_.get()) + row * dim();
  }

  std::shared_ptr<sampling_draws> handle_;
};

}  // namespace v1
}  // namespace sampling
