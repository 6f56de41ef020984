"""
    RNG(seed=rand(UInt64), stream=0)

The library's generator. Every pair of seed and stream gives an independent one. It serves one task at a time, and
filling an array is much faster than drawing its values one by one.

Functions of this package take any `AbstractRNG`. From another kind they draw one word, to seed an `RNG`.
"""
struct RNG <: AbstractRNG
    handle::Handle{sampling_rng}
end

RNG(seed::Integer=rand(UInt64), stream::Integer=0) = RNG(create(sampling_rng, sampling_rng_new, seed, stream))

free(pointer::Ptr{sampling_rng}) = sampling_rng_free(pointer)

# The argument for a call that draws.
drawing(rng::RNG) = Changing(rng.handle)
drawing(rng::AbstractRNG) = drawing(RNG(rand(rng, UInt64)))

Base.close(rng::RNG) = close(rng.handle)
Base.isopen(rng::RNG) = rng.handle.pointer != C_NULL
Base.show(io::IO, rng::RNG) = print(io, "RNG(", isopen(rng) ? "" : "closed", ")")
Base.copy(rng::RNG) = RNG(create(sampling_rng, sampling_rng_copy, rng.handle))
Base.deepcopy_internal(rng::RNG, copies::IdDict) = get!(() -> copy(rng), copies, rng)

function Random.seed!(rng::RNG, seed::Integer=rand(UInt64), stream::Integer=0)
    rng.handle.owned || throw(ArgumentError("The generator that a callback is lent cannot be seeded."))
    fresh = RNG(seed, stream)
    holding(drawing(rng), drawing(fresh)) do old, new
        old.pointer, new.pointer = new.pointer, old.pointer
    end
    close(fresh)
    return rng
end

const UniformSampler = Random.SamplerTrivial{Random.CloseOpen01{Float64}}

Random.rng_native_52(::RNG) = UInt64

for T in (Bool, Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64)
    @eval Random.rand(rng::RNG, ::Random.SamplerType{$T}) = holding(sampling_rng_bits, drawing(rng)) % $T
end
for T in (Int128, UInt128)
    @eval Random.rand(rng::RNG, ::Random.SamplerType{$T}) = (rand(rng, UInt64) % $T) << 64 | rand(rng, UInt64) % $T
end
Random.rand(rng::RNG, ::UniformSampler) = holding(sampling_rng_uniform, drawing(rng))
Random.randn(rng::RNG) = holding(sampling_rng_normal, drawing(rng))

fill_from(f, rng::RNG, out::Array) = filled(out, f, drawing(rng), length(out))

Random.rand!(rng::RNG, out::Array{UInt64}, ::Random.SamplerType{UInt64}) = fill_from(sampling_rng_fill_bits, rng, out)
Random.rand!(rng::RNG, out::Array{Float64}, ::UniformSampler) = fill_from(sampling_rng_fill_uniform, rng, out)
Random.randn!(rng::RNG, out::Array{Float64}) = fill_from(sampling_rng_fill_normal, rng, out)

# Shuffling positions serves any element type. Later releases of Random have a method of their own for Bool.
for A in (AbstractArray, AbstractArray{Bool})
    @eval function Random.shuffle!(rng::RNG, items::$A)
        order = integers(LinearIndices(items))
        call(sampling_shuffle, drawing(rng), length(order), sizeof(Int64), order)
        return copyto!(items, items[order])
    end
end
