// Builds the diagram of a module's minimal cuts or paths.
#pragma once

#include <cstddef>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/diagram/minimal_sets.hpp>
#include <outlast/structure/diagram/node_store.hpp>

namespace outlast::detail {

/// A minimal cut either spares a node's input, and is one of the high branch, or adds the input to one
/// of the low branch that is not also one of the high branch (Rauzy, 1993). Paths are the dual.
template <on_demand>
const std::vector<node>& minimal_sets(const module_logic& logic, set_kind kind, const budget& allowed) {
  const bool cuts = kind == set_kind::cuts;
  return (cuts ? logic.cuts : logic.paths).get([&] {
    node_store store(allowed);
    std::vector<node_id> sets{cuts ? 1U : 0U, cuts ? 0U : 1U};
    sets.reserve(logic.nodes.size());
    for (std::size_t id = 2; id < logic.nodes.size(); ++id) {
      const node& here = logic.nodes[id];
      const node_id without = sets[cuts ? here.high : here.low];
      const node_id with =
          store.apply<node_store::operation::set_difference>(sets[cuts ? here.low : here.high], without);
      sets.push_back(store.family(here.level, with, without));
    }
    return store.extract(sets.back());
  });
}

}  // namespace outlast::detail
