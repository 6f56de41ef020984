// What a program can learn from the library: warnings by code, the catalogue, and a sampler's settings.
#include "check.hpp"

namespace {

void a_warning_has_a_code_and_subjects() {
  const Summary summary = Draws(1, 3, 3, {1, 5, 7, 2, 5, 7, 3, 5, 7}, {"a", "b", "c"}).summarize();
  CHECK(summary.has_warning("constant_draws") && !summary.has_warning("divergences"));
  const std::vector<Warning> warnings = summary.warning_details();
  CHECK(warnings.size() == summary.warnings().size());
  CHECK(warnings[0].code == "constant_draws" && warnings[0].text == summary.warnings()[0]);
  CHECK(warnings[0].subjects.size() == 2);
  const WarningSubject& last = warnings[0].subjects.back();
  CHECK(last.kind == "coordinate" && last.index == 2 && last.name == "c");
}

void the_catalog_describes_each_option() {
  const std::vector<CatalogEntry> entries = catalog("sampling_design_estimate", "quantile");
  CHECK(entries.size() == 1 && entries[0].function == "sampling_design_estimate" && entries[0].method == "quantile");
  const OptionInfo& level = entries[0].options.front();
  CHECK(level.name == "level" && level.type == "real" && level.default_text == "0.95" && !level.description.empty());
  CHECK(level.low == 0 && level.high == 1 && level.open && !entries[0].options[1].default_text);
  CHECK(entries[0].options.back().choices == Texts{"math", "school"});
  CHECK(catalog().size() > catalog("sampling_mcmc_new").size());
  REFUSES(invalid_argument, "nuts", catalog("sampling_mcmc_new", "nust"));
}

void settings_are_typed_and_give_the_same_draws() {
  const Target target = Target(2)
                            .set_log_density([](Point x) { return -(x[0] * x[0] + x[1] * x[1]) / 2; })
                            .add_block(Block({0, 1}, "metropolis"));
  Mcmc first(target, "gibbs", 1,
             {{"chains", "2"}, {"keep", "1"}, {"start", "0.5, 2"}, {"block0.target_acceptance", "0.3"}});
  const SettingValues settings = first.settings();
  CHECK(std::get<std::int64_t>(settings.at("chains")) == 2 && std::get<std::int64_t>(settings.at("warmup")) > 0);
  CHECK(std::get<Ints>(settings.at("keep")) == Ints{1} && std::get<Reals>(settings.at("start")) == Reals{0.5, 2});
  CHECK(std::get<double>(settings.at("block0.target_acceptance")) == 0.3);
  CHECK(std::get<std::string>(settings.at("overrelaxation")) == "none");
  const auto values = first.sample(20).values();
  const auto again = Mcmc(target, "gibbs", 1, Options::from(settings)).sample(20).values();
  CHECK(std::equal(values.begin(), values.end(), again.begin(), again.end()));
}

void draws_go_to_a_file_and_back() {
  const TemporaryFolder folder;
  Draws(1, 2, 1, {3, 4}).save(folder / "draws");
  NEAR(Draws::load(folder / "draws").values(), {3, 4});
  REFUSES(io_failure, "absent", Draws::load(folder / "absent"));
}

}  // namespace

RUN_TESTS(CASE(a_warning_has_a_code_and_subjects), CASE(the_catalog_describes_each_option),
          CASE(settings_are_typed_and_give_the_same_draws), CASE(draws_go_to_a_file_and_back))
