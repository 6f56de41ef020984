"""
    Subnetwork(graph, method; seed=rand(UInt64), referral, options...)

A sample of a [`Graph`](@ref) by a method such as `:snowball` or `:random_walk`. It is empty until [`run!`](@ref).
In a snowball, `referral(node, wave, neighbors)` returns a `Bool` for each neighbor, whether to refer it.

`NamedTuple(sample)` has the columns `nodes`, `waves`, `degrees` and `recruiters`, of `length(sample)` rows. Seeds are
wave 0. A recruiter is a row, or 0 for none.
"""
struct Subnetwork <: Resource
    handle::Handle{sampling_subnetwork}
    turns::Optional{ReentrantLock} # Its graph's.
    id_shift::Int64 # 1 where node ids are row numbers.
end

free(pointer::Ptr{sampling_subnetwork}) = sampling_subnetwork_free(pointer)

function on_referral(node, wave, n, neighbors, refer, user)
    return shielded(() -> store!(refer, n, flat(Bool, user.f(node, wave, copy_out(neighbors, n)))))
end

function Subnetwork(graph::Graph, method::Name; seed::Integer=rand(UInt64), referral=nothing, options...)
    given, user = interruptible_bag(options), any_callback(referral)
    trampoline = @cfunction(on_referral, Cint, (Int64, Int64, Csize_t, Ptr{Int64}, Ptr{UInt8}, Ref{AnyCallback}))
    return in_turn(graph.turns) do
        keep = (graph.handle.kept, given.kept, user)
        created = create(sampling_subnetwork, sampling_subnetwork_new, graph, method, seed, given; keep)
        referral === nothing || call(sampling_subnetwork_set_referral, created, trampoline, user)
        Subnetwork(created, graph.turns, 0)
    end
end

"""
    recruitment(recruiters, degrees)

A respondent-driven [`Subnetwork`](@ref) from the field. Each row has the row of its recruiter, or 0 for a seed, and
how many it knows. Its node ids are the row numbers.
"""
function recruitment(recruiters::AbstractVector{<:Integer}, degrees::AbstractVector{<:Integer})
    rows = integers(recruiters) .- 1
    known = integers(degrees, length(rows), "degrees")
    created = create(sampling_subnetwork, sampling_subnetwork_from_recruitment, length(rows), rows, known)
    return Subnetwork(created, nothing, 1)
end

run!(sample::Subnetwork) = in_turn(() -> change!(sampling_subnetwork_run, sample), sample.turns)

reading(f, sample::Subnetwork) = in_turn(() -> holding(f, sample), sample.turns)

"Why the last run of a subnetwork ended, such as `:n` or `:budget`."
ending(sample::Subnetwork) = Symbol(reading(source -> unsafe_string(sampling_subnetwork_ending(source)), sample))

Base.length(sample::Subnetwork) = Int(reading(sampling_subnetwork_rows, sample))

describe(sample::Subnetwork) = "$(length(sample)) rows, $(ending(sample))"

function Base.NamedTuple(sample::Subnetwork)
    return reading(sample) do source
        column(get) = copy_out(get(source), sampling_subnetwork_rows(source))
        (nodes=column(sampling_subnetwork_nodes) .+ sample.id_shift, waves=column(sampling_subnetwork_waves),
         degrees=column(sampling_subnetwork_degrees), recruiters=one_based!(column(sampling_subnetwork_recruiters)))
    end
end

"The edges of a subnetwork, each a column of two node ids."
function edges(sample::Subnetwork)
    return reading(sample) do source
        copy_out(sampling_subnetwork_edges(source), 2, sampling_subnetwork_edge_count(source)) .+ sample.id_shift
    end
end

function weights(sample::Subnetwork)
    return reading(sample) do source
        n = length(sample)
        filled(zeros(n), sampling_subnetwork_weights, source, n)
    end
end

"""
    estimate(subnetwork, statistic, y; options...)

The `:total`, `:mean` or `:proportion` of a value for each row, or the `:edge_total` or `:edge_mean` of one for each
edge. Values may be `missing`. For a total, `y` is all ones if it is left out.
"""
function estimate(sample::Subnetwork, statistic::Name, y::Optional{AbstractVector}=nothing; options...)
    count = startswith(String(statistic), "edge_") ? sampling_subnetwork_edge_count : sampling_subnetwork_rows
    return reading(sample) do source
        n = y === nothing ? count(source) : length(y)
        given = interruptible_bag(options)
        new_summary(sampling_subnetwork_estimate, source, statistic, n, observations(y, n, "y"), given)
    end
end
