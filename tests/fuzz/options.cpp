// The first byte chooses a function and method, and the rest sets its options. What they make is then used.
#include <algorithm>
#include <atomic>
#include <ctime>

#include "api/names.hpp"
#include "fuzz/fuzz.h"

namespace {

struct Consumer {
  Use use;
  Words keys;
  std::vector<Words> choices;
};

std::vector<Consumer>& consumers() {
  static std::vector<Consumer> all;
  return all;
}

enum Setter : uint8_t { kInteger, kReal, kChoice, kIntegers, kReals, kText, kSetters };

class Input {
 public:
  explicit Input(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  bool empty() const { return bytes_.empty(); }

  uint8_t byte() {
    if (empty()) return 0;
    return std::exchange(bytes_, bytes_.subspan(1)).front();
  }

  // Sizes between the small and the absurd are left out, since they rightly take much time and memory.
  int64_t integer() {
    const int first = byte();
    return first < 200 ? first - 2 : static_cast<int64_t>(word() | uint64_t{1} << 41);
  }

  double real() {
    const int first = byte();
    const double value = first < 200 ? (first - 20) / 20.0 : std::bit_cast<double>(word());
    return value > 200 && value < 0x1p41 ? std::floor(value) + 0.5 : value;
  }

  template <class Value>
  std::vector<Value> list(Value (Input::*item)()) {
    std::vector<Value> values(byte() % 10);
    for (Value& value : values) value = (this->*item)();
    return values;
  }

 private:
  uint64_t word() {
    uint64_t bits = 0;
    for (int i = 0; i < 8; ++i) bits = bits << 8 | byte();
    return bits;
  }

  std::span<const uint8_t> bytes_;
};

void set_one(const Consumer& consumer, Input& input, sampling_options* bag) {
  const size_t row = input.byte() % consumer.keys.size();
  const char* key = consumer.keys[row].c_str();
  const Words& choices = consumer.choices[row];
  const int setter = input.byte() % kSetters;
  if (setter == kInteger) return sampling_options_set_int(bag, key, input.integer());
  if (setter == kReal) return sampling_options_set_real(bag, key, input.real());
  if (setter == kChoice && !choices.empty())
    return sampling_options_set_text(bag, key, choices[input.byte() % choices.size()].c_str());
  if (setter == kIntegers) {
    const auto values = input.list(&Input::integer);
    return sampling_options_set_ints(bag, key, values.size(), values.data());
  }
  if (setter == kReals) {
    const auto values = input.list(&Input::real);
    return sampling_options_set_reals(bag, key, values.size(), values.data());
  }
  const auto letters = input.list(&Input::byte);
  const std::string text(letters.begin(), letters.end());
  sampling_options_set_text(bag, text.size() % 2 ? key : text.c_str(), text.c_str());
}

std::clock_t deadline;
std::atomic<int> evaluations;

int tiring_normal(size_t dim, const double* x, double* gradient, double* log_density, void* user) {
  return ++evaluations > 8000 ? -1 : standard_normal(dim, x, gradient, log_density, user);
}

void use_result(const Argument& argument, World& w) {
  if (argument.points_to<sampling_mcmc*>()) use_sampler(*argument.as<sampling_mcmc**>());
  if (argument.points_to<sampling_frame>())
    TRY(sampling_frame_select, argument.as<sampling_frame*>(), w.rng(), w.out());
  if (argument.points_to<sampling_design>()) {
    TRY(sampling_design_estimate, argument.as<sampling_design*>(), "mean", kRows, w.reals(), nullptr, nullptr, nullptr,
        w.out());
  }
  if (argument.points_to<sampling_subnetwork*>()) {
    sampling_subnetwork* sample = *argument.as<sampling_subnetwork**>();
    TRY(sampling_subnetwork_run, sample);
    std::vector<double> y(sampling_subnetwork_rows(sample));
    for (size_t row = 0; row < y.size(); ++row) y[row] = static_cast<double>(row % 3);
    TRY(sampling_subnetwork_estimate, sample, "mean", y.size(), y.data(), nullptr, w.out());
  }
}

}  // namespace

int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  enter_scratch_folder();
  for (const Use& use : uses()) {
    Consumer consumer{use, use.keys(), {}};
    for (const std::string& key : consumer.keys) consumer.choices.push_back(use.choices(key));
    if (!consumer.keys.empty()) consumers().push_back(std::move(consumer));
  }
  return 0;
}

void list_seeds(seed_fn seed) {
  for (size_t i = 0; i < consumers().size(); ++i) {
    for (size_t key = 0; key < consumers()[i].keys.size(); ++key) {
      const std::array rest{static_cast<uint8_t>(key),
                            uint8_t{consumers()[i].choices[key].empty() ? kInteger : kChoice}, uint8_t{5}};
      seed(i, rest.data(), rest.size());
    }
  }
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Input input({data, size});
  const Consumer& consumer = consumers()[input.byte() % consumers().size()];
  World world;
  sampling_options* bag = world.bag();
  for (const auto& [key, value] : {std::pair{"warmup", 20}, {"count", 100}, {"replicates", 20}}) {
    if (std::ranges::count(consumer.keys, key) > 0) sampling_options_set_int(bag, key, value);
  }
  while (!input.empty()) set_one(consumer, input, bag);
  sampling_options_set_progress(
      bag, [](uint64_t, uint64_t, void*) { return std::clock() > deadline ? 1 : 0; }, nullptr);
  const Call call = consumer.use.make(world, bag);
  for (const Argument& argument : call.arguments) {
    if (argument.points_to<sampling_target>())
      sampling_target_set_gradient(argument.as<sampling_target*>(), tiring_normal);
  }
  evaluations = 0;
  deadline = std::clock() + CLOCKS_PER_SEC / 20;
  const sampling_status status = call().value_or(SAMPLING_OK);
  if (status == SAMPLING_INTERNAL || status == SAMPLING_OUT_OF_MEMORY) abort();
  for (const Argument& argument : call.arguments) {
    if (status == SAMPLING_OK) use_result(argument, world);
  }
  return 0;
}
