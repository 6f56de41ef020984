# 4 chains of 50,000 draws by metrop, which cannot adapt, so two pilot runs give it the best proposal. See main.cpp.
arguments <- commandArgs(trailingOnly = TRUE)
batch <- getNativeSymbolInfo("logistic_batch", dyn.load(arguments[1]))
rows <- readBin(arguments[2], "double", file.size(arguments[2]) / 8)
size <- length(rows) %/% 100L - 1L
log_density <- function(beta) .C(batch, 1L, size, beta, 0, rows, NAOK = TRUE)[[4]]
set.seed(as.integer(arguments[3]))
invisible(loadNamespace("mcmc"))

seconds <- system.time({
  run <- mcmc::metrop(log_density, numeric(size), nbatch = 500 * size, scale = 0.3 / sqrt(size))
  run <- mcmc::metrop(run, scale = 2.38 / sqrt(size) * t(chol(cov(run$batch))))
  proposal <- 2.38 / sqrt(size) * t(chol(cov(run$batch)))
  chains <- lapply(1:4, function(chain) {
    t(mcmc::metrop(log_density, run$batch[100 * chain, ], nbatch = 50000, scale = proposal)$batch)
  })
})[["elapsed"]]
writeBin(c(seconds, 4, unlist(chains)), arguments[4])
