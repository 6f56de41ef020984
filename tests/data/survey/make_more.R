# Writes expected_more.csv. Run it in this folder.
suppressPackageStartupMessages(library(survey))
rows <- list()

add <- function(dataset, name, design, statistic, variable, domain = NA, level = NA, p = NA, method = "wald") {
  inside <- !is.na(design$variables[[variable]])
  if (!is.na(domain)) inside <- inside & design$variables[[domain]] == level
  df <- degf(get(dataset)$plain[inside, ])
  part <- design[inside, ]
  y <- reformulate(variable)
  fit <- switch(statistic,
    total = svytotal(y, part, na.rm = TRUE),
    variance = svyvar(y, part, na.rm = TRUE),
    quantile = svyquantile(y, part, p, qrule = method, interval.type = "mean", df = df),
    svymean(y, part, na.rm = TRUE)
  )
  limits <- switch(method,
    wald = c(coef(fit)) + c(-1, 1) * qt(0.975, df) * c(SE(fit)),
    korn_graubard = c(confint(svyciprop(y, part, method = "beta"))),
    c(confint(fit))
  )
  numbers <- sprintf("%.17g", c(sum(inside), coef(fit), SE(fit), df, limits, NA))
  names(numbers) <- c("n", "estimate", "se", "df", "ci_low", "ci_high", "deff")
  rows[[length(rows) + 1]] <<- c(
    case = 101 + length(rows), dataset = dataset, design = name, statistic = statistic, variable = variable,
    denominator = NA, domain = domain, level = level, p = p, method = method, status = "ok", numbers
  )
}

apiclus1 <- list(plain = svydesign(~dnum, weights = ~pw, fpc = ~fpc, data = read.csv("apiclus1.csv")))
apistrat <- list(plain = svydesign(~1, strata = ~stype, weights = ~pw, fpc = ~fpc, data = read.csv("apistrat.csv")))
people <- read.csv("nhanes.csv")
nhanes <- list(plain = svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = people))

clusters <- apiclus1$plain
add("apiclus1", "clus1_fpc", clusters, "variance", "api00")
add("apistrat", "strat_fpc", apistrat$plain, "variance", "enroll", "sch.wide", 0)
add("apiclus1", "clus1_fpc", clusters, "proportion", "sch.wide", method = "korn_graubard")
add("apistrat", "strat_fpc", apistrat$plain, "proportion", "sch.wide", "stype", 2, method = "korn_graubard")

deleted <- as.svrepdesign(clusters, type = "JK1", mse = FALSE)
add("apiclus1", "jk1", deleted, "variance", "api00")
add("apiclus1", "jk1", deleted, "mean", "api00", "stype", 2)
add("apiclus1", "jk1", deleted, "quantile", "api00", p = 0.3, method = "math")
by_stratum <- as.svrepdesign(apistrat$plain, type = "JKn", mse = FALSE)
add("apistrat", "jkn", by_stratum, "mean", "api00", "sch.wide", 0)
add("apistrat", "jkn", by_stratum, "variance", "api00", "stype", 3)

types <- c(6194, 755, 1018)
raked <- function(design, ...) {
  calibrate(design, ~ factor(stype) + sch.wide, c(types, 5122), calfun = "raking", epsilon = 1e-13, ...)
}
regressed <- calibrate(clusters, ~ factor(stype) + api99, c(types, 3914069), bounds = c(0.6, 1.6), epsilon = 1e-13)
add("apiclus1", "greg_bounded", regressed, "total", "enroll")
add("apiclus1", "rake_bounded", raked(clusters, bounds = c(0.5, 1.75)), "mean", "api00", "stype", 1)
add("apiclus1", "rake", raked(clusters), "quantile", "api00", p = 0.5, method = "math")
add("apiclus1", "jk1_rake", raked(deleted), "mean", "api00")

# Half samples from a Sylvester matrix of order 16: PSU 1 of each stratum against the rest.
signs <- Reduce(kronecker, rep(list(matrix(c(1, 1, 1, -1), 2)), 4))[people$SDMVSTRA - 73, ]
signs <- signs * ifelse(people$SDMVPSU == 1, 1, -1)
halves <- function(type, kept, ...) {
  weights <- people$WTMEC2YR * (1 + (1 - kept) * signs)
  svrepdesign(data = people, weights = ~WTMEC2YR, repweights = weights, type = type, combined.weights = TRUE, ...)
}
add("nhanes", "brr", halves("BRR", 0), "mean", "HI_CHOL")
add("nhanes", "fay", halves("Fay", 0.3, rho = 0.3, mse = TRUE), "mean", "HI_CHOL", "race", 4)

write.csv(do.call(rbind, rows), "expected_more.csv", quote = FALSE, row.names = FALSE)
