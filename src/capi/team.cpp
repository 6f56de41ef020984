#include "sampling/team.h"

#include "capi/collective.hpp"

using namespace sampling;

sampling_status sampling::guard_together(Team& team, sampling_error** err, const std::function<void()>& body) {
  if (!team.is_shared()) return guarded(err, body);
  if (const sampling_status status = guarded(err, [&] { team.open(); })) return status;
  // If the thread ends within the call, the others are not told: that would take a callback, which might end it again.
  struct Turn {
    Team& team;
    sampling_error* error = nullptr;
    bool whole = false;
    ~Turn() {
      sampling_error_free(error);
      whole ? team.close() : team.abandon();
    }
  } turn{team};
  sampling_status status = guarded(&turn.error, [&] {
    body();
    team.settle();
  });
  if (status != SAMPLING_OK) {
    status = guarded(err, [&] {
      team.spread(status, sampling_error_message(turn.error));
      fail(status, sampling_error_message(turn.error));
    });
  }
  turn.whole = true;
  return status;
}

sampling_status sampling_team_new(size_t member, size_t members, sampling_exchange_fn exchange,
                                  sampling_release_fn release, void* user, sampling_team** out, sampling_error** err) {
  return create(out, err, [&] {
    required(exchange, "exchange");
    return std::make_shared<Team>(member, members, Team::Transport{exchange, release, user});
  });
}

size_t sampling_team_member(const sampling_team* team) { return team ? team->value->member() : 0; }

size_t sampling_team_members(const sampling_team* team) { return team ? team->value->members() : 0; }

sampling_status sampling_team_forbid_threads(sampling_team* team, const char* reason, sampling_error** err) {
  return guarded(err, [&] {
    Team& changed = *required(team, "team").value;
    if (!is_line(required_text(reason, "reason"))) fail(SAMPLING_INVALID_ARGUMENT, "reason must be one line of text.");
    changed.ban_on_threads = reason;
  });
}

void sampling_options_set_team(sampling_options* options, const sampling_team* team) {
  if (options) team_of(options).outlast([&] { options->value.team = team ? team->value : nullptr; });
}

void sampling_team_free(sampling_team* team) {
  if (team) team->value->outlast([team] { delete team; });
}
