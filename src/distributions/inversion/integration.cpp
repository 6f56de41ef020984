#include "distributions/inversion/integration.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "core/error.hpp"
#include "core/paced.hpp"
#include "distributions/inversion/audit.hpp"
#include "distributions/inversion/fringe.hpp"
#include "distributions/inversion/poles.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

constexpr size_t kMostPanels = 50000;  // and as many jumps, with the panels that they need
constexpr double kShareOfError = 0.2;
// A smooth density needs fewer splits of one panel than this.
constexpr int kRoughDepth = 6;

// A sum of errors, and the place of the largest.
class ErrorTally {
 public:
  void add(double error, double x) {
    sum_ += error;
    if (error > largest_.error) largest_ = {error, x};
  }
  Obstacle over(double total) const { return {sum_ / total, largest_.x}; }

 private:
  double sum_ = 0;
  Obstacle largest_;
};

class Integrator {
 public:
  Integrator(Curve density, const Landscape& land, double u_error, bool thorough)
      : density_(density), land_(land), log_unit_(land.top), u_error_(u_error), thorough_(thorough) {
    for (size_t i = 0; i + 1 < land.modes.size(); ++i) {
      const double valley = valley_between(land.modes[i].x, land.modes[i + 1].x);
      spread(land.modes[i], valley);
      spread(land.modes[i + 1], valley);
    }
    const Interval support = density.support();
    for (size_t side = 0; side < 2; ++side) {
      const Height mode = side == 0 ? land.modes.front() : land.modes.back();
      const double bound = side == 0 ? support.low : support.high;
      fringes_[side] = {mode.x, bound, mode.x, mode.x + half_width(density, mode, bound)};
      if (side == 0) fringes_[side].note_scan(land.scan.begin(), land.scan.end(), log_unit_);
      if (side == 1) fringes_[side].note_scan(land.scan.rbegin(), land.scan.rend(), log_unit_);
      for (int k = 0; k < 3 && fringes_[side].can_grow(); ++k) grow(fringes_[side]);
    }
  }

  Integral run() {
    for (;;) {
      refine();
      const bool may_cut = thorough_ && !is_full();
      std::ranges::move(std::exchange(settled_, {}), std::back_inserter(panels_));
      std::ranges::sort(panels_, {}, &Panel::low);
      if (!may_cut || !audit()) return result();
    }
  }

 private:
  static bool by_error(const Panel& a, const Panel& b) { return a.error < b.error; }

  // Whether it is at the limit of what doubles resolve.
  static bool is_settled(const Panel& panel) {
    return panel.error <= panel.noise || panel.high - panel.low <= spacing_at(panel.low);
  }

  [[noreturn]] static void refuse_improper(double x) {
    fail(SAMPLING_BAD_DENSITY, "The density looks improper: its mass does not fall off towards ", significant(x, 3),
         ".");
  }

  bool is_full() const { return panels_.size() + settled_.size() >= kMostPanels + 4 * jumps_ || jumps_ >= kMostPanels; }

  // Always mends the largest error first.
  void refine() {
    const auto open_mass = [](const Fringe& fringe) { return fringe.stuck ? 0 : fringe.mass(); };
    for (;;) {
      Fringe& fringe = fringes_[open_mass(fringes_[0]) > open_mass(fringes_[1]) ? 0 : 1];
      if (!std::isfinite(total_.value())) refuse_improper(fringe.edge);
      if (total_.value() < 1e-9 * greatest_total_) recount();
      const double goal = kShareOfError * u_error_ * total_.value();
      if (error_.value() + open_mass(fringes_[0]) + open_mass(fringes_[1]) <= goal) return;
      const bool can_split = !panels_.empty() && !is_full();
      if (open_mass(fringe) > (can_split ? panels_.front().error : goal / 2)) {
        fringe.stuck = !fringe.can_grow();
        if (!fringe.stuck) grow(fringe);
      } else if (can_split) {
        split_worst();
      } else {
        return;
      }
    }
  }

  void keep(const Panel& panel) {
    total_ += panel.mass;
    greatest_total_ = std::max(greatest_total_, total_.value());
    if (is_settled(panel)) return settled_.push_back(panel);
    error_ += panel.error;
    panels_.push_back(panel);
    std::push_heap(panels_.begin(), panels_.end(), by_error);
  }

