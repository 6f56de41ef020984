#include "distributions/inversion/integration.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/error.hpp"
#include "distributions/inversion/modes.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr size_t kMostPanels = 50000;
constexpr double kShareOfError = 0.2;

// What lies beyond the outermost panel. Panels go on outwards, twice as far from the mode each time or a quarter as far
// from a bound, and the masses of the last two tell the rest as a geometric series.
struct Fringe {
  double origin;
  double bound;
  double edge;
  double next;
  double last_mass = kNaN;
  double ratio = kInfinity;
  bool closing = false;  // on a finite bound

  // What the scan saw beyond each of its points that lie past the edge, the outermost first. A wide, low component
  // shows only here.
  struct Sighting {
    double x;
    double mass_beyond;
  };
  std::vector<Sighting> sightings = {};

  void note_scan(auto first, const auto& last, double log_unit) {
    for (double sum = 0; first + 1 != last && (first[1].x - origin) * (bound < origin ? -1 : 1) > 0; ++first) {
      if (first->log_density > log_unit - 700)
        sum += std::exp(first->log_density - log_unit) * std::abs(first->x - first[1].x);
      if (sum > 0) sightings.push_back({first[1].x, sum});
    }
  }

  // A steep fall may level off just beyond, so the rest counts as no less than the last panel.
  double mass() const {
    const double series = last_mass == 0 ? 0 : ratio < 1 ? last_mass * std::max(1.0, ratio / (1 - ratio)) : kInfinity;
    return sightings.empty() ? series : std::max(series, sightings.back().mass_beyond);
  }
  bool can_grow() const {
    return next != edge && next != bound && std::abs(next) < 1e305 && std::abs(next - edge) > 1e-305;
  }
};

class Integrator {
 public:
  Integrator(Evaluator& density, const Landscape& land) : density_(density), log_unit_(land.top) {
    const Interval support = support_of(density.target());
    for (size_t i = 0; i + 1 < land.modes.size(); ++i) {
      const double middle = std::midpoint(land.modes[i].x, land.modes[i + 1].x);
      spread(land.modes[i], middle);
      spread(land.modes[i + 1], middle);
    }
    for (size_t side = 0; side < 2; ++side) {
      const Height mode = side == 0 ? land.modes.front() : land.modes.back();
      const double bound = side == 0 ? support.low : support.high;
      fringes_[side] = {mode.x, bound, mode.x, mode.x + half_width(density, mode, bound)};
      if (side == 0) fringes_[side].note_scan(land.scan.begin(), land.scan.end(), log_unit_);
      if (side == 1) fringes_[side].note_scan(land.scan.rbegin(), land.scan.rend(), log_unit_);
      for (int k = 0; k < 3 && fringes_[side].can_grow(); ++k) grow(fringes_[side]);
      // A mode a few doubles from its bound leaves no room for panels, and only its own height to go by.
      if (std::isnan(fringes_[side].last_mass) ||
          (!fringes_[side].can_grow() && std::isfinite(bound) && fringes_[side].ratio >= 1)) {
        fringes_[side].last_mass = 4 * std::exp(mode.log_density - log_unit_) * std::abs(bound - mode.x);
        fringes_[side].ratio = 0.5;
      }
    }
  }

  // Always mends the largest error first.
  Integral refine(double u_error) {
    for (;;) {
      Fringe& fringe = fringes_[fringes_[0].mass() > fringes_[1].mass() ? 0 : 1];
      if (!std::isfinite(total_.value())) refuse_improper(fringe.edge);
      if (error() <= kShareOfError * u_error) return result();
      if (panels_.empty() || fringe.mass() > panels_.front().error) {
        if (!fringe.can_grow() && fringe.ratio >= 1 - 1e-9) refuse_improper(fringe.edge);
        if (!fringe.can_grow())
          refuse_accuracy(u_error, error() / kShareOfError, fringe.edge,
                          "too much mass lies beyond the doubles that can be used");
        grow(fringe);
      } else {
        split_worst(u_error);
      }
    }
  }

 private:
  static bool by_error(const Panel& a, const Panel& b) { return a.error < b.error; }

