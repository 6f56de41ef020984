// The methods of the loaded library, and their options. See catalog.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/scope.hpp"

namespace sampling {
inline namespace v1 {

/// What one option takes.
struct OptionInfo {
  std::string name;
  std::string type;  ///< Such as "integer", "reals" or "choice".
  std::string description;
  std::optional<std::string> default_text;  ///< Options takes it as it is. None if it depends on the call.
  double low;                               ///< Infinite if there is no limit, as is `high`.
  double high;
  bool open;  ///< Whether `low` and `high` themselves are refused.
  std::vector<std::string> choices;
};

/// A function of the C API with one of its methods, which is empty if it has none.
struct CatalogEntry {
  std::string function;
  std::string method;
  std::vector<OptionInfo> options;
};

namespace detail {

inline OptionInfo option_info(const sampling_catalog* all, std::size_t entry, std::size_t option) {
  const char* fallback = sampling_catalog_option_default(all, entry, option);
  std::vector<std::string> choices(sampling_catalog_option_choices(all, entry, option));
  for (std::size_t k = 0; k < choices.size(); ++k) choices[k] = sampling_catalog_option_choice(all, entry, option, k);
  return {sampling_catalog_option_name(all, entry, option),
          sampling_catalog_option_type(all, entry, option),
          sampling_catalog_option_description(all, entry, option),
          fallback ? std::optional<std::string>(fallback) : std::nullopt,
          sampling_catalog_option_low(all, entry, option),
          sampling_catalog_option_high(all, entry, option),
          sampling_catalog_option_is_open(all, entry, option) != 0,
          std::move(choices)};
}

}  // namespace detail

/// The entries for a function, such as "sampling_mcmc_new", and a method, such as "nuts". An empty name means all.
inline std::vector<CatalogEntry> catalog(std::string_view function = {}, std::string_view method = {}) {
  const std::string wanted_function = detail::c_string(function);
  const std::string wanted_method = detail::c_string(method);
  const auto all =
      detail::make<sampling_catalog>(sampling_catalog_new, function.empty() ? nullptr : wanted_function.c_str(),
                                     method.empty() ? nullptr : wanted_method.c_str());
  std::vector<CatalogEntry> entries(sampling_catalog_entries(all.get()));
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    entries[entry] = {sampling_catalog_function(all.get(), entry), sampling_catalog_method(all.get(), entry), {}};
    for (std::size_t option = 0; option < sampling_catalog_options(all.get(), entry); ++option)
      entries[entry].options.push_back(detail::option_info(all.get(), entry, option));
  }
  return entries;
}

}  // namespace v1
}  // namespace sampling
