#include "io/stan_csv.hpp"

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/real.hpp"
#include "io/file_set.hpp"
#include "io/json.hpp"
#include "io/stan_files.hpp"
#include "io/stan_names.hpp"

namespace sampling {
namespace {

// For a run with no limit on the depth of trees, or none that is known. The readers count the draws that reach it.
constexpr size_t kUnreachedDepth = 64;

struct StanStatistic {
  std::string_view name;
  std::string_view ours;
  bool whole = false;
};

// CmdStanPy 1 counts divergences only in a file with all seven, and then requires the comments on adaptation.
constexpr std::array<StanStatistic, 7> kStatistics{{
    {"lp__", statistic::kLogDensity},
    {"accept_stat__", statistic::kAcceptance},
    {"stepsize__", statistic::kStepSize},
    {"treedepth__", statistic::kDepth, true},
    {"n_leapfrog__", statistic::kEvaluations, true},
    {"divergent__", statistic::kDivergent, true},
    {"energy__", statistic::kEnergy},
}};

// The readers require it. Nothing is timed, so that the same run gives the same file.
constexpr std::string_view kTimes =
    "# \n#  Elapsed Time: 0.000 seconds (Warm-up)\n#                0.000 seconds (Sampling)\n"
    "#                0.000 seconds (Total)\n# \n";

std::string number_text(double value) { return std::isnan(value) ? "nan" : exact(value); }

bool has_metrics(const Draws& draws) {
  const auto has_one = [](const Origin::Chain& chain) {
    return !chain.inverse_metric.empty() && all_finite(chain.inverse_metric) && std::isfinite(chain.step_size);
  };
  return draws.find_statistic(statistic::kDivergent) && draws.origin &&
         std::ranges::all_of(draws.origin->chains, has_one);
}

class StanCsv {
 public:
  StanCsv(const Draws& draws, std::string_view prefix)
      : draws_(draws),
        origin_(draws.origin ? *draws.origin : Origin{.method = "unknown"}),
        columns_(stan_columns(draws.names, draws.arrays_from_zero)),
        files_{std::string(prefix), id(0), id(draws.chains - 1), has_metrics(draws)},
        can_diverge_(draws.find_statistic(statistic::kDivergent) != nullptr) {
    for (const StanStatistic& each : kStatistics) {
      const Vector* values = draws.find_statistic(each.ours);
      if (values || can_diverge_ || statistics_.empty()) statistics_.emplace_back(&each, values);
    }
  }

  // CmdStanPy 1 reads the comments of the CSV file, and CmdStanPy 2 the JSON files beside it.
  void write() const {
    FileSet set;
    for (size_t chain = 0; chain < draws_.chains; ++chain) {
      set.add(files_.csv(id(chain)), [&](ReplacingFile& file) { write_draws(chain, file); });
      set.add(files_.config(id(chain)), [&](ReplacingFile& file) { file.write(config_json(chain)); });
      if (files_.has_metrics)
        set.add(files_.metric(id(chain)), [&](ReplacingFile& file) { file.write(metric_json(chain)); });
    }
    set.commit(folder_of(files_.prefix), [this] { return files_.leftovers(); });
  }

 private:
  void write_draws(size_t chain, ReplacingFile& file) const {
    file.write(settings(chain));
    file.write(header());
    if (can_diverge_) file.write(adaptation(chain));
    for (size_t draw = chain * draws_.count; draw < (chain + 1) * draws_.count; ++draw) write_row(draw, file);
    file.write(kTimes);
  }

  size_t id(size_t chain) const { return draws_.first_chain + chain + 1; }
  size_t max_depth() const { return origin_.max_depth > 0 ? origin_.max_depth : kUnreachedDepth; }
  bool is_nuts() const { return origin_.method == "nuts"; }
  size_t iterations() const { return draws_.count * origin_.thin; }
  std::string_view metric() const { return !files_.has_metrics ? "unit_e" : dense() ? "dense_e" : "diag_e"; }

  // To CmdStanPy, "hmc" means NUTS.
  std::string algorithm() const { return is_nuts() ? "hmc" : origin_.method == "hmc" ? "static_hmc" : origin_.method; }

  // The readers want one form of metric in all chains.
  bool dense() const {
    return origin_.dim <= Origin::kMostDense && std::ranges::any_of(origin_.chains, &Origin::Chain::correlated);
  }

