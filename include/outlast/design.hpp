// What to build: targets, optima, allocations and sensitivities.
#pragma once

// Nothing here needs Eigen, but programs may use its arrays with this header alone.
#include <Eigen/Core>
#include <Eigen/LU>

#include <outlast/design/allocation.hpp>
#include <outlast/design/design_error.hpp>
#include <outlast/design/measure.hpp>
#include <outlast/design/optimise.hpp>
#include <outlast/design/print.hpp>
#include <outlast/design/sensitivity.hpp>
#include <outlast/design/solve.hpp>
