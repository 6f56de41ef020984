// Processes that share a call. They talk in rounds, and in each every member says whether it is still working, ready or
// has failed. A member that fails says so in whichever round comes next, so no one waits for it in vain.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive.hpp"
#include "core/callback.hpp"
#include "sampling/team.h"

namespace sampling {

struct Share {
  size_t first = 0;
  size_t count = 0;

  size_t end() const { return first + count; }
};

// With no transport it is a team of one, whose calls do nothing, so the same code serves a lone process.
class Team : public std::enable_shared_from_this<Team> {
 public:
  struct Transport {
    Callback<sampling_exchange_fn> exchange;
    Callback<sampling_release_fn> release;
    void* user = nullptr;
  };

  Team() = default;
  Team(size_t member, size_t members, const Transport& transport);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  static Team& alone();

  // Calls `drop`, which gives up a share of this team. If that was the last, the release callback then runs outside any
  // destructor, where it may end its thread.
  void outlast(const std::function<void()>& drop);

  size_t member() const { return member_; }
  size_t members() const { return members_; }
  bool is_shared() const { return members_ > 1; }

  std::string ban_on_threads;  // why this member must start none, or empty

  // Consecutive tasks, as equal in number as they can be.
  Share share_of(size_t member, size_t tasks) const;
  Share share(size_t tasks) const { return share_of(member_, tasks); }

  // A collective call lies between `open` and `close`. It ends with `settle`, after which no member can fail in it, or
  // with `spread`. Any function below fails as the first member that has failed did.
  void open();
  void close();
  // Closes a call that this member left halfway, so that it can never be in step with the others again.
  void abandon();
  void settle();
  // Tells the others of a failure here, unless the call has ended for them, and then fails as they all will.
  void spread(sampling_status status, std::string_view message);

  // For a member that is working: now and then takes part in a round, to hear of a failure.
  void heartbeat();

  // Fails unless every member describes the call in the same words.
  void agree(std::string_view call);
  uint64_t least(uint64_t value);
  uint64_t sum(uint64_t value);

  // `values` has `stride` for each task, or fewer for the last. Fills in the others' shares.
  void gather(std::span<double> values, size_t tasks, size_t stride);

  // Calls `write` for this member, and then `read` on what each member wrote, in order.
  void exchange(const std::function<void(Archive&)>& write, const std::function<void(size_t member, Archive&)>& read);

 private:
  using Clock = std::chrono::steady_clock;
  enum class State : uint32_t { working, ready, failed };
  enum class Topic : uint32_t { none, settle, agree, least, sum, gather, sizes, room };

  struct Word {
    State state;
    Topic topic;
    uint64_t value;  // a failure's status; if working, the nanoseconds since its last chance to speak
  };

  void release();
  void send(void* bytes);
  // Whether all are ready.
  bool round(const Word& own, std::string_view message = {});
  void meet(Topic topic, uint64_t value);
  void require_same_values();
  [[noreturn]] void fail_as(size_t member, std::string_view own_message);

  size_t member_ = 0;
  size_t members_ = 1;
  Transport transport_;
  std::vector<Word> words_;  // this and the next are made once, so that a member out of memory can still speak
  std::vector<uint64_t> sizes_;
  std::atomic<bool> busy_ = false;
  bool ended_ = true;
  bool broken_ = false;
  Clock::time_point last_chance_;
  Clock::time_point next_round_;
};

}  // namespace sampling
