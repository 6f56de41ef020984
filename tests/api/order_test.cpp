// Calls out of order: every function too early, and after any two calls that change its handle.
#include "api/verdict.hpp"
#include "api/world.hpp"
#include "support/files.h"

namespace {

void check(const Call& call, World& world, const std::string& what) {
  const auto status = call();
  const std::string fault = status ? fault_of(call, *status, world.failure, Verdict::either) : "";
  sampling_error_free(std::exchange(world.failure, nullptr));
  if (!fault.empty()) fail_msg("%s: %s", what.c_str(), fault.c_str());
}

// An argument of a function that is a handle.
struct Place {
  const Entry* entry;
  size_t position;
  Argument argument;
};

std::vector<Place> places() {
  std::vector<Place> all;
  for (const Entry& entry : entries()) {
    World world;
    const Call call = entry.make(world);
    for (size_t position = 0; position < call.arguments.size(); ++position) {
      const Argument& argument = call.arguments[position];
      const bool handle = std::strstr(argument.pointer_type->name(), "sampling_") && argument.bits != 0;
      if (argument.kind == Argument::Kind::pointer && handle) all.push_back({&entry, position, argument});
    }
  }
  return all;
}

void check_sequence(std::initializer_list<const Place*> sequence, bool too_early) {
  World world(too_early);
  std::string what;
  uint64_t handle = 0;
  for (const Place* place : sequence) {
    Call call = place->entry->make(world);
    if (handle == 0) handle = call.arguments[place->position].bits;
    call.arguments[place->position].bits = handle;
    check(call, world, what += std::string(" ") + place->entry->name);
  }
}

}  // namespace

TEST(every_function_takes_or_clearly_refuses_handles_that_are_not_ready) {
  enter_scratch_folder();
  for (const Entry& entry : entries()) {
    World world(true);
    check(entry.make(world), world, entry.name);
  }
}

TEST(every_function_takes_or_clearly_refuses_a_handle_after_any_two_changes) {
  enter_scratch_folder();
  const std::vector<Place> all = places();
  // No order matters to a generator, and options are only read by the call that takes them.
  const auto changes = [](const Argument& argument) {
    return argument.writable && !argument.points_to<sampling_rng>() && !argument.points_to<sampling_options>();
  };
  size_t sequences = 0;
  for (const Place& first : all) {
    const auto is_alike = [&](const Place& other) {
      return *other.argument.pointer_type == *first.argument.pointer_type;
    };
    for (const Place& second : all) {
      if (!changes(first.argument) || !changes(second.argument) || !is_alike(second)) continue;
      for (const Place& third : all) {
        if (is_alike(third)) check_sequence({&first, &second, &third}, ++sequences % 2);
      }
    }
  }
  assert_true(sequences > 2000);
}

RUN_TESTS(CASE(every_function_takes_or_clearly_refuses_handles_that_are_not_ready),
          CASE(every_function_takes_or_clearly_refuses_a_handle_after_any_two_changes))
