// Prints docs/options.md from the option tables.
#include <cstdio>
#include <map>
#include <string>

#include "capi/option_tables.hpp"
#include "core/text.hpp"

using namespace sampling;

namespace {

std::string rows_of(OptionTable table) {
  std::string out = "| Key | Takes | Default | Meaning |\n|---|---|---|---|\n";
  for (const Option& option : table) {
    const std::string fallback = default_of(option).value_or("");
    out += text("| `", option.name, "` | ", option.domain(), " | ",
                option.type == OptionType::choice ? in_quotes(fallback) : fallback, " | ", option.help, " |\n");
  }
  return out;
}

class Page {
 public:
  void add(const CallOptions& call) {
    std::string functions;
    for (const std::string_view function : call.functions) functions += text(functions.empty() ? "" : ", ", function);
    out_ += text("\n## ", functions, "\n");
    std::vector<std::string> names;
    names.reserve(call.methods.size());
    for (const MethodOptions& method : call.methods) names.push_back(in_quotes(method.name));
    if (!names.empty()) {
      out_ += text("\nThe ", call.argument, "s are ", listed(names, names.size()), ".",
                   call.shared.empty() ? "" : " Each takes these options.", "\n");
    }
    add_table(call.shared, text("`", call.functions.front(), "`"));
    for (const MethodOptions& method : call.methods) {
      if (method.options.empty()) continue;
      out_ += text("\n### ", in_quotes(method.name), "\n");
      add_table(method.options, text(in_quotes(method.name), " in `", call.functions.front(), "`"));
    }
  }

  const std::string& written() const { return out_; }

 private:
  // A table that several calls share is printed once.
  void add_table(OptionTable table, const std::string& owner) {
    if (table.empty()) return;
    const auto [first, is_new] = owners_.emplace(table.data(), owner);
    out_ += is_new ? text("\n", rows_of(table)) : text("\nThe options are those of ", first->second, ".\n");
  }

  std::string out_;
  std::map<const Option*, std::string> owners_;
};

constexpr const char* kIntroduction = R"(# Options

Options adjust what a call does. Put them into a bag by key, and pass the bag to the call, which refuses any key that it
does not know. This page lists the keys of every call. A program can get the same list from
[the catalogue](api.md#catalogh), as [examples/list_options.c](../examples/list_options.c) does.

An integer serves for a real number, a whole real for an integer, and one number for a list. Text serves for any of
them, as it stands in a configuration file: "4", "1e-3" or "0.5, 2". An option that is accepted but can have no effect
gets the warning [`idle_option`](warnings.md#idle_option).

This page is generated from the library's tables: `build/test/tests/option_reference > docs/options.md`.
)";

}  // namespace

int main() {
  Page page;
  for (const CallOptions& call : option_tables()) page.add(call);
  std::fputs(kIntroduction, stdout);
  std::fputs(page.written().c_str(), stdout);
}
