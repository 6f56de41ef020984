abstract type AbstractBlock end

"""
    Target(dim; log_density, gradient, density, log_density_batch, names, low=-Inf, high=Inf, blocks=())
    Target(log_density, dim; ...)

A density known up to a constant. One function is enough, and several must agree.

- `log_density(x)` and `density(x)` return a number.
- `gradient(g, x)` writes the gradient of the log density to `g`, and returns the log density.
- `log_density_batch(points)` returns a value for each column.

`x` and `g` are reused between calls. `low` and `high` are open bounds, one for all coordinates or one for each.
`blocks` are the updates of the method `:gibbs`, such as [`Conditional`](@ref) and [`Block`](@ref).
"""
struct Target
    dim::Int
    functions::NamedTuple
    names::Optional{Vector{String}}
    low::Vector{Float64}
    high::Vector{Float64}
    blocks::Vector{AbstractBlock}
end

function Target(dim::Integer; log_density=nothing, gradient=nothing, density=nothing, log_density_batch=nothing,
                names=nothing, low=-Inf, high=Inf, blocks=())
    zero_based(dim, 2^24, "dim")
    each(bound, name) = bound isa Real ? fill(Float64(bound), dim) : reals(bound, dim, name)
    labels = names === nothing ? nothing : coordinate_names(names, dim)
    functions = (; log_density, gradient, density, log_density_batch)
    return Target(dim, functions, labels, each(low, "low"), each(high, "high"), collect(AbstractBlock, blocks))
end

Target(log_density, dim::Integer; kwargs...) = Target(dim; log_density, kwargs...)

dimension(target::Target) = target.dim

Base.names(target::Target) = coordinate_names(target.names, target.dim)
Base.show(io::IO, target::Target) = print(io, "Target(", target.dim, ")")

free(pointer::Ptr{sampling_target}) = sampling_target_free(pointer)

function on_value(f::F, dim, x, value, user) where {F}
    return shielded(() -> answer!(value, f(refill!(user.scratch.first, x, dim))))
end
on_density(dim, x, value, user) = on_value(user.f.density, dim, x, value, user)
on_log_density(dim, x, value, user) = on_value(user.f.log_density, dim, x, value, user)

function on_gradient(dim, x, gradient, value, user)
    return shielded() do
        slope = fill!(resize!(user.scratch.second, dim), 0.0)
        answer!(value, user.f.gradient(slope, refill!(user.scratch.first, x, dim)))
        store!(gradient, dim, slope)
    end
end

on_batch(n, dim, points, out, user) = shielded(() -> store!(out, n, user.f.log_density_batch(copy_out(points, dim, n))))

function set_functions!(target::Handle{sampling_target}, user::U) where {U<:Callback}
    if user.f.density !== nothing
        sampling_target_set_density(target, @cfunction(on_density, Cint, (Csize_t, Doubles, Doubles, Ref{U})))
    end
    if user.f.log_density !== nothing
        sampling_target_set_log_density(target, @cfunction(on_log_density, Cint, (Csize_t, Doubles, Doubles, Ref{U})))
    end
    if user.f.gradient !== nothing
        trampoline = @cfunction(on_gradient, Cint, (Csize_t, Doubles, Doubles, Doubles, Ref{U}))
        sampling_target_set_gradient(target, trampoline)
    end
    if user.f.log_density_batch !== nothing
        trampoline = @cfunction(on_batch, Cint, (Csize_t, Csize_t, Doubles, Doubles, Ref{U}))
        sampling_target_set_log_density_batch(target, trampoline)
    end
end

# Each use gets a C target of its own, so that no two tasks share scratch.
function instantiate(target::Target)
    user = Callback(target.functions)
    instance = create(sampling_target, sampling_target_new, target.dim, user; keep=user)
    set_functions!(instance, user)
    for (i, name) in enumerate(names(target))
        call(sampling_target_set_name, instance, i - 1, name)
        bounds = target.low[i], target.high[i]
        bounds == (-Inf, Inf) || call(sampling_target_set_bounds, instance, i - 1, bounds...)
    end
    for block in target.blocks
        coordinates = zero_based(block.coordinates, target.dim, "A block's coordinate")
        push!(instance.kept, add_block!(instance, coordinates, block))
    end
    return instance
end

"""
    check_gradient(target, x; options...)

A [`Summary`](@ref) that compares the gradient at `x` with finite differences. A right gradient gives no warning.
"""
function check_gradient(target::Target, x::AbstractVector{<:Real}; options...)
    point = reals(x, target.dim, "x")
    return new_summary(sampling_target_check_gradient, instantiate(target), target.dim, point, bag(options))
end
