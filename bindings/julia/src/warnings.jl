# The subjects of the warning `index`, as the library gives them.
function library_subjects(summary::Summary, index::Integer)
    return holding(summary) do table
        map(1:sampling_summary_warning_subjects(table, index - 1)) do subject
            field(get) = get(table, index - 1, subject - 1)
            (kind=Symbol(unsafe_string(field(sampling_summary_warning_subject_kind))),
             index=field(sampling_summary_warning_subject_index),
             name=unsafe_string(field(sampling_summary_warning_subject_name)))
        end
    end
end

# Gives the rows that the warning `index` concerns their Julia names. The last goes first, as its old name is the new
# name of the row before it.
function with_rows_renamed(summary::Summary, text::AbstractString, index::Integer)
    getfield(summary, :renumbered) || return String(text)
    rows = filter(subject -> subject.kind === :row, library_subjects(summary, index))
    for row in sort!(rows; by=row -> row.index, rev=true)
        text = replace(text, row.name => row_name(summary, row.name, row.index + 1))
    end
    return String(text)
end

function counted_from_one(summary::Summary, subject)
    kind, index, name = subject
    kind === :stratum && return subject
    kind === :option && return (; kind, index, name=julia_key(name))
    kind === :row && return (; kind, index=index + 1, name=row_name(summary, name, index + 1))
    return (; kind, index=index + 1, name=kind === :coordinate ? name : string(index + 1))
end

warning_codes(summary::Summary) =
    Symbol.(held_strings(sampling_summary_warning_code, sampling_summary_warnings, summary))

"The warnings of a summary, each a line of plain words."
function warnings(summary::Summary)
    texts = held_strings(sampling_summary_warning, sampling_summary_warnings, summary)
    return String[with_rows_renamed(summary, text, index) for (index, text) in enumerate(texts)]
end

"""
    warning_details(summary)

Each warning's `code`, such as `:divergences`, its `text` and all its `subjects`. A subject has a `kind`, such as
`:coordinate` or `:chain`, an `index` and a `name`. The index counts from 1, except that a stratum's is its label. The
text is the library's, so it counts chains and observations from 0.
"""
function warning_details(summary::Summary)
    return map(enumerate(zip(warning_codes(summary), warnings(summary)))) do (index, (code, text))
        (; code, text, subjects=[counted_from_one(summary, each) for each in library_subjects(summary, index)])
    end
end

"""
    has_warning(summary, code)

Whether a warning has this code, such as `:divergences`.
"""
has_warning(summary::Summary, code::Name) = Symbol(code) in warning_codes(summary)
