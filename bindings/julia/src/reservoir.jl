"""
    Reservoir(method, n; seed=rand(UInt64), first_id=1, options...)

A `:simple` or `:weighted` sample of `n` items from each stratum of a stream. `length(reservoir)` are kept so far.
Shards that will be merged take the same seed.

Ids are labels that fix an item's key, and are not shifted: C's default numbering is `first_id=0`.
"""
struct Reservoir <: Resource
    handle::Handle{sampling_reservoir}
end

free(pointer::Ptr{sampling_reservoir}) = sampling_reservoir_free(pointer)

function Reservoir(method::Name, n::Integer; seed::Integer=rand(UInt64), first_id=1, options...)
    given = bag((; first_id, options...))
    return Reservoir(create(sampling_reservoir, sampling_reservoir_new, method, n, seed, given))
end

Base.length(reservoir::Reservoir) = count_of(sampling_reservoir_rows, reservoir)

dimension(reservoir::Reservoir) = count_of(sampling_reservoir_dim, reservoir)
describe(reservoir::Reservoir) = "$(length(reservoir)) of $(seen(reservoir)) items"

"How many items were offered to a reservoir and to all the shards merged into it."
seen(reservoir::Reservoir) = count_of(sampling_reservoir_seen, reservoir)

"""
    offer!(reservoir, n; ids, weights, strata, values) -> slots

Offers the next `n` items; `values` has a column of `dim` numbers for each. An item's slot is its place in a store of
the caller's, or 0 if it is dropped. Store items in order, since a later one may take the slot of an earlier.
"""
function offer!(reservoir::Reservoir, n::Integer; ids=nothing, weights=nothing, strata=nothing, values=nothing)
    values isa AbstractMatrix && check_rows(values, dimension(reservoir), "values")
    arrays = (integers(ids, n, "ids"), reals(weights, n, "weights"), integers(strata, n, "strata"),
              reals(values, widemul(n, dimension(reservoir)), "values"))
    return one_based!(filled(Vector{Int64}(undef, n), sampling_reservoir_add, Changing(reservoir), n, arrays...))
end

"""
    absorb!(reservoir, other) -> slots

Like `merge!`, but returns for each slot of the other shard what [`offer!`](@ref) would.
"""
function absorb!(reservoir::Reservoir, other::Reservoir)
    return holding(other) do source
        n = length(other)
        one_based!(filled(Vector{Int64}(undef, n), sampling_reservoir_merge, Changing(reservoir), source, n))
    end
end

Base.merge!(reservoir::Reservoir, other::Reservoir) = (absorb!(reservoir, other); reservoir)

gather(reservoir::Reservoir, team::Team) =
    Reservoir(create(sampling_reservoir, sampling_reservoir_gather, reservoir, team))

"""
    items(reservoir) -> (; ids, slots, strata, values)

The kept items, in ascending order of id. `Design(reservoir)` has a row for each, in that order.
"""
function items(reservoir::Reservoir)
    return holding(reservoir) do source
        n = length(reservoir)
        ids, slots, strata, values = zeros(Int64, n), zeros(Int64, n), zeros(Int64, n), zeros(dimension(reservoir), n)
        call(sampling_reservoir_read, source, n, ids, slots, strata, values)
        (; ids, slots=one_based!(slots), strata, values)
    end
end

Design(reservoir::Reservoir) = new_design(sampling_reservoir_design, reservoir)

"An id for each edge of a streaming network: a hash of its ends, in either order unless `directed`."
function edge_ids(from::AbstractVector{<:Integer}, to::AbstractVector{<:Integer}; directed::Bool=false)
    sources = integers(from)
    n = length(sources)
    return filled(similar(sources), sampling_edge_ids, n, sources, integers(to, n, "to"), directed)
end
