// Writes a network node by node, and a structure through its block diagram.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include <outlast/io/detail/graphviz/block_diagram.hpp>
#include <outlast/io/detail/text/plain_text.hpp>
#include <outlast/io/detail/text/write_file.hpp>
#include <outlast/io/graphviz.hpp>

namespace outlast {

template <detail::on_demand>
std::string to_graphviz(const structure& system) {
  return detail::block_diagram<>(system).text();
}

template <detail::on_demand>
std::string to_graphviz(const network& net) {
  const detail::network_plan& plan = net.plan();
  std::vector<std::string> names(plan.nodes.size());
  for (const auto& [name, index] : plan.nodes) {
    names[index] = name;
  }
  std::string text = "digraph network {\n  rankdir=LR;\n  node [fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    text.append("  n").append(detail::to_text(i)).append(" [label=").append(detail::graphviz_quoted(names[i]));
    text.append(plan.node_components[i] ? ", shape=box];\n" : "];\n");
  }
  for (const detail::network_link& link : plan.links) {
    text.append("  n").append(detail::to_text(link.from)).append(" -> n").append(detail::to_text(link.to));
    text.append(link.component ? " [label=" + detail::graphviz_quoted(plan.names[*link.component]) : " [style=dashed");
    text.append(link.directed ? "];\n" : ", dir=none];\n");
  }
  return text.append("}\n");
}

template <detail::on_demand>
void write_graphviz(const std::filesystem::path& path, const structure& system) {
  detail::write_file("write_graphviz", path, to_graphviz(system));
}

template <detail::on_demand>
void write_graphviz(const std::filesystem::path& path, const network& net) {
  detail::write_file("write_graphviz", path, to_graphviz(net));
}

}  // namespace outlast
