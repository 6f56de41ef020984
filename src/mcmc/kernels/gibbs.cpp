#include "mcmc/kernels/gibbs.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

#include "core/error.hpp"
#include "mcmc/gibbs/plan.hpp"

namespace sampling {
namespace {

class Gibbs final : public Kernel {
 public:
  // `kernel_of` gets the index of an inner method.
  Gibbs(std::shared_ptr<const SweepPlan> plan, const std::function<TunedKernel(size_t)>& kernel_of)
      : plan_(std::move(plan)),
        whole_(plan_->model),
        last_(plan_->model.domain.dim, View::caller_value),
        conditionals_(plan_->model, plan_->relaxation) {
    for (const InnerMethod& method : plan_->inner_methods) {
      inner_.emplace_back(method, whole_, kernel_of(inner_.size()));
      has_acceptance_.push_back(records(method.recipe, spec::kAcceptance));
    }
  }

  StepInfo step(Point& point, Rng& rng, Density& density) override {
    const std::vector<SweepPlan::Update>& updates = plan_->updates;
    StepInfo info{.moved = true};
    double trials = 0;
    load(point);
    for (size_t turn = 0; turn < updates.size(); ++turn) {
      const auto [block, index] = updates[plan_->random_scan && !tuning_ ? rng.below(updates.size()) : turn];
      if (block) {
        conditionals_.update(*block, index, whole_.x, rng, density.job());
        whole_.level.reset();
        continue;
      }
      const StepInfo& inner = inner_[index].step(rng, density);
      info.divergent = std::max(info.divergent, inner.divergent);
      info.energy_divergent = std::max(info.energy_divergent, inner.energy_divergent);
      info.depth_limited = std::max(info.depth_limited, inner.depth_limited);
      info.acceptance += inner.acceptance;
      trials += has_acceptance_[index] ? 1 : 0;
    }
    info.acceptance = trials > 0 ? info.acceptance / trials : kNaN;
    store(point, density);
    return info;
  }

  // A pass of the conditionals gives discrete coordinates values that they can have. Overrelaxation might keep the old
  // one.
  void improve_start(Point& point, Rng& rng, Density& density) override {
    ConditionalUpdater plain(plan_->model, {});
    load(point);
    for (const auto [block, index] : plan_->updates) {
      if (block) {
        plain.update(*block, index, whole_.x, rng, density.job());
      } else {
        inner_[index].improve_start(rng, density);
      }
    }
    point.position.assign(whole_.x);
  }

  // Conditionals alone only record the density.
  bool allows_noise() const override { return inner_.empty(); }

  std::vector<Quantity> quantities() const override {
    std::vector<Quantity> all;
    for (size_t i = 0; i < inner_.size(); ++i) {
      for (Quantity& quantity : inner_[i].tuned.kernel->quantities()) {
        all.push_back({text(plan_->inner_methods[i].name, ".", quantity.name), std::move(quantity.read)});
      }
    }
    return all;
  }

  void persist(Archive& archive) override {
    for (InnerChain& inner : inner_) archive.field("block", *inner.tuned.kernel);
  }

  class Warmup;

 private:
  void load(const Point& point) {
    whole_.x.assign(point.position);
    whole_.level = point.source_level();
  }

  void store(Point& point, Density& density) {
    last_.position.assign(whole_.x);
    const Verdict verdict = whole_.level ? density.assume(last_, *whole_.level) : density.evaluate(last_);
    if (verdict != Verdict::usable) refuse_stray_point(whole_.x, verdict);
    swap(point, last_);
  }

  std::shared_ptr<const SweepPlan> plan_;
  WholePoint whole_;
  Point last_;
  ConditionalUpdater conditionals_;
  std::deque<InnerChain> inner_;
  std::vector<bool> has_acceptance_;
  bool tuning_ = false;  // a tuner wants one step in each sweep, so the scan is then systematic
};

// The tuners of the inner kernels, each prepared in turn before a sweep.
class Gibbs::Warmup final : public Tuner {
 public:
  static std::unique_ptr<Tuner> of(Gibbs& gibbs) {
    auto warmup = std::make_unique<Warmup>(gibbs);
    return warmup->tuned_.empty() ? nullptr : std::move(warmup);
  }

  explicit Warmup(Gibbs& gibbs) : gibbs_(gibbs) {
    for (InnerChain& inner : gibbs.inner_) {
      if (inner.tuned.tuner) tuned_.push_back(&inner);
    }
    gibbs_.tuning_ = !tuned_.empty();
  }
  Warmup(const Warmup&) = delete;
  Warmup& operator=(const Warmup&) = delete;
  ~Warmup() override {
    for (InnerChain* inner : tuned_) inner->tuned.tuner.reset();
    gibbs_.tuning_ = false;
  }

  bool prepare(Point& point, Rng& rng, Density& density) override {
    if (prepared_ >= tuned_.size()) return false;
    gibbs_.load(point);
    if (!tuned_[prepared_]->prepare(rng, density)) ++prepared_;
    gibbs_.store(point, density);
    return true;
  }

