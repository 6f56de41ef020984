// The catalogue against what the functions themselves accept.
#include <algorithm>
#include <memory>
#include <set>

#include "api/names.hpp"
#include "support/files.h"

namespace {

using Catalog = std::unique_ptr<sampling_catalog, decltype(&sampling_catalog_free)>;

Catalog catalog_of(const char* function, const char* method) {
  sampling_catalog* catalog = nullptr;
  OK(sampling_catalog_new, function, method, &catalog);
  return {catalog, sampling_catalog_free};
}

size_t place_of(const Catalog& catalog, std::string_view key) {
  size_t option = 0;
  while (sampling_catalog_option_name(catalog.get(), 0, option) != key) ++option;
  return option;
}

// Whether the call objects to the value's type or range, as it does before it looks at anything else.
bool is_outside_domain(const Use& use, const char* key, const auto& set, const auto& value) {
  World world;
  sampling_options* bag = world.bag();
  set(bag, key, value);
  return use.make(world, bag)() == SAMPLING_INVALID_OPTION &&
         std::strstr(sampling_error_message(world.failure), (std::string(key) + "\" takes ").c_str());
}

void check_option(const Use& use, const sampling_catalog* catalog, size_t option) {
  const char* key = sampling_catalog_option_name(catalog, 0, option);
  const std::string_view type = sampling_catalog_option_type(catalog, 0, option);
  assert_true(std::string_view(sampling_catalog_option_description(catalog, 0, option)).ends_with('.'));
  if (type == "part" || type == "proposal") return;
  if (type == "choice") {
    Words choices(sampling_catalog_option_choices(catalog, 0, option));
    for (size_t k = 0; k < choices.size(); ++k) choices[k] = sampling_catalog_option_choice(catalog, 0, option, k);
    assert_true(choices == use.choices(key));
    return;
  }
  if (const char* fallback = sampling_catalog_option_default(catalog, 0, option))
    assert_false(is_outside_domain(use, key, sampling_options_set_text, fallback));
  const double low = sampling_catalog_option_low(catalog, 0, option);
  const double high = sampling_catalog_option_high(catalog, 0, option);
  assert_true(is_outside_domain(use, key, sampling_options_set_real, low - 1));
  assert_true(is_outside_domain(use, key, sampling_options_set_real, 2 * high + 1));
  if (!std::isfinite(low)) return;
  assert_int_equal(is_outside_domain(use, key, sampling_options_set_real, low),
                   sampling_catalog_option_is_open(catalog, 0, option));
}

}  // namespace

TEST(it_has_just_the_methods_and_keys_that_the_functions_take) {
  enter_scratch_folder();
  size_t entries = 0;
  for (const Use& use : uses()) {
    const Words known = use.keys();
    const bool takes_options = [&] {
      World world;
      return std::ranges::any_of(use.make(world).arguments, [](const Argument& each) {
        return each.points_to<sampling_options>() && !each.writable;
      });
    }();
    if (!takes_options || std::string_view(use.entry->name).starts_with("sampling_options_")) continue;
    if (std::string_view(use.entry->name) == "sampling_target_add_block" && use.method == "gibbs") continue;
    const Catalog catalog = catalog_of(use.entry->name, use.method.c_str());
    assert_int_equal(sampling_catalog_entries(catalog.get()), 1);
    std::multiset<std::string> keys;
    for (size_t option = 0; option < sampling_catalog_options(catalog.get(), 0); ++option) {
      keys.insert(sampling_catalog_option_name(catalog.get(), 0, option));
      check_option(use, catalog.get(), option);
    }
    if (keys != std::multiset(known.begin(), known.end()))
      fail_msg("The keys of %s %s differ", use.entry->name, use.method.c_str());
    ++entries;
  }
  assert_int_equal(sampling_catalog_entries(catalog_of(nullptr, nullptr).get()), entries);
}

TEST(an_option_has_its_type_default_and_range) {
  const Catalog nuts = catalog_of("sampling_mcmc_new", "nuts");
  const struct {
    const char *key, *type, *fallback;
    double low, high;
    int open;
    size_t choices;
  } cases[] = {
      {"max_depth", "integer", "10", 1, 30, 0, 0},
      {"target_acceptance", "real", "0.8", 0, 1, 1, 0},
      {"metric", "choice", "auto", -HUGE_VAL, HUGE_VAL, 0, 4},
      {"metric_scales", "reals", nullptr, 0, HUGE_VAL, 1, 0},
  };
  for (const auto& each : cases) {
    const size_t option = place_of(nuts, each.key);
    assert_string_equal(sampling_catalog_option_type(nuts.get(), 0, option), each.type);
    const char* fallback = sampling_catalog_option_default(nuts.get(), 0, option);
    assert_string_equal(fallback ? fallback : "NULL", each.fallback ? each.fallback : "NULL");
    NEAR(sampling_catalog_option_low(nuts.get(), 0, option), each.low, 0);
    NEAR(sampling_catalog_option_high(nuts.get(), 0, option), each.high, 0);
    assert_int_equal(sampling_catalog_option_is_open(nuts.get(), 0, option), each.open);
    assert_int_equal(sampling_catalog_option_choices(nuts.get(), 0, option), each.choices);
    assert_null(sampling_catalog_option_choice(nuts.get(), 0, option, each.choices));
  }
}

TEST(a_function_or_a_method_narrows_it) {
  const Catalog reservoirs = catalog_of("sampling_reservoir_new", nullptr);
  assert_int_equal(sampling_catalog_entries(reservoirs.get()), 2);
  assert_string_equal(sampling_catalog_method(reservoirs.get(), 1), "weighted");
  const Catalog jackknives = catalog_of(nullptr, "jackknife");
  assert_int_equal(sampling_catalog_entries(jackknives.get()), 2);
  assert_string_equal(sampling_catalog_function(jackknives.get(), 1), "sampling_design_set_replicates");
  sampling_catalog* none = nullptr;
  FAILS(SAMPLING_INVALID_ARGUMENT, "Did you mean \"sampling_mcmc_new\"", sampling_catalog_new, "sampling_mcmc_nwe",
        nullptr, &none);
  FAILS(SAMPLING_INVALID_ARGUMENT, "Known: simple and weighted.", sampling_catalog_new, "sampling_reservoir_new",
        "nuts", &none);
}

TEST(what_is_out_of_range_is_null_zero_or_nan) {
  const Catalog nuts = catalog_of("sampling_mcmc_new", "nuts");
  assert_null(sampling_catalog_function(nuts.get(), 1));
  assert_null(sampling_catalog_method(nuts.get(), 1));
  assert_int_equal(sampling_catalog_options(nuts.get(), 1), 0);
  const size_t beyond = sampling_catalog_options(nuts.get(), 0);
  assert_null(sampling_catalog_option_name(nuts.get(), 0, beyond));
  assert_null(sampling_catalog_option_type(nuts.get(), 1, 0));
  NEAR(sampling_catalog_option_low(nuts.get(), 0, beyond), NAN, 0);
}

RUN_TESTS(CASE(it_has_just_the_methods_and_keys_that_the_functions_take),
          CASE(an_option_has_its_type_default_and_range), CASE(a_function_or_a_method_narrows_it),
          CASE(what_is_out_of_range_is_null_zero_or_nan))
