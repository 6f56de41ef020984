#include "diagnostics/summarize.hpp"

#include <array>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "diagnostics/analysis.hpp"
#include "diagnostics/warnings.hpp"
#include "diagnostics/weighted.hpp"

namespace sampling {
namespace {

constexpr std::array kSummaryOptions{
    Option{.name = "quantiles",
           .type = OptionType::reals,
           .low = 0,
           .high = 1,
           .help = "Probabilities of the quantile columns, 0.05, 0.5 and 0.95 unless given. 0.025 is named q02.5."},
    flag_option("extended", false, "1 adds the column ess_mean, and the error of each quantile as mcse_q05 and so on."),
    flag_option("cap_ess", true,
                "0 lifts the cap of S log10(S) on the ESS of S draws, which binds for strongly antithetic chains."),
    kThreadsOption,
};

std::vector<Column> columns_for(const CoordinateRequest& request) {
  const auto quantiles = quantile_names(request.probabilities, "quantiles");
  std::vector<Column> columns{{"mean", Style::estimate}, {"sd", Style::spread}};
  for (const std::string& name : quantiles) columns.push_back({name, Style::estimate});
  columns.insert(columns.end(), {{"mcse_mean", Style::spread},
                                 {"mcse_sd", Style::spread},
                                 {"ess_bulk", Style::count},
                                 {"ess_tail", Style::count},
                                 {"rhat", Style::ratio}});
  if (request.quantile_errors) {
    columns.push_back({"ess_mean", Style::count});
    for (const std::string& name : quantiles) columns.push_back({"mcse_" + name, Style::spread});
  }
  return columns;
}

std::vector<double> cells_for(const CoordinateRequest& request, const CoordinateReport& report) {
  std::vector<double> cells{report.mean, report.sd};
  cells.insert(cells.end(), report.quantiles.begin(), report.quantiles.end());
  cells.insert(cells.end(), {report.mcse_mean, report.mcse_sd, report.ess_bulk, report.ess_tail, report.rhat});
  if (request.quantile_errors) {
    cells.push_back(report.ess_mean);
    cells.insert(cells.end(), report.quantile_errors.begin(), report.quantile_errors.end());
  }
  return cells;
}

}  // namespace

OptionTable summarize_options() { return kSummaryOptions; }

Summary summarize(const Draws& draws, const Options& options) {
  const Settings settings(options, "a summary of draws", {kSummaryOptions});
  if (draws.count == 0) fail(SAMPLING_INVALID_ARGUMENT, "There are no draws to summarise. Run the sampler first.");
  const CoordinateRequest request{
      .probabilities = settings.has("quantiles") ? settings.reals("quantiles") : std::vector{0.05, 0.5, 0.95},
      .quantile_errors = settings.flag("extended"),
      .cap_ess = settings.flag("cap_ess")};
  Job job(settings.progress(), draws.dim());
  if (draws.find_statistic(statistic::kLogWeight)) {
    if (settings.has("extended") || settings.has("cap_ess"))
      fail(SAMPLING_INVALID_OPTION, "Options \"extended\" and \"cap_ess\" do not apply to weighted draws.");
    return summarize_weighted(draws, request.probabilities, settings.count("threads"), job);
  }
  Table table(draws.names, columns_for(request));

  const size_t workers = worker_count(settings.count("threads"), draws.dim());
  Analysis analysis(draws, request, workers, job);
  job.for_each(draws.dim(), workers, [&](size_t coordinate, size_t worker) {
    table.set_row(coordinate, cells_for(request, analysis.analyse(coordinate, worker)));
    job.advance(coordinate > 0 ? 1 : 0);  // the last unit waits for the text
  });

  Warnings warnings = draws.warnings;
  add_sampler_warnings(draws, warnings);
  add_mixing_warnings(draws, analysis.reports(), warnings);
  Summary summary(std::move(table), std::move(warnings), Pulse(job));
  job.finish();
  return summary;
}

}  // namespace sampling
