# Each `add_block!` returns what must outlive the sampler.

"""
    Conditional(draw, coordinates)

A Gibbs block whose coordinates are drawn one at a time: `draw(rng, x, i)` returns `x[i]` given all the others.

In every conditional, `x` is read-only and, like `rng`, lasts for that call. Use `rng` alone for randomness.
"""
struct Conditional <: AbstractBlock
    draw::Any
    coordinates::Vector{Int64}
    Conditional(draw, coordinates) = new(draw, integers(coordinates))
end

"""
    JointConditional(draw, coordinates)

A Gibbs block whose coordinates are drawn together: `draw(rng, x)` returns their values, in the block's order.
"""
struct JointConditional <: AbstractBlock
    draw::Any
    coordinates::Vector{Int64}
    JointConditional(draw, coordinates) = new(draw, integers(coordinates))
end

"""
    NormalConditional(moments, coordinates)

A Gibbs block of normal conditionals: `moments(x, i)` returns the mean and standard deviation of `x[i]`.
"""
struct NormalConditional <: AbstractBlock
    moments::Any
    coordinates::Vector{Int64}
    NormalConditional(moments, coordinates) = new(moments, integers(coordinates))
end

"""
    InvertibleConditional(cdf, quantile, coordinates)

A Gibbs block of continuous conditionals, given by `cdf(x, i, value)` and `quantile(x, i, p)`.
"""
struct InvertibleConditional <: AbstractBlock
    cdf::Any
    quantile::Any
    coordinates::Vector{Int64}
    InvertibleConditional(cdf, quantile, coordinates) = new(cdf, quantile, integers(coordinates))
end

"""
    Block(method, coordinates; options...)

A Gibbs block that takes one iteration of another MCMC method in each sweep.
"""
struct Block <: AbstractBlock
    method::String
    coordinates::Vector{Int64}
    options::Dict{Symbol,Any}
    Block(method::Name, coordinates; options...) = new(String(method), integers(coordinates), settings(options))
end

function given_point(body::F, user::Callback, x::Doubles, dim::Integer) where {F}
    return with_point(point -> shielded(() -> body(point)), user.scratch.point, x, dim)
end

function given_generator_and_point(body::F, user::Callback, rng::Ptr, x::Doubles, dim::Integer) where {F}
    return with_point(user.scratch.point, x, dim) do point
        with_generator(generator -> body(generator, point), user.scratch.rng, rng)
    end
end

function on_conditional(rng, dim, x, i, value, user)
    return given_generator_and_point((lent...) -> answer!(value, user.f(lent..., Int(i) + 1)), user, rng, x, dim)
end

function on_joint(rng, dim, x, n, _coordinates, values, user)
    return given_generator_and_point((lent...) -> store!(values, n, user.f(lent...)), user, rng, x, dim)
end

function on_normal(dim, x, i, mean, sd, user)
    return given_point(user, x, dim) do point
        location, scale = user.f(point, Int(i) + 1)
        answer!(mean, location)
        answer!(sd, scale)
    end
end

function on_curve(f::F, dim, x, i, argument, value, user) where {F}
    return given_point(point -> answer!(value, f(point, Int(i) + 1, argument)), user, x, dim)
end
on_conditional_cdf(dim, x, i, argument, value, user) = on_curve(user.f.cdf, dim, x, i, argument, value, user)
on_conditional_quantile(dim, x, i, p, value, user) = on_curve(user.f.quantile, dim, x, i, p, value, user)

function trampolines(::Conditional, ::U) where {U}
    return (@cfunction(on_conditional, Cint, (Ptr{sampling_rng}, Csize_t, Doubles, Csize_t, Doubles, Ref{U})),)
end

function trampolines(::JointConditional, ::U) where {U}
    return (@cfunction(on_joint, Cint, (Ptr{sampling_rng}, Csize_t, Doubles, Csize_t, Ptr{Int64}, Doubles, Ref{U})),)
end

function trampolines(::NormalConditional, ::U) where {U}
    return (@cfunction(on_normal, Cint, (Csize_t, Doubles, Csize_t, Doubles, Doubles, Ref{U})),)
end

function trampolines(::InvertibleConditional, ::U) where {U}
    return (@cfunction(on_conditional_cdf, Cint, (Csize_t, Doubles, Csize_t, Float64, Doubles, Ref{U})),
            @cfunction(on_conditional_quantile, Cint, (Csize_t, Doubles, Csize_t, Float64, Doubles, Ref{U})))
end

adder(block::Conditional) = sampling_target_add_conditional, block.draw
adder(block::JointConditional) = sampling_target_add_joint_conditional, block.draw
adder(block::NormalConditional) = sampling_target_add_normal_conditional, block.moments
adder(block::InvertibleConditional) =
    sampling_target_add_invertible_conditional, (cdf=block.cdf, quantile=block.quantile)

function add_block!(target::Handle{sampling_target}, coordinates::Vector{Int64}, block::AbstractBlock)
    add, f = adder(block)
    user = Callback(f)
    call(add, target, length(coordinates), coordinates, trampolines(block, user)..., user)
    return user
end

function add_block!(target::Handle{sampling_target}, coordinates::Vector{Int64}, block::Block)
    options = bag(check_matrices(block.options, length(coordinates)))
    call(sampling_target_add_block, target, length(coordinates), coordinates, block.method, options)
    return options
end
