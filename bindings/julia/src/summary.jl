"""
The result of every estimator: a table of numbers with named rows and columns, and [`warnings`](@ref).

`summary.mean` is a column, and `summary.row` holds the names of the rows. `summary[row, :mean]` is a cell, by the row's
number or name. `NamedTuple(summary)` has `row` and then all the columns, so table packages accept it.
"""
struct Summary <: Resource
    handle::Handle{sampling_summary}
    renumbered::Bool # Whether the library made up the names of the rows, counting from 0.
end

free(pointer::Ptr{sampling_summary}) = sampling_summary_free(pointer)

new_summary(f, arguments...; renumbered::Bool=false) = Summary(create(sampling_summary, f, arguments...), renumbered)

held_strings(get, count, summary::Summary) = holding(table -> copy_strings(get, table, count(table)), summary)

# A warning can name coordinates too, which already count from 1. A number that gains a digit takes a space of the
# padding after it, which keeps a table aligned.
function renumber(summary::Summary, texts::Vector{String})
    getfield(summary, :renumbered) || return texts
    rows = Set(held_strings(sampling_summary_row_name, sampling_summary_rows, summary))
    function shift(old)
        rstrip(old) in rows || return old
        name, index = split(old, ['[', ']'])
        return rpad("$name[$(parse(Int, index) + 1)]", length(old))
    end
    return [replace(text, r"\w+\[\d+\]( (?= ))?" => shift) for text in texts]
end

summary_strings(get, count, summary::Summary) = renumber(summary, held_strings(get, count, summary))

row_names(summary::Summary) = summary_strings(sampling_summary_row_name, sampling_summary_rows, summary)

"The warnings of a summary, each a line of plain words."
warnings(summary::Summary) = summary_strings(sampling_summary_warning, sampling_summary_warnings, summary)

function Base.propertynames(summary::Summary, private::Bool=false)
    return (:row, Symbol.(summary_strings(sampling_summary_column_name, sampling_summary_columns, summary))...)
end

function Base.getproperty(summary::Summary, column::Symbol)
    column === :row && return row_names(summary)
    return holding(summary, column) do table, name
        values = sampling_summary_column(table, name)
        rows = sampling_summary_rows(table)
        values == C_NULL && !(column in propertynames(summary)) && throw(KeyError(column))
        copy_out(values, rows)
    end
end

function Base.getindex(summary::Summary, row::Integer, column::Name)
    index = zero_based(row, count_of(sampling_summary_rows, summary), "row")
    return filled(Ref(NaN), sampling_summary_get, summary, index, column)[]
end

function Base.getindex(summary::Summary, row::Name, column::Name)
    index = findfirst(==(String(row)), row_names(summary))
    return index === nothing ? throw(KeyError(row)) : summary[index, column]
end

Base.NamedTuple(summary::Summary) = (; (name => getproperty(summary, name) for name in propertynames(summary))...)
Base.convert(::Type{NamedTuple}, summary::Summary) = NamedTuple(summary)

function Base.show(io::IO, summary::Summary)
    isopen(summary) || return print(io, "Summary(closed)")
    text = holding(table -> unsafe_string(sampling_summary_text(table)), summary)
    print(io, chomp(only(renumber(summary, [text]))))
end
