# survreg's Weibull fit of the times and statuses in a binary file. Prints its shape and its best time in seconds.
library(survival)
numbers <- matrix(readBin(commandArgs(TRUE)[1], "double", 2e7), nrow = 2)
time <- numbers[1, ]
status <- numbers[2, ]
seconds <- min(replicate(2, system.time(fit <<- survreg(Surv(time, status) ~ 1))[["elapsed"]]))
cat(format(1 / fit$scale, digits = 12), seconds, "\n")
