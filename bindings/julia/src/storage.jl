const Storable = Union{Draws,Reservoir,Moments}

free(pointer::Ptr{sampling_bytes}) = sampling_bytes_free(pointer)

codec(::Type{Draws}) = sampling_draws, sampling_draws_serialize, sampling_draws_deserialize
codec(::Type{Reservoir}) = sampling_reservoir, sampling_reservoir_serialize, sampling_reservoir_deserialize
codec(::Type{Moments}) = sampling_moments, sampling_moments_serialize, sampling_moments_deserialize

# Gives `use` the bytes that a raw function makes, and frees them at once, as the collector cannot see their size.
function with_bytes(use, f, argument)
    bytes = create(sampling_bytes, f, argument)
    try
        return holding(use, bytes)
    finally
        close(bytes)
    end
end

copy_bytes(f, argument) =
    with_bytes(bytes -> copy_out(sampling_bytes_data(bytes), sampling_bytes_size(bytes)), f, argument)

"Draws, a reservoir, moments or a sampler's checkpoint, as bytes that are the same on every machine."
to_bytes(object::Storable) = copy_bytes(codec(typeof(object))[2], object)

"""
    from_bytes(T, bytes)

The `Draws`, `Reservoir` or `Moments` that [`to_bytes`](@ref) was given. For a sampler, see [`restore!`](@ref).
"""
function from_bytes(::Type{T}, bytes::AbstractVector{UInt8}) where {T<:Storable}
    raw, _, deserialize = codec(T)
    copied = flat(UInt8, bytes)
    return T(create(raw, deserialize, length(copied), copied))
end

"""
    save(path, object)

Replaces a file atomically with what [`to_bytes`](@ref) gives.
"""
function save(path::AbstractString, object::Storable)
    return with_bytes(bytes -> call(sampling_bytes_save, bytes, path), codec(typeof(object))[2], object)
end
save(path::AbstractString, draws::Draws) = call(sampling_draws_save, draws, path)

"""
    load(T, path)

The `Draws`, `Reservoir` or `Moments` that [`save`](@ref) wrote. For a sampler, see [`load!`](@ref).
"""
load(::Type{T}, path::AbstractString) where {T<:Storable} = from_bytes(T, copy_bytes(sampling_bytes_load, path))
load(::Type{Draws}, path::AbstractString) = new_draws(sampling_draws_load, path)
