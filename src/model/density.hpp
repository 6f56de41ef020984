// A log density as a kernel sees it: on the kernel's scale, with rejected points counted.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "core/archive.hpp"
#include "model/composed.hpp"
#include "model/domain.hpp"
#include "model/target_density.hpp"
#include "numeric/vector.hpp"

namespace sampling {

// What a method sees of its target.
enum class View {
  gradient,      // the log density and its gradient, in free coordinates
  value,         // the log density alone, in free coordinates
  caller_value,  // the log density on the caller's scale, where bounds only reject
};

// Null if the view is of the caller's coordinates as they are.
inline std::unique_ptr<Space> space_for(const Domain& domain, View view) {
  return view == View::caller_value ? domain.caller_space() : domain.free_space();
}

// A position on the kernel's scale, and the density there.
struct Point : Level {
  explicit Point(size_t dim, View view = View::gradient) : position(dim), gradient(view == View::gradient ? dim : 0) {}

  Level& level() { return *this; }
  // Of the density that the kernel's is made from, on the caller's scale.
  Level source_level() const { return {user_log_density, user_log_density, log_likelihood}; }

  void assign(const Point& other) {
    position.assign(other.position);
    gradient.assign(other.gradient);
    level() = other;
  }

  // It is cheaper than the three moves of std::swap.
  friend void swap(Point& a, Point& b) noexcept {
    swap(a.position, b.position);
    swap(a.gradient, b.gradient);
    std::swap(a.level(), b.level());
  }

  void persist(Archive& archive) {
    archive.field("position", position);
    archive.field("gradient", gradient);
    archive.field("log_density", log_density);
    archive.field("user_log_density", user_log_density);
    archive.added("log_likelihood", log_likelihood);
  }

  Vector position;
  Vector gradient;
};

// Two builds of one formula may round differently.
inline bool same_log_density(double a, double b) { return std::abs(a - b) <= 1e-6 + 1e-9 * std::abs(b); }

// One for each chain. All that it refers to must outlive it.
class Density {
 public:
  // `source` is any log density over the domain, on the caller's scale. A null space leaves it as it is.
  Density(const Domain& domain, std::unique_ptr<Space> space, LogDensity& source);
  Density(const Domain& domain, View view, LogDensity& source) : Density(domain, space_for(domain, view), source) {}
  Density(const Density&) = delete;
  Density& operator=(const Density&) = delete;

  // Comes before any evaluation.
  void count_in(Calls& calls) { calls_ = &calls; }
  Calls& calls() const { return *calls_; }
  CallCounts& counts() const { return calls_->counts; }
  Job& job() const { return *calls_->job; }

  const Domain& domain() const { return domain_; }
  LogDensity& source() const { return source_; }

  // Of a position, and the name for one of its coordinates.
  size_t dim() const { return mapped_ ? mapped_->space().free_dim() : domain_.dim; }
  std::string name_of(size_t free) const {
    return domain_.names[mapped_ ? mapped_->space().coordinate_of(free) : free];
  }

  // Fills in the level and any gradient at point.position. A rejected point gets -inf and no gradient.
  [[gnu::always_inline]] Verdict evaluate(Point& point) {
    job().pulse();
    return settle(point, mapped_ ? evaluate_mapped(point) : source_.evaluate(point.position, point.gradient, point));
  }

  // For a point where the level of the source is known, and the gradient is not wanted.
  Verdict assume(Point& point, const Level& known);

  // For a sampler that finds the gradient of a usable point not finite: counts a NaN there as one in the density.
  void reject_gradient(const Point& point);

  // The point on the caller's scale, which lasts until the next call. `inside` gives nothing outside the support.
  std::span<const double> constrained(const Point& point);
  std::span<const double> inside(const Point& point);

  void unconstrain(std::span<const double> x, Point& point) const;

  // Turns numbers drawn near 0 into a start.
  void place_start(Point& point) const {
    if (mapped_) mapped_->space().place_start(point.position);
  }

 private:
  Verdict evaluate_mapped(Point& point);
  Verdict settle(Point& point, Verdict verdict) {
    if (verdict != Verdict::usable) [[unlikely]]
      reject(point, verdict);
    return verdict;
  }
  void reject(Point& point, Verdict verdict);

  const Domain& domain_;
  LogDensity& source_;
  std::optional<Reparameterised> mapped_;
  Calls* calls_ = nullptr;
};

}  // namespace sampling
