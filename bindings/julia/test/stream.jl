@testset "slots place the kept items" begin
    reservoir = Reservoir(:simple, 3; seed=1, dim=2)
    store = zeros(Int, 3)
    for (item, slot) in enumerate(offer!(reservoir, 50; values=[(1:50)'; -(1:50)']))
        slot == 0 || (store[slot] = item)
    end
    kept = items(reservoir)
    @test store[kept.slots] == kept.ids
    @test kept.values == [kept.ids'; -kept.ids']
    @test (length(reservoir), seen(reservoir)) == (3, 50)
    @test weights(Design(reservoir)) ≈ fill(50 / 3, 3)
    @test_throws DimensionMismatch offer!(reservoir, 3; values=zeros(3, 2))
    @test_throws DimensionMismatch offer!(reservoir, 3; values=zeros(2, 2))
    mktempdir() do folder
        save("$folder/kept", reservoir)
        @test items(load(Reservoir, "$folder/kept")) == kept
        @test status(() -> load(Moments, "$folder/kept")) == :bad_format
    end
end

function shard(ids)
    reservoir = Reservoir(:weighted, 4; seed=1)
    offer!(reservoir, length(ids); ids, weights=ids)
    return reservoir
end

@testset "shards merge into the sample of the whole" begin
    @test items(merge!(shard(1:20), shard(21:40))).ids == items(shard(1:40)).ids
    @test absorb!(shard(1:1), shard(2:3)) in ([2, 3], [3, 2])
    @test edge_ids([1], [2]) == edge_ids([2], [1])
    @test edge_ids([1], [2]; directed=true) != edge_ids([2], [1]; directed=true)
end

@testset "moments are those of the columns" begin
    points = [1 2 4 8; 3 1 0 5]
    moments = append!(Moments(2; covariance=true), points[:, 1:3])
    merge!(moments, push!(Moments(2; covariance=true), points[:, 4]))
    @test cov(from_bytes(Moments, to_bytes(moments))) ≈ cov(points; dims=2)
    @test summarize(moments)["x[2]", :mean] ≈ 2.25
    @test_throws DimensionMismatch append!(moments, points')
    lines = split(repr(summarize(append!(Moments(11), ones(11, 2)))), '\n')
    @test startswith(lines[11], "x[10]") && length(unique(length.(lines[1:12]))) == 1
end

@testset "the members of a team get the bits of one process" begin
    inboxes = [Channel{Vector{UInt8}}(Inf) for _ in 1:2]
    tasks = map(1:2) do own
        team = Team(own, 2) do bytes, sizes
            put!(inboxes[3 - own], bytes)
            other = take!(inboxes[own])
            own == 1 ? [bytes, other] : [other, bytes]
        end
        @async (place=(member(team), members(team)),
                draws=Array(sample(REFERENCE_TARGET, :nuts, 5; seed=1, team)),
                ids=items(gather(shard(own:2:40), team)).ids,
                mean=summarize(gather(push!(Moments(1), own), team)).mean)
    end
    draws = Array(sample(REFERENCE_TARGET, :nuts, 5; seed=1))
    @test fetch.(tasks) == [(place=(own, 2), draws, ids=items(shard(1:40)).ids, mean=[1.5]) for own in 1:2]
    lone = forbid_threads!(Team((bytes, _) -> [bytes], 1, 1), "the wire is thin")
    alone = bootstrap(:mean, [1.0, 2, 4]; seed=1, team=lone, threads=2).summary
    @test any(occursin("the wire is thin.", text) for text in warnings(alone))
    @test_throws Oops gather(Moments(1), Team((_...) -> throw(Oops()), 1, 2))
    @test_throws DimensionMismatch gather(Moments(1), Team((bytes, _) -> [bytes, UInt8[]], 1, 2))
end
