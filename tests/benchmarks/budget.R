# The ten budget problems by R's integrate under nloptr. Prints, for the fastest of three algorithms that gets
# the parameters to 1e-6 and the mean life to 1e-9, its name and its best time in seconds.
suppressMessages(library(nloptr))

mean_life <- function(x) {
  survival <- function(t) {
    twin <- exp(-(x[2] * t)^(1 / 3))
    exp(-(x[1] * t)^(1 / 3)) * twin * (2 - twin)
  }
  integrate(survival, 0, Inf, rel.tol = 1e-10)$value
}

solve_all <- function(algorithm, tolerance) {
  sapply(1:10, function(budget) {
    loss <- function(x) -mean_life(x)
    excess <- function(x) 0.6 + 1 / x[1] + 2 / x[2] - budget
    options <- list(algorithm = algorithm, xtol_rel = tolerance, maxeval = 5000)
    found <- if (algorithm == "NLOPT_LD_SLSQP") {
      nloptr(c(1, 1), loss, function(x) nl.grad(x, loss), lb = c(1e-2, 1e-2), eval_g_eq = excess,
             eval_jac_g_eq = function(x) -c(1, 2) / x^2, opts = options)
    } else if (algorithm == "NLOPT_LN_COBYLA") {
      nloptr(c(1, 1), loss, lb = c(1e-2, 1e-2), eval_g_ineq = excess, opts = options)
    } else {
      options$local_opts <- list(algorithm = "NLOPT_LN_BOBYQA", xtol_rel = tolerance)
      nloptr(c(1, 1), loss, lb = c(1e-2, 1e-2), eval_g_eq = excess, opts = options)
    }
    spare <- budget - 0.6
    max(abs(found$solution * spare / c(2.10342618, 3.81253629) - 1)) <= 1e-6 &&
      abs(found$objective / spare / 0.451788665626 + 1) <= 1e-9
  })
}

times <- sapply(c("NLOPT_LD_SLSQP", "NLOPT_LN_COBYLA", "NLOPT_LN_AUGLAG"), function(algorithm) {
  for (tolerance in 10^(-5:-11)) {
    if (isTRUE(tryCatch(all(solve_all(algorithm, tolerance)), error = function(e) FALSE))) {
      return(min(replicate(5, system.time(solve_all(algorithm, tolerance))[["elapsed"]])))
    }
  }
  Inf
})
cat(names(which.min(times)), min(times), "\n")
