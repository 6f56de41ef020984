const Options = Handle{sampling_options}

free(pointer::Ptr{sampling_options}) = sampling_options_free(pointer)

# A snapshot of keyword arguments, for use after the call that was given them. `nothing` leaves an option out.
function settings(given)
    return Dict{Symbol,Any}(key => value isa AbstractArray ? collect(value) : value
                            for (key, value) in pairs(given) if value !== nothing)
end

# A bag of options. Whatever may call back after the call that consumes the bag must keep it.
function bag(@nospecialize(given); library_threads::Bool=false)
    options = create(sampling_options, sampling_options_new)
    for (key::Symbol, value) in pairs(given)
        value === nothing && continue
        if key === :threads && value != 1 && !library_threads
            refuse_option("threads must be 1 here, since Julia code cannot run on the library's threads.")
        end
        key === :progress ? set_progress!(options, value) : set_option!(options, String(key), value)
    end
    return options
end

# The same for a long call that might never call back. Progress reports are where Ctrl-C can then arrive.
function interruptible_bag(given; kwargs...)
    return bag(merge(Dict{Symbol,Any}(:progress => (done, total) -> nothing), settings(given)); kwargs...)
end

set_option!(options::Options, key::String, value::Integer) = sampling_options_set_int(options, key, value)
set_option!(options::Options, key::String, value::Real) = sampling_options_set_real(options, key, value)
set_option!(options::Options, key::String, value::Name) = sampling_options_set_text(options, key, String(value))

function set_option!(options::Options, key::String, values::Union{AbstractArray,Tuple})
    all(value -> value isa Real, values) || refuse_option("The list $key must hold numbers.")
    if all(value -> value isa Integer, values)
        sampling_options_set_ints(options, key, length(values), integers(values))
    else
        sampling_options_set_reals(options, key, length(values), reals(values))
    end
end

set_option!(::Options, key::String, value) = refuse_option("The option $key cannot be a $(typeof(value)).")

# Keeps alive an object that only the option of one name can hold.
function keep_option!(options::Options, key::String, name::String, object)
    key == name || refuse_option("The option $key was given a value that only $name takes.")
    push!(options.kept, object)
    return object
end

on_progress(done, total, user) = shielded(() -> (user.f(done % Int64, Int64(min(total, typemax(Int64)))); nothing))

function set_progress!(options::Options, @nospecialize(progress))
    user = any_callback(progress)
    push!(options.kept, user)
    sampling_options_set_progress(options, @cfunction(on_progress, Cint, (UInt64, UInt64, Ref{AnyCallback})), user)
end
