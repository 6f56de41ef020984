#include "stream/moments.hpp"

#include <array>
#include <cmath>

#include "core/values.hpp"
#include "results/names.hpp"

namespace sampling {
namespace {

constexpr size_t kMaxCovarianceDim = 1 << 14;
// Few enough points to stay in the cache, and for their plain sums to stay precise.
constexpr size_t kBlock = 128;

constexpr std::array kMomentsOptions{
    flag_option("covariance", false, "Whether to keep the covariance of every pair, for up to 16,384 coordinates."),
};

size_t checked_dim(size_t dim, bool covariance) {
  return within_limit(at_least_one(dim, "dim"), covariance ? kMaxCovarianceDim : kMaxDim, "dim");
}

}  // namespace

OptionTable moments_options() { return kMomentsOptions; }

RunningMoments::RunningMoments(size_t dim, const Options& options)
    : RunningMoments(dim, Settings(options, "moments", {kMomentsOptions}).flag("covariance")) {}

RunningMoments::RunningMoments(size_t dim, bool covariance)
    : all_(checked_dim(dim, covariance), covariance ? dim : 0), block_(all_) {}

void RunningMoments::add(std::span<const double> points) {
  require_finite(points, "points");
  for (size_t first = 0; first < points.size(); first += kBlock * dim()) {
    block_.assign(points.subspan(first, std::min(kBlock * dim(), points.size() - first)));
    all_.merge(block_);
  }
}

void RunningMoments::merge(const RunningMoments& other) {
  if (&other == this)
    fail(SAMPLING_INVALID_ARGUMENT, "other is the moments themselves, whose points they have already.");
  if (other.dim() != dim())
    fail(SAMPLING_INVALID_ARGUMENT, "The moments differ in dim: ", dim(), " and ", other.dim(), ".");
  if (other.has_covariance() != has_covariance())
    fail(SAMPLING_INVALID_ARGUMENT, "The moments differ in the option \"covariance\".");
  all_.merge(other.all_);
}

Summary RunningMoments::summarize() const {
  std::vector<std::string> names(dim());
  for (size_t i = 0; i < dim(); ++i) names[i] = Names()[i];
  Table table(names,
              {{"mean", Style::estimate}, {"sd", Style::spread}, {"variance"}, {"min"}, {"max"}, {"n", Style::count}});
  const double n = all_.count();
  Subjects out_of_range;
  for (size_t i = 0; i < dim(); ++i) {
    const double scaled = n > 1 ? all_.squares(i) / (n - 1) : kNaN;
    const double variance = scaled * all_.unit(i) * all_.unit(i);
    const bool lost = all_.lowest(i) < all_.highest(i) && !std::isnormal(variance);
    const auto unless_lost = [lost](double value) { return lost && value == 0 ? kNaN : value; };
    const auto if_any = [n](double value) { return n > 0 ? value : kNaN; };
    table.set_row(i, {if_any(all_.mean(i)), unless_lost(std::sqrt(scaled) * all_.unit(i)), unless_lost(variance),
                      if_any(all_.lowest(i)), if_any(all_.highest(i)), n});
    if (lost) out_of_range.push_back(table.subject(i));
  }
  Warnings warnings;
  if (n < 2) warnings.push_back({"too_few_values", "A mean needs one point, and a variance two."});
  warn_of(std::move(out_of_range), "variance_out_of_range", "The variance of ",
          " is too large or too small for a double. Use the sd, or rescale the values.", warnings);
  return {std::move(table), std::move(warnings)};
}

void RunningMoments::covariance(std::span<double> out) const {
  if (!has_covariance()) fail(SAMPLING_INVALID_STATE, "The moments were made without the option \"covariance\".");
  if (all_.count() < 2)
    fail(SAMPLING_INVALID_STATE, "A covariance needs two points, and there are ", all_.count(), ".");
  for (size_t at = 0; at < out.size(); ++at) {
    const size_t i = at / dim();
    const size_t j = at % dim();
    out[at] = all_.products(i, j) / (all_.count() - 1);
    if (all_.unit(i) != 1 || all_.unit(j) != 1)
      out[at] = std::ldexp(out[at], std::ilogb(all_.unit(i)) + std::ilogb(all_.unit(j)));
  }
}

void RunningMoments::persist(Archive& archive) {
  archive.field("covariance", has_covariance());
  archive.field("dim", dim());
  archive.field("sums", all_);
}

RunningMoments RunningMoments::load(Archive& archive) {
  bool covariance = false;
  archive.field("covariance", covariance);
  archive.open("dim");
  const size_t dim = archive.length(0, Comoments::kWordsInColumn * Archive::kWord);
  Archive::require(dim >= 1 && dim <= (covariance ? kMaxCovarianceDim : kMaxDim), "its dimension is impossible");
  archive.require_room(covariance ? dim * dim : 0, 2 * Archive::kWord);
  RunningMoments moments(dim, covariance);
  archive.field("sums", moments.all_);
  archive.close();
  const double count = moments.all_.count();
  Archive::require(count >= 0 && count < kInfinity && count == std::floor(count), "its count is impossible");
  return moments;
}

}  // namespace sampling