  void observe(const Point& /*point*/, const StepInfo& /*info*/) noexcept override {
    for (InnerChain* inner : tuned_) inner->observe();
    prepared_ = 0;
  }

  void persist(Archive& archive) override {
    archive.field("prepared", prepared_);
    for (InnerChain* inner : tuned_) archive.field("block", *inner->tuned.tuner);
  }

 private:
  Gibbs& gibbs_;
  std::vector<InnerChain*> tuned_;
  size_t prepared_ = 0;
};

constexpr std::array kGibbsOptions{
    Option{.name = "scan",
           .type = OptionType::choice,
           .choices = "systematic random",
           .help = "Whether a sweep makes each update in the order added, or as many chosen at random."},
    Option{.name = "overrelaxation",
           .type = OptionType::choice,
           .choices = "none adler ordered",
           .help = "\"adler\" applies to normal conditionals, and \"ordered\" to every conditional but a joint one."},
    Option{.name = "alpha",
           .type = OptionType::real,
           .fallback = -0.9,
           .low = -1,
           .high = 1,
           .open = true,
           .help = "For \"adler\", the correlation of a value with the one before, given the other coordinates."},
    Option{.name = "candidates",
           .type = OptionType::integer,
           .fallback = 20,
           .low = 2,
           .high = 1e6,
           .help = "For \"ordered\", the number K of values that are ranked, the current one among them."},
    Option{.name = "block",
           .type = OptionType::part,
           .help = "An option of a block's method, under the block's number, such as \"block2.max_depth\". It comes "
                   "before one that the block was added with."},
};

Relaxation relaxation_of(const Model& model, Settings& settings) {
  const auto kind = settings.choice_as<Overrelaxation>("overrelaxation");
  const bool adler = kind == Overrelaxation::adler;
  const bool ordered = kind == Overrelaxation::ordered;
  if (settings.has("alpha") && !adler) refuse_option("alpha", "needs \"overrelaxation\" to be \"adler\".");
  if (settings.has("candidates") && !ordered)
    refuse_option("candidates", "needs \"overrelaxation\" to be \"ordered\".");
  if (!adler) settings.set_aside("alpha", "\"overrelaxation\" is not \"adler\"");
  if (!ordered) settings.set_aside("candidates", "\"overrelaxation\" is not \"ordered\"");
  const Relaxation relaxation{kind, adler ? settings.real("alpha") : 0, ordered ? settings.count("candidates") : 0};
  if ((adler || ordered) &&
      std::ranges::none_of(model.blocks, [&](const Block& block) { return relaxation.applies_to(block); })) {
    refuse_option("overrelaxation", "applies to no block of the target. Add one with ",
                  adler ? "sampling_target_add_normal_conditional." : "sampling_target_add_conditional.");
  }
  return relaxation;
}

// The blocks share one stretch, which aims at the mean of their acceptances.
Fitting fitting_of(const std::shared_ptr<const SweepPlan>& plan) {
  Fitting fitting{[plan](const Matrix& points, bool correlated, Pulse& pulse) -> KernelMaker {
    std::vector<KernelMaker> makers;
    makers.reserve(plan->inner_methods.size());
    for (const InnerMethod& inner : plan->inner_methods)
      makers.push_back(inner.recipe.fitting.fit(inner.part_of(points, pulse), correlated, pulse));
    return [plan, makers = std::move(makers)](double stretch) {
      return std::make_unique<Gibbs>(plan, [&](size_t inner) { return TunedKernel{makers[inner](stretch)}; });
    };
  }};
  double sum = 0;
  double count = 0;
  for (const InnerMethod& inner : plan->inner_methods) {
    fitting.steps = std::max(fitting.steps, inner.recipe.fitting.steps);
    if (std::isnan(inner.recipe.fitting.acceptance)) continue;
    sum += inner.recipe.fitting.acceptance;
    fitting.acceptance = sum / ++count;
  }
  return fitting;
}

Recipe configure_gibbs(const Model& model, Settings& settings) {
  const auto plan = std::make_shared<const SweepPlan>(model, relaxation_of(model, settings), settings);
  return {.view = View::caller_value,
          .statistics = plan->statistics(),
          .default_warmup = plan->default_warmup(),
          .make =
              [plan](size_t warmup) {
                auto gibbs = std::make_unique<Gibbs>(
                    plan, [&](size_t inner) { return plan->inner_methods[inner].recipe.make(warmup); });
                auto tuner = Gibbs::Warmup::of(*gibbs);
                return TunedKernel{std::move(gibbs), std::move(tuner)};
              },
          .fitting = fitting_of(plan),
          .tuning_options = plan->tuning_options(),
          .facts = {plan->fact()}};
}

}  // namespace

Method gibbs_method() { return {"gibbs", kGibbsOptions, configure_gibbs}; }

}  // namespace sampling
