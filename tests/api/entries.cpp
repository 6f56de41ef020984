#include <map>

#include "api/given.hpp"
#include "api/names.hpp"

namespace {

// The first name that a function lists when it refuses its draft, if it does.
const std::string& first_known(const Entry& entry) {
  static std::map<const Entry*, std::string> found;
  if (!found.contains(&entry)) {
    World world;
    entry.draft(world)();
    const Words known = known_in(world.failure);
    found[&entry] = known.empty() ? kUnknownName : known.front();
  }
  return found[&entry];
}

}  // namespace

Call Entry::make(World& world) const {
  Call call = draft(world);
  const auto unknown = std::ranges::find_if(call.arguments, [](const Argument& each) {
    return each.kind == Argument::Kind::text && each.as<const char*>() == static_cast<const char*>(kUnknownName);
  });
  if (unknown != call.arguments.end()) unknown->set(first_known(*this).c_str());
  return call;
}

std::span<const Entry> entries() {
  static const std::vector<Entry> all = [] {
    std::vector<Entry> corrected(std::begin(kGuessed), std::end(kGuessed));
    for (const Entry& given : kGiven) *std::ranges::find(corrected, std::string_view(given.name), &Entry::name) = given;
    return corrected;
  }();
  return all;
}