  // CmdStanPy 1 refuses a warm-up of 0.
  std::string settings(size_t chain) const {
    return text(StanFiles::kCsvStart, "# method = sample\n# num_samples = ", iterations(),
                "\n# num_warmup = ", std::max<size_t>(origin_.warmup, 1),
                "\n# save_warmup = 0\n# thin = ", origin_.thin, "\n# algorithm = ", algorithm(),
                is_nuts() ? "\n# engine = nuts" : "", can_diverge_ ? text("\n# max_depth = ", max_depth()) : "",
                "\n# metric = ", metric(), "\n", files_.identity(id(chain)));
  }

  // The reader requires a version of Stan, and a depth whatever the algorithm.
  std::string config_json(size_t chain) const {
    const std::string file = files_.csv(id(chain)).substr(folder_of(files_.prefix).size());
    return text(StanFiles::kConfigStart, R"("stan_major_version": "0", "stan_minor_version": "0", )",
                R"("stan_patch_version": "0", "id": )", id(chain), R"(, "output": {"file": )", json_text(file),
                R"(}, "method": {"value": "sample", "sample": {"num_samples": )", iterations(), R"(, "num_warmup": )",
                origin_.warmup, R"(, "save_warmup": false, "thin": )", origin_.thin, R"(, "algorithm": )",
                json_text(algorithm()), R"(, "max_depth": )", max_depth(), "}}}\n");
  }

  std::string header() const {
    std::string out;
    for (const auto& each : statistics_) out += text(each.first->name, ",");
    for (const StanColumn& column : columns_) out += text(column.name, ",");
    out.back() = '\n';
    return out;
  }

  // The diagonal, or the rows of the matrix with `between` them.
  std::string inverse_metric(const Origin::Chain& chain, std::string_view between) const {
    const bool full = dense();
    const size_t dim = origin_.dim;
    std::string out;
    for (size_t row = 0; row < (full ? dim : 1); ++row) {
      for (size_t column = 0; column < dim; ++column) {
        const double entry = chain.inverse_metric.size() > dim ? chain.inverse_metric[row * dim + column]
                             : !full || row == column          ? chain.inverse_metric[column]
                                                               : 0;
        out += text(column > 0 ? ", " : row > 0 ? between : "", entry);
      }
    }
    return out;
  }

  std::string adaptation(size_t chain) const {
    constexpr std::string_view kStart = "# Adaptation terminated\n# Step size = ";
    if (!files_.has_metrics) return text(kStart, "nan\n# No free parameters for unit metric\n");
    return text(kStart, origin_.chains[chain].step_size, "\n# ", dense() ? "Elements" : "Diagonal elements",
                " of inverse mass matrix:\n# ", inverse_metric(origin_.chains[chain], "\n# "), "\n");
  }

  std::string metric_json(size_t chain) const {
    return text(StanFiles::kMetricStart, origin_.chains[chain].step_size, R"(, "metric_type": )", json_text(metric()),
                R"(, "inv_metric": )", dense() ? "[[" : "[", inverse_metric(origin_.chains[chain], "], ["),
                dense() ? "]]" : "]", "}\n");
  }

  // The readers take the whole statistics for integers, so one that is missing is 0.
  void write_row(size_t draw, ReplacingFile& file) const {
    for (const auto& [statistic, values] : statistics_) {
      const double value = values ? (*values)[draw] : statistic->whole ? 0 : kNaN;
      file.write(statistic->whole ? fixed(value, 0) : number_text(value));
      file.write(",");
    }
    for (const StanColumn& column : columns_) {
      file.write(number_text(draws_.point(draw)[column.coordinate]));
      file.write(&column == &columns_.back() ? "\n" : ",");
    }
  }

  const Draws& draws_;
  Origin origin_;
  std::vector<StanColumn> columns_;
  StanFiles files_;
  bool can_diverge_;
  std::vector<std::pair<const StanStatistic*, const Vector*>> statistics_;
};

}  // namespace

void write_stan_csv(const Draws& draws, std::string_view prefix) {
  if (draws.count == 0) fail(SAMPLING_INVALID_ARGUMENT, "There are no draws to write.");
  if (draws.find_statistic(statistic::kLogWeight)) {
    fail(
        SAMPLING_INVALID_ARGUMENT,
        "The draws are weighted, and readers of Stan CSV would ignore the weights. Use sampling_draws_resample first.");
  }
  if (std::ranges::any_of(prefix, is_control)) fail(SAMPLING_INVALID_ARGUMENT, "prefix has a control character.");
  StanCsv(draws, prefix).write();
}

}  // namespace sampling
