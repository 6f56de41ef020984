# 4 chains of 2,000 draws by JAGS's slice sampler, with the model in its own language. See main.cpp.
suppressPackageStartupMessages(library(rjags))
arguments <- commandArgs(trailingOnly = TRUE)
rows <- matrix(readBin(arguments[2], "double", file.size(arguments[2]) / 8), nrow = 100)
code <- "model {
  for (j in 1:size) { beta[j] ~ dnorm(0, 0.16) }
  eta <- x %*% beta
  for (i in 1:100) { y[i] ~ dbern(ilogit(eta[i])) }
}"
seeds <- lapply(4 * as.integer(arguments[3]) + 1:4, function(seed) {
  list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = seed)
})

seconds <- system.time({
  model <- jags.model(
    textConnection(code), list(y = rows[, 1], x = rows[, -1], size = ncol(rows) - 1), seeds,
    n.chains = 4, n.adapt = 200, quiet = TRUE
  )
  chains <- coda.samples(model, "beta", 2000, progress.bar = "none")
})[["elapsed"]]
stopifnot(all(names(list.samplers(model)) == "base::RealSlicer"))
writeBin(c(seconds, 4, unlist(lapply(chains, t))), arguments[4])