  // A node beside a pole gives its panel far too much mass, which leaves rounding error in the sums when it goes.
  void recount() {
    total_ = error_ = {};
    for (const Panel& panel : settled_) total_ += panel.mass;
    for (const Panel& panel : panels_) {
      total_ += panel.mass;
      error_ += panel.error;
    }
    greatest_total_ = total_.value();
  }

  double add(double from, double to, int depth = 0) {
    if (from == to) return 0;
    Panel panel(density_, log_unit_, from, to, thorough_ ? &nodes_ : nullptr);
    panel.depth = depth;
    is_rough_ = is_rough_ || depth >= kRoughDepth;
    keep(panel);
    return panel.mass;
  }

  // The lowest point of the scan. As the end of two panels, a narrow gap there cannot be overlooked.
  double valley_between(double left, double right) const {
    const auto first = std::ranges::upper_bound(land_.scan, left, {}, &Height::x);
    const auto last = std::ranges::lower_bound(land_.scan, right, {}, &Height::x);
    return first < last ? std::ranges::min_element(first, last, {}, &Height::log_density)->x
                        : std::midpoint(left, right);
  }

  // Panels that double in width from a mode to `limit`.
  void spread(Height mode, double limit) {
    double reach = half_width(density_, mode, limit);
    for (double edge = mode.x; edge != limit; reach *= 2) {
      const double next = reach != 0 && std::abs(reach) < std::abs(limit - mode.x) ? mode.x + reach : limit;
      add(edge, next);
      edge = next;
    }
  }

  void grow(Fringe& fringe) { fringe.advance(add(fringe.edge, fringe.next)); }

  void split_worst() {
    std::pop_heap(panels_.begin(), panels_.end(), by_error);
    const Panel worst = panels_.back();
    panels_.pop_back();
    total_ += -worst.mass;
    error_ += -worst.error;
    const double middle = std::midpoint(worst.low, worst.high);
    const auto jump = worst.depth >= 3 ? jump_in(worst, density_) : std::nullopt;
    const Interval cut = jump.value_or(Interval{middle, middle});
    jumps_ += jump ? 1 : 0;
    add(worst.low, cut.low, worst.depth + 1);
    add(cut.low, cut.high, kRoughDepth);
    add(cut.high, worst.high, worst.depth + 1);
  }

