// The files of an export to Stan CSV: their names, and how a later export knows them for its own.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace sampling {

// Several exports can share a prefix, each with some chains of one run. So every CSV file says which numbers were
// exported with it, and an export that takes any of those numbers replaces all of them.
struct StanFiles {
  // How each kind of file begins.
  static constexpr std::string_view kCsvStart = "# model = libsampling\n";
  static constexpr std::string_view kConfigStart = R"({"model_name": "libsampling", )";
  static constexpr std::string_view kMetricStart = R"({"stepsize": )";

  std::string prefix;
  size_t first;  // files count from 1
  size_t last;
  bool has_metrics;

  std::string csv(size_t number) const;
  std::string config(size_t number) const;
  std::string metric(size_t number) const;

  // The comments that end the settings of a CSV file.
  std::string identity(size_t number) const;

  // What would be left of the exports that this one replaces. A file is listed only if both its name and its contents
  // show that the library wrote it there.
  std::vector<std::string> leftovers() const;
};

}  // namespace sampling
