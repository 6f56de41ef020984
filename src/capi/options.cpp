#include "sampling/options.h"

#include <array>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "core/option_text.hpp"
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

const OptionValue& value_in(const sampling_options* options, const char* key) {
  const Options& bag = required(options, "options").value;
  if (bag.fault) std::rethrow_exception(bag.fault);
  const auto found = bag.values.find(required_text(key, "key"));
  if (found == bag.values.end()) fail(SAMPLING_INVALID_ARGUMENT, "The bag has no key ", in_quotes(key), ".");
  if (std::holds_alternative<ProposalOption>(found->second))
    fail(SAMPLING_INVALID_ARGUMENT, "Option ", in_quotes(key), " is a proposal, which cannot be read.");
  return found->second;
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
      return Callback(propose)(handle_of(rng), dim, from, to, user);
    };
    if (log_density)
      callbacks.log_density = [=](auto... arguments) { return Callback(log_density)(arguments..., user); };
    return ProposalOption{callback_proposal(std::move(callbacks))};
  });
}

void sampling_options_set_independent_proposal(sampling_options* options, const sampling_distribution* distribution) {
  set(options, "proposal", distribution != nullptr,
      [&](const std::string&) { return ProposalOption{independent_proposal(distribution->value)}; });
}

void sampling_options_set_progress(sampling_options* options, sampling_progress_fn fn, void* user) {
  if (options) options->value.progress = {fn, user};
}

size_t sampling_options_keys(const sampling_options* options) { return options ? options->value.values.size() : 0; }

const char* sampling_options_key(const sampling_options* options, size_t index) {
  if (index >= sampling_options_keys(options)) return nullptr;
  return std::next(options->value.values.begin(), static_cast<ptrdiff_t>(index))->first.c_str();
}

const char* sampling_options_type(const sampling_options* options, const char* key) {
  static constexpr std::array kTypes{"integer", "real", "text", "integers", "reals", "proposal"};
  static_assert(kTypes.size() == std::variant_size_v<OptionValue>);
  if (!options || !key) return nullptr;
  const auto found = options->value.values.find(std::string_view(key));
  return found == options->value.values.end() ? nullptr : kTypes[found->second.index()];
}

sampling_status sampling_options_get_text(const sampling_options* options, const char* key, size_t capacity, char* out,
                                          size_t* size, sampling_error** err) {
  return copy_out(key, "byte", capacity, out, size, err, [&] { return written(value_in(options, key)) + '\0'; });
}

sampling_status sampling_options_get_reals(const sampling_options* options, const char* key, size_t capacity,
                                           double* out, size_t* size, sampling_error** err) {
  return copy_out(key, "value", capacity, out, size, err, [&] {
    const OptionValue& value = value_in(options, key);
    if (std::holds_alternative<std::string>(value))
      fail(SAMPLING_INVALID_ARGUMENT, "Option ", in_quotes(key), " is text. Read it with sampling_options_get_text.");
    return numbers_of(value);
  });
}

void sampling_options_free(sampling_options* options) {
  if (options) options->value.team_or_alone().outlast([options] { delete options; });
}
