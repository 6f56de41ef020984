"""
    Distribution(family, parameters...)
    Distribution(target; options...)

A built-in family, such as `Distribution(:gamma, 3, 0.5)` or `Distribution(:multivariate_normal, means, covariance)`, or
the numerical inversion of a target of one coordinate. `:categorical` counts from 1.

A point is a `Float64` if there is one coordinate, and otherwise a vector; that is the `eltype`. `rand(rng, d, n)` gives
points as columns. `mean`, `var` and `quantile` of Statistics apply.
"""
struct Distribution{T} <: Resource
    handle::Handle{sampling_distribution}
    dim::Int
end

const Univariate = Distribution{Float64}

free(pointer::Ptr{sampling_distribution}) = sampling_distribution_free(pointer)

point_type(dim::Integer) = dim == 1 ? Float64 : Vector{Float64}

function new_distribution(f, arguments...; keep=nothing)
    created = create(sampling_distribution, f, arguments...; keep)
    dim = count_of(sampling_distribution_dim, created)
    return Distribution{point_type(dim)}(created, dim)
end

const Parameter = Union{Real,AbstractArray{<:Real}}

parameter_list(parameters::Tuple{Vararg{Real}}) = reals(map(Float64, parameters))
parameter_list(parameters::Tuple) = foldl(append!, parameters; init=Float64[])

function Distribution(family::Name, parameters::Parameter...)
    list = parameter_list(parameters)
    Symbol(family) === :categorical && return table_distribution(list)
    return new_distribution(sampling_distribution_new, family, length(list), list)
end

function Distribution(target::Target; options...)
    return new_distribution(sampling_distribution_from_target, instantiate(target), bag(options))
end

"""
    product_distribution(factors...; copies=1)

Independent coordinates: those of the factors in order, and all of that `copies` times over.
"""
function product_distribution(factors::Distribution...; copies::Integer=1)
    return holding_all(collect(Distribution, factors)) do sources
        pointers = Ptr{sampling_distribution}[each.pointer for each in sources]
        new_distribution(sampling_distribution_product, length(pointers), pointers, copies; keep=factors)
    end
end

"""
    table_distribution(weights; values=1:length(weights))

A discrete distribution, whose weights need not sum to 1.
"""
function table_distribution(weights::AbstractVector{<:Real}; values::AbstractVector{<:Real}=1:length(weights))
    masses = reals(weights)
    n = length(masses)
    return new_distribution(sampling_distribution_from_table, n, reals(values, n, "values"), masses)
end

dimension(distribution::Distribution) = distribution.dim
describe(distribution::Distribution) = "dimension $(distribution.dim)"

Base.eltype(::Type{Distribution{T}}) where {T} = T

# An array for points, and the one point that an array holds.
points_array(dim::Integer, dims::Dims) = Array{Float64}(undef, dim == 1 ? dims : (dim, dims...))
as_point(::Type{Float64}, values::Array{Float64}) = values[1]
as_point(::Type{Vector{Float64}}, values::Array{Float64}) = vec(values)

function Random.rand(rng::AbstractRNG, distribution::Distribution, dims::Dims)
    out = points_array(distribution.dim, dims)
    return filled(out, sampling_distribution_draw, distribution, drawing(rng), prod(dims))
end

function Random.rand(rng::AbstractRNG, sampler::Random.SamplerTrivial{Distribution{T}}) where {T}
    return as_point(T, rand(rng, sampler[], (1,)))::T
end

"""
    sample(rng, distribution, count)

One chain of independent [`Draws`](@ref).
"""
function sample(rng::AbstractRNG, distribution::Distribution, count::Integer)
    return renumbered(new_draws(sampling_distribution_sample, distribution, drawing(rng), count))
end

# Any other family is asked for its dimension through a handle.
const SCALAR_FAMILIES = (:uniform, :normal, :lognormal, :truncated_normal, :exponential, :gamma, :beta, :student_t,
                         :cauchy, :bernoulli, :binomial, :poisson, :hypergeometric, :categorical, :log_gamma, :log_beta)

"""
    draw(rng, family, parameters...; count)

One point of a family, or `count` of them, without making a [`Distribution`](@ref). It suits a Gibbs conditional.
"""
function draw(rng::AbstractRNG, family::Name, parameters::Parameter...; count::Optional{Integer}=nothing)
    list = parameter_list(parameters)
    dim = Symbol(family) in SCALAR_FAMILIES ? 1 : dimension(Distribution(family, list))::Int
    n = Int(something(count, 1))
    total = Base.checked_mul(dim, n)
    out = filled(Vector{Float64}(undef, total), sampling_rng_draw, drawing(rng), family, length(list), list, total)
    Symbol(family) === :categorical && (out .+= 1)
    count === nothing && return dim == 1 ? out[1] : out
    return dim == 1 ? out : reshape(out, dim, n)
end

function evaluate(f, distribution::Distribution, points::AbstractVecOrMat{<:Real})
    values, n = columns(points, distribution.dim, "points")
    out = filled(Vector{Float64}(undef, n), f, distribution, n, values)
    return points isa AbstractVector && distribution.dim > 1 ? out[1] : out
end
evaluate(f, distribution::Distribution, x::Real) = evaluate(f, distribution, [x])[1]

"""
    log_density(distribution, x)

The log density or mass at a point, or at each of several.
"""
log_density(distribution::Distribution, x) = evaluate(sampling_distribution_log_density, distribution, x)

"""
    cdf(distribution, x)

P(X ≤ x), for a number or a vector of them.
"""
cdf(distribution::Univariate, x) = evaluate(sampling_distribution_cdf, distribution, x)

"""
    survival(distribution, x)

P(X > x), which keeps its precision in the upper tail.
"""
survival(distribution::Univariate, x) = evaluate(sampling_distribution_survival, distribution, x)

Statistics.quantile(distribution::Univariate, p) = evaluate(sampling_distribution_quantile, distribution, p)

function moments(distribution::Distribution{T}) where {T}
    means, variances = zeros(distribution.dim), zeros(distribution.dim)
    call(sampling_distribution_moments, distribution, distribution.dim, means, variances)
    return as_point(T, means), as_point(T, variances)
end

Statistics.mean(distribution::Distribution) = moments(distribution)[1]
Statistics.var(distribution::Distribution) = moments(distribution)[2]
Statistics.std(distribution::Distribution) = sqrt.(Statistics.var(distribution))

property(distribution::Distribution, name::Name) = filled(Ref(NaN), sampling_distribution_get, distribution, name)[]
