// Optima, allocations and sensitivities on a stream.
#pragma once

#include <ostream>

#include <outlast/core/on_demand.hpp>
#include <outlast/core/printing.hpp>
#include <outlast/design/allocation.hpp>
#include <outlast/design/optimise.hpp>
#include <outlast/design/sensitivity.hpp>

namespace outlast {

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const optimum& best);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const allocation& best);

template <detail::on_demand = void>
std::ostream& operator<<(std::ostream& out, const sensitivity_result& result);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/design/detail/print.hpp>
#endif
