#include "io/stan_names.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <string_view>

#include "core/error.hpp"

namespace sampling {
namespace {

using Indices = std::vector<uint32_t>;

struct Element {
  Indices indices;
  size_t coordinate;
};

struct Variable {
  std::string_view name;
  std::vector<Element> elements;
};

[[noreturn]] void refuse(std::string_view name, const auto&... parts) {
  fail(SAMPLING_INVALID_ARGUMENT, "Stan CSV cannot hold the name ", in_quotes(name), ": ", parts...,
       ". Rename it with sampling_target_set_name.");
}

bool is_letter(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

bool is_identifier_character(char character) {
  return is_letter(character) || (character >= '0' && character <= '9') || character == '_';
}

bool take(std::string_view& rest, std::string_view mark) {
  const bool found = rest.starts_with(mark);
  if (found) rest.remove_prefix(mark.size());
  return found;
}

// From .1.2, [1,2] or [1][2].
Indices indices_of(std::string_view name, std::string_view rest) {
  Indices indices;
  const bool dotted = rest.starts_with('.');
  bool more = take(rest, dotted ? "." : "[");
  for (; more; more = dotted ? take(rest, ".") : take(rest, ", ") || take(rest, ",") || take(rest, "][")) {
    const auto [end, fault] = std::from_chars(rest.data(), rest.data() + rest.size(), indices.emplace_back());
    if (fault != std::errc()) break;
    rest.remove_prefix(static_cast<size_t>(end - rest.data()));
  }
  if (more || rest != (dotted || indices.empty() ? "" : "]")) {
    refuse(name, "it must be letters, digits and underscores, and then any indices, as in beta[0] or beta.1");
  }
  return indices;
}

std::vector<Variable> variables_of(std::span<const std::string> names) {
  std::vector<Variable> variables;
  std::map<std::string_view, size_t> positions;
  for (size_t coordinate = 0; coordinate < names.size(); ++coordinate) {
    const std::string_view name = names[coordinate];
    const std::string_view stem(name.begin(), std::ranges::find_if_not(name, is_identifier_character));
    if (stem.empty() || !is_letter(stem.front())) refuse(name, "it must begin with a letter from a to z or A to Z");
    if (stem.ends_with("__")) refuse(name, "two final underscores mark a statistic of the sampler");
    const size_t position = positions.emplace(stem, variables.size()).first->second;
    if (position == variables.size()) variables.push_back({stem, {}});
    std::vector<Element>& elements = variables[position].elements;
    elements.push_back({indices_of(name, name.substr(stem.size())), coordinate});
    if (elements.back().indices.size() != elements.front().indices.size()) {
      refuse(name, in_quotes(names[elements.front().coordinate]), " has another number of indices");
    }
  }
  return variables;
}

void add_columns(Variable& variable, std::span<const std::string> names, bool from_zero,
                 std::vector<StanColumn>& columns) {
  std::ranges::sort(variable.elements, [](const Element& a, const Element& b) {
    return std::lexicographical_compare(a.indices.rbegin(), a.indices.rend(), b.indices.rbegin(), b.indices.rend());
  });
  Indices last = variable.elements.front().indices;
  uint32_t base = from_zero ? 0 : 1;
  for (const Element& element : variable.elements) {
    for (size_t k = 0; k < last.size(); ++k) {
      last[k] = std::max(last[k], element.indices[k]);
      base = std::min(base, element.indices[k]);
    }
  }

  Indices expected(last.size(), base);
  bool complete = false;
  const auto refuse_gap = [&](const Element& element) {
    std::string missing;
    for (const uint32_t index : expected) missing += text(missing.empty() ? "" : ",", index);
    refuse(names[element.coordinate], "an array must be whole, and ", variable.name, "[", missing,
           "] is not among the draws");
  };
  for (size_t i = 0; i < variable.elements.size(); ++i) {
    const Element& element = variable.elements[i];
    if (i > 0 && element.indices == variable.elements[i - 1].indices) {
      refuse(names[element.coordinate], in_quotes(names[variable.elements[i - 1].coordinate]), " is the same element");
    }
    if (element.indices != expected) refuse_gap(element);
    std::string name(variable.name);
    for (const uint32_t index : expected) name += text(".", index - base + 1);
    columns.push_back({std::move(name), element.coordinate});
    size_t k = 0;
    for (; k < last.size() && expected[k] == last[k]; ++k) expected[k] = base;
    complete = k == last.size();
    if (!complete) ++expected[k];
  }
  if (!complete) refuse_gap(variable.elements.back());
}

}  // namespace

std::vector<StanColumn> stan_columns(std::span<const std::string> names, std::span<const std::string> from_zero) {
  std::vector<StanColumn> columns;
  const std::set<std::string_view> marked(from_zero.begin(), from_zero.end());
  for (Variable& variable : variables_of(names)) add_columns(variable, names, marked.contains(variable.name), columns);
  return columns;
}

}  // namespace sampling
