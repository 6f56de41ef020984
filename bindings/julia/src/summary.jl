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

# The name of a row as Julia shows it. One that the library made up ends in the row's number, counting from 0.
function row_name(summary::Summary, name::String, row::Integer)
    suffix = "[$(row - 1)]"
    return getfield(summary, :renumbered) && endswith(name, suffix) ? "$(chop(name; tail=length(suffix)))[$row]" : name
end

library_row_names(summary::Summary) = held_strings(sampling_summary_row_name, sampling_summary_rows, summary)

row_names(summary::Summary) = [row_name(summary, name, row) for (row, name) in enumerate(library_row_names(summary))]

function Base.propertynames(summary::Summary, private::Bool=false)
    return (:row, Symbol.(held_strings(sampling_summary_column_name, sampling_summary_columns, summary))...)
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
    lines = split(chomp(text), '\n')
    # A name that gains a digit takes a space of the padding after it, which keeps the table aligned.
    for (row, name) in enumerate(library_row_names(summary))
        shown = row_name(summary, name, row)
        shown == name || (lines[row + 1] = replace(lines[row + 1], "$name " => rpad(shown, length(name) + 1); count=1))
    end
    count = count_of(sampling_summary_warnings, summary)
    for index in 1:count
        lines[end - count + index] = with_rows_renamed(summary, lines[end - count + index], index)
    end
    join(io, lines, '\n')
end
