# Counts the readers of an object, or is CHANGING. An overlap is refused rather than waited for, since the other
# user may be the very call that our callback interrupts.
const Guard = Atomic{Int}
const CHANGING = -1

mutable struct Handle{T}
    pointer::Ptr{T} # First, so that the object's address serves as an output parameter.
    guard::Guard
    owned::Bool
    # What the C object may call back into. It outlasts `close`, as other C objects may share those callbacks.
    kept::Vector{Any}

    function Handle{T}(kept::Vector{Any}=Any[]; owned::Bool=true) where {T}
        handle = new{T}(C_NULL, Guard(0), owned, kept)
        return owned ? finalizer(try_close, handle) : handle
    end
end

Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T} = handle.pointer
Base.unsafe_convert(::Type{Ptr{Ptr{T}}}, handle::Handle{T}) where {T} = Ptr{Ptr{T}}(pointer_from_objref(handle))

# A field-by-field copy would dangle once the original is freed.
Base.deepcopy_internal(::Handle, ::IdDict) = throw(ArgumentError("This object of libsampling cannot be deep-copied."))

# A public type with a field `handle`.
abstract type Resource end

handle(resource::Resource) = getfield(resource, :handle)

# Marks an argument that a call changes.
struct Changing{T}
    object::T
end

# Marks an empty handle that a call fills.
struct Output{T}
    handle::Handle{T}
end

guard(::Any) = nothing
guard(given::Guard) = given
guard(given::Handle) = given.guard
guard(given::Resource) = handle(given).guard

function try_claim(object)
    users = guard(object)
    users === nothing && return true
    while (count = users[]) != CHANGING
        atomic_cas!(users, count, count + 1) == count && return true
    end
    return false
end
try_claim(given::Changing) = atomic_cas!(guard(given.object), 0, CHANGING) == 0

function unclaim(object)
    users = guard(object)
    users === nothing || atomic_sub!(users, 1)
    return nothing
end
unclaim(given::Changing) = (guard(given.object)[] = 0; nothing)

# An argument as the raw functions take it.
lower(given) = given
lower(::Nothing) = C_NULL
lower(given::Symbol) = String(given)
lower(given::Resource) = lower(handle(given))
lower(given::Changing) = lower(given.object)
lower(given::Output) = given.handle
function lower(given::Handle)
    given.pointer == C_NULL && throw(SamplingError(:invalid_state, "The object is closed, or its callback has ended."))
    return given
end

in_use() = SamplingError(:invalid_state, "The object is in use by another task, or by the call that is calling back.")

# Calls `f` with the lowered arguments, while none can be closed or changed by others and Ctrl-C is deferred.
function holding_all(f::F, arguments) where {F}
    return disable_sigint() do
        claimed = map(try_claim, arguments)
        try
            all(claimed) || throw(in_use())
            GC.@preserve arguments f(map(lower, arguments))
        finally
            map((argument, held) -> held ? unclaim(argument) : nothing, arguments, claimed)
        end
    end
end
holding(f::F, arguments::Vararg{Any,N}) where {F,N} = holding_all(lowered -> f(lowered...), arguments)

function try_close(handle::Handle)
    try_claim(Changing(handle)) || return false
    pointer, handle.pointer = handle.pointer, C_NULL
    handle.owned && free(pointer)
    unclaim(Changing(handle))
    return true
end

Base.close(handle::Handle) = disable_sigint(() -> try_close(handle)) ? nothing : throw(in_use())

"Frees an object of the library now, rather than when it is collected. Any order and any number of times will do."
Base.close(resource::Resource) = close(handle(resource))
Base.isopen(resource::Resource) = handle(resource).pointer != C_NULL
Base.broadcastable(resource::Resource) = Ref(resource)

# What `show` prints between the parentheses.
describe(::Resource) = ""

function Base.show(io::IO, resource::Resource)
    print(io, nameof(typeof(resource)), "(", isopen(resource) ? describe(resource) : "closed", ")")
end
