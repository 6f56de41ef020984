// Prints docs/options.md from the option tables.
#include <cmath>
#include <cstdio>
#include <string>

#include "diagnostics/summarize.hpp"
#include "mcmc/sampler.hpp"
#include "model/gradient_check.hpp"

using namespace sampling;

namespace {

void print(std::string_view heading, OptionTable table) {
  std::string out = text("\n## ", heading, "\n\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
  for (const Option& option : table) {
    std::string fallback = std::isnan(option.fallback) ? "" : exact(option.fallback);
    if (option.type == OptionType::choice) fallback = quoted(option.choice_list().front());
    out += text("| `", option.name, "` | ", option.domain(), " | ", fallback, " | ", option.help, " |\n");
  }
  std::fputs(out.c_str(), stdout);
}

}  // namespace

int main() {
  std::puts(
      "# Options\n\n"
      "An integer serves for a number, one number for a list, and whole reals for a list of integers.\n"
      "This page is generated from the library's tables: `build/test/tests/option_reference > docs/options.md`.");
  print("sampling_mcmc_new: every method", sampler_options());
  for (const Method& method : methods()) print(text("sampling_mcmc_new: ", quoted(method.name)), method.options);
  print("sampling_draws_summarize", summarize_options());
  print("sampling_target_check_gradient", gradient_check_options());
}
