"""
    Design(weights)

A survey design: the weights of a sample of `length(design)` rows, and what its variance depends on. Labels of strata,
clusters and domains are any integers.
"""
struct Design <: Resource
    handle::Handle{sampling_design}
end

free(pointer::Ptr{sampling_design}) = sampling_design_free(pointer)

new_design(f, arguments...) = Design(create(sampling_design, f, arguments...))

function Design(weights::AbstractVector{<:Real})
    values = reals(weights)
    return new_design(sampling_design_new, length(values), values)
end

Base.copy(design::Design) = new_design(sampling_design_copy, design)
Base.deepcopy_internal(design::Design, copies::IdDict) = get!(() -> copy(design), copies, design)
Base.length(design::Design) = count_of(sampling_design_rows, design)

describe(design::Design) = "$(length(design)) rows"

weights(design::Design) = holding(source -> copy_out(sampling_design_weights(source), length(design)), design)

# Changes an object in place, and returns it.
change!(f, object::Resource, arguments...) = (call(f, Changing(object), arguments...); object)

"""
    add_stage!(design; strata, clusters, population)

Each has a value for every row. `population` is how many units the row's stratum has at this stage.
"""
function add_stage!(design::Design; strata=nothing, clusters=nothing, population=nothing)
    n = length(design)
    return change!(sampling_design_add_stage, design, n, integers(strata, n, "strata"),
                   integers(clusters, n, "clusters"), reals(population, n, "population"))
end

"""
    set_joint_probabilities!(design, form, joint)

Takes the variance from the matrix of joint inclusion probabilities, by `:sen_yates_grundy` or `:horvitz_thompson`.
"""
function set_joint_probabilities!(design::Design, form::Name, joint::AbstractMatrix{<:Real})
    n = length(design)
    values = reals(check_rows(joint, n, "joint"), widemul(n, n), "joint")
    return change!(sampling_design_set_joint_probabilities, design, form, n, values)
end

"""
    estimate(design, statistic, y; x, domains, options...)

The `:total`, `:mean`, `:proportion`, `:quantile` or `:variance` of `y`, or its `:ratio` to `x`, with a row for each
domain. Values may be `missing`.
"""
function estimate(design::Design, statistic::Name, y::AbstractVector; x=nothing, domains=nothing, options...)
    n = length(design)
    return new_summary(sampling_design_estimate, design, statistic, n, observations(y, n, "y"),
                       observations(x, n, "x"), integers(domains, n, "domains"), bag(options))
end
