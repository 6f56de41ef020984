function select_indices(f, rng::AbstractRNG, n::Integer, population...)
    return one_based!(filled(Vector{Int64}(undef, n), f, drawing(rng), population..., n))
end

function select_weighted(f, rng::AbstractRNG, weights::AbstractArray{<:Real}, n::Integer)
    values = reals(weights)
    return select_indices(f, rng, n, length(values), values)
end

"`n` distinct indices of `1:population`, in random order."
select_simple(rng::AbstractRNG, population::Integer, n::Integer) =
    select_indices(sampling_select_simple, rng, n, population)

"`n` distinct indices of `1:population`, in ascending order."
select_sorted(rng::AbstractRNG, population::Integer, n::Integer) =
    select_indices(sampling_select_sorted, rng, n, population)

"`n` independent indices of `1:population`, which may repeat."
select_with_replacement(rng::AbstractRNG, population::Integer, n::Integer) =
    select_indices(sampling_select_with_replacement, rng, n, population)

"`n` ascending indices, `population / n` apart from a random start."
select_systematic(rng::AbstractRNG, population::Integer, n::Integer) =
    select_indices(sampling_select_systematic, rng, n, population)

"`n` independent indices, each drawn in proportion to its weight."
select_weighted_with_replacement(rng::AbstractRNG, weights::AbstractVector{<:Real}, n::Integer) =
    select_weighted(sampling_select_weighted_with_replacement, rng, weights, n)

"""
`n` distinct indices, each drawn in proportion to its weight among those left. Inclusion probabilities are not
proportional to the weights; for that, use a [`Frame`](@ref).
"""
select_weighted_successive(rng::AbstractRNG, weights::AbstractVector{<:Real}, n::Integer) =
    select_weighted(sampling_select_weighted_successive, rng, weights, n)

"Inclusion probabilities that sum to `n` and are proportional to the sizes, except that none passes 1."
function pps_probabilities(sizes::AbstractVector{<:Real}, n::Integer)
    values = reals(sizes)
    return filled(similar(values), sampling_pps_probabilities, length(values), values, n)
end

"The matrix of joint inclusion probabilities of some units under Sampford's design."
function pps_sampford_joint(probabilities::AbstractVector{<:Real}, units=1:length(probabilities))
    values = reals(probabilities)
    indices = zero_based(integers(units), length(values), "A unit")
    count = length(indices)
    return filled(zeros(count, count), sampling_pps_sampford_joint, length(values), values, count, indices)
end
