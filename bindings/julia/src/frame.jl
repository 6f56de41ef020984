"""
    Frame(population)

A population of rows `1:population`, and how to sample it, stage by stage.
"""
struct Frame <: Resource
    handle::Handle{sampling_frame}
    population::Int64
end

free(pointer::Ptr{sampling_frame}) = sampling_frame_free(pointer)
free(pointer::Ptr{sampling_selection}) = sampling_selection_free(pointer)

Frame(population::Integer) = Frame(create(sampling_frame, sampling_frame_new, population), population)

describe(frame::Frame) = string(frame.population)

"""
    add_stage!(frame, method; strata, clusters, sizes, options...)

Draws units by a method such as `:simple` or `:pps_pivotal`. The arrays have a value for every row of the population.
One of the options `n`, `stratum_n` and `fraction` says how many.
"""
function add_stage!(frame::Frame, method::Name; strata=nothing, clusters=nothing, sizes=nothing, options...)
    n = frame.population
    return change!(sampling_frame_add_stage, frame, method, n, integers(strata, n, "strata"),
                   integers(clusters, n, "clusters"), reals(sizes, n, "sizes"), bag(options))
end

"""
    sample(rng, frame) -> (; indices, probabilities, design)

The rows drawn, in ascending order, their inclusion probabilities, and the [`Design`](@ref) that estimates from them.
"""
function sample(rng::AbstractRNG, frame::Frame)
    selection = create(sampling_selection, sampling_frame_select, frame, drawing(rng))
    result = holding(selection) do source
        n = sampling_selection_rows(source)
        (indices=one_based!(copy_out(sampling_selection_indices(source), n)),
         probabilities=copy_out(sampling_selection_probabilities(source), n),
         design=new_design(sampling_selection_design, source))
    end
    close(selection)
    return result
end
