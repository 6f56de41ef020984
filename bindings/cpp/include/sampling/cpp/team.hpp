// Processes that share one piece of work. See team.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <string_view>
#include <utility>

#include "detail/callback.hpp"
#include "options.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// `bytes` has a part for each member, end to end, of the given sizes. It sends this member's part to the others and
/// fills in theirs. An exception ends the team.
using ExchangeFunction = std::function<void(Span<const std::uint64_t> sizes, Span<std::uint8_t> bytes)>;

/// One member's end of a team. Copies, options and samplers share it.
class Team {
 public:
  Team(std::size_t member, std::size_t members, ExchangeFunction exchange)
      : team_(detail::make_scoped<sampling_team>(detail::Routing::by_thread, sampling_team_new, member, members,
                                                 on_exchange, nullptr,
                                                 detail::user(detail::Callback(std::move(exchange))))) {}

  /// Takes ownership of a team that was made in C, such as by sampling_mpi_team_new.
  static Team adopt(sampling_team* team) {
    if (!team) throw Error(Status::invalid_argument, "team is null.");
    return Team({nullptr, std::shared_ptr<sampling_team>(team, detail::Free())});
  }

  /// Makes calls that are given the team use one thread, and warn with `reason` if asked for more. No call may be
  /// using the team meanwhile.
  void forbid_threads(std::string_view reason) { detail::call(sampling_team_forbid_threads, team_.handle, reason); }

  std::size_t member() const noexcept { return sampling_team_member(team_.handle.get()); }
  std::size_t members() const noexcept { return sampling_team_members(team_.handle.get()); }

 private:
  friend struct detail::Access;
  friend class Options;

  explicit Team(detail::Scoped<sampling_team> team) noexcept : team_(std::move(team)) {}

  std::shared_ptr<sampling_team> lower(detail::Scope& scope) const { return team_.lower(scope); }

  static int on_exchange(std::size_t members, const std::uint64_t* sizes, std::uint8_t* bytes, void* pointer) {
    return detail::shield<detail::Callback<ExchangeFunction>>(pointer, [&](const auto& exchange) {
      const std::size_t total = std::accumulate(sizes, sizes + members, std::size_t{0});
      exchange(Span<const std::uint64_t>(sizes, members), Span<std::uint8_t>(bytes, total));
      return 0;
    });
  }

  detail::Scoped<sampling_team> team_;
};

inline Options& Options::set_team(const Team& team) {
  team_ = team.team_;
  return *this;
}

}  // namespace v1
}  // namespace sampling
