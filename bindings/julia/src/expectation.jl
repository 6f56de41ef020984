function on_integrand(n, dim, points, outputs, values, user)
    return shielded() do
        for i in 0:(Int(n) - 1)
            source = points + i * dim * sizeof(Float64)
            x = user.f.scalar isa Val{true} ? unsafe_load(source) : refill!(user.scratch.first, source, dim)
            store!(values + i * outputs * sizeof(Float64), outputs, user.f.integrand(x))
        end
    end
end

integrand_trampoline(::U) where {U} =
    @cfunction(on_integrand, Cint, (Csize_t, Csize_t, Doubles, Csize_t, Doubles, Ref{U}))

function integrate(f, integrand, source::Resource, outputs::Integer, arguments...)
    user = Callback((; integrand, scalar=Val(source isa Univariate)))
    return new_summary(f, source, outputs, integrand_trampoline(user), user, arguments...; renumbered=true)
end

"""
    expectation(f, distribution; outputs=1, seed=rand(UInt64), options...)
    expectation(f, draws; outputs=1, options...)

A [`Summary`](@ref) of the mean of `f(x)`, which returns a number, or a tuple or vector of `outputs` numbers. `x` is a
number under a distribution of one coordinate, and otherwise a vector that is reused between calls.
"""
function expectation(f, distribution::Distribution; outputs::Integer=1, seed::Integer=rand(UInt64), options...)
    return integrate(sampling_expectation, f, distribution, outputs, seed, bag(options))
end

function expectation(f, draws::Draws; outputs::Integer=1, options...)
    return integrate(sampling_draws_expectation, f, draws, outputs, bag(options))
end

"""
    probability(event, distribution; outputs=1, seed=rand(UInt64), options...)
    probability(event, draws; outputs=1, options...)

Like [`expectation`](@ref), for a function that returns `true` or `false`. Intervals stay within 0 and 1.
"""
function probability(event, distribution::Distribution; outputs::Integer=1, seed::Integer=rand(UInt64), options...)
    return integrate(sampling_probability, event, distribution, outputs, seed, bag(options))
end

function probability(event, draws::Draws; outputs::Integer=1, options...)
    return integrate(sampling_draws_probability, event, draws, outputs, bag(options))
end
