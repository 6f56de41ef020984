#include "sampling/team.h"

#include "capi/collective.hpp"

using namespace sampling;

sampling_status sampling::guard_together(Team& team, sampling_error** err, const std::function<void()>& body) {
  if (!team.is_shared()) return guarded(err, body);
  if (const sampling_status status = guarded(err, [&] { team.open(); })) return status;
  sampling_error* own = nullptr;
  sampling_status status = guarded(&own, [&] {
    body();
    team.settle();
  });
  if (status != SAMPLING_OK) {
    status = guarded(err, [&] {
      team.spread(status, sampling_error_message(own));
      fail(status, sampling_error_message(own));
    });
  }
  sampling_error_free(own);
  team.close();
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

void sampling_options_set_team(sampling_options* options, const sampling_team* team) {
  if (options) options->value.team = team ? team->value : nullptr;
}

void sampling_team_free(sampling_team* team) { delete team; }
