#include "sampling/catalog.h"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "capi/barrier.hpp"
#include "capi/option_tables.hpp"

using namespace sampling;

// It holds copies, as the views in a table need not end with a NUL.
struct sampling_catalog {
  struct Key {
    std::string name;
    std::string description;
    const char* type;
    std::optional<std::string> fallback;
    double low;
    double high;
    bool open;
    std::vector<std::string> choices;
  };

  struct Entry {
    std::string function;
    std::string method;
    std::vector<Key> keys = {};
  };

  std::vector<Entry> entries;
};

namespace {

const char* catalog_type(OptionType type) {
  switch (type) {
    case OptionType::integer: return "integer";
    case OptionType::real: return "real";
    case OptionType::integers: return "integers";
    case OptionType::reals: return "reals";
    case OptionType::proposal: return "proposal";
    case OptionType::part: return "part";
    case OptionType::choice: break;
  }
  return "choice";
}

void add_keys(OptionTable table, sampling_catalog::Entry& entry) {
  for (const Option& option : table) {
    const std::vector<std::string_view> choices = option.choice_list();
    entry.keys.push_back({std::string(option.name),
                          std::string(option.help),
                          catalog_type(option.type),
                          default_of(option),
                          option.low,
                          option.high,
                          option.open,
                          {choices.begin(), choices.end()}});
  }
}

std::vector<sampling_catalog::Entry> all_entries() {
  std::vector<sampling_catalog::Entry> entries;
  for (CallOptions& call : option_tables()) {
    if (call.methods.empty()) call.methods.push_back({""});
    for (const std::string_view function : call.functions) {
      for (const MethodOptions& method : call.methods) {
        entries.push_back({std::string(function), std::string(method.name)});
        add_keys(call.shared, entries.back());
        add_keys(method.options, entries.back());
      }
    }
  }
  return entries;
}

// Leaves the entries whose field is `wanted`, or all of them if that is NULL.
void narrow_to(const char* wanted, std::string sampling_catalog::Entry::*field, std::string_view what,
               std::vector<sampling_catalog::Entry>& entries) {
  if (!wanted) return;
  if (std::ranges::find(entries, wanted, field) == entries.end()) {
    std::vector<std::string_view> known;
    for (const sampling_catalog::Entry& entry : entries) {
      if (!(entry.*field).empty() && std::ranges::find(known, entry.*field) == known.end())
        known.emplace_back(entry.*field);
    }
    fail(SAMPLING_INVALID_ARGUMENT, "The catalogue has no ", what, " ", in_quotes(wanted), ". ",
         suggestion(wanted, known));
  }
  std::erase_if(entries, [&](const sampling_catalog::Entry& entry) { return entry.*field != wanted; });
}

const sampling_catalog::Key* key_at(const sampling_catalog* catalog, size_t entry, size_t option) {
  return option < sampling_catalog_options(catalog, entry) ? &catalog->entries[entry].keys[option] : nullptr;
}

}  // namespace

sampling_status sampling_catalog_new(const char* function_name, const char* method, sampling_catalog** out,
                                     sampling_error** err) {
  return create(out, err, [&] {
    std::vector<sampling_catalog::Entry> entries = all_entries();
    narrow_to(function_name, &sampling_catalog::Entry::function, "function", entries);
    narrow_to(method, &sampling_catalog::Entry::method, "method", entries);
    return entries;
  });
}

size_t sampling_catalog_entries(const sampling_catalog* catalog) { return catalog ? catalog->entries.size() : 0; }

const char* sampling_catalog_function(const sampling_catalog* catalog, size_t entry) {
  return entry < sampling_catalog_entries(catalog) ? catalog->entries[entry].function.c_str() : nullptr;
}

const char* sampling_catalog_method(const sampling_catalog* catalog, size_t entry) {
  return entry < sampling_catalog_entries(catalog) ? catalog->entries[entry].method.c_str() : nullptr;
}

size_t sampling_catalog_options(const sampling_catalog* catalog, size_t entry) {
  return entry < sampling_catalog_entries(catalog) ? catalog->entries[entry].keys.size() : 0;
}

const char* sampling_catalog_option_name(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->name.c_str() : nullptr;
}

const char* sampling_catalog_option_description(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->description.c_str() : nullptr;
}

const char* sampling_catalog_option_type(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->type : nullptr;
}

const char* sampling_catalog_option_default(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key && key->fallback ? key->fallback->c_str() : nullptr;
}

double sampling_catalog_option_low(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->low : kNaN;
}

double sampling_catalog_option_high(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->high : kNaN;
}

int sampling_catalog_option_is_open(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key && key->open;
}

size_t sampling_catalog_option_choices(const sampling_catalog* catalog, size_t entry, size_t option) {
  const auto* key = key_at(catalog, entry, option);
  return key ? key->choices.size() : 0;
}

const char* sampling_catalog_option_choice(const sampling_catalog* catalog, size_t entry, size_t option,
                                           size_t choice) {
  const auto* key = key_at(catalog, entry, option);
  return key && choice < key->choices.size() ? key->choices[choice].c_str() : nullptr;
}

void sampling_catalog_free(sampling_catalog* catalog) { delete catalog; }
