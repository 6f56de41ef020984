# Tasks may share a distribution, so these trampolines leave the callback's scratch alone.

on_scalar(x, value, user) = shielded(() -> answer!(value, user.f(x)))

scalar_trampoline(::U) where {U} = @cfunction(on_scalar, Cint, (Float64, Doubles, Ref{U}))

function scalar_distribution(make, f, arguments...)
    user = Callback(f)
    return new_distribution(make, scalar_trampoline(user), user, arguments...; keep=user)
end

"""
    quantile_distribution(quantile)

A distribution with draws and quantiles, from its quantile function.
"""
quantile_distribution(quantile) = scalar_distribution(sampling_distribution_from_quantile, quantile)

"""
    cdf_distribution(cdf; low=-Inf, high=Inf)

A distribution with draws, quantiles and a CDF, which is called only strictly between the bounds.
"""
function cdf_distribution(cdf; low::Real=-Inf, high::Real=Inf)
    return scalar_distribution(sampling_distribution_from_cdf, cdf, low, high)
end

function on_draw(rng, dim, x, user)
    lent = RNG(Handle{sampling_rng}(; owned=false))
    return with_generator(generator -> store!(x, dim, user.f.draw(generator)), lent, rng)
end

function on_draw_density(dim, x, value, user)
    return shielded(() -> answer!(value, user.f.log_density(dim == 1 ? unsafe_load(x) : copy_out(x, dim))))
end

function draw_trampolines(user::U) where {U}
    draw = @cfunction(on_draw, Cint, (Ptr{sampling_rng}, Csize_t, Doubles, Ref{U}))
    user.f.log_density === nothing && return draw, C_NULL
    return draw, @cfunction(on_draw_density, Cint, (Csize_t, Doubles, Doubles, Ref{U}))
end

"""
    custom_distribution(draw, dim=1; log_density)

A distribution whose points are `draw(rng)`, using `rng` alone for randomness. To be a proposal it needs
`log_density(x)`.
"""
function custom_distribution(draw, dim::Integer=1; log_density=nothing)
    user = Callback((; draw, log_density))
    return new_distribution(sampling_distribution_from_callbacks, dim, draw_trampolines(user)..., user; keep=user)
end