  [[noreturn]] static void refuse_improper(double x) {
    fail(SAMPLING_BAD_DENSITY, "The density looks improper: its mass does not fall off towards ", significant(x, 3),
         ".");
  }

  double error() const { return (error_.value() + fringes_[0].mass() + fringes_[1].mass()) / total_.value(); }

  double add(double from, double to) {
    const Panel panel(density_, log_unit_, from, to);
    panels_.push_back(panel);
    std::push_heap(panels_.begin(), panels_.end(), by_error);
    total_ += panel.mass;
    error_ += panel.error;
    return panel.mass;
  }

  // Panels that double in width from a mode to `limit`.
  void spread(Height mode, double limit) {
    double reach = half_width(density_, mode, limit);
    for (double edge = mode.x; edge != limit; reach *= 2) {
      const double next = reach != 0 && std::abs(reach) < std::abs(limit - mode.x) ? mode.x + reach : limit;
      if (next != edge) add(edge, next);
      edge = next;
    }
  }

  void grow(Fringe& fringe) {
    const double mass = add(fringe.edge, fringe.next);
    fringe.ratio = std::isnan(fringe.last_mass) ? kInfinity : mass / fringe.last_mass;
    fringe.last_mass = mass;
    fringe.edge = fringe.next;
    const auto passed = [&](double x) { return fringe.bound < fringe.origin ? x > fringe.edge : x < fringe.edge; };
    while (!fringe.sightings.empty() && passed(fringe.sightings.back().x)) fringe.sightings.pop_back();
    const double room = fringe.bound - fringe.edge;
    fringe.closing = fringe.closing || std::abs(fringe.edge - fringe.origin) > 0.75 * std::abs(room);
    fringe.next = fringe.closing ? fringe.bound - room / 4 : fringe.edge + (fringe.edge - fringe.origin);
  }

  void split_worst(double u_error) {
    std::pop_heap(panels_.begin(), panels_.end(), by_error);
    const Panel worst = panels_.back();
    const double middle = std::midpoint(worst.low, worst.high);
    if (middle == worst.low || middle == worst.high || panels_.size() >= kMostPanels) {
      refuse_accuracy(u_error, error() / kShareOfError, middle,
                      "the density is too rough or noisy, or too narrow for the spacing of doubles");
    }
    panels_.pop_back();
    total_ += -worst.mass;
    error_ += -worst.error;
    add(worst.low, middle);
    add(middle, worst.high);
  }

  // The panels of a side with little mass can end before its tail begins. So it counts as light if it falls steeply
  // further out, over ten octaves, which no ripple would feign. Very far out the formula may overflow.
  double tail_ratio(const Fringe& fringe) {
    if (std::isfinite(fringe.bound) || !(fringe.last_mass > 0)) return 0;
    if (std::abs(fringe.edge) > 1e100) return fringe.ratio;
    const double reach = 64 * (fringe.edge - fringe.origin);
    const double fall = density_(fringe.origin + 1024 * reach) - density_(fringe.origin + reach);
    return 2 * std::exp(fall / 10) > 0.1 ? fringe.ratio : 0;
  }

  Integral result() {
    std::sort(panels_.begin(), panels_.end(), [](const Panel& a, const Panel& b) { return a.low < b.low; });
    double ratio = 0;
    for (const Fringe& fringe : fringes_) ratio = std::max(ratio, tail_ratio(fringe));
    return {std::move(panels_), log_unit_, total_.value(), error(), ratio};
  }

  Evaluator& density_;
  double log_unit_;
  std::vector<Panel> panels_;  // a heap by error
  std::array<Fringe, 2> fringes_{};
  Sum total_;
  Sum error_;
};

}  // namespace

void refuse_accuracy(double u_error, double reached, double x, std::string_view why) {
  const std::string mend =
      reached < 1 ? text("Set \"u_error\" above ", significant(reached, 2)) : "Name the modes in \"center\"";
  fail(SAMPLING_NUMERICAL_FAILURE, "A u-error of ", u_error, " is out of reach: near ", significant(x, 10), ", ", why,
       ". ", mend, ", or shift or transform the variable.");
}

Integral integrate_density(Evaluator& density, std::span<const double> centers, double u_error) {
  return Integrator(density, survey_modes(density, centers)).refine(u_error);
}

}  // namespace sampling
