#pragma once

#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/structure.hpp>

namespace outlast {

/// Entry k is the probability that the system fails with the (k + 1)-th failure among its components,
/// if they fail in random order. For up to 1,000 components.
[[nodiscard]] OUTLAST_DECLARE std::vector<double> signature(const structure& system);
OUTLAST_ON_DEMAND(signature);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/structure/detail/signature.hpp>
#endif
