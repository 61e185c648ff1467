// From gates to modules with their decision diagrams.
#pragma once

#include <cstddef>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/diagram/diagram.hpp>
#include <outlast/structure/diagram/gate_graph.hpp>

namespace outlast::detail {

struct gate_compiler {
  /// `ranks`, if given, is the order that the components must keep.
  template <on_demand = void>
  static diagram compile(gate_graph graph, node_id top, const budget& allowed,
                         const std::vector<std::size_t>& ranks = {});
};

}  // namespace outlast::detail

#ifndef OUTLAST_COMPILED
#include <outlast/structure/detail/compile.hpp>
#endif
