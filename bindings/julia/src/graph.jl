"""
    Graph(from, to; nodes, options...)
    Graph(neighbors; nodes, options...)

A graph to sample from, whose node ids are any integers. It is held in memory, with edges `from[i]` to `to[i]` and any
further `nodes`; or it is crawled, and `neighbors(node)` returns ids, or `nothing` if the node cannot be listed. That is
asked once for a node, and `nodes`, if given, lists them all.
"""
struct Graph <: Resource
    handle::Handle{sampling_graph}
    # Calls on a crawled graph take turns here. The library's own mutex cannot tell tasks apart, and a thread that
    # waited for it would hold up garbage collection, and so the callback that it waits for.
    turns::Optional{ReentrantLock}
end

free(pointer::Ptr{sampling_graph}) = sampling_graph_free(pointer)

in_turn(f, ::Nothing) = f()
in_turn(f, turns::ReentrantLock) = lock(f, turns)

function Graph(from::AbstractVector{<:Integer}, to::AbstractVector{<:Integer}; nodes=(), options...)
    sources, ids = integers(from), integers(nodes)
    n = length(sources)
    arguments = (n, sources, integers(to, n, "to"), length(ids), ids, interruptible_bag(options))
    return Graph(create(sampling_graph, sampling_graph_new, arguments...), nothing)
end

function on_neighbors(node, list, user)
    return shielded() do
        listed = user.f(node)
        listed === nothing && return DECLINE
        ids = integers(collect(listed))
        sampling_neighbors_add(list, length(ids), ids)
    end
end

function Graph(neighbors; nodes=(), options...)
    user, ids = any_callback(neighbors), integers(nodes)
    trampoline = @cfunction(on_neighbors, Cint, (Int64, Ptr{sampling_neighbors}, Ref{AnyCallback}))
    arguments = (trampoline, user, length(ids), ids, interruptible_bag(options))
    return Graph(create(sampling_graph, sampling_graph_from_callback, arguments...; keep=user), ReentrantLock())
end

property(graph::Graph, name::Name) = in_turn(() -> filled(Ref(NaN), sampling_graph_get, graph, name)[], graph.turns)
