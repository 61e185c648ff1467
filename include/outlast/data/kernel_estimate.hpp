// A smooth lifetime from complete data: a normal life around each observation.
#pragma once

#include <optional>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/distributions/normal.hpp>
#include <outlast/systems/mixture.hpp>

namespace outlast {
namespace detail {

/// What `mixture` makes of a vector of normal lives.
template <real Real>
using normal_mixture = mixed_life<listed_parts<normal<Real>>>;

}  // namespace detail

/// Silverman's rule, as R's `bw.nrd0`: 0.9 min(standard deviation, interquartile range / 1.34) n^(-1/5).
[[nodiscard]] OUTLAST_DECLARE double silverman_bandwidth(std::vector<double> times);
OUTLAST_ON_DEMAND(silverman_bandwidth);

/// The Gaussian kernel estimate, which reaches below zero. A point costs one normal life for each distinct
/// time, so `tabulate` a large one.
[[nodiscard]] OUTLAST_DECLARE detail::normal_mixture<double> kernel_estimate(std::vector<double> times,
                                                                             std::optional<double> bandwidth = {});
OUTLAST_ON_DEMAND(kernel_estimate);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/data/detail/kernel_estimate.hpp>
#endif
