// The barrier for a call that a team may share: any failure on this member reaches the others.
#pragma once

#include <functional>
#include <memory>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"

namespace sampling {

inline Team& team_of(const sampling_options* options) { return options_or_defaults(options).team_or_alone(); }

sampling_status guard_together(Team& team, sampling_error** err, const std::function<void()>& body);

// A function that holds only a reference allocates nothing, so nothing can fail outside the barrier.
sampling_status guarded(Team& team, sampling_error** err, const auto& body) {
  return guard_together(team, err, std::cref(body));
}

template <class Handle>
sampling_status create(Team& team, Handle** out, sampling_error** err, const auto& make) {
  if (out) *out = nullptr;
  return guarded(team, err, [&] {
    required(out, "out");
    std::unique_ptr<Handle> made(new Handle{make()});
    team.settle();
    *out = made.release();
  });
}

// For a value with `persist`, `load` and `merge`: every member gets the merge of all, in order.
template <class Handle>
sampling_status gather(const Handle* own, std::string_view name, const sampling_team* team, Handle** out,
                       sampling_error** err) {
  using Value = decltype(Handle::value);
  Team& members = team ? *team->value : Team::alone();
  return create(members, out, err, [&] {
    required(team, "team");
    const Value& value = required(own, name).value;
    std::optional<Value> all;
    members.agree(name);
    members.exchange([&](Archive& archive) { archive.save(value); },
                     [&](size_t, Archive& archive) {
                       if (all) return all->merge(Value::load(archive));
                       all.emplace(Value::load(archive));
                     });
    return std::move(*all);
  });
}

}  // namespace sampling
