// Every function, and a run of each module, in hosts with other floating-point settings.
#include "host/environment.h"

#include "api/runs.hpp"
#include "support/files.h"

namespace {

constexpr std::array kHosts{kRoundsUp | kFlushes | kHasFlags, kRoundsDown | kTraps, int{kHasRounded}, 0};

// What `call` returns in such a host, whose settings and flags it must leave alone.
auto as_guest_of(int host, const char* name, const auto& call) {
  become_host(host);
  const uint64_t before = float_state();
  auto result = call();
  const uint64_t after = float_state();
  become_host(0);
  if (after != before) fail_msg("%s changes the floating-point environment of host %d", name, host);
  return result;
}

std::string bits_written(const Argument& argument) {
  if (argument.bits == 0 || !argument.writable) return "";
  if (argument.kind == Argument::Kind::pointer && (argument.points_to<double>() || argument.points_to<int64_t>()))
    return {argument.as<const char*>(), World::kRoom * sizeof(double)};
  if (argument.points_to<sampling_summary*>()) return bits_of(*argument.as<sampling_summary**>());
  if (argument.points_to<sampling_draws*>()) return bits_of(*argument.as<sampling_draws**>());
  return "";
}

// The handles are made in the host too. The reals that the call is given are multiplied by `scale`.
std::string outcome_of(const Entry& entry, int host, double scale) {
  World world;
  Call call = as_guest_of(host, entry.name, [&] { return entry.make(world); });
  for (Argument& argument : call.arguments) {
    if (argument.kind == Argument::Kind::real) argument.set(argument.as<double>() * scale);
    if (argument.kind != Argument::Kind::reals || argument.bits == 0) continue;
    for (double& value : std::span(argument.as<double*>(), World::kRoom)) value *= scale;
  }
  as_guest_of(host, entry.name, call);
  std::string outcome = world.failure ? sampling_error_message(world.failure) : "";
  for (const Argument& argument : call.arguments) outcome += bits_written(argument);
  return outcome;
}

// Runs it with `meddle` at the end of every callback, each of which must begin in the standard settings.
void check_run(const Run& run, int host, const std::function<void()>& meddle) {
  const uint64_t standard = float_settings();
  const std::string expected = run.expected();
  for (int64_t threads = 1; threads <= (run.has_threads ? 2 : 1); ++threads) {
    std::atomic<size_t> strange = 0;
    Scene scene;
    scene.threads = threads;
    const Attempt attempt = run.prepare(scene);
    scene.in_callback = [&] {
      strange += float_settings() != standard;
      meddle();
    };
    assert_int_equal(as_guest_of(host, run.name, attempt), SAMPLING_OK);
    if (strange > 0) fail_msg("%s makes %zu callbacks in other settings", run.name, strange.load());
    if (scene.fingerprint() != expected) fail_msg("%s gives other bits in host %d", run.name, host);
  }
}

}  // namespace

// The strangest host comes first, so that it is the one in which any table is built.
TEST(every_function_gives_the_same_bits_in_any_host_and_leaves_it_as_it_was) {
  enter_scratch_folder();
  for (const Entry& entry : entries()) {
    for (const double scale : {1.0, 1e-310, 1e300}) {
      const std::string first = outcome_of(entry, kHosts[0], scale);
      for (const int host : std::span(kHosts).subspan(1)) {
        if (outcome_of(entry, host, scale) != first) fail_msg("%s depends on its host at scale %g", entry.name, scale);
      }
    }
  }
}

TEST(callbacks_and_workers_have_the_standard_settings) {
  for (const Run& run : runs_of_every_callback()) {
    for (const int host : kHosts) check_run(run, host, [] {});
  }
}

TEST(what_a_callback_changes_ends_with_it) {
  for (const Run& run : runs_of_every_callback()) {
    check_run(run, kHasFlags, [] { become_host(kRoundsUp | kFlushes | kTraps); });
  }
}

RUN_TESTS(CASE(every_function_gives_the_same_bits_in_any_host_and_leaves_it_as_it_was),
          CASE(callbacks_and_workers_have_the_standard_settings), CASE(what_a_callback_changes_ends_with_it))
