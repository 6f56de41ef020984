// Prints every constant and name of the API. Given such a list of an earlier release, it reports what has gone.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <set>

#include "api/names.hpp"
#include "results/warning_codes.hpp"
#include "support/files.h"

namespace {

std::set<std::string> lines;

void add(const std::string& owner, const char* kind, const Words& names) {
  for (const std::string& name : names) lines.insert(std::string(owner).append(kind).append(name));
}

void add_table(const std::string& owner, const sampling_summary* summary) {
  for (size_t i = 0; i < sampling_summary_columns(summary); ++i)
    add(owner, " column ", {sampling_summary_column_name(summary, i)});
  for (size_t i = 0; i < sampling_summary_rows(summary); ++i)
    add(owner, " row ", {sampling_summary_row_name(summary, i)});
}

void add_statistics(const std::string& owner, const sampling_draws* draws) {
  for (size_t i = 0; i < sampling_draws_statistics(draws); ++i)
    add(owner, " statistic ", {sampling_draws_statistic_name(draws, i)});
}

void add_sampler(const std::string& owner, sampling_mcmc* mcmc, World& world) {
  if (!mcmc) return;
  OK(sampling_mcmc_run, mcmc, 1);
  add_statistics(owner, world.make<sampling_draws>(sampling_mcmc_take, mcmc));
  size_t size = 0;
  sampling_mcmc_get(mcmc, 0, "?", 0, nullptr, &size, &world.failure);
  add(owner, " quantity ", known_in(world.failure));
}

void add_use(const Use& use) {
  const std::string owner = use.entry->name + (use.method.empty() ? "" : " " + use.method);
  lines.insert(owner);
  for (const std::string& key : use.keys()) {
    add(owner, " option ", {key});
    add(std::string(owner).append(" option ").append(key), " ", use.choices(key));
  }
  World world;
  const Call call = use.make(world);
  call();
  for (const Argument& out : call.arguments) {
    if (out.points_to<sampling_summary*>()) add_table(owner, *out.as<sampling_summary**>());
    if (out.points_to<sampling_draws*>()) add_statistics(owner, *out.as<sampling_draws**>());
    if (out.points_to<sampling_mcmc*>()) add_sampler(owner, *out.as<sampling_mcmc**>(), world);
  }
}

// Those that the one call of each function does not bring out.
void add_variants() {
  World w;
  add_table("sampling_draws_summarize extended",
            w.make<sampling_summary>(sampling_draws_summarize, w.draws(), w.bag("extended", 1)));
  add_table("sampling_draws_summarize weighted",
            w.make<sampling_summary>(sampling_draws_summarize, w.weighted(), nullptr));
  const auto no_neighbors = [](int64_t, sampling_neighbors*, void*) { return 0; };
  const auto* crawled =
      w.make<sampling_graph>(sampling_graph_from_callback, +no_neighbors, nullptr, 0U, nullptr, nullptr);
  sampling_graph_get(crawled, "?", w.reals(), &w.failure);
  add("sampling_graph_get", " ", known_in(w.failure));
}

void add_constants() {
  for (const auto& file : std::filesystem::directory_iterator(INCLUDE_DIR)) {
    std::ifstream header(file.path());
    for (std::string word, name, value; header >> word;) {
      if (word != "#define" || !(header >> name >> value) || !std::isdigit(value[0])) continue;
      if (name != "SAMPLING_VERSION_MINOR" && name != "SAMPLING_VERSION_PATCH") add(name, " ", {value});
    }
  }
}

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  std::ifstream earlier(argc > 1 ? argv[1] : "");
  enter_scratch_folder();
  add_constants();
  add_variants();
  for (const auto& warning : sampling::kWarningEntries) add("sampling_summary_warning_code", " ", {warning.name});
  for (const Use& use : uses()) add_use(use);
  if (argc == 1) {
    for (const std::string& line : lines) std::cout << line << '\n';
    return EXIT_SUCCESS;
  }
  bool whole = earlier.is_open();
  for (std::string line; std::getline(earlier, line);) {
    if (!lines.contains(line)) std::cerr << "Gone: " << line << '\n';
    whole = whole && lines.contains(line);
  }
  return whole ? EXIT_SUCCESS : EXIT_FAILURE;
}
