// Adds common causes to a diagram.
#pragma once

#include <cstddef>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/diagram/diagram.hpp>

namespace outlast::detail {

/// A component works if it and its cause both do. Each cause goes just above its first member in the order.
template <on_demand = void>
diagram with_causes(const diagram& logic, const std::vector<node_id>& cause_of, std::size_t causes,
                    const budget& allowed);

}  // namespace outlast::detail

#ifndef OUTLAST_COMPILED
#include <outlast/structure/detail/cause_gates.hpp>
#endif
