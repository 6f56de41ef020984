"The number of coordinates of a target, distribution, draws or moments."
function dimension end

"A quantity, by its name in the C API, of a sampler, graph or distribution."
function property end

"Draws from a sampler or distribution, or a sample from a frame."
function sample end

"A [`Summary`](@ref) of draws or moments."
function summarize end

"A [`Summary`](@ref) that estimates a statistic of the population from a design or subnetwork."
function estimate end

"The weight of each row of a design or subnetwork."
function weights end

"Advances a sampler or subnetwork, and returns it. After an exception or Ctrl-C, the same call resumes exactly."
function run! end

"Adds the next stage to a design or frame, and returns that."
function add_stage! end

"Gives every member of a [`Team`](@ref) the merge of all their reservoirs or moments."
function gather end