  // A panel's nodes can all miss an island, a spike or a gap that the scan or an earlier panel saw. Cutting it there
  // puts a node on that point for good. This takes the panels in order, and returns whether it cut any.
  bool audit() {
    const auto first_new = nodes_.begin() + static_cast<ptrdiff_t>(std::exchange(sorted_nodes_, nodes_.size()));
    Pulse pulse(density_);
    const auto by_place = paced_order(pulse, [](const Height& a, const Height& b) { return a.x < b.x; });
    std::sort(first_new, nodes_.end(), by_place);
    std::inplace_merge(nodes_.begin(), first_new, nodes_.end(), by_place);
    std::vector<std::optional<double>> cuts(panels_.size());
    for (size_t i = 0; i < panels_.size(); ++i) {
      pulse(64);
      Panel& panel = panels_[i];
      if (std::exchange(panel.audited, true)) continue;
      const double allowed = 2 * (panel.error + panel.noise) + 1e-3 * u_error_ * total_.value();
      cuts[i] = dissent_from(panel, land_.scan, log_unit_, allowed);
      if (!cuts[i]) cuts[i] = dissent_from(panel, nodes_, log_unit_, allowed);
    }
    if (std::ranges::none_of(cuts, &std::optional<double>::has_value)) return false;
    const std::vector<Panel> panels = std::exchange(panels_, {});
    recount();
    for (size_t i = 0; i < panels.size(); ++i) {
      if (cuts[i]) {
        for (const double end : {panels[i].low, panels[i].high}) add(end, *cuts[i], panels[i].depth + 1);
      } else {
        keep(panels[i]);
      }
    }
    return true;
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

  // Gives the mass that is nearer to a pole than any double to the panel beside it, and returns its size.
  std::optional<double> restore_pole(double pole, Panel& nearest) {
    const auto lost = mass_lost_at(pole, density_, log_unit_, panels_);
    if (!lost) return std::nullopt;
    if (*lost == kInfinity) refuse_improper(pole);
    nearest.add_mass(std::max(*lost, 0.0));
    total_ += std::max(*lost, 0.0);
    return std::abs(*lost);
  }

  double mass_out_of_reach(const Fringe& fringe, Panel& outermost) {
    if (std::isinf(fringe.bound)) {
      if (std::abs(fringe.edge) > 1e300 && fringe.ratio >= 1 - 1e-9) refuse_improper(fringe.edge);
      return std::min(fringe.mass(), total_.value());
    }
    // Unless there is a pole, the last height is all that there is to go by.
    const double room = std::abs(fringe.bound - fringe.edge);
    return restore_pole(fringe.bound, outermost).value_or(2 * std::exp(density_(fringe.edge) - log_unit_) * room);
  }

  // Whether a pole could lie in this panel, with a mass that matters.
  bool is_summit(size_t i) const {
    const auto height = [this](size_t k) { return panels_[k].mass / (panels_[k].high - panels_[k].low); };
    return is_settled(panels_[i]) && panels_[i].mass > 1e-3 * u_error_ * total_.value() &&
           (i == 0 || height(i) > height(i - 1)) && (i + 1 == panels_.size() || height(i) >= height(i + 1));
  }

  Integral result() {
    if (panels_.empty() || !(total_.value() > 0)) {
      fail(SAMPLING_NUMERICAL_FAILURE, "The mass near ", land_.modes.front().x,
           " is out of reach: it is too narrow for the spacing of doubles. Shift or transform the variable.");
    }
    ErrorTally doubles;
    ErrorTally reducible;
    double ratio = 0;
    for (size_t side = 0; side < 2; ++side) {
      const Fringe& fringe = fringes_[side];
      Panel& outermost = side == 0 ? panels_.front() : panels_.back();
      (fringe.stuck ? doubles : reducible)
          .add(fringe.stuck ? mass_out_of_reach(fringe, outermost) : fringe.mass(), fringe.edge);
      ratio = std::max(ratio, tail_ratio(fringe));
    }
    for (size_t i = 0; i < panels_.size(); ++i) {
      Panel& panel = panels_[i];
      (is_settled(panel) ? doubles : reducible).add(panel.error, panel.low);
      const auto pole = is_summit(i) ? summit_of(panel, density_) : std::nullopt;
      if (pole) doubles.add(restore_pole(*pole, panel).value_or(0), *pole);
    }
    const Panel& grainiest = *std::ranges::max_element(panels_, {}, &Panel::graininess);
    doubles.add(grainiest.graininess, grainiest.low);
    const Curve::Blindness blindness = density_.blindness();
    const double hidden = std::exp(blindness.log_mass - log_unit_);
    const double total = total_.value();
    if (hidden > total) refuse_improper(blindness.x);
    doubles.add(hidden, blindness.x);
    const Obstacle roughness = is_full() ? reducible.over(total) : Obstacle{};
    const double error = doubles.over(total).error + reducible.over(total).error;
    return {std::move(panels_), log_unit_, total, error, ratio, doubles.over(total), roughness, is_rough_};
  }

  Curve density_;
  const Landscape& land_;
  double log_unit_;
  double u_error_;
  bool thorough_;
  std::vector<Panel> panels_;   // while they are refined, a heap by error
  std::vector<Panel> settled_;  // kept out of the heap
  std::vector<Height> nodes_;   // of all panels so far, if it is thorough
  size_t sorted_nodes_ = 0;
  size_t jumps_ = 0;
  bool is_rough_ = false;
  std::array<Fringe, 2> fringes_{};
  Sum total_;
  Sum error_;  // of the panels in the heap
  double greatest_total_ = 0;
};

}  // namespace

Integral integrate_density(Curve density, const Landscape& land, double u_error, bool thorough) {
  return Integrator(density, land, u_error, thorough).run();
}

}  // namespace sampling
