#include "sampling/subnetwork.h"

#include "capi/barrier.hpp"
#include "capi/exclusive.hpp"
#include "capi/handles.hpp"
#include "network/estimate/estimate.hpp"
#include "network/subnetwork.hpp"

using namespace sampling;

struct sampling_subnetwork {
  static constexpr std::string_view kName = "sample";
  Subnetwork value;
  std::atomic<bool> busy = false;
  mutable std::atomic<size_t> estimates = 0;  // in progress
};

namespace {

// Estimates may share a sample, but their progress callbacks must not run it on.
class Estimating {
 public:
  explicit Estimating(const sampling_subnetwork& sample) : sample_(sample) { ++sample_.estimates; }
  Estimating(const Estimating&) = delete;
  Estimating& operator=(const Estimating&) = delete;
  ~Estimating() { --sample_.estimates; }

 private:
  const sampling_subnetwork& sample_;
};

Exclusive<sampling_subnetwork> changing(sampling_subnetwork* sample) {
  if (required(sample, "sample").estimates > 0) refuse_reentry<sampling_subnetwork>();
  return Exclusive(sample);
}

const int64_t* column(const sampling_subnetwork* sample, std::vector<int64_t> NetworkSample::*field) {
  return sample ? (sample->value.sample().*field).data() : nullptr;
}

}  // namespace

sampling_status sampling_subnetwork_new(const sampling_graph* graph, const char* method, uint64_t seed,
                                        const sampling_options* options, sampling_subnetwork** out,
                                        sampling_error** err) {
  return create(out, err, [&] {
    const auto& shared = required(graph, "graph").value;
    return Subnetwork(shared, find_named(network_methods(), required_text(method, "method"), "method"), seed,
                      options_or_defaults(options));
  });
}

sampling_status sampling_subnetwork_set_referral(sampling_subnetwork* sample, sampling_referral_fn referral, void* user,
                                                 sampling_error** err) {
  return guarded(err, [&] {
    required(referral, "referral");
    changing(sample)->set_referral(
        [=](int64_t node, int64_t wave, std::span<const int64_t> ids, std::span<uint8_t> refer) {
          return Callback(referral)(node, wave, ids.size(), ids.data(), refer.data(), user);
        });
  });
}

sampling_status sampling_subnetwork_run(sampling_subnetwork* sample, sampling_error** err) {
  return guarded(err, [&] { changing(sample)->run(); });
}

sampling_status sampling_subnetwork_from_recruitment(size_t n, const int64_t* recruiters, const int64_t* degrees,
                                                     sampling_subnetwork** out, sampling_error** err) {
  return create(out, err, [&] {
    const auto above = required_array(recruiters, n, "recruiters");
    return Subnetwork(recorded_recruitment(above, required_array(degrees, n, "degrees")));
  });
}

const char* sampling_subnetwork_ending(const sampling_subnetwork* sample) {
  return sample ? sample->value.ending() : nullptr;
}

size_t sampling_subnetwork_rows(const sampling_subnetwork* sample) {
  return sample ? sample->value.sample().rows() : 0;
}

const int64_t* sampling_subnetwork_nodes(const sampling_subnetwork* sample) {
  return column(sample, &NetworkSample::ids);
}

const int64_t* sampling_subnetwork_waves(const sampling_subnetwork* sample) {
  return column(sample, &NetworkSample::waves);
}

const int64_t* sampling_subnetwork_degrees(const sampling_subnetwork* sample) {
  return column(sample, &NetworkSample::degrees);
}

const int64_t* sampling_subnetwork_recruiters(const sampling_subnetwork* sample) {
  return column(sample, &NetworkSample::recruiters);
}

size_t sampling_subnetwork_edge_count(const sampling_subnetwork* sample) {
  return sample ? sample->value.sample().edges.size() : 0;
}

const int64_t* sampling_subnetwork_edges(const sampling_subnetwork* sample) {
  return sample ? sample->value.sample().edges.ids().data() : nullptr;
}

sampling_status sampling_subnetwork_weights(const sampling_subnetwork* sample, size_t n, double* out,
                                            sampling_error** err) {
  return guarded(err, [&] {
    const NetworkSample& drawn = idle(sample).sample();
    require_length(n, "the sample", drawn.rows(), "row");
    std::ranges::copy(weights_of(drawn), required_array(out, n, "out").begin());
  });
}

sampling_status sampling_subnetwork_estimate(const sampling_subnetwork* sample, const char* statistic, size_t n,
                                             const double* y, const sampling_options* options, sampling_summary** out,
                                             sampling_error** err) {
  return create(out, err, [&] {
    const NetworkSample& drawn = idle(sample).sample();
    const Estimating until_done(*sample);
    return estimate(drawn, required_text(statistic, "statistic"), n, optional_array(y, n, "y"),
                    options_or_defaults(options));
  });
}

void sampling_subnetwork_free(sampling_subnetwork* sample) { delete sample; }
