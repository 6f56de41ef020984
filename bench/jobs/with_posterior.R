# Prints the seconds that R's posterior package takes for the columns of our summary. See main.cpp.
suppressPackageStartupMessages(library(posterior))
sizes <- as.integer(commandArgs(trailingOnly = TRUE))
draws <- as_draws_array(array(rnorm(4 * prod(sizes)), c(sizes[1], 4, sizes[2])))
cat(system.time(summarise_draws(
  draws, "mean", "sd", ~ quantile(.x, c(0.05, 0.5, 0.95)), "mcse_mean", "mcse_sd", "ess_bulk", "ess_tail", "rhat"
))[["elapsed"]], "\n")
