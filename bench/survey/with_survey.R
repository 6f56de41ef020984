# The survey benchmark in R's survey package. See main.cpp.
suppressPackageStartupMessages(library(survey))
path <- commandArgs(trailingOnly = TRUE)[1]
columns <- matrix(readBin(path, "double", file.size(path) / 8), ncol = 5)
rows <- data.frame(
  stratum = as.integer(columns[, 1]), psu = as.integer(columns[, 2]), domain = as.integer(columns[, 3]),
  w = columns[, 4], y = columns[, 5]
)
seconds <- system.time({
  design <- svydesign(~psu, strata = ~stratum, weights = ~w, data = rows, check.strata = FALSE)
  means <- svyby(~y, ~domain, design, svymean)
})[["elapsed"]]
cat(sprintf("%g %.17g %.17g\n", seconds, coef(means)[50], SE(means)[50]))
