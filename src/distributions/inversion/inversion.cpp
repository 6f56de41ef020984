#include "distributions/inversion/inversion.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "distributions/inversion/pieces.hpp"
#include "distributions/inversion/search.hpp"
#include "numeric/quadrature.hpp"
#include "numeric/roots.hpp"

namespace sampling {
namespace {

constexpr std::array kOptions{
    Option{.name = "u_error",
           .type = OptionType::real,
           .fallback = 1e-10,
           .low = 1e-13,
           .high = 1e-2,
           .help = "The most by which the true CDF at a quantile may differ from its probability. If it is not "
                   "set, it gives way to what doubles can reach."},
    Option{.name = "center",
           .type = OptionType::reals,
           .help = "Places near the mass, one for each mode or gap that is narrow for its distance from 0."},
    Option{.name = "search_points",
           .type = OptionType::integer,
           .low = 0,
           .high = 1 << 24,
           .help = "The size of each fine scan for narrow islands, spikes and gaps. By default it is 0 for a smooth "
                   "density and up to about a million for one with gaps."},
};

// With no "u_error" from the caller, these are the most that is accepted. Mass between neighbouring doubles is allowed
// more, since no method could place it better.
constexpr double kMostErrorOfDoubles = 1e-3;
constexpr double kMostErrorOfRoughness = 1e-6;

void require_accuracy(const Integral& integral, double reached, const Settings& settings) {
  const double wanted = settings.real("u_error");
  const bool gives_way = !settings.has("u_error");
  const bool too_rough = integral.roughness.error > kMostErrorOfRoughness;
  if (reached <= wanted || (gives_way && !too_rough && reached <= kMostErrorOfDoubles)) return;
  const bool rough = integral.roughness.error > integral.doubles.error || (gives_way && too_rough);
  // Asking for less accuracy also loosens the parts that were within reach.
  const double in_reach = 5 * integral.error;
  fail(SAMPLING_NUMERICAL_FAILURE, "A u-error of ", wanted, " is out of reach: near ",
       significant((rough ? integral.roughness : integral.doubles).x, 10), ", ",
       rough ? "the density is too rough or noisy"
             : "too much mass lies between neighbouring doubles, or beyond the last",
       ". ",
       in_reach < kOptions[0].high ? text("Set \"u_error\" above ", significant(in_reach, 2), ", or shift") : "Shift",
       " or transform the variable.");
}

// The CDF, density and moments are exactly those of the draws, which is what a proposal needs.
class Tabled final : public Distribution {
 public:
  Tabled(std::vector<Piece> pieces, Interval support, double tail_ratio, std::vector<Property> properties)
      : pieces_(std::move(pieces)),
        guide_(std::bit_ceil(16 * pieces_.size())),
        support_(support),
        tail_ratio_(tail_ratio),
        properties_(std::move(properties)) {
    pieces_.push_back({kInfinity, 0, {pieces_.back().at(1)}});  // ends every search
    uint32_t piece = 0;
    for (size_t cell = 0; cell < guide_.size(); ++cell) {
      while (pieces_[piece + 1].first_u <= real(cell) / real(guide_.size())) ++piece;
      guide_[cell] = piece;
    }
  }

  void draw(Rng& rng, std::span<double> points) const override {
    const Lookup lookup = table();
    std::array<const Piece*, kBulkChunk> found;
    for (size_t size = 0; !points.empty(); points = points.subspan(size)) {
      size = std::min(points.size(), found.size());
      rng.fill_uniform(points.first(size));
      // Two short loops overlap more draws than one long one.
      for (size_t i = 0; i < size; ++i) found[i] = lookup.find(points[i]);
      for (size_t i = 0; i < size; ++i) points[i] = found[i]->quantile(points[i]);
    }
  }

  double quantile(double p) const override {
    return p == 0 ? support_.low : p == 1 ? support_.high : table().find(p)->quantile(p);
  }

