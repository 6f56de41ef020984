#include "sampling/options.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "mcmc/proposal.hpp"
#include "sampling/proposal.h"

using namespace sampling;

namespace {

// `make` gets the name by which a message should call the value.
void set(sampling_options* options, const char* key, bool has_value, const auto& make) {
  if (!options) return;
  try {
    if (!key) fail(SAMPLING_INVALID_OPTION, "The key of an option is NULL.");
    const std::string what = text("The value of option ", in_quotes(key));
    if (!has_value) fail(SAMPLING_INVALID_OPTION, what, " is NULL.");
    options->value.values.insert_or_assign(key, make(what));
  } catch (...) {
    if (!options->value.fault) options->value.fault = std::current_exception();
  }
}

template <class Number>
void set_list(sampling_options* options, const char* key, size_t n, const Number* values) {
  set(options, key, values || n == 0, [&](const std::string& what) {
    const auto list = required_array(values, n, what);
    return std::vector<Number>(list.begin(), list.end());
  });
}

}  // namespace

sampling_status sampling_options_new(sampling_options** out, sampling_error** err) {
  return create(out, err, [] { return Options{}; });
}

void sampling_options_set_int(sampling_options* options, const char* key, int64_t value) {
  set(options, key, true, [&](const std::string&) { return value; });
}

void sampling_options_set_real(sampling_options* options, const char* key, double value) {
  set(options, key, true, [&](const std::string&) { return value; });
}

void sampling_options_set_text(sampling_options* options, const char* key, const char* value) {
  set(options, key, value != nullptr, [&](const std::string&) { return std::string(value); });
}

void sampling_options_set_ints(sampling_options* options, const char* key, size_t n, const int64_t* values) {
  set_list(options, key, n, values);
}

void sampling_options_set_reals(sampling_options* options, const char* key, size_t n, const double* values) {
  set_list(options, key, n, values);
}

void sampling_options_set_proposal(sampling_options* options, sampling_propose_fn propose,
                                   sampling_transition_fn log_density, void* user) {
  set(options, "proposal", propose != nullptr, [&](const std::string&) {
    ProposalCallbacks callbacks;
    callbacks.draw = [=](Rng& rng, size_t dim, const double* from, double* to) {
      return propose(handle_of(rng), dim, from, to, user);
    };
    if (log_density) callbacks.log_density = [=](auto... arguments) { return log_density(arguments..., user); };
    return callback_proposal(std::move(callbacks));
  });
}

void sampling_options_set_independent_proposal(sampling_options* options, const sampling_distribution* distribution) {
  set(options, "proposal", distribution != nullptr,
      [&](const std::string&) { return independent_proposal(distribution->value); });
}

void sampling_options_set_progress(sampling_options* options, sampling_progress_fn fn, void* user) {
  if (options) options->value.progress = {fn, user};
}

void sampling_options_free(sampling_options* options) { delete options; }
