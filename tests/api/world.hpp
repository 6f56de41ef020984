// Valid handles and arrays for one call, each made when it is asked for and freed at the end. Samples have kRows rows.
// A derived call takes a handle sampling_x from the member x(), if there is one, and otherwise as it was first made.
#pragma once

#include <array>
#include <list>

#include "api/call.hpp"
#include "api/release.hpp"
#include "support/chains.h"

inline constexpr size_t kRows = 4;

class World {
 public:
  static constexpr size_t kRoom = 128;

  // Handles that come too early are only made: they have no callback, stage, items or run.
  explicit World(bool too_early = false) : too_early_(too_early) {}
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World() {
    sampling_error_free(failure);
    for (const Slot& slot : slots_) slot.release(slot.handle);
  }

  // A place for an output handle of whatever type is wanted.
  struct Output {
    template <class Handle>
    operator Handle**() const {
      Slot& slot =
          world.slots_.emplace_back(Slot{nullptr, [](void* handle) { release(static_cast<Handle*>(handle)); }});
      return reinterpret_cast<Handle**>(&slot.handle);
    }
    World& world;
  };
  Output out() { return {*this}; }

  template <class Handle, class... Parameters>
  Handle* make(sampling_status (*function)(Parameters...), auto... arguments) {
    Handle** made = out();
    OK(function, arguments..., made);
    return *made;
  }

  // Each has room for kRoom values.
  double* reals(std::array<double, kRoom> values = {1, 2, 4, 3}) { return reals_.emplace_back(values).data(); }
  int64_t* integers(std::array<int64_t, kRoom> values = {0, 0, 1, 1}) { return integers_.emplace_back(values).data(); }
  // A list that names one handle kRows times.
  template <class Handle>
  const Handle* const* several(const Handle* handle) {
    auto& list = lists_.emplace_back();
    list.fill(handle);
    return reinterpret_cast<const Handle* const*>(list.data());
  }

