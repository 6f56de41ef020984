"""
    make_replicates!(design, method; seed=rand(UInt64), options...)

Gives a design `:jackknife` or `:bootstrap` replicates, from which its estimates then take their variance.
"""
function make_replicates!(design::Design, method::Name; seed::Integer=rand(UInt64), options...)
    return change!(sampling_design_make_replicates, design, method, seed, bag(options))
end

"""
    set_replicates!(design, method, weights; options...)

Gives a design the row × replicate weights of a survey file, made by a method such as `:brr`.
"""
function set_replicates!(design::Design, method::Name, weights::AbstractMatrix{<:Real}; options...)
    n = length(design)
    values, count = columns(weights, n, "weights")
    return change!(sampling_design_set_replicates, design, method, count, n, values, bag(options))
end

"How many replicates a design has."
replicate_count(design::Design) = count_of(sampling_design_replicate_count, design)

"""
    replicate_weights(design, replicate) -> (; weights, scale)

The weights of one replicate, and the factor of its term in the variance.
"""
function replicate_weights(design::Design, replicate::Integer)
    index = zero_based(replicate, replicate_count(design), "replicate")
    values, scale = zeros(length(design)), Ref(NaN)
    call(sampling_design_replicate_weights, design, index, length(values), values, scale)
    return (weights=values, scale=scale[])
end
