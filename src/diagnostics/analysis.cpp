#include "diagnostics/analysis.hpp"

#include "diagnostics/warnings.hpp"

namespace sampling {

Warnings doubts_of(const Draws& draws, size_t threads, Job& job) {
  Warnings warnings = draws.warnings;
  add_sampler_warnings(draws, warnings);
  if (!draws.are_known_chains()) return warnings;
  const size_t workers = worker_count(threads, draws.dim());
  Analysis analysis(draws, {}, workers);
  job.for_each(draws.dim(), workers, [&](size_t coordinate, size_t worker) {
    analysis.analyse(coordinate, worker);
    job.pulse();
  });
  add_convergence_warnings(draws, analysis.reports(), warnings);
  return warnings;
}

}  // namespace sampling
