// Warnings in stored draws: whole in format 2, and known by their words in format 1.
#include <algorithm>

#include "core/error.hpp"
#include "results/combine.hpp"
#include "results/draws.hpp"
// It comes last, because cmocka's macro `fail` would break the library's headers.
#include "support/check.h"

using namespace sampling;

namespace {

Bytes stored(const Warnings& warnings, uint64_t format) {
  Draws draws = Draws::blank(3, {"a", "b"});
  draws.warnings = warnings;
  Bytes bytes;
  Archive::writing_to(bytes, format).save(draws);
  return bytes;
}

Draws loaded(const Bytes& bytes, uint64_t format) {
  Archive archive = Archive::reading(bytes, format);
  return Draws::load(archive);
}

void overwrite(Bytes& bytes, std::string_view before, std::string_view after) {
  const auto found = std::ranges::search(bytes, before, [](uint8_t a, char b) { return a == static_cast<uint8_t>(b); });
  assert_false(found.empty());
  std::ranges::copy(after, found.begin());
}

bool is_refused(const Bytes& bytes) {
  try {
    loaded(bytes, Archive::kFormat);
  } catch (const Error& error) {
    return error.status() == SAMPLING_BAD_FORMAT;
  }
  return false;
}

Warning stuck(int64_t coordinate) {
  return {"stuck_chains",
          "Any words.",
          {{SubjectKind::coordinate, coordinate, "b"}, Subject::numbered(SubjectKind::chain, 7)},
          true};
}

struct FirstLine {
  const char* code;
  const char* line;
};

// As release 1.0.0 wrote them.
constexpr FirstLine kFirstLines[] = {
    {"nan_in_warmup",
     "During warm-up the density or its gradient was NaN at 3 points, which were rejected. That is harmless if it "
     "comes from overflow far in the tails; otherwise mend the callback or declare bounds."},
    {"nan_density",
     "The density was NaN at 1 point, which were taken to have zero density. If they lie outside the support, declare "
     "bounds with sampling_target_set_bounds; otherwise mend the callback."},
    {"near_bound",
     "Draws of a come within rounding of a bound. Any mass that is nearer still is left out, which biases them: "
     "reparameterise."},
    {"unproven_envelope",
     "c was found by search, which is no proof: where the target is more than exp(0.5) times the proposal and no point "
     "fell, the draws are too few. The proposal's tails must be as heavy as the target's."},
    {"identical_chains",
     "Chains 0 and 1 are identical, so R-hat and ESS flatter them. Give each sampler its own \"first_chain\" or seed."},
    {"identical_parts", "Parts 0 and 1 of these draws begin alike, so errors are too small. Give each its own seed."},
    {"resampled",
     "These draws were resampled from weights worth 90 equal ones, with Pareto k 0.31. Their errors may leave that "
     "out; estimate from the weighted draws."},
    {"nan_density",
     "Before resampling: The density or its gradient was NaN at 2 points, which were rejected. If they lie outside the "
     "support, declare bounds with sampling_target_set_bounds; otherwise mend the callback, since the draws leave that "
     "region out."},
    {"zero_density",
     "Before resampling: The sampler met zero density in 1 of 40 draws (2.5%), each ending its trajectory as a "
     "divergence. A gradient cannot see such a wall, so mixing is slow. If the support is limited, declare bounds with "
     "sampling_target_set_bounds. If they are declared, the mass may lie so near one that it rounds onto it: "
     "reparameterise."},
    {"divergences",
     "Before resampling: 1 of 40 draws (2.5%) were divergent, so the chains may miss a region of high curvature and be "
     "biased. Raise \"target_acceptance\" (of the block, in Gibbs sampling), reparameterise the model, or check the "
     "gradient."},
    {"depth_limit",
     "Before resampling: 1 of 40 draws (2.5%) hit the tree depth limit, which slows mixing. Raise \"max_depth\" or "
     "\"warmup\", or reparameterise the model."},
    {"low_acceptance",
     "Before resampling: Only 1.2% of proposals were accepted, so the chains hardly move. Propose smaller steps or "
     "likelier points, or give a tuned method a longer warm-up."},
    {"low_ebfmi",
     "Before resampling: E-BFMI is below 0.3 in chain 0 (0.11), so the energy changes slowly and the tails may be "
     "poorly explored. Reparameterise the model, for instance to a non-centred form."},
    {"stuck_chains",
     "Before resampling: Chain 0 is stuck at one value of a. Do not trust these estimates; check the density and the "
     "starts."},
    {"separate_lattices",
     "Before resampling: The chains move a by whole steps alone, and each keeps a fraction of its own, so they sample "
     "different states. For discrete states, give the option \"start\"."},
    {"high_rhat",
     "Before resampling: R-hat is above 1.01 for a (the highest is 1.3), so the chains have not mixed. Run a longer "
     "warm-up and more draws, or look for several modes."},
    {"low_ess",
     "Before resampling: Bulk or tail ESS is below 400 for a (the lowest is 9), so the estimates and their errors are "
     "unreliable. Take more draws."},
    {"other", "Words that no release wrote."},
};

Draws first_draws() {
  Warnings lines;
  for (const FirstLine& each : kFirstLines) lines.push_back({"other", each.line});
  return loaded(stored(lines, Archive::kUntagged), Archive::kUntagged);
}

}  // namespace

