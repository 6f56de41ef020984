#include "diagnostics/doubts.hpp"

#include "diagnostics/analysis.hpp"
#include "diagnostics/screen.hpp"
#include "diagnostics/warnings.hpp"

namespace sampling {
namespace {

Warnings doubts_of_mixing(const Draws& draws, size_t threads, Job& job) {
  Warnings warnings;
  add_sampler_warnings(draws, warnings);
  if (!draws.are_known_chains()) return warnings;
  const std::vector<size_t> doubtful = doubtful_coordinates(draws, Pulse(job));
  if (doubtful.empty()) return warnings;
  const size_t workers = worker_count(threads, doubtful.size());
  Analysis analysis(draws, {}, workers, job);
  job.for_each(doubtful.size(), workers,
               [&](size_t index, size_t worker) { analysis.analyse(doubtful[index], worker); });
  add_convergence_warnings(draws, analysis.reports(), warnings);
  return warnings;
}

}  // namespace

Warnings doubts_of(const Draws& draws, size_t threads, Job& job) {
  Warnings warnings = draws.warnings;
  const Warnings& derived = draws.derived_warnings.get([&] { return doubts_of_mixing(draws, threads, job); });
  warnings.insert(warnings.end(), derived.begin(), derived.end());
  return warnings;
}

}  // namespace sampling
