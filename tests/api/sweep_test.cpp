// Every exported function, with each argument in turn replaced by each kind of bad value.
#include <algorithm>
#include <filesystem>
#include <set>
#include <string>

#include "api/names.hpp"
#include "api/verdict.hpp"
#include "support/files.h"

namespace {

using Kind = Argument::Kind;

struct Oddity {
  std::string name;
  std::function<void(Argument&)> apply;
  Verdict verdict = Verdict::either;
};

template <class Value>
void add_values(std::vector<Oddity>& all, std::initializer_list<Value> values, Verdict verdict = Verdict::either) {
  for (const Value value : values)
    all.push_back({std::to_string(value), [=](Argument& argument) { argument.set(value); }, verdict});
}

template <class Value>
Oddity first_elements(size_t count, Value value, Verdict verdict) {
  return {std::to_string(count) + " of " + std::to_string(value),
          [=](Argument& argument) { std::fill_n(argument.as<Value*>(), count, value); }, verdict};
}

template <class Value>
void add_elements(std::vector<Oddity>& all, std::initializer_list<Value> values) {
  for (const Value value : values) {
    for (const size_t count : {size_t{1}, World::kRoom}) all.push_back(first_elements(count, value, Verdict::either));
  }
}

std::vector<Oddity> oddities_for(const Argument& argument) {
  std::vector<Oddity> all;
  const std::initializer_list<double> reals{HUGE_VAL, -HUGE_VAL, 0, -1, 1.7e308, 5e-324};
  const std::initializer_list<int64_t> integers{0, -1, INT64_MIN, INT64_MAX};
  const Verdict one_nan = argument.may_be_nan ? Verdict::accepted : Verdict::refused_as_nan;
  switch (argument.kind) {
    case Kind::size:
      add_values<size_t>(all, {0});
      add_values<size_t>(all, {size_t{1} << 61, SIZE_MAX},
                         argument.bits == kAnyNumber ? Verdict::either : Verdict::refused);
      return all;
    case Kind::integer: add_values(all, integers); return all;
    case Kind::small_integer: add_values<int32_t>(all, {-1, INT32_MAX}, Verdict::refused); return all;
    case Kind::real:
      add_values(all, reals);
      add_values<double>(all, {NAN}, one_nan);
      return all;
    case Kind::text:
      for (const char* text : {"", "\n\xff%s"}) all.push_back({"odd text", [=](Argument& each) { each.set(text); }});
      break;
    case Kind::reals:
      add_elements(all, reals);
      all.push_back(first_elements<double>(1, NAN, one_nan));
      // Where NaN is a missing value, nothing may be left to estimate from.
      all.push_back(first_elements<double>(World::kRoom, NAN, argument.may_be_nan ? Verdict::either : one_nan));
      break;
    case Kind::integers: add_elements(all, integers); break;
    case Kind::error: return all;
    default: break;
  }
  all.push_back({"NULL", [](Argument& each) { each.bits = 0; }, Verdict::named_if_refused});
  return all;
}

}  // namespace

TEST(every_function_of_the_headers_is_swept) {
  std::set<std::string> declared;
  for (const auto& file : std::filesystem::directory_iterator(INCLUDE_DIR)) {
    char* data = read_whole(file.path().c_str(), nullptr);
    const std::string text = data;
    free(data);
    for (size_t at = text.find("\nSAMPLING_API"); at != std::string::npos; at = text.find("\nSAMPLING_API", at + 1)) {
      const size_t end = text.find('(', at);
      const size_t start = text.rfind("sampling_", end);
      declared.insert(text.substr(start, end - start));
    }
  }
  assert_true(declared.size() > 200);
  for (const Entry& entry : entries()) assert_int_equal(declared.erase(entry.name), 1);
  if (!declared.empty()) fail_msg("No header that sampling.h includes declares %s", declared.begin()->c_str());
}

TEST(every_function_has_a_valid_call) {
  enter_scratch_folder();
  size_t faults = 0;
  for (const Entry& entry : entries()) {
    World world;
    if (entry.make(world)().value_or(SAMPLING_OK) == SAMPLING_OK) continue;
    print_error(
        "%s refuses the arguments that were guessed for it: %s\n"
        "Add GIVEN(%s, .parameter = value) to tests/api/given.hpp, with the parameters that must differ.\n",
        entry.name, sampling_error_message(world.failure), entry.name + std::strlen("sampling_"));
    ++faults;
  }
  assert_int_equal(faults, 0);
}

TEST(bad_arguments_get_a_status_and_a_message) {
  enter_scratch_folder();
  size_t faults = 0;
  for (const Entry& entry : entries()) {
    World first;
    const Call valid = entry.make(first);
    if (valid().value_or(SAMPLING_OK) != SAMPLING_OK) continue;  // the test above reports it
    for (size_t position = 0; position < valid.arguments.size(); ++position) {
      for (const Oddity& oddity : oddities_for(valid.arguments[position])) {
        World world;
        Call call = entry.make(world);
        oddity.apply(call.arguments[position]);
        const auto status = call();
        const std::string fault = status ? fault_of(call, *status, world.failure, oddity.verdict) : "";
        if (fault.empty()) continue;
        print_error("%s, `%s` as %.40s: %s\n", entry.name, call.arguments[position].name, oddity.name.c_str(),
                    fault.c_str());
        ++faults;
      }
    }
  }
  assert_int_equal(faults, 0);
}

// A setter has no status, so the call that reads the options must refuse for it.
TEST(no_option_takes_nan) {
  enter_scratch_folder();
  size_t faults = 0;
  for (const Use& use : uses()) {
    for (const std::string& key : use.keys()) {
      World world;
      sampling_options* bag = world.bag();
      sampling_options_set_real(bag, key.c_str(), NAN);
      if (use.make(world, bag)() == SAMPLING_INVALID_OPTION) continue;
      print_error("%s %s does not refuse NaN for the option %s\n", use.entry->name, use.method.c_str(), key.c_str());
      ++faults;
    }
  }
  assert_int_equal(faults, 0);
}

RUN_TESTS(CASE(every_function_of_the_headers_is_swept), CASE(every_function_has_a_valid_call),
          CASE(bad_arguments_get_a_status_and_a_message), CASE(no_option_takes_nan))
