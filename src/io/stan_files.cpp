#include "io/stan_files.hpp"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <memory>
#include <new>
#include <optional>

#include "core/error.hpp"
#include "io/file.hpp"

namespace sampling {
namespace {

constexpr std::string_view kTogether = "# Exported together: files ";
constexpr std::string_view kUpTo = " to ";

// Moves past `start` and the number after it, if the text begins so.
std::optional<size_t> take_number(std::string_view& rest, std::string_view start) {
  if (!rest.starts_with(start)) return std::nullopt;
  size_t number = 0;
  const auto [end, error] = std::from_chars(rest.data() + start.size(), rest.data() + rest.size(), number);
  if (error != std::errc()) return std::nullopt;
  rest.remove_prefix(static_cast<size_t>(end - rest.data()));
  return number;
}

// Empty if the file cannot be read.
std::string start_of_file(const std::string& path) {
  std::string start(1024, '\0');
  try {
    start.resize(InputFile(path).read({reinterpret_cast<uint8_t*>(start.data()), start.size()}));
  } catch (const Error&) {
    start.clear();
  }
  return start;
}

// What a CSV file says of its export.
struct Provenance {
  bool ours = false;
  size_t first = 0;  // both are 0 in the files of release 1.0, which do not say
  size_t last = 0;
};

Provenance provenance_of(const std::string& path, size_t number) {
  const std::string start = start_of_file(path);
  const std::string id = text("\n# id = ", number, "\n");
  const size_t at = start.find(id);
  if (!start.starts_with(StanFiles::kCsvStart) || at == std::string::npos) return {};
  std::string_view rest = std::string_view(start).substr(at + id.size());
  const size_t first = take_number(rest, kTogether).value_or(0);
  return {true, first, take_number(rest, kUpTo).value_or(0)};
}

// For each number that follows the prefix in the name of some file.
std::map<size_t, Provenance> survey_folder(const StanFiles& files) {
  const std::string folder = folder_of(files.prefix);
  const std::string stem = text(files.prefix.substr(folder.size()), "_");
  const auto close = [](DIR* each) { closedir(each); };
  errno = ENOMEM;  // a host's own malloc may fail without setting it
  const std::unique_ptr<DIR, decltype(close)> listing(opendir(folder.empty() ? "." : folder.c_str()), close);
  if (!listing && errno == ENOMEM) throw std::bad_alloc();
  if (!listing && errno != EACCES) refuse_file("list", folder + ".");
  std::map<size_t, Provenance> found;
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this listing
  while (const dirent* entry = listing ? readdir(listing.get()) : nullptr) {
    std::string_view name = entry->d_name;
    if (const auto number = take_number(name, stem)) found[*number];
  }
  for (auto& [number, provenance] : found) provenance = provenance_of(files.csv(number), number);
  return found;
}

}  // namespace

std::string StanFiles::csv(size_t number) const { return text(prefix, "_", number, ".csv"); }
std::string StanFiles::config(size_t number) const { return text(prefix, "_", number, "_config.json"); }
std::string StanFiles::metric(size_t number) const { return text(prefix, "_", number, "_metric.json"); }

std::string StanFiles::identity(size_t number) const {
  return text("# id = ", number, "\n", kTogether, first, kUpTo, last, "\n# This is chain ", number - 1,
              " in libsampling's messages, which count from 0\n");
}

std::vector<std::string> StanFiles::leftovers() const {
  const auto found = survey_folder(*this);
  const auto is_taken = [this](size_t number) { return number >= first && number <= last; };
  const bool replaces_unmarked = std::ranges::any_of(
      found, [&](const auto& each) { return is_taken(each.first) && each.second.ours && each.second.first == 0; });
  std::vector<std::string> paths;
  for (const auto& [number, earlier] : found) {
    const bool replaced = earlier.first == 0 ? replaces_unmarked : earlier.first <= last && earlier.last >= first;
    if (!is_taken(number)) {
      if (earlier.ours && replaced) {
        paths.push_back(csv(number));
      } else if (const std::string path = csv(number); access(path.c_str(), F_OK) == 0 || errno != ENOENT) {
        continue;
      }
    }
    // The JSON files describe a CSV file that is going or gone.
    if (!start_of_file(config(number)).starts_with(kConfigStart)) continue;
    if (!is_taken(number)) paths.push_back(config(number));
    if (!(is_taken(number) && has_metrics) && start_of_file(metric(number)).starts_with(kMetricStart))
      paths.push_back(metric(number));
  }
  return paths;
}

}  // namespace sampling
