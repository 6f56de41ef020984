"""
    allocate(method, sizes, n; sds, options...)

Shares `n` units among strata of these sizes, by `:equal`, `:proportional` or `:neyman`, which needs `sds`.
"""
function allocate(method::Name, sizes::AbstractVector{<:Integer}, n::Integer; sds=nothing, options...)
    counts = integers(sizes)
    spreads = reals(sds, length(counts), "sds")
    return filled(similar(counts), sampling_allocate, method, length(counts), counts, spreads, n, bag(options))
end

"""
    Plan(y; strata, clusters)
    Plan(; sizes, sds, means)

What is known of a population when planning a sample: all its values, or the size, sd and mean of each stratum.
"""
struct Plan <: Resource
    handle::Handle{sampling_plan}
end

free(pointer::Ptr{sampling_plan}) = sampling_plan_free(pointer)

function Plan(y::AbstractVector{<:Real}; strata=nothing, clusters=nothing)
    values = reals(y)
    n = length(values)
    labels = integers(strata, n, "strata"), integers(clusters, n, "clusters")
    return Plan(create(sampling_plan, sampling_plan_from_population, n, values, labels...))
end

function Plan(; sizes::AbstractVector{<:Integer}, sds::AbstractVector{<:Real}, means=nothing)
    counts = integers(sizes)
    n = length(counts)
    moments = reals(means, n, "means"), reals(sds, n, "sds")
    return Plan(create(sampling_plan, sampling_plan_from_strata, n, counts, moments...))
end

"A [`Summary`](@ref) of the exact variance of the mean from `n` rows, under each design that the plan allows."
compare_designs(plan::Plan, n::Integer; options...) = new_summary(sampling_plan_compare, plan, n, bag(options))

"A [`Summary`](@ref) of each design at the least size whose margin of error is at most `margin`."
sample_size(plan::Plan, margin::Real; options...) = new_summary(sampling_plan_sample_size, plan, margin, bag(options))

"A [`Summary`](@ref) of the population's variance within and between its strata and clusters."
decompose_variance(plan::Plan) = new_summary(sampling_plan_decompose, plan)

"A [`Summary`](@ref) of the bias, variance and mean squared error of estimates of a known value."
function assess_estimates(estimates::AbstractVector{<:Real}, truth::Real)
    values = reals(estimates)
    return new_summary(sampling_assess_estimates, length(values), values, truth)
end
