#include "core/team.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "core/clock.hpp"
#include "core/sizes.hpp"
#include "core/thread_exit.hpp"

namespace sampling {
namespace {

using namespace std::chrono_literals;

constexpr size_t kMaxMembers = size_t{1} << 24;
constexpr size_t kLongestMessage = 1024;

// A round waits for the member that is longest in a callback, so rounds come this many such waits apart.
constexpr int kPatience = 20;
constexpr std::chrono::nanoseconds kShortestInterval = 250ms;
constexpr std::chrono::nanoseconds kLongestInterval = 60s;

}  // namespace

Team::Team(size_t member, size_t members, const Transport& transport)
    : member_(valid_index(member, within_limit(at_least_one(members, "members"), kMaxMembers, "members"), "member")),
      members_(members),
      transport_(transport),
      words_(members),
      sizes_(members) {}

Team::~Team() { release(); }

void Team::release() {
  const auto callback = std::exchange(transport_.release, nullptr);
  if (!callback) return;
  const Uncancellable until_released;
  in_standard_environment([&] { callback(transport_.user); });
}

void Team::outlast(const std::function<void()>& drop) {
  const std::shared_ptr<Team> kept = weak_from_this().lock();
  drop();
  // Reading the count does not synchronise with the threads that lowered it, but destroying a copy does.
  if (std::shared_ptr(kept).use_count() == 2) release();
}

Team& Team::alone() {
  static Team team;  // it never changes
  return team;
}

Share Team::share_of(size_t member, size_t tasks) const {
  const size_t larger = tasks % members_;
  return {tasks / members_ * member + std::min(member, larger), tasks / members_ + (member < larger ? 1 : 0)};
}

void Team::open() {
  if (!is_shared()) return;
  if (busy_.exchange(true)) {
    fail(SAMPLING_INVALID_STATE,
         "The team is in the middle of a call. Use it neither from a callback nor from two threads at once.");
  }
  ended_ = false;
  last_chance_ = rough_now();
  next_round_ = last_chance_ + kShortestInterval;
}

void Team::close() {
  if (is_shared()) busy_ = false;
}

void Team::abandon() {
  broken_ = ended_ = true;
  close();
}

void Team::send(void* bytes) {
  const bool was_ended = std::exchange(ended_, true);
  const bool was_broken = std::exchange(broken_, true);
  if (was_broken)
    fail(SAMPLING_IO_FAILURE,
         "The team's transport has failed before, or a thread ended in one of its calls. Make a new team.");
  if (const int code = transport_.exchange(members_, sizes_.data(), static_cast<uint8_t*>(bytes), transport_.user)) {
    fail(SAMPLING_IO_FAILURE, "The team's transport failed with code ", code, ".");
  }
  broken_ = false;
  ended_ = was_ended;
}

void Team::fail_as(size_t member, std::string_view own_message) {
  std::array<char, kLongestMessage + 1> message{};
  own_message.copy(message.data(), kLongestMessage);
  std::ranges::fill(sizes_, 0);
  sizes_[member] = kLongestMessage;
  ended_ = true;
  send(message.data());
  fail(static_cast<sampling_status>(words_[member].value), "Member ", member, " of ", members_,
       " failed: ", message.data());
}

bool Team::round(const Word& own, std::string_view message) {
  words_[member_] = own;
  std::ranges::fill(sizes_, sizeof(Word));
  send(words_.data());
  const auto is_possible = [](const Word& word) {
    return word.state == State::failed ? word.value > SAMPLING_OK && word.value <= SAMPLING_INTERNAL
                                       : word.state < State::failed;
  };
  const Word& back = words_[member_];
  if (std::tie(back.state, back.topic, back.value) != std::tie(own.state, own.topic, own.value) ||
      !std::ranges::all_of(words_, is_possible)) {
    broken_ = ended_ = true;
    fail(SAMPLING_IO_FAILURE, "The team's transport has garbled a message.");
  }
  const auto failed = std::ranges::find(words_, State::failed, &Word::state);
  if (failed != words_.end()) fail_as(static_cast<size_t>(failed - words_.begin()), message);

  bool ready = true;
  std::chrono::nanoseconds interval = kShortestInterval;
  for (const Word& word : words_) {
    if (word.state == State::ready) continue;
    ready = false;
    interval = std::clamp(kPatience * std::chrono::nanoseconds(std::min(word.value, uint64_t{1} << 50)), interval,
                          kLongestInterval);
  }
  last_chance_ = rough_now();
  next_round_ = last_chance_ + interval;
  return ready;
}

void Team::heartbeat() {
  const Clock::time_point now = rough_now();
  const std::chrono::nanoseconds wait = now - std::exchange(last_chance_, now);
  if (now >= next_round_) round({State::working, Topic::none, static_cast<uint64_t>(wait.count())});
}

void Team::meet(Topic topic, uint64_t value) {
  while (!round({State::ready, topic, value})) continue;
  const auto other = std::ranges::find_if(words_, [this](const Word& word) { return word.topic != words_[0].topic; });
  if (other == words_.end()) return;
  ended_ = true;
  fail(SAMPLING_INVALID_STATE, "Members 0 and ", other - words_.begin(),
       " of the team are out of step. All must make the same calls on the same data.");
}

void Team::require_same_values() {
  const auto other = std::ranges::find_if(words_, [this](const Word& word) { return word.value != words_[0].value; });
  if (other == words_.end()) return;
  ended_ = true;
  fail(SAMPLING_INVALID_ARGUMENT, "Members 0 and ", other - words_.begin(),
       " of the team differ in their call, seed, sizes or options. All must give the same; the library divides the "
       "work.");
}

void Team::settle() {
  if (!is_shared() || ended_) return;
  meet(Topic::settle, 0);
  ended_ = true;
}

void Team::spread(sampling_status status, std::string_view message) {
  if (is_shared() && !ended_) round({State::failed, Topic::none, static_cast<uint64_t>(status)}, message);
}

void Team::agree(std::string_view call) {
  if (!is_shared()) return;
  meet(Topic::agree, std::hash<std::string_view>{}(call));
  require_same_values();
}

uint64_t Team::least(uint64_t value) {
  if (!is_shared()) return value;
  meet(Topic::least, value);
  return std::ranges::min(words_, {}, &Word::value).value;
}

uint64_t Team::sum(uint64_t value) {
  if (!is_shared()) return value;
  meet(Topic::sum, value);
  return std::transform_reduce(words_.begin(), words_.end(), uint64_t{0}, std::plus(), std::mem_fn(&Word::value));
}

void Team::gather(std::span<double> values, size_t tasks, size_t stride) {
  if (!is_shared()) return;
  meet(Topic::gather, values.size());
  require_same_values();
  const auto start_of = [&](size_t task) { return std::min(task * stride, values.size()) * sizeof(double); };
  for (size_t member = 0; member < members_; ++member) {
    const Share part = share_of(member, tasks);
    sizes_[member] = start_of(part.end()) - start_of(part.first);
  }
  if (!values.empty()) send(values.data());
}

void Team::exchange(const std::function<void(Archive&)>& write, const std::function<void(size_t, Archive&)>& read) {
  Bytes own;
  Archive writer = Archive::writing_to(own);
  write(writer);
  std::vector<size_t> starts{0, own.size()};
  if (is_shared()) {
    meet(Topic::sizes, own.size());
    starts.resize(members_ + 1);
    for (size_t member = 0; member < members_; ++member)
      starts[member + 1] =
          starts[member] + within_limit(words_[member].value, kMaxElements / 2, "The size of a message");
    Bytes all(starts.back());
    std::ranges::copy(own, all.data() + starts[member_]);
    own = std::move(all);
    meet(Topic::room, 0);
    std::adjacent_difference(starts.begin() + 1, starts.end(), sizes_.begin());
    if (!own.empty()) send(own.data());
  }
  for (size_t member = 0; member < members_; ++member) {
    Archive reader = Archive::reading(std::span(own).subspan(starts[member], starts[member + 1] - starts[member]));
    read(member, reader);
  }
}

}  // namespace sampling
