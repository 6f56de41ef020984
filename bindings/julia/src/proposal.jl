"""
    Proposal(propose; log_density)

A value for the option `proposal` of `:metropolis`, which also takes a [`Distribution`](@ref) of independent proposals.

`propose(rng, x)` returns the proposed point, using `rng` alone for randomness; it may change `x` and return that.
`log_density(from, to)` is that of proposing `to` from `from`. Without it, the proposal is taken to be symmetric.
"""
struct Proposal
    functions::NamedTuple
    Proposal(propose; log_density=nothing) = new((; propose, log_density))
end

function on_propose(rng, dim, from, to, user)
    return with_generator(user.scratch.rng, rng) do generator
        store!(to, dim, user.f.propose(generator, refill!(user.scratch.first, from, dim)))
    end
end

function on_transition(dim, from, to, value, user)
    return shielded() do
        points = refill!(user.scratch.first, from, dim), refill!(user.scratch.second, to, dim)
        answer!(value, user.f.log_density(points...))
    end
end

function proposal_trampolines(user::U) where {U}
    propose = @cfunction(on_propose, Cint, (Ptr{sampling_rng}, Csize_t, Doubles, Doubles, Ref{U}))
    user.f.log_density === nothing && return propose, C_NULL
    return propose, @cfunction(on_transition, Cint, (Csize_t, Doubles, Doubles, Doubles, Ref{U}))
end

function set_option!(options::Options, key::String, proposal::Proposal)
    user = keep_option!(options, key, "proposal", Callback(proposal.functions))
    sampling_options_set_proposal(options, proposal_trampolines(user)..., user)
end

function set_option!(options::Options, key::String, distribution::Distribution)
    holding(sampling_options_set_independent_proposal, options, keep_option!(options, key, "proposal", distribution))
end
