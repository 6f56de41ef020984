"""
    Draws(values; names)

The result of every Monte Carlo sampler, or a copy of values made elsewhere. `Array(draws)` and `size(draws)` are
coordinate × draw × chain, and `names(draws)` names the coordinates, by default `x[1]`, `x[2]` and so on.
"""
struct Draws <: Resource
    handle::Handle{sampling_draws}
end

free(pointer::Ptr{sampling_draws}) = sampling_draws_free(pointer)

new_draws(f, arguments...) = Draws(create(sampling_draws, f, arguments...))

coordinate_names(::Nothing, dim::Integer) = ["x[$i]" for i in 1:dim]
coordinate_names(names, dim::Integer) = flat(String, String.(names), dim, "names")

# Replaces draws whose coordinates the library named, counting from 0.
function renumbered(draws::Draws)
    dim = dimension(draws)
    labels = coordinate_names(nothing, dim)
    renamed = holding(draws) do old
        n = sampling_draws_chains(old) * sampling_draws_count(old)
        return new_draws(sampling_draws_with_values, old, n, dim, sampling_draws_values(old), labels)
    end
    close(draws)
    return renamed
end

function shape(values::AbstractArray)
    ndims(values) in (2, 3) || throw(DimensionMismatch("values must be coordinate × draw, or that × chain."))
    return size(values, 1), size(values, 2), size(values, 3)
end

function Draws(values::AbstractArray{<:Real}; names=nothing)
    dim, count, chains = shape(values)
    copied = reals(values, dim * count * chains, "values")
    names === nothing && return renumbered(new_draws(sampling_draws_from_array, chains, count, dim, copied))
    return new_draws(sampling_draws_from_named_array, chains, count, dim, copied, coordinate_names(names, dim))
end

dimension(draws::Draws) = count_of(sampling_draws_dim, draws)

Base.size(draws::Draws) =
    dimension(draws), count_of(sampling_draws_count, draws), count_of(sampling_draws_chains, draws)
Base.size(draws::Draws, axis::Integer) = axis > 3 ? 1 : size(draws)[axis]
Base.Array(draws::Draws) = holding(source -> copy_out(sampling_draws_values(source), size(draws)...), draws)
Base.names(draws::Draws) = holding(source -> copy_strings(sampling_draws_name, source, dimension(draws)), draws)

describe(draws::Draws) = "$(size(draws, 1)) coordinates × $(size(draws, 2)) draws × $(size(draws, 3)) chains"

"What the sampler recorded, such as `log_density` and `divergent`, as a named tuple of draw × chain matrices."
function statistics(draws::Draws)
    return holding(draws) do source
        _, count, chains = size(draws)
        recorded = copy_strings(sampling_draws_statistic_name, source, sampling_draws_statistics(source))
        (; (Symbol(name) => copy_out(sampling_draws_statistic(source, name), count, chains) for name in recorded)...)
    end
end

"""
    with_values(draws, values; names)

The same draws with other values, such as functions of them. Statistics, weights and warnings carry over.
"""
function with_values(draws::Draws, values::AbstractArray{<:Real}; names=nothing)
    dim, count, chains = shape(values)
    (count, chains) == size(draws)[2:3] || throw(DimensionMismatch("values must have the same draws and chains."))
    copied = reals(values, dim * count * chains, "values")
    return new_draws(sampling_draws_with_values, draws, count * chains, dim, copied, coordinate_names(names, dim))
end

summarize(draws::Draws; options...) = new_summary(sampling_draws_summarize, draws, bag(options; library_threads=true))

"""
    autocorrelation(draws, coordinate, max_lag; chain=1)

The autocorrelations of one chain at lags `0:max_lag`.
"""
function autocorrelation(draws::Draws, coordinate::Integer, max_lag::Integer; chain::Integer=1)
    place = zero_based(chain, size(draws, 3), "chain"), zero_based(coordinate, dimension(draws), "coordinate")
    return filled(zeros(max_lag + 1), sampling_draws_autocorrelation, draws, place..., max_lag + 1)
end

function joined(join_parts, parts)
    return holding_all(collect(Draws, parts)) do sources
        new_draws(join_parts, length(sources), Ptr{sampling_draws}[each.pointer for each in sources])
    end
end

"""
    combine_chains(parts)

The chains of several draws, in that order, as one.
"""
combine_chains(parts) = joined(sampling_draws_combine, parts)

"""
    concatenate_draws(parts)

Successive takes of one sampler as one: each chain goes on through the parts, in that order.
"""
concatenate_draws(parts) = joined(sampling_draws_concatenate, parts)

"""
    write_stan_csv(prefix, draws)

Writes a Stan CSV file for each chain, `<prefix>_<chain>.csv`.
"""
write_stan_csv(prefix::AbstractString, draws::Draws) = call(sampling_draws_write_stan_csv, draws, prefix)
