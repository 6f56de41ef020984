// Ownership of the handles of C.
#pragma once

#include <sampling/sampling.h>

#include <memory>
#include <utility>

namespace sampling {
inline namespace v1 {
namespace detail {

struct Free {
  void operator()(sampling_bytes* handle) const noexcept { sampling_bytes_free(handle); }
  void operator()(sampling_catalog* handle) const noexcept { sampling_catalog_free(handle); }
  void operator()(sampling_controls* handle) const noexcept { sampling_controls_free(handle); }
  void operator()(sampling_design* handle) const noexcept { sampling_design_free(handle); }
  void operator()(sampling_distribution* handle) const noexcept { sampling_distribution_free(handle); }
  void operator()(sampling_draws* handle) const noexcept { sampling_draws_free(handle); }
  void operator()(sampling_error* handle) const noexcept { sampling_error_free(handle); }
  void operator()(sampling_frame* handle) const noexcept { sampling_frame_free(handle); }
  void operator()(sampling_graph* handle) const noexcept { sampling_graph_free(handle); }
  void operator()(sampling_mcmc* handle) const noexcept { sampling_mcmc_free(handle); }
  void operator()(sampling_moments* handle) const noexcept { sampling_moments_free(handle); }
  void operator()(sampling_options* handle) const noexcept { sampling_options_free(handle); }
  void operator()(sampling_plan* handle) const noexcept { sampling_plan_free(handle); }
  void operator()(sampling_reservoir* handle) const noexcept { sampling_reservoir_free(handle); }
  void operator()(sampling_rng* handle) const noexcept { sampling_rng_free(handle); }
  void operator()(sampling_selection* handle) const noexcept { sampling_selection_free(handle); }
  void operator()(sampling_subnetwork* handle) const noexcept { sampling_subnetwork_free(handle); }
  void operator()(sampling_summary* handle) const noexcept { sampling_summary_free(handle); }
  void operator()(sampling_target* handle) const noexcept { sampling_target_free(handle); }
  void operator()(sampling_team* handle) const noexcept { sampling_team_free(handle); }
};

// An output parameter. What C writes to it is freed unless it is taken.
template <class Handle>
class Out {
 public:
  Out() = default;
  Out(const Out&) = delete;
  Out& operator=(const Out&) = delete;
  ~Out() { Free()(handle_); }

  Handle** slot() noexcept { return &handle_; }
  const Handle* get() const noexcept { return handle_; }
  std::shared_ptr<Handle> take() { return std::shared_ptr<Handle>(std::exchange(handle_, nullptr), Free()); }

 private:
  Handle* handle_ = nullptr;
};

}  // namespace detail
}  // namespace v1
}  // namespace sampling
