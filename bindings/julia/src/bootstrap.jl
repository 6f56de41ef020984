function on_statistic(n, rows, outputs, values, user)
    return shielded() do
        result = user.f(one_based!(copy_out(rows, n)))
        result === nothing || result === missing ? DECLINE : store!(values, outputs, result)
    end
end

function resampled(f, arguments...)
    summary, replicates = Handle{sampling_summary}(), Handle{sampling_draws}()
    call(f, arguments..., Output(summary), Output(replicates))
    return (summary=Summary(summary, true), replicates=renumbered(Draws(replicates)))
end

"""
    bootstrap(statistic, n; outputs=1, strata, seed=rand(UInt64), options...) -> (; summary, replicates)
    bootstrap(name, y; strata, seed=rand(UInt64), options...)

The bootstrap of `n` independent rows. `statistic(rows)` returns `outputs` numbers, or `nothing` if it is undefined for
those rows. By name it is the `:mean`, `:median` or `:variance` of `y`, and the option `threads` applies.
"""
function bootstrap(statistic, n::Integer; outputs::Integer=1, strata=nothing, seed::Integer=rand(UInt64), options...)
    trampoline = @cfunction(on_statistic, Cint, (Csize_t, Ptr{Int64}, Csize_t, Doubles, Ref{AnyCallback}))
    labels = integers(strata, n, "strata")
    return resampled(sampling_bootstrap, n, labels, outputs, trampoline, any_callback(statistic), seed, bag(options))
end

function bootstrap(name::Name, y::AbstractVector{<:Real}; strata=nothing, seed::Integer=rand(UInt64), options...)
    values = reals(y)
    n = length(values)
    given = interruptible_bag(options; library_threads=true)
    return resampled(sampling_bootstrap_values, name, n, values, integers(strata, n, "strata"), seed, given)
end
