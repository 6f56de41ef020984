# An exception and where it was thrown.
struct Thrown <: Exception
    exception::Any
    backtrace::Vector
end

function Base.showerror(io::IO, thrown::Thrown)
    print(io, "the callback that threw it")
    Base.show_backtrace(io, thrown.backtrace)
end

const exception_stack = VERSION >= v"1.7" ? Base.current_exceptions : Base.catch_stack

# For a `catch` block. An exception that has been through `resume` keeps its first backtrace.
@noinline function caught(@nospecialize(exception))
    stack = exception_stack()
    cause = length(stack) > 1 ? stack[end - 1][1] : nothing
    return cause isa Thrown && cause.exception === exception ? cause : Thrown(exception, catch_backtrace())
end

# Throws the exception as itself, with its backtrace as the cause that Julia prints below it.
@noinline function resume(thrown::Thrown)
    try
        throw(thrown)
    catch
        throw(thrown.exception)
    end
end

# An exception must not unwind through the library. A callback always runs on the task that made the call, so it
# leaves its exception in that task's storage, under this key.
const THROWN = :LibSampling_thrown

take_thrown() = pop!(task_local_storage(), THROWN, nothing)::Optional{Thrown}
leave_thrown(thrown::Thrown) = get!(task_local_storage(), THROWN, thrown)

# Whether a call that is given this might run Julia code. A handle keeps every callback that it can reach.
can_call_back(::Any) = true
can_call_back(::Union{Nothing,Number,String,Base.RefValue,AbstractArray{<:Union{Number,String,Cstring}}}) = false
can_call_back(::Vector{Ptr{sampling_draws}}) = false
can_call_back(pointer::Ptr) = pointer isa Ptr{Cvoid} && pointer != C_NULL
can_call_back(given::Handle) = can_call_back(given.kept)
can_call_back(given::Resource) = can_call_back(handle(given))
can_call_back(given::Union{Tuple,Vector{Any},Vector{<:Resource}}) = any(can_call_back, given)

# Calls a raw function that returns a status, and throws what a callback threw, or else the library's error.
function call(f::F, arguments::Vararg{Any,N}) where {F,N}
    holding_all(arguments) do lowered
        error = ErrorSlot(C_NULL, CALLBACKS_REJOIN || !any(map(can_call_back, lowered)))
        task = current_task()
        outer, sticky = take_thrown(), task.sticky
        # The library may hold a mutex while a callback yields, so the task must not move to another thread.
        task.sticky = true
        try
            status = f(lowered..., error)
            failure = status == SAMPLING_OK ? nothing : take_error(Ptr{sampling_error}(error.pointer))
            thrown = take_thrown()
            thrown === nothing || resume(thrown)
            failure === nothing || throw(failure)
        finally
            task.sticky = sticky
            outer === nothing || leave_thrown(outer)
        end
    end
    return nothing
end

# The same for a function whose last parameter is a new handle, which then keeps `keep` alive.
function create(::Type{T}, f, arguments...; keep=nothing) where {T}
    created = Handle{T}(Any[keep])
    call(f, arguments..., Output(created))
    return created
end

# The same for one whose last parameter is an array or `Ref` to fill.
filled(out, f::F, arguments::Vararg{Any,N}) where {F,N} = (call(f, arguments..., out); out)

# The same for one whose last parameters are a capacity, an array and a size, and which is first asked the size.
function fetched(::Type{T}, f, arguments...) where {T}
    size = filled(Ref(Csize_t(0)), f, arguments..., 0, nothing)
    out = zeros(T, Int(size[]))
    GC.@preserve out call(f, arguments..., length(out), pointer(out), nothing)
    return out
end

count_of(f, object) = Int(holding(f, object))
