#include "io/stan_csv.hpp"

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/real.hpp"
#include "io/file.hpp"
#include "io/stan_names.hpp"

namespace sampling {
namespace {

constexpr size_t kBufferSize = 1 << 16;

struct StanStatistic {
  std::string_view name;
  std::string_view ours;
  bool whole = false;
};

// CmdStanPy takes a file with all seven for one of NUTS, and one with fewer for one with no adaptation block.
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

std::string json_text(std::string_view word) {
  std::string out = "\"";
  for (const char character : word) {
    if (character == '"' || character == '\\') out += '\\';
    out += character;
  }
  return out + '"';
}

class StanCsv {
 public:
  explicit StanCsv(const Draws& draws)
      : draws_(draws),
        origin_(draws.origin ? *draws.origin : Origin{.method = "unknown"}),
        columns_(stan_columns(draws.names, draws.arrays_from_zero)) {
    for (const StanStatistic& each : kStatistics) {
      const Vector* values = draws.find_statistic(each.ours);
      if (values || statistics_.empty()) statistics_.emplace_back(&each, values);
    }
    nuts_ =
        statistics_.size() == kStatistics.size() && draws.origin &&
        std::ranges::none_of(origin_.chains, [](const Origin::Chain& chain) { return chain.inverse_metric.empty(); });
    if (!nuts_ && statistics_.size() == kStatistics.size()) statistics_.pop_back();
  }

  // CmdStanPy 1 reads the comments of the CSV file, and CmdStanPy 2 the JSON files beside it.
  void write(size_t chain, std::string_view prefix) const {
    const std::string stem = text(prefix, "_", id(chain));
    write_draws(chain, stem + ".csv");
    replace_file(stem + "_config.json", config_json(chain, stem.substr(stem.rfind('/') + 1) + ".csv"));
    if (nuts_) replace_file(stem + "_metric.json", metric_json(origin_.chains[chain]));
  }

 private:
  void write_draws(size_t chain, std::string path) const {
    ReplacingFile file(std::move(path));
    std::string out = settings(chain) + header();
    if (nuts_) out += adaptation(origin_.chains[chain]);
    for (size_t draw = chain * draws_.count; draw < (chain + 1) * draws_.count; ++draw) {
      add_row(draw, out);
      if (out.size() < kBufferSize) continue;
      file.write(out);
      out.clear();
    }
    out += kTimes;
    file.write(out);
    file.commit();
  }

  size_t id(size_t chain) const { return draws_.first_chain + chain + 1; }
  size_t iterations() const { return draws_.count * origin_.thin; }
  std::string_view metric() const { return !nuts_ ? "unit_e" : dense() ? "dense_e" : "diag_e"; }

  // To CmdStanPy, "hmc" promises the columns of NUTS.
  std::string algorithm() const { return nuts_ ? "hmc" : origin_.method == "hmc" ? "static_hmc" : origin_.method; }

  // The readers want one form of metric in all chains.
  bool dense() const {
    return origin_.dim <= Origin::kMostDense && std::ranges::any_of(origin_.chains, &Origin::Chain::correlated);
  }

  // CmdStanPy 1 refuses a warm-up of 0.
  std::string settings(size_t chain) const {
    return text("# model = libsampling\n# method = sample\n# num_samples = ", iterations(),
                "\n# num_warmup = ", std::max<size_t>(origin_.warmup, 1),
                "\n# save_warmup = 0\n# thin = ", origin_.thin, "\n# algorithm = ", algorithm(),
                nuts_ ? text("\n# engine = nuts\n# max_depth = ", origin_.max_depth) : "", "\n# metric = ", metric(),
                "\n# id = ", id(chain), "\n");
  }

  // The reader requires a version of Stan, and a depth whatever the algorithm.
  std::string config_json(size_t chain, std::string_view file) const {
    return text(R"({"model_name": "libsampling", "stan_major_version": "0", "stan_minor_version": "0", )",
                R"("stan_patch_version": "0", "id": )", id(chain), R"(, "output": {"file": )", json_text(file),
                R"(}, "method": {"value": "sample", "sample": {"num_samples": )", iterations(), R"(, "num_warmup": )",
                origin_.warmup, R"(, "save_warmup": false, "thin": )", origin_.thin, R"(, "algorithm": )",
                json_text(algorithm()), R"(, "max_depth": )", origin_.max_depth, "}}}\n");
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

  std::string adaptation(const Origin::Chain& chain) const {
    return text("# Adaptation terminated\n# Step size = ", chain.step_size, "\n# ",
                dense() ? "Elements" : "Diagonal elements", " of inverse mass matrix:\n# ",
                inverse_metric(chain, "\n# "), "\n");
  }

  std::string metric_json(const Origin::Chain& chain) const {
    return text(R"({"stepsize": )", chain.step_size, R"(, "metric_type": )", json_text(metric()), R"(, "inv_metric": )",
                dense() ? "[[" : "[", inverse_metric(chain, "], ["), dense() ? "]]" : "]", "}\n");
  }

  void add_row(size_t draw, std::string& out) const {
    for (const auto& [statistic, values] : statistics_) {
      const double value = values ? (*values)[draw] : kNaN;
      out += statistic->whole ? fixed(value, 0) : number_text(value);
      out += ',';
    }
    for (const StanColumn& column : columns_) {
      out += number_text(draws_.point(draw)[column.coordinate]);
      out += ',';
    }
    out.back() = '\n';
  }

  const Draws& draws_;
  Origin origin_;
  std::vector<StanColumn> columns_;
  std::vector<std::pair<const StanStatistic*, const Vector*>> statistics_;
  bool nuts_ = false;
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
  const StanCsv csv(draws);
  for (size_t chain = 0; chain < draws.chains; ++chain) csv.write(chain, prefix);
}

}  // namespace sampling
