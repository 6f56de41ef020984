#include "sampling/mcmc.h"

#include <atomic>

#include "capi/collective.hpp"
#include "capi/exclusive.hpp"
#include "capi/handles.hpp"
#include "capi/stored.hpp"
#include "mcmc/sampler.hpp"

using namespace sampling;

struct sampling_mcmc {
  static constexpr std::string_view kName = "mcmc";
  Sampler value;
  std::atomic<bool> busy = false;
};

namespace {

Team& team_of_sampler(const sampling_mcmc* mcmc) { return mcmc ? mcmc->value.team() : Team::alone(); }

Payload checkpoint_of(const sampling_mcmc* mcmc) {
  return [&sampler = idle(mcmc)](Archive& archive) { sampler.save(archive); };
}

// `open` gets the function that reads the payload.
sampling_status restore(sampling_mcmc* mcmc, const sampling_options* options, sampling_error** err, const auto& open) {
  return guarded(err, [&] {
    const Exclusive sampler(mcmc);
    open([&](Archive& archive) { sampler->restore(archive, options_or_defaults(options)); });
  });
}

}  // namespace

sampling_status sampling_mcmc_new(const sampling_target* target, const char* method, uint64_t seed,
                                  const sampling_options* options, sampling_mcmc** out, sampling_error** err) {
  return create(team_of(options), out, err, [&] {
    const Target& source = required(target, "target").value;
    return Sampler(source, find_named(methods(), required_text(method, "method"), "method"), seed,
                   options_or_defaults(options));
  });
}

sampling_status sampling_mcmc_run(sampling_mcmc* mcmc, size_t count, sampling_error** err) {
  return guarded(team_of_sampler(mcmc), err, [&] { Exclusive(mcmc)->run(count); });
}

sampling_status sampling_mcmc_run_to(sampling_mcmc* mcmc, uint64_t iteration, sampling_error** err) {
  return guarded(team_of_sampler(mcmc), err, [&] { Exclusive(mcmc)->run_to(iteration); });
}

// The handle is allocated before the draws leave the sampler, so running out of memory loses none.
sampling_status sampling_mcmc_take(sampling_mcmc* mcmc, sampling_draws** out, sampling_error** err) {
  return create(team_of_sampler(mcmc), out, err, [&] { return Exclusive(mcmc)->take(); });
}

sampling_status sampling_mcmc_get(const sampling_mcmc* mcmc, size_t chain, const char* name, size_t capacity,
                                  double* out, size_t* size, sampling_error** err) {
  return copy_out(name, "value", capacity, out, size, err,
                  [&] { return idle(mcmc).get(chain, required_text(name, "name")); });
}

sampling_status sampling_mcmc_settings(const sampling_mcmc* mcmc, sampling_options** out, sampling_error** err) {
  return create(out, err, [&] { return idle(mcmc).settings(); });
}

sampling_status sampling_mcmc_save(const sampling_mcmc* mcmc, const char* path, sampling_error** err) {
  return guarded(err, [&] { save(Content::checkpoint, path_of(path), checkpoint_of(mcmc)); });
}

sampling_status sampling_mcmc_load(sampling_mcmc* mcmc, const char* path, const sampling_options* options,
                                   sampling_error** err) {
  return restore(mcmc, options, err, [&](const Payload& read) { load(Content::checkpoint, path_of(path), read); });
}

sampling_status sampling_mcmc_serialize(const sampling_mcmc* mcmc, sampling_bytes** out, sampling_error** err) {
  return create(out, err, [&] { return pack(Content::checkpoint, checkpoint_of(mcmc)); });
}

sampling_status sampling_mcmc_restore(sampling_mcmc* mcmc, size_t size, const uint8_t* bytes,
                                      const sampling_options* options, sampling_error** err) {
  return restore(mcmc, options, err,
                 [&](const Payload& read) { unpack(Content::checkpoint, required_array(bytes, size, "bytes"), read); });
}

void sampling_mcmc_free(sampling_mcmc* mcmc) {
  team_of_sampler(mcmc).outlast([mcmc] { delete mcmc; });
}
