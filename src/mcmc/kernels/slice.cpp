#include "mcmc/kernels/slice.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "mcmc/adapt/directions.hpp"
#include "mcmc/adapt/widths.hpp"
#include "numeric/vector_kernels.hpp"

namespace sampling {
namespace {

enum class Directions { automatic, coordinates, random, learned };
enum class Expansion { stepping_out, doubling };

// Enough to shrink a bracket from the largest double to the smallest.
constexpr size_t kMostShrinks = 4000;

struct Rules {
  bool random_directions;
  Expansion expansion;
  size_t limit;  // on the widths in a bracket, or on its doublings
};

// One update along a line. Places on it are measured from the current point, in widths, and `inside` tells whether
// one is in the slice. The figures are Neal's.
template <class Inside>
class LineUpdate {
 public:
  LineUpdate(const Inside& inside, Rng& rng) : inside_(inside), rng_(rng), left_(-rng.uniform()), right_(left_ + 1) {}

  // Figure 3. The limit is split at random between the sides, or the update would not be reversible.
  void step_out(size_t limit) {
    size_t to_left = rng_.below(limit);
    size_t to_right = limit - 1 - to_left;
    for (; to_left > 0 && inside_(left_); --to_left) left_ -= 1;
    for (; to_right > 0 && inside_(right_); --to_right) right_ += 1;
  }

  // Figure 4.
  void double_out(size_t limit) {
    End left{left_};
    End right{right_};
    for (; limit > 0 && (is_inside(left) || is_inside(right)); --limit) {
      const double width = right.place - left.place;
      if (rng_.coin()) {
        left = {left.place - width};
      } else {
        right = {right.place + width};
      }
    }
    doubled_ = {left, right};
    left_ = left.place;
    right_ = right.place;
  }

  // Figure 5. `keep` is called while the last place evaluated is a candidate. Returns the place chosen, or NaN.
  double shrink(const auto& keep) {
    for (size_t shrinks = 0; shrinks < kMostShrinks; ++shrinks) {
      const double place = left_ + (right_ - left_) * rng_.uniform();
      if (inside_(place)) {
        keep();
        if (would_double_alike(place)) return place;
      }
      (place < 0 ? left_ : right_) = place;
    }
    return kNaN;
  }

 private:
  // Evaluated only when that decides something.
  struct End {
    double place = 0;
    bool known = false;
    bool inside = false;
  };

  bool is_inside(End& end) {
    if (!end.known) end = {end.place, true, inside_(end.place)};
    return end.inside;
  }

  // Figure 6: whether doubling from `place` could have found the same bracket.
  bool would_double_alike(double place) {
    auto [left, right] = doubled_;
    for (bool apart = false; right.place - left.place > 1.1;) {
      const double middle = (left.place + right.place) / 2;
      apart = apart || (0 < middle) != (place < middle);
      (place < middle ? right : left) = {middle};
      if (apart && !is_inside(left) && !is_inside(right)) return false;
    }
    return true;
  }

  const Inside& inside_;
  Rng& rng_;
  double left_;
  double right_;
  std::pair<End, End> doubled_;
};

class Slice final : public Kernel {
 public:
  Slice(const Rules& rules, Axes axes)
      : rules_(rules),
        sweep_{std::move(axes)},
        dim_(sweep_.axes.dim()),
        current_(dim_, View::value),
        trial_(dim_, View::value),
        direction_(rules.random_directions ? dim_ : 0) {
    sweep_.moves.resize(dim_);
  }

  StepInfo step(Point& point, Rng& rng, Density& density) override {
    current_.assign(point);
    trial_.assign(point);
    for (size_t axis = 0; axis < dim_; ++axis) {
      if (rules_.random_directions && !sweep_.tuning) {
        draw_direction(rng);
        update(rng, density, [&](double place, Vector& to) {
          for (size_t i = 0; i < dim_; ++i) to[i] = current_.position[i] + place * direction_[i];
        });
      } else {
        sweep_.moves[axis] = update(
            rng, density, [&](double place, Vector& to) { sweep_.axes.move(axis, place, current_.position, to); });
      }
    }
    swap(point, current_);
    return {.moved = true};
  }

  std::vector<Quantity> quantities() const override {
    const auto directions = [this] {
      const auto values = sweep_.axes.directions.values();
      return std::vector(values.begin(), values.end());
    };
    return {{"width", [this] { return sweep_.axes.lengths; }}, {"axes", directions}};
  }
  void persist(Archive& archive) override { archive.field("axes", sweep_.axes); }
  Sweep& sweep() { return sweep_; }

 private:
  // Uniform on the ellipsoid whose semi-axes are the widths.
  void draw_direction(Rng& rng) {
    rng.fill_normal(direction_);
    const double norm = std::sqrt(vector_kernels().dot(padded(dim_), direction_.data(), direction_.data()));
    for (size_t i = 0; i < dim_; ++i) direction_[i] *= sweep_.axes.lengths[i] / norm;
  }