TEST(format_2_keeps_all_of_a_warning_whatever_its_words) {
  const Warnings given{stuck(1), idle_option("metric", "of a test")};
  const Draws draws = loaded(stored(given, Archive::kFormat), Archive::kFormat);
  assert_int_equal(draws.warnings.size(), given.size());
  for (size_t i = 0; i < given.size(); ++i) {
    assert_true(draws.warnings[i].repeats(given[i]));
    assert_string_equal(draws.warnings[i].text.c_str(), given[i].text.c_str());
  }
}

TEST(a_code_is_stored_by_name_and_an_unknown_one_keeps_its_text) {
  Bytes bytes = stored({stuck(1)}, Archive::kFormat);
  overwrite(bytes, "stuck_chains", "zero_density");
  assert_string_equal(loaded(bytes, Archive::kFormat).warnings[0].code.name(), "zero_density");
  overwrite(bytes, "zero_density", "a_later_code");
  const Draws draws = loaded(bytes, Archive::kFormat);
  assert_string_equal(draws.warnings[0].code.name(), "other");
  assert_string_equal(draws.warnings[0].text.c_str(), "Any words.");
}

TEST(an_impossible_subject_is_refused) {
  Bytes bytes = stored({stuck(1)}, Archive::kFormat);
  assert_false(is_refused(bytes));
  overwrite(bytes, "coordinate", "coordinatf");
  assert_true(is_refused(bytes));
  assert_true(is_refused(stored({stuck(2)}, Archive::kFormat)));
  assert_true(is_refused(stored({stuck(-2)}, Archive::kFormat)));
}

TEST(each_line_of_format_1_gets_its_code_and_keeps_its_words) {
  const Draws draws = loaded(stored(first_draws().warnings, Archive::kFormat), Archive::kFormat);
  assert_int_equal(draws.warnings.size(), COUNT(kFirstLines));
  for (size_t i = 0; i < draws.warnings.size(); ++i) {
    assert_string_equal(draws.warnings[i].code.name(), kFirstLines[i].code);
    const std::string line = draws.warnings[i].line();
    assert_string_equal(line.c_str(), kFirstLines[i].line);
  }
}

TEST(joined_draws_of_format_1_drop_only_the_lines_that_repeat) {
  const Draws first = first_draws();
  const Draws second = loaded(stored({{"other", kFirstLines[0].line}, {"other", "More words."}}, Archive::kUntagged),
                              Archive::kUntagged);
  assert_int_equal(concatenate(std::array{&first, &second}).warnings.size(), COUNT(kFirstLines) + 1);
}

RUN_TESTS(CASE(format_2_keeps_all_of_a_warning_whatever_its_words),
          CASE(a_code_is_stored_by_name_and_an_unknown_one_keeps_its_text), CASE(an_impossible_subject_is_refused),
          CASE(each_line_of_format_1_gets_its_code_and_keeps_its_words),
          CASE(joined_draws_of_format_1_drop_only_the_lines_that_repeat))
