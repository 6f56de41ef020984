#include "sampling/mcmc.h"

#include <atomic>
#include <memory>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "mcmc/sampler.hpp"

using namespace sampling;

struct sampling_mcmc {
  Sampler value;
  std::atomic<bool> busy = false;
};

namespace {

[[noreturn]] void refuse_reentry() {
  fail(SAMPLING_INVALID_STATE,
       "The sampler is in the middle of a call. Use it neither from its own callbacks nor from "
       "two threads at once.");
}

// Marks the sampler as changing for as long as it lives.
class Exclusive {
 public:
  explicit Exclusive(sampling_mcmc* mcmc) : mcmc_(required(mcmc, "mcmc")) {
    if (mcmc_.busy.exchange(true)) refuse_reentry();
  }
  Exclusive(const Exclusive&) = delete;
  Exclusive& operator=(const Exclusive&) = delete;
  ~Exclusive() { mcmc_.busy = false; }

  Sampler* operator->() const { return &mcmc_.value; }

 private:
  sampling_mcmc& mcmc_;
};

}  // namespace

sampling_status sampling_mcmc_new(const sampling_target* target, const char* method, uint64_t seed,
                                  const sampling_options* options, sampling_mcmc** out, sampling_error** err) {
  return create(out, err, [&] {
    const Target& source = required(target, "target").value;
    return Sampler(source, find_named(methods(), required_text(method, "method"), "method"), seed,
                   options_or_defaults(options));
  });
}

sampling_status sampling_mcmc_run(sampling_mcmc* mcmc, size_t count, sampling_error** err) {
  return guarded(err, [&] { Exclusive(mcmc)->run(count); });
}

// The handle is allocated before the draws leave the sampler, so running out of memory loses none.
sampling_status sampling_mcmc_take(sampling_mcmc* mcmc, sampling_draws** out, sampling_error** err) {
  return create(out, err, [&] { return Exclusive(mcmc)->take(); });
}

sampling_status sampling_mcmc_get(const sampling_mcmc* mcmc, size_t chain, const char* name, size_t capacity,
                                  double* out, size_t* size, sampling_error** err) {
  return guarded(err, [&] {
    if (size) *size = 0;
    if (required(mcmc, "mcmc").busy) refuse_reentry();
    const std::vector<double> values = mcmc->value.get(chain, required_text(name, "name"));
    if (size) *size = values.size();
    if (capacity == 0 && !out && size) return;
    if (capacity < values.size()) {
      fail(SAMPLING_INVALID_ARGUMENT, "capacity is ", capacity, ", but ", quoted(name), " has ",
           counted(values.size(), "value"), ".");
    }
    std::copy(values.begin(), values.end(), required_array(out, values.size(), "out").begin());
  });
}

void sampling_mcmc_free(sampling_mcmc* mcmc) { delete mcmc; }