  double tail(Tail tail, double x) const override {
    const auto [piece, t] = locate(x);
    const double below = piece ? std::min(1.0, piece->first_u + std::min(t, 1.0) / piece->per_u) : 0;
    return tail == Tail::lower ? below : 1 - below;
  }

  void log_density(std::span<const double> points, std::span<double> out) const override {
    std::transform(points.begin(), points.end(), out.begin(), [this](double x) {
      const auto [piece, t] = locate(x);
      return piece && t <= 1 ? -std::log(piece->slope(t)) - std::log(piece->per_u) : -kInfinity;
    });
  }

  // A tail whose mass only halves as the distance doubles has no mean, and one whose mass falls to a quarter no
  // variance.
  Moments moments(size_t /*coordinate*/) const override {
    if (tail_ratio_ > 0.49) return {kNaN, kNaN};
    const auto average = [this](const auto& f) {
      double sum = 0;
      for (const Piece& piece : std::span(pieces_).first(pieces_.size() - 1)) {
        sum += integrate(0, 1, [&](double t) { return f(piece.at(t)); }) / piece.per_u;
      }
      return sum;
    };
    const double median = quantile(0.5);
    const double mean = median + average([median](double x) { return x - median; });
    return {mean, tail_ratio_ > 0.245 ? kInfinity : average([mean](double x) { return square(x - mean); })};
  }

  std::vector<Property> properties() const override { return properties_; }

 private:
  // The guide table (Chen and Asau 1974) nearly always names the right piece at once.
  struct Lookup {
    const Piece* pieces;
    const uint32_t* guide;
    double cells;

    const Piece* find(double u) const {
      const Piece* piece = pieces + guide[static_cast<int64_t>(u * cells)];
      while (piece[1].first_u <= u) [[unlikely]]++ piece;
      return piece;
    }
  };

  Lookup table() const { return {pieces_.data(), guide_.data(), real(guide_.size())}; }

  // The last piece that starts at or before x, and t there; above 1 if x is past its end.
  std::pair<const Piece*, double> locate(double x) const {
    const auto after =
        std::partition_point(pieces_.begin(), pieces_.end() - 1, [x](const Piece& piece) { return piece.at(0) <= x; });
    if (after == pieces_.begin()) return {nullptr, 0};
    const Piece& piece = *(after - 1);
    const double width = piece.at(1) - piece.at(0);
    if (x > piece.at(1) + 4 * kEpsilon * (std::abs(piece.at(1)) + width)) return {&piece, 2};
    return {&piece,
            first_root([&](double t) { return piece.at(t) - x; }, 0, 1, width > 0 ? (x - piece.at(0)) / width : 0.5)};
  }

  std::vector<Piece> pieces_;
  std::vector<uint32_t> guide_;
  Interval support_;
  double tail_ratio_;
  std::vector<Property> properties_;
};

}  // namespace

OptionTable inversion_options() { return kOptions; }

DistributionPointer inverted_distribution(const Target& target, const Options& options) {
  const Settings settings(options, "numerical inversion", {kOptions});
  const Interval support = support_of(target);
  Evaluator density(target);
  Progress progress(settings.progress(), 1);
  progress.update(0);
  Curve::Blindness blindness;
  const auto points = settings.has("search_points") ? std::optional(settings.count("search_points")) : std::nullopt;
  const Integral integral =
      search_and_integrate({density, progress, blindness}, settings.reals("center"), points, settings.real("u_error"));
  require_accuracy(integral, integral.error, settings);
  Pieces inverse = invert(integral, settings.real("u_error"));
  require_accuracy(integral, inverse.u_error, settings);
  progress.finish();
  std::vector<Property> properties{{"log_normalizer", integral.log_unit + std::log(integral.total)},
                                   {"u_error", inverse.u_error},
                                   {"pieces", real(inverse.pieces.size())},
                                   {"evaluations", real(density.evaluations())},
                                   {"nan_count", real(density.nan_count())}};
  return std::make_shared<Tabled>(std::move(inverse.pieces), support, integral.tail_ratio, std::move(properties));
}

}  // namespace sampling
