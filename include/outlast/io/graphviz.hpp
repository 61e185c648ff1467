// Structures and networks in Graphviz's dot language.
#pragma once

#include <filesystem>
#include <string>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/file_error.hpp>
#include <outlast/structure/network.hpp>
#include <outlast/structure/structure.hpp>

namespace outlast {

/// A block diagram: the system works while arrows lead from "in" to "out" through working blocks. Blocks of one
/// name are one component.
template <detail::on_demand = void>
[[nodiscard]] std::string to_graphviz(const structure& system);

/// The nodes and the links. A node that can fail is a box, and a link that cannot is dashed.
template <detail::on_demand = void>
[[nodiscard]] std::string to_graphviz(const network& net);

/// Throws a `file_error` if the file cannot be written, and then leaves any earlier one as it was.
template <detail::on_demand = void>
void write_graphviz(const std::filesystem::path& path, const structure& system);

template <detail::on_demand = void>
void write_graphviz(const std::filesystem::path& path, const network& net);

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/io/detail/graphviz/writers.hpp>
#endif
