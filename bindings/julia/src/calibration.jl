"""
    Controls(n)

Totals known for the population, to which [`calibrate!`](@ref) adjusts a sample of `n` rows.
"""
struct Controls <: Resource
    handle::Handle{sampling_controls}
    rows::Int
end

free(pointer::Ptr{sampling_controls}) = sampling_controls_free(pointer)

Controls(n::Integer) = Controls(create(sampling_controls, sampling_controls_new, n), n)

"""
    add_margin!(controls, labels, totals)

Adds the category of each row, and the population counts as a dictionary or list of `category => count`.
"""
function add_margin!(controls::Controls, labels::AbstractVector{<:Integer}, totals)
    # A dictionary's order is arbitrary, and the order of sums reaches the last bit.
    listed = totals isa AbstractDict ? sort!(collect(totals); by=first) : collect(totals)
    n = controls.rows
    return change!(sampling_controls_add_margin, controls, n, integers(labels, n, "labels"), length(listed),
                   integers(first.(listed)), reals(last.(listed)))
end

"""
    add_total!(controls, x, total)
    add_total!(controls, population_size)

Adds the population total of a variable with a value for each row, or the size of the population.
"""
function add_total!(controls::Controls, x::Optional{AbstractVector{<:Real}}, total::Real)
    return change!(sampling_controls_add_total, controls, controls.rows, reals(x, controls.rows, "x"), total)
end

add_total!(controls::Controls, population_size::Real) = add_total!(controls, nothing, population_size)

"""
    calibrate!(design, method, controls; options...)

Adjusts the weights to meet the controls, by `:poststratify`, `:rake` or `:linear`.
"""
function calibrate!(design::Design, method::Name, controls::Controls; options...)
    return change!(sampling_design_calibrate, design, method, controls, interruptible_bag(options))
end
