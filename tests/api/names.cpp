// Streams come before cmocka, whose macro `fail` would break them.
#include <algorithm>
#include <sstream>

#include "api/names.hpp"

namespace {

Words known_to(const Use& use, const char* key) {
  World world;
  sampling_options* bag = key ? world.bag() : nullptr;
  sampling_options_set_text(bag, key, kUnknownName);
  use.make(world, bag)();
  return known_in(world.failure);
}

}  // namespace

Words known_in(const sampling_error* error) {
  const char* list = error ? std::strstr(sampling_error_message(error), "Known: ") : nullptr;
  std::istringstream stream(list ? list + std::strlen("Known: ") : "");
  Words words;
  for (std::string word; stream >> word;) {
    if (word != "and") words.push_back(word.substr(0, word.find_last_not_of(",.") + 1));
  }
  return words;
}

Call Use::make(World& world, sampling_options* bag) const {
  Call call = entry->make(world);
  const auto text = std::ranges::find(call.arguments, Argument::Kind::text, &Argument::kind);
  if (!method.empty() && text != call.arguments.end()) text->set(method.c_str());
  if (std::string_view(entry->name) == "sampling_design_estimate" && method != "ratio") {
    call["y"].set(world.reals({0, 1, 1, 0}));
    call["x"].bits = 0;
  }
  for (Argument& argument : call.arguments) {
    if (bag && argument.points_to<sampling_options>() && !argument.writable) argument.set(bag);
  }
  return call;
}

Words Use::keys() const { return known_to(*this, kUnknownName); }

Words Use::choices(const std::string& key) const { return known_to(*this, key.c_str()); }

std::vector<Use> uses() {
  std::vector<Use> all;
  for (const Entry& entry : entries()) {
    Words methods = known_to({&entry, kUnknownName}, nullptr);
    if (methods.empty()) methods = {""};
    for (const std::string& method : methods) all.push_back({&entry, method});
  }
  return all;
}