  // `go` writes the position of a place on the line. The trial and current positions are equal before and after.
  double update(Rng& rng, Density& density, const auto& go) {
    const double level = current_.log_density - rng.exponential();
    const auto inside = [&](double place) {
      go(place, trial_.position);
      density.evaluate(trial_);
      return trial_.log_density >= level;
    };
    LineUpdate line(inside, rng);
    rules_.expansion == Expansion::doubling ? line.double_out(rules_.limit) : line.step_out(rules_.limit);
    const double place = line.shrink([this] { current_.level() = trial_.level(); });
    if (std::isnan(place)) {
      fail(SAMPLING_NUMERICAL_FAILURE, "The slice shrank to ", point_text(density.constrained(current_)),
           " and does not hold even that point. The callback must give the same value for the same point.");
    }
    go(place, trial_.position);
    go(place, current_.position);
    return place;
  }

  Rules rules_;
  Sweep sweep_;
  size_t dim_;
  Point current_;
  Point trial_;
  Vector direction_;
};

constexpr std::array kSliceOptions{
    Option{.name = "directions",
           .type = OptionType::choice,
           .choices = "auto coordinates random learned",
           .help = "The lines to sample along. \"auto\" is \"learned\" for up to 100 coordinates, and otherwise "
                   "\"coordinates\"."},
    Option{.name = "expansion",
           .type = OptionType::choice,
           .choices = "stepping_out doubling",
           .help = "How a bracket grows to hold the slice."},
    Option{.name = "width",
           .type = OptionType::reals,
           .low = 0,
           .open = true,
           .help = "The first width of a bracket, 1 by default: one for all coordinates or one for each, on the "
                   "unconstrained scale."},
    flag_option("adapt", true, "Whether warm-up tunes the widths and directions."),
    Option{.name = "max_steps",
           .type = OptionType::integer,
           .fallback = 100,
           .low = 1,
           .high = 1e9,
           .help = "The most widths that stepping out may make a bracket."},
    Option{.name = "max_doublings",
           .type = OptionType::integer,
           .fallback = 20,
           .low = 0,
           .high = 45,
           .help = "The most times that a bracket is doubled."},
};

Rules rules_of(Settings& settings) {
  const auto expansion = settings.choice_as<Expansion>("expansion");
  const bool doubling = expansion == Expansion::doubling;
  const auto* unused = doubling ? "max_steps" : "max_doublings";
  const std::string reason = text("\"expansion\" is ", in_quotes(settings.choice("expansion")));
  if (settings.has(unused)) refuse_option(unused, "has no effect when ", reason, ".");
  settings.set_aside(unused, reason);
  return {settings.choice_as<Directions>("directions") == Directions::random, expansion,
          settings.count(doubling ? "max_doublings" : "max_steps")};
}

Recipe configure_slice(const Model& model, Settings& settings) {
  model.require_value();
  const size_t dim = model.domain.free_dim();
  const Rules rules = rules_of(settings);
  const auto directions = settings.choice_as<Directions>("directions");
  const bool adapt = settings.flag("adapt");
  if (!adapt && directions == Directions::learned) refuse_option("adapt", "is 0, so directions cannot be learned.");

  const auto wanted =
      directions == Directions::automatic ? std::nullopt : std::optional(directions == Directions::learned);
  const bool learn = adapt && learns_directions(wanted, dim, "coordinates");
  settings.settle("directions", learn ? "learned" : "coordinates");
  settings.settle("width", 1.0);
  const Axes axes{settings.reals_for("width", dim, "coordinate")};
  const auto fit = [=](const Matrix& points, bool correlated, Pulse& pulse) -> KernelMaker {
    return [rules, fitted = adapt ? Axes::fitted_to(points, correlated && learn, pulse).stretched(kWidthInSds)
                                  : axes](double) { return std::make_unique<Slice>(rules, fitted); };
  };
  Recipe recipe{.view = View::value,
                .statistics = {spec::kLogDensity, spec::kEvaluations, spec::kNanCount, spec::kZeroDensityCount},
                .default_warmup = learn ? 500 + 30 * dim : 300,
                .make =
                    [=](size_t warmup) {
                      auto kernel = std::make_unique<Slice>(rules, axes);
                      auto tuner = adapt ? slice_warmup(warmup, learn, kernel->sweep()) : nullptr;
                      return TunedKernel{std::move(kernel), std::move(tuner)};
                    },
                .fitting = {fit}};
  if (adapt) recipe.tuning_options = {{"adapt", 1}};
  if (learn) recipe.tuning_options.push_back({"directions", least_warmup_for_directions()});
  return recipe;
}

}  // namespace

Method slice_method() { return {"slice", kSliceOptions, configure_slice}; }

}  // namespace sampling
