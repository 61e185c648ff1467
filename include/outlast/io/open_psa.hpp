// Fault trees in the Open-PSA Model Exchange Format.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include <outlast/io/detail/open_psa/gates.hpp>
#include <outlast/io/file_error.hpp>
#include <outlast/structure.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems/coherent_system.hpp>

namespace outlast {

/// A fault tree's top event is the failure of a structure whose components are its basic events.
struct fault_tree {
  std::string top_event;
  outlast::structure structure;
  std::vector<any_lifetime<double>> lives;  ///< One for each component.
  std::vector<std::string> unused_events;   ///< Defined in the file, but not under the top event.

  /// Whether any basic event follows a law of the mission time.
  [[nodiscard]] bool depends_on_time() const {
    return std::ranges::any_of(
        lives, [](const any_lifetime<double>& life) { return life.target<fixed_probability<double>>() == nullptr; });
  }

  /// The probability of each basic event.
  [[nodiscard]] std::vector<double> probabilities(double mission_time) const {
    detail::question_checks{"fault_tree"}.non_negative("mission_time", mission_time);
    std::vector<double> result(lives.size());
    std::ranges::transform(lives, result.begin(),
                           [&](const any_lifetime<double>& life) { return cdf(life, mission_time); });
    return result;
  }

  /// For a tree that does not depend on time.
  [[nodiscard]] std::vector<double> probabilities() const {
    if (depends_on_time()) {
      detail::question_checks{"fault_tree"}.fail("the tree depends on the mission time, so one must be given");
    }
    return probabilities(0);
  }

  [[nodiscard]] double top_event_probability(double mission_time) const {
    return unreliability(structure, probabilities(mission_time));
  }
  [[nodiscard]] double top_event_probability() const { return unreliability(structure, probabilities()); }

  /// The time to the top event.
  [[nodiscard]] lifetime auto system() const { return coherent_system(structure, lives); }
};

struct open_psa_options {
  std::string top_event{};  ///< The gate to solve. Needed only if the file has several top gates.
  structure_limits limits{};
  std::size_t file_size = 64'000'000;  ///< In bytes.
  std::size_t nesting = 256;  ///< The depth of XML elements, at most 2,000. Gates may refer to each other to any depth.
  std::size_t elements = 4'000'000;  ///< The number of XML elements.
};

namespace detail {

inline fault_tree parse_open_psa(std::string text, const file_place& place, const open_psa_options& options) {
  parameter_checks{place.function}.require(options.nesting <= 2000, "nesting", "at most 2000", options.nesting);
  const xml_file file(std::move(text), place, options.nesting, options.elements);
  psa_definitions defined(file);
  psa_gates gates(file, defined);
  const node_id top = gates.top(options.top_event);
  gate_graph& graph = gates.graph;
  const std::vector<node_id> uses = graph.census_under(top).uses;

  std::vector<std::string> names;
  std::vector<any_lifetime<double>> lives;
  std::vector<std::string> unused;
  std::vector<node_id> basic_events;
  for (node_id id = 0; id < defined.events.size(); ++id) {
    const psa_definitions::entry& event = defined.events[id];
    if (event.kind() == "basic-event") {
      const any_lifetime<double> life = defined.life_of(event);
      if (uses[id] > 0) {
        names.emplace_back(event.name());
        lives.push_back(life);
        basic_events.push_back(id);
      }
    }
    if (uses[id] == 0) {
      unused.emplace_back(event.name());
    }
  }
  // The components go in front of the gates.
  const auto count = static_cast<node_id>(names.size());
  for (gate& each : graph.gates) {
    std::ranges::transform(each.inputs, each.inputs.begin(), [&](node_id id) { return id + count; });
  }
  for (node_id component = 0; component < count; ++component) {
    graph.gates[basic_events[component]] = {1, {component}};
  }
  graph.components = count;
  diagram found = gate_compiler::compile(std::move(graph), top + count, diagram_budget(place.function, options.limits));
  return {std::string(defined.events[top].name()),
          {place.function, std::move(found), std::move(names), options.limits},
          std::move(lives),
          std::move(unused)};
}

}  // namespace detail

/// Reads and solves a coherent fault tree. Whatever would change the answer and is not supported is a `file_error`.
[[nodiscard]] inline fault_tree read_open_psa(const std::filesystem::path& path, const open_psa_options& options = {}) {
  const detail::file_place place{"read_open_psa", path.string()};
  return detail::parse_open_psa(detail::read_text(path, place, options.file_size), place, options);
}

}  // namespace outlast
