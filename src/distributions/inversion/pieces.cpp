#include "distributions/inversion/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr double kPieceShareOfError = 0.4;
// Chebyshev's extreme points on [0, 1].
constexpr std::array<double, 6> kNodes{0, 0.0954915028125263, 0.345491502812526, 0.654508497187474, 0.904508497187474,
                                       1};

// Newton's interpolation of x at t, multiplied out.
std::array<double, 6> interpolate(const std::array<double, 6>& t, std::array<double, 6> x) {
  for (size_t order = 1; order < x.size(); ++order) {
    for (size_t j = x.size() - 1; j >= order; --j) x[j] = (x[j] - x[j - 1]) / (t[j] - t[j - order]);
  }
  for (size_t j = x.size() - 1; j-- > 0;) {
    for (size_t k = j; k + 1 < x.size(); ++k) x[k] -= t[j] * x[k + 1];
  }
  return x;
}

// A polynomial rises on [0, 1] if its coefficients in Bernstein's basis do.
bool rises(const std::array<double, 6>& c) {
  std::array slopes{c[1], 2 * c[2] / 4, 3 * c[3] / 6, 4 * c[4] / 4, 5 * c[5]};
  for (size_t round = 1; round < slopes.size(); ++round) {
    for (size_t k = slopes.size() - 1; k >= round; --k) slopes[k] += slopes[k - 1];
  }
  return std::all_of(slopes.begin(), slopes.end(), [](double slope) { return slope > 0; });
}

class Inverter {
 public:
  Inverter(double total, double u_error) : total_(total), wanted_(kPieceShareOfError * u_error * total) {}

  // Each piece is a little longer than the last, or shorter until it fits.
  void add(const Panel& panel) {
    allowed_ = std::max(wanted_, 2 * panel.graininess);
    double width = panel.high - panel.low;
    double below = 0;
    for (double low = panel.low; low < panel.high;) {
      const double high =
          low + 1.1 * width >= panel.high ? panel.high : std::max(low + width, std::nextafter(low, kInfinity));
      const double mass = std::clamp(panel.mass_up_to(high), below, std::max(below, panel.mass)) - below;
      const bool straight = mass <= allowed_ || high == std::nextafter(low, kInfinity);
      const auto curve = straight ? Piece{0, 0, {low, high - low}} : fit(panel, low, high, below, mass);
      if (!curve) {
        width = std::min(width, high - low) * 0.7;
        continue;
      }
      if (straight) worst_ = std::max(worst_, std::min(mass, allowed_));
      append(*curve, mass);
      width = 1.3 * (high - low);
      below += mass;
      low = high;
    }
  }

  // The last piece ends exactly at 1.
  Pieces finish(double other_error) {
    for (size_t i = 0; i < pieces_.size(); ++i) pieces_[i].first_u /= passed_.value();
    std::vector<Piece> kept;
    for (size_t i = 0; i < pieces_.size(); ++i) {
      const double width = (i + 1 < pieces_.size() ? pieces_[i + 1].first_u : 1) - pieces_[i].first_u;
      if (!(width > 1e-300)) continue;
      kept.push_back(pieces_[i]);
      kept.back().per_u = 1 / width;
    }
    kept.front().first_u = 0;
    return {std::move(kept), worst_ / total_ + other_error};
  }

 private:
  // The error peaks between the nodes, so that is where it is tested.
  std::optional<Piece> fit(const Panel& panel, double low, double high, double below, double mass) {
    std::array<double, 6> x{};
    for (size_t j = 0; j < x.size(); ++j) x[j] = std::lerp(low, high, kNodes[j]);
    std::array<double, 6> t = panel.masses_up_to(x);
    t[0] = x[0] = 0;
    for (size_t j = 1; j < t.size(); ++j) {
      x[j] -= low;
      t[j] = (t[j] - below) / mass;
      if (!(t[j] > t[j - 1])) return std::nullopt;
    }
    Piece piece{0, 0, interpolate(t, x)};
    if (!rises(piece.coefficients)) return std::nullopt;
    piece.coefficients[0] = low;
    for (size_t j = 1; j < t.size(); ++j) t[j - 1] = (t[j - 1] + t[j]) / 2;
    std::ranges::transform(t, x.begin(), [&piece](double between) { return piece.at(between); });
    const std::array<double, 6> reached = panel.masses_up_to(x);
    double worst = 0;
    for (size_t j = 0; j + 1 < t.size(); ++j) worst = std::max(worst, std::abs(reached[j] - below - t[j] * mass));
    if (!(worst <= allowed_)) return std::nullopt;
    worst_ = std::max(worst_, worst);
    return piece;
  }

  void append(Piece piece, double mass) {
    piece.first_u = passed_.value();
    pieces_.push_back(piece);
    passed_ += mass;
  }

  double total_;
  double wanted_;
  double allowed_ = 0;  // in the panel at hand, where doubles may lie too far apart for what is wanted
  double worst_ = 0;
  Sum passed_;
  std::vector<Piece> pieces_;
};

}  // namespace

Pieces invert(const Integral& integral, double u_error) {
  Inverter inverter(integral.total, u_error);
  for (const Panel& panel : integral.panels) inverter.add(panel);
  return inverter.finish(integral.error);
}

}  // namespace sampling
