"""
    importance_sample(target, proposal, count; seed=rand(UInt64), options...)

[`Draws`](@ref) of the proposal, with the statistic `log_weight`.
"""
function importance_sample(target::Target, proposal::Distribution, count::Integer;
                           seed::Integer=rand(UInt64), options...)
    return new_draws(sampling_importance_sample, instantiate(target), proposal, count, seed, bag(options))
end

"""
    annealed_sample(target, initial, count; seed=rand(UInt64), options...)

Weighted [`Draws`](@ref), each tempered from a draw of the distribution `initial`.
"""
function annealed_sample(target::Target, initial::Distribution, count::Integer; seed::Integer=rand(UInt64), options...)
    return new_draws(sampling_annealed_sample, instantiate(target), initial, count, seed, bag(options))
end

"""
    with_log_weights(draws, log_weights)

A copy of the draws with these draw × chain log weights.
"""
function with_log_weights(draws::Draws, log_weights::AbstractVecOrMat{<:Real})
    _, count, chains = size(draws)
    log_weights isa AbstractMatrix && check_rows(log_weights, count, "log_weights")
    values = reals(log_weights, count * chains, "log_weights")
    return new_draws(sampling_draws_with_log_weights, draws, length(values), values)
end

"""
    resample(rng, draws, count; options...)
    resample(rng, log_weights, count)

Systematic resampling: unweighted draws from weighted ones, or ascending indices of the weights.
"""
function resample(rng::AbstractRNG, draws::Draws, count::Integer; options...)
    return new_draws(sampling_draws_resample, draws, drawing(rng), count, bag(options))
end

function resample(rng::AbstractRNG, log_weights::AbstractArray{<:Real}, count::Integer)
    return select_weighted(sampling_weights_resample, rng, log_weights, count)
end

"""
    summarize_weights(log_weights; options...)

A [`Summary`](@ref) of independent log weights, with the log of their mean and their effective number.
"""
function summarize_weights(log_weights::AbstractArray{<:Real}; options...)
    values = reals(log_weights)
    return new_summary(sampling_weights_summarize, length(values), values, bag(options))
end

"""
    normalize_weights(log_weights; options...)

The log weights, shifted so that the weights sum to 1.
"""
function normalize_weights(log_weights::AbstractArray{<:Real}; options...)
    values = reals(log_weights)
    return reshape(filled(values, sampling_weights_normalize, length(values), values, bag(options)), size(log_weights))
end
