"""
    Team(exchange, member, members)

One of `members` processes or tasks, counting from 1, that share the calls given the option `team`.

`exchange(bytes, sizes)` sends this member's bytes to all the others, and returns every member's, in order, as a vector
of byte vectors. `sizes` says how long each will be.
"""
struct Team <: Resource
    handle::Handle{sampling_team}
end

free(pointer::Ptr{sampling_team}) = sampling_team_free(pointer)

function on_exchange(count, sizes_pointer, bytes, user)
    return shielded() do
        exchange, own = user.f
        sizes = Int.(copy_out(sizes_pointer, count))
        starts = cumsum(sizes) .- sizes
        parts = exchange(copy_out(bytes + starts[own], sizes[own]), copy(sizes))
        length(parts) == count || throw(DimensionMismatch("An exchange gave $(length(parts)) parts, not $count."))
        foreach((start, size, part) -> store!(bytes + start, size, part), starts, sizes, parts)
    end
end

function Team(exchange, member::Integer, members::Integer)
    user = any_callback((exchange, member))
    trampoline = @cfunction(on_exchange, Cint, (Csize_t, Ptr{UInt64}, Ptr{UInt8}, Ref{AnyCallback}))
    own = zero_based(member, members, "member")
    return Team(create(sampling_team, sampling_team_new, own, members, trampoline, nothing, user; keep=user))
end

"This member's number in its team, counting from 1."
member(team::Team) = count_of(sampling_team_member, team) + 1

"How many members a team has."
members(team::Team) = count_of(sampling_team_members, team)

"Makes calls that are given the team use one thread, and warn with `reason` if asked for more."
forbid_threads!(team::Team, reason::AbstractString) =
    (call(sampling_team_forbid_threads, Changing(team), String(reason)); team)

describe(team::Team) = "member $(member(team)) of $(members(team))"

function set_option!(options::Options, key::String, team::Team)
    holding(sampling_options_set_team, options, keep_option!(options, key, "team", team))
end
