# A read-only vector over the library's memory, which is empty once the callback has ended. It spares a Gibbs sweep
# from copying the whole point for each coordinate.
mutable struct LentPoint <: AbstractVector{Float64}
    pointer::Ptr{Float64}
    length::Int
end

Base.size(point::LentPoint) = (point.length,)
Base.IndexStyle(::Type{LentPoint}) = IndexLinear()
# No `@boundscheck`: the check must survive a caller's `@inbounds`.
Base.getindex(point::LentPoint, i::Int) = (checkbounds(point, i); unsafe_load(point.pointer, i))
Base.deepcopy_internal(::LentPoint, ::IdDict) = throw(ArgumentError("Use `copy` to keep a callback's point."))

# What a callback's function is given. Keeping or resizing any of it is harmless.
struct Scratch
    first::Vector{Float64}
    second::Vector{Float64}
    point::LentPoint
    rng::RNG
end

Scratch() = Scratch(Float64[], Float64[], LentPoint(C_NULL, 0), RNG(Handle{sampling_rng}(; owned=false)))

# The `user` of a C callback. Trampolines take it as `Ref{Callback{F}}`, so each is compiled for the function that it
# calls, with no need of a closure `@cfunction`. Scratch is only for a callback that belongs to one call at a time.
mutable struct Callback{F}
    f::F
    scratch::Scratch
end

Callback(f) = Callback(f, Scratch())

# For functions that are called too seldom to repay compiling a trampoline of their own.
const AnyCallback = Callback{Any}
any_callback(@nospecialize(f)) = AnyCallback(f, Scratch())

Base.unsafe_convert(::Type{Ptr{Cvoid}}, callback::Callback) = pointer_from_objref(callback)

const Doubles = Ptr{Float64}

# What a trampoline returns.
const PROCEED = Cint(0)
const DECLINE = Cint(1)
const STOP = Cint(-1)

function refill!(buffer::Vector{Float64}, source::Doubles, n::Integer)
    length(buffer) == n || resize!(buffer, n)
    return copy_out!(buffer, source)
end

# Runs the body of a trampoline, which may return DECLINE. Only here can Ctrl-C arrive during a call.
@inline function shielded(body::F) where {F}
    CALLBACKS_REJOIN || GC.safepoint() # a function that never allocates has none of its own
    try
        return reenable_sigint(body) === DECLINE ? DECLINE : PROCEED
    catch exception
        leave_thrown(caught(exception))
        return STOP
    end
end

# The same, giving the body a generator that is closed afterwards.
function with_generator(body::F, rng::RNG, pointer::Ptr{sampling_rng}) where {F}
    rng.handle.pointer = pointer
    code = shielded(() -> body(rng))
    # A task that the body started may still be drawing.
    while !try_close(rng.handle)
        shielded(yield) == STOP && (code = STOP)
    end
    return code
end

# Gives the body, which must not throw, a point that is emptied afterwards.
function with_point(body::F, point::LentPoint, pointer::Doubles, dim::Integer) where {F}
    point.pointer, point.length = pointer, dim % Int
    code = body(point)
    point.length = 0
    return code
end

# Stores a number that a function returned.
answer!(destination::Doubles, value) = (unsafe_store!(destination, convert(Float64, value)); nothing)
