ring = Graph(1:10, [2:10; 1])
ring_neighbors(node) = (mod1(node - 1, 10), mod1(node + 1, 10))

@testset "a snowball grows by waves" begin
    @test property(ring, :edges) == 10
    for graph in (ring, Graph(ring_neighbors))
        snowball = Subnetwork(graph, :snowball; seeds=[5], waves=1)
        @test ending(snowball) == :unfinished
        @test ending(run!(snowball)) == :waves
        rows = NamedTuple(snowball)
        @test (rows.nodes[1], sort(rows.nodes)) == (5, [4, 5, 6])
        @test (rows.waves, rows.degrees, rows.recruiters) == ([0, 1, 1], [2, 2, 2], [0, 1, 1])
        @test sort(edges(snowball); dims=2) == [5 5; 4 6]
    end
end

@testset "callbacks choose who is reached" begin
    upward = Subnetwork(ring, :snowball; seeds=7, n=10, referral=(node, wave, others) -> others .> node)
    @test NamedTuple(run!(upward)).nodes == 7:10
    private = Graph(node -> node in (3, 7) ? nothing : ring_neighbors(node))
    @test sort(NamedTuple(run!(Subnetwork(private, :snowball; seeds=5, n=10))).nodes) == 4:6
    @test_throws DimensionMismatch run!(Subnetwork(ring, :snowball; n=10, referral=(_...) -> [true]))
    @test_throws Oops run!(Subnetwork(Graph(_ -> throw(Oops())), :snowball; seeds=1, n=10))
end

@testset "estimates undo the design" begin
    half = run!(Subnetwork(ring, :nodes; n=5, seed=1))
    @test weights(half) == fill(2, 5)
    @test estimate(half, :total).estimate ≈ [10]
    @test estimate(run!(Subnetwork(ring, :edges; n=2, seed=1)), :edge_total).estimate ≈ [10]
    field = recruitment([0, 1, 1], [1, 2, 4])
    @test (NamedTuple(field).nodes, NamedTuple(field).recruiters) == (1:3, [0, 1, 1])
    @test estimate(field, :mean, [1, 0, 0]).estimate ≈ [1 / 1.75]
end

@testset "tasks take turns on a crawled graph whose callback yields" begin
    graph = Graph(node -> (sleep(0.001); GC.gc(false); ring_neighbors(node)))
    tasks = [Threads.@spawn(run!(Subnetwork(graph, :snowball; seeds=seed, n=10))) for seed in 1:3]
    @test length.(fetch.(tasks)) == [10, 10, 10]
    @test property(graph, :queries) == 10
end
