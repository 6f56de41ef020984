function reject(f, target::Target, arguments...)
    draws, report = Handle{sampling_draws}(), Handle{sampling_summary}()
    call(f, instantiate(target), arguments..., Output(draws), Output(report))
    return (draws=Draws(draws), report=Summary(report, false))
end

"""
    rejection_sample(target, proposal, log_c, count; seed=rand(UInt64), options...) -> (; draws, report)

Exact draws of a target whose density is at most `exp(log_c)` times the proposal's.
"""
function rejection_sample(target::Target, proposal::Distribution, log_c::Real, count::Integer;
                          seed::Integer=rand(UInt64), options...)
    return reject(sampling_rejection_sample, target, proposal, log_c, count, seed, bag(options))
end

"""
    rejection_search(target, proposal, count; seed=rand(UInt64), options...) -> (; draws, report)

Like [`rejection_sample`](@ref), with the bound found while sampling.
"""
function rejection_search(target::Target, proposal::Distribution, count::Integer;
                          seed::Integer=rand(UInt64), options...)
    return reject(sampling_rejection_search, target, proposal, count, seed, bag(options))
end

"""
    rejection_adaptive(target, count; seed=rand(UInt64), options...) -> (; draws, report)

Exact draws of a log-concave target of one coordinate.
"""
function rejection_adaptive(target::Target, count::Integer; seed::Integer=rand(UInt64), options...)
    return reject(sampling_rejection_adaptive, target, count, seed, interruptible_bag(options))
end