  sampling_options* bag(const char* key = nullptr, int64_t value = 0) {
    auto* made = make<sampling_options>(sampling_options_new);
    if (key) sampling_options_set_int(made, key, value);
    return made;
  }
  sampling_rng* rng() { return make<sampling_rng>(sampling_rng_new, 1U, 0U); }
  sampling_target* target(size_t dim = 2) {
    auto* made = make<sampling_target>(sampling_target_new, dim, nullptr);
    if (!too_early_) sampling_target_set_gradient(made, standard_normal);
    return made;
  }
  sampling_distribution* normal() {
    return make<sampling_distribution>(sampling_distribution_new, "normal", 2U, reals({0, 2}));
  }
  sampling_distribution* inverted() {
    const InTime parts(*this);
    return make<sampling_distribution>(sampling_distribution_from_target, target(1), nullptr);
  }
  sampling_options* short_run() {
    sampling_options* made = bag("chains", 1);
    sampling_options_set_int(made, "warmup", 15);
    return made;
  }
  sampling_mcmc* mcmc() {
    const InTime parts(*this);
    auto* made = make<sampling_mcmc>(sampling_mcmc_new, target(), "nuts", 1U, short_run());
    if (!parts.was_early) OK(sampling_mcmc_run, made, kRows);
    return made;
  }
  sampling_draws* draws() { return make<sampling_draws>(sampling_mcmc_take, mcmc()); }
  sampling_draws* draws_of(size_t count, size_t dim) {
    std::vector<double> values(count * dim);
    OK(sampling_rng_fill_normal, rng(), values.size(), values.data());
    return make<sampling_draws>(sampling_draws_from_array, 1U, count, dim, values.data());
  }
  sampling_draws* weighted() {
    const InTime parts(*this);
    return make<sampling_draws>(sampling_draws_with_log_weights, draws(), kRows, reals());
  }
  sampling_summary* summary() {
    const InTime parts(*this);
    return make<sampling_summary>(sampling_draws_summarize, draws(), nullptr);
  }
  sampling_design* design() { return make<sampling_design>(sampling_design_new, kRows, reals()); }
  sampling_design* replicated() {
    sampling_design* made = design();
    if (!too_early_) OK(sampling_design_make_replicates, made, "jackknife", 0, nullptr);
    return made;
  }
  sampling_controls* controls() {
    auto* made = make<sampling_controls>(sampling_controls_new, kRows);
    if (!too_early_) OK(sampling_controls_add_total, made, kRows, nullptr, 12);
    return made;
  }
  sampling_frame* bare_frame() { return make<sampling_frame>(sampling_frame_new, int64_t{kRows}); }
  sampling_frame* frame() {
    sampling_frame* made = bare_frame();
    if (!too_early_) OK(sampling_frame_add_stage, made, "pps_sampford", kRows, nullptr, nullptr, reals(), bag("n", 2));
    return made;
  }
  sampling_selection* selection() {
    const InTime parts(*this);
    return make<sampling_selection>(sampling_frame_select, frame(), rng());
  }
  sampling_plan* plan() {
    return make<sampling_plan>(sampling_plan_from_population, kRows, reals(), integers(), integers());
  }
  sampling_graph* graph() {
    return make<sampling_graph>(sampling_graph_new, kRows, integers({0, 1, 2, 3}), integers({1, 2, 3, 4}), 0U, nullptr,
                                nullptr);
  }
  sampling_subnetwork* snowball() {
    return make<sampling_subnetwork>(sampling_subnetwork_new, graph(), "snowball", 1U, bag("waves", 1));
  }
  sampling_subnetwork* nodes() {
    auto* made = make<sampling_subnetwork>(sampling_subnetwork_new, graph(), "nodes", 1U, bag("n", kRows));
    if (!too_early_) OK(sampling_subnetwork_run, made);
    return made;
  }
  sampling_reservoir* reservoir(int64_t first_id = 0) {
    sampling_options* settings = bag("dim", 1);
    sampling_options_set_int(settings, "first_id", first_id);
    auto* made = make<sampling_reservoir>(sampling_reservoir_new, "weighted", 2U, 1U, settings);
    if (!too_early_) OK(sampling_reservoir_add, made, kRows, nullptr, reals(), integers(), reals(), nullptr);
    return made;
  }
  sampling_moments* moments() {
    auto* made = make<sampling_moments>(sampling_moments_new, 2U, bag("covariance", 1));
    if (!too_early_) OK(sampling_moments_add, made, 2, 2, reals());
    return made;
  }
  sampling_team* team() { return make<sampling_team>(sampling_team_new, 0U, 1U, alone, nullptr, nullptr); }
  sampling_error* error() {
    sampling_error** made = out();
    sampling_error_set(SAMPLING_BAD_DESIGN, "A message.", made);
    return *made;
  }
  sampling_bytes* checkpoint() { return make<sampling_bytes>(sampling_mcmc_serialize, mcmc()); }
  static const char* file_of(const sampling_bytes* bytes) {
    OK(sampling_bytes_save, bytes, "saved");
    return "saved";
  }

  static int alone(size_t /*members*/, const uint64_t* /*sizes*/, uint8_t* /*bytes*/, void* /*user*/) { return 0; }

  sampling_error* failure = nullptr;

 private:
  struct Slot {
    void* handle;
    void (*release)(void* handle);
  };

  // While it lasts, handles are made whole, for another that cannot be made without them.
  struct InTime {
    explicit InTime(World& all) : world(all), was_early(std::exchange(all.too_early_, false)) {}
    ~InTime() { world.too_early_ = was_early; }
    World& world;
    bool was_early;
  };

  bool too_early_;
  std::list<Slot> slots_;
  std::list<std::array<double, kRoom>> reals_;
  std::list<std::array<int64_t, kRoom>> integers_;
  std::list<std::array<const void*, kRows>> lists_;
};
