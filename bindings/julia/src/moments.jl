"""
    Moments(dim; options...)

Running moments of a stream. `push!` adds a point, `append!` adds columns, and `merge!` adds the points of another.
Read them by [`summarize`](@ref), or with the option `covariance=true` by `cov` of Statistics.
"""
struct Moments <: Resource
    handle::Handle{sampling_moments}
end

free(pointer::Ptr{sampling_moments}) = sampling_moments_free(pointer)

Moments(dim::Integer; options...) = Moments(create(sampling_moments, sampling_moments_new, dim, bag(options)))

dimension(moments::Moments) = count_of(sampling_moments_dim, moments)
describe(moments::Moments) = string(dimension(moments))

function Base.append!(moments::Moments, points::AbstractVecOrMat{<:Real})
    dim = dimension(moments)
    values, n = columns(points, dim, "points")
    return change!(sampling_moments_add, moments, n, dim, values)
end

function Base.push!(moments::Moments, point::Union{Real,AbstractVector{<:Real}})
    return append!(moments, reals(point, dimension(moments), "point"))
end

Base.merge!(moments::Moments, other::Moments) = change!(sampling_moments_merge, moments, other)

gather(moments::Moments, team::Team) = Moments(create(sampling_moments, sampling_moments_gather, moments, team))

summarize(moments::Moments) = new_summary(sampling_moments_summarize, moments; renumbered=true)

function Statistics.cov(moments::Moments)
    dim = dimension(moments)
    return filled(Matrix{Float64}(undef, dim, dim), sampling_moments_covariance, moments, dim)
end
