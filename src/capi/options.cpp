#include "sampling/options.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"

using namespace sampling;

namespace {

// `make` gets the name by which a message should call the value.
void set(sampling_options* options, const char* key, bool has_value, const auto& make) {
  if (!options) return;
  try {
    if (!key) fail(SAMPLING_INVALID_OPTION, "The key of an option is NULL.");
    const std::string what = text("The value of option ", quoted(key));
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

void sampling_options_set_progress(sampling_options* options, sampling_progress_fn fn, void* user) {
  if (options) options->value.progress = {fn, user};
}

void sampling_options_free(sampling_options* options) { delete options; }
