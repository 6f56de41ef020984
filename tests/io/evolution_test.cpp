// Stored objects, opened by stand-ins for a later release.
#include "support/internals.hpp"

// clang-format off
#include "release/format_1/runs.h"
// clang-format on

using namespace sampling;

namespace {

// NUTS with a longer warm-up, a higher acceptance, a statistic in front of the others, and an option that is on by
// default and that earlier runs did not have.
Method later_nuts() {
  static const std::vector<Option> table = [] {
    const OptionTable today = method_named("nuts").options;
    std::vector<Option> rows(today.begin(), today.end());
    std::ranges::find(rows, "target_acceptance", &Option::name)->fallback = 0.9;
    rows.push_back(flag_option("novelty", true, ""));
    rows.back().formerly = "0";
    return rows;
  }();
  return {"nuts", table, [](const Model& model, Settings& settings) {
            Recipe recipe = method_named("nuts").configure(model, settings);
            recipe.default_warmup += 100;
            recipe.statistics.insert(recipe.statistics.begin(), {"novel", &StepInfo::symmetric_acceptance});
            return recipe;
          }};
}

int64_t novelty_of(const Sampler& sampler) { return std::get<int64_t>(sampler.settings().values.at("novelty")); }

struct Earlier {
  double width = 2;

  void persist(Archive& archive) { archive.field("width", width); }
};

// It stores the width halved, as version 2, and has a field more.
struct Later {
  double radius = 0;
  double depth = -1;

  void persist(Archive& archive) {
    const unsigned version = archive.open("width", 2);
    archive(radius);
    if (version == 1) radius /= 2;
    archive.added("depth", depth);
  }
};

template <class Read, class Written>
std::vector<Read> read_as(std::vector<Written> list, uint64_t format) {
  Bytes bytes;
  Archive::writing_to(bytes, format)(list);
  std::vector<Read> read;
  Archive archive = Archive::reading(bytes, format);
  archive(read);
  archive.require_end();
  return read;
}

}  // namespace

TEST(new_defaults_options_and_statistics_leave_a_stored_run_as_it_was) {
  const Target target = value_of(stored_target());
  const Method later = later_nuts();
  for (const std::string stage : {"early", "tuned"}) {
    const Bytes of_format_1 = read_container(DATA_DIR "/../release/format_1/nuts_" + stage + ".checkpoint");
    Sampler today(target, method_named("nuts"), kSeed, {});
    restore(today, of_format_1);
    const Bytes of_format_2 = checkpoint_of(today);
    const sampling_draws expected = taken(today, 50);
    for (const Bytes& checkpoint : {of_format_1, of_format_2}) {
      Sampler resumed(target, later, kSeed, {});
      assert_int_equal(novelty_of(resumed), 1);
      restore(resumed, checkpoint);
      restore(resumed, checkpoint_of(resumed));
      assert_int_equal(novelty_of(resumed), 0);
      const sampling_draws draws = taken(resumed, 50);
      assert_null(draws.value.find_statistic("novel"));
      check_same_draws(&draws, &expected);
    }
  }
  Sampler fresh(target, later, kSeed, {});
  restore(fresh, checkpoint_of(fresh));
  assert_int_equal(novelty_of(fresh), 1);
  assert_non_null(taken(fresh, 1).value.find_statistic("novel"));
  NEAR(fresh.get(0, "iterations")[0], 501, 0);
}

TEST(a_record_gains_fields_and_changes_their_meaning_in_either_format) {
  for (const uint64_t format : {Archive::kUntagged, Archive::kFormat}) {
    const auto read = read_as<Later>(std::vector<Earlier>{{2}, {6}}, format);
    assert_true(read[0].radius == 1 && read[1].radius == 3 && read[1].depth == -1);
  }
  const auto read = read_as<Later>(std::vector<Later>{{5, 7}}, Archive::kFormat);
  assert_true(read[0].radius == 5 && read[0].depth == 7);
}

TEST(a_field_that_this_release_does_not_know_is_refused_and_not_dropped) {
  struct Longer {
    double width = 2;

    void persist(Archive& archive) {
      archive.field("width", width);
      archive.added("depth", width);
    }
  };
  sampling_error** error = error_slot();
  check_status(guarded(error, [] { read_as<Earlier>(std::vector<Longer>(1), Archive::kFormat); }), SAMPLING_BAD_FORMAT,
               "unknown field \"depth\"", __FILE__, __LINE__);
}

RUN_TESTS(CASE(new_defaults_options_and_statistics_leave_a_stored_run_as_it_was),
          CASE(a_record_gains_fields_and_changes_their_meaning_in_either_format),
          CASE(a_field_that_this_release_does_not_know_is_refused_and_not_dropped))
