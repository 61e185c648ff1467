// The minimal cuts or paths of a module, as a zero-suppressed diagram that is built when it is first needed.
#pragma once

#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/diagram/diagram.hpp>
#include <outlast/structure/diagram/node_store.hpp>

namespace outlast::detail {

enum class set_kind : unsigned char { cuts, paths };

template <on_demand = void>
const std::vector<node>& minimal_sets(const module_logic& logic, set_kind kind, const budget& allowed);

}  // namespace outlast::detail

#ifndef OUTLAST_COMPILED
#include <outlast/structure/detail/minimal_sets.hpp>
#endif
