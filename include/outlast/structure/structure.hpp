#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/structure/component_set.hpp>
#include <outlast/structure/detail/compile.hpp>
#include <outlast/structure/detail/sweep.hpp>
#include <outlast/structure/diagram/with_causes.hpp>
#include <outlast/structure/limits.hpp>
#include <outlast/structure/logic.hpp>
#include <outlast/structure/network.hpp>

namespace outlast {

/// Which states of its components a system works in. A repair never stops it. Components are numbered
/// from 0, and may have names. It is immutable, and copies share one decision diagram.
class structure {
 public:
  /// Works while all components of any one path do. Paths that are not minimal do no harm.
  [[nodiscard]] static structure from_paths(const std::vector<component_set>& paths,
                                            std::vector<std::string> names = {}, const structure_limits& limits = {}) {
    return from_sets("structure::from_paths", paths, true, std::move(names), limits);
  }

  /// Fails once all components of any one cut have.
  [[nodiscard]] static structure from_cuts(const std::vector<component_set>& cuts, std::vector<std::string> names = {},
                                           const structure_limits& limits = {}) {
    return from_sets("structure::from_cuts", cuts, false, std::move(names), limits);
  }

  /// Works while the condition holds. Without `names`, named components are numbered as they first appear.
  [[nodiscard]] static structure from_logic(const logic& works, std::vector<std::string> names = {},
                                            const structure_limits& limits = {}) {
    const detail::budget allowed = detail::diagram_budget("structure::from_logic", limits);
    auto [graph, top] = detail::gates_of(works, names, allowed);
    return {allowed.function, detail::gate_compiler::compile(std::move(graph), top, allowed), std::move(names), limits};
  }

  /// Works while the source can reach the terminal.
  [[nodiscard]] static structure from_network(const network& net, const node_name& source, const node_name& terminal,
                                              const structure_limits& limits = {}) {
    const detail::parameter_checks check{"structure::from_network"};
    const auto index_of = [&](const node_name& which) {
      if (!net.plan().nodes.contains(which.text())) {
        check.fail("the node \"" + which.text() + "\" is not in the network");
      }
      return net.plan().nodes.at(which.text());
    };
    if (index_of(source) == index_of(terminal)) {
      check.fail("source and terminal must differ, got \"" + source.text() + "\" for both");
    }
    detail::diagram found = detail::sweep_network(net.plan(), index_of(source), index_of(terminal),
                                                  detail::diagram_budget(check.function, limits));
    if (found.modules.empty() && !found.always_works) {
      check.fail("no path leads from \"" + source.text() + "\" to \"" + terminal.text() + "\"");
    }
    return {check.function, std::move(found), net.plan().names, limits};
  }

  structure(std::string_view function, detail::diagram found, std::vector<std::string> names,
            const structure_limits& limits)
      : shared_(std::make_shared<const shared>(shared{std::move(found), std::move(names), limits})) {
    const detail::parameter_checks check{function};
    if (has_names()) {
      diagram().check_length(function, "names", shared_->names.size());
    }
    std::unordered_set<std::string_view> seen;
    for (const std::string& each : shared_->names) {
      if (!seen.insert(each).second) {
        check.fail("names must differ, got \"" + each + "\" twice");
      }
    }
  }

  structure(const structure&) = default;
  structure& operator=(const structure&) = default;
  ~structure() = default;

  /// The number of components.
  [[nodiscard]] std::size_t size() const { return shared_->logic.components; }
  [[nodiscard]] bool has_names() const { return !shared_->names.empty(); }

  /// A component's name, or else its number.
  [[nodiscard]] std::string name(std::size_t component) const {
    detail::question_checks{"structure::name"}.require(component < size(), "component",
                                                       "below " + detail::to_text(size()), component);
    return has_names() ? shared_->names[component] : std::to_string(component);
  }

  [[nodiscard]] std::size_t index_of(std::string_view wanted) const {
    const auto found = std::ranges::find(shared_->names, wanted);
    if (found == shared_->names.end()) {
      detail::question_checks{"structure::index_of"}.fail("no component is named \"" + std::string(wanted) + "\"");
    }
    return static_cast<std::size_t>(found - shared_->names.begin());
  }

  /// The structure function.
  [[nodiscard]] bool works(const std::vector<bool>& working) const {
    diagram().check_length("structure::works", "states", working.size());
    const auto step = [](char input, char high, char low) { return input != 0 ? high : low; };
    return shared_->logic.fold<char>({working.begin(), working.end()}, 0, 1, step) != 0;
  }

  /// The structure whose paths are this one's cuts.
  [[nodiscard]] structure dual() const { return {"structure::dual", shared_->logic.dual(), shared_->names, limits()}; }

  /// The components whose state never matters.
  [[nodiscard]] component_set irrelevant_components() const {
    component_set result;
    const std::vector<bool> relevant = shared_->logic.relevant();
    for (std::size_t i = 0; i < size(); ++i) {
      if (!relevant[i]) {
        result.push_back(i);
      }
    }
    return result;
  }

  /// The nodes in the finished decision diagram.
  [[nodiscard]] std::size_t diagram_size() const { return shared_->logic.node_count(); }
  [[nodiscard]] const structure_limits& limits() const { return shared_->limits; }

  [[nodiscard]] const detail::diagram& diagram() const { return shared_->logic; }
  [[nodiscard]] detail::budget budget(std::string_view function) const {
    return detail::diagram_budget(function, limits());
  }

 private:
  struct shared {
    detail::diagram logic;
    std::vector<std::string> names;
    structure_limits limits;
  };

  static structure from_sets(std::string_view function, const std::vector<component_set>& sets, bool are_paths,
                             std::vector<std::string> names, const structure_limits& limits) {
    const detail::parameter_checks check{function};
    const detail::budget allowed = detail::diagram_budget(function, limits);
    const std::string noun = are_paths ? "path" : "cut";
    check.require(!sets.empty(), "the number of " + noun + "s", "at least 1", sets.size());
    detail::gate_graph graph{names.size(), {}};
    for (std::size_t i = 0; i < sets.size(); ++i) {
      if (sets[i].empty()) {
        check.fail(noun + " " + detail::to_text(i) + " is empty");
      }
      const std::size_t greatest = std::ranges::max(sets[i]);
      check.require(names.empty() || greatest < names.size(), "a component's number", "below the number of names",
                    greatest);
      allowed.check(greatest, "a component's number");
      graph.components = std::max(graph.components, greatest + 1);
    }
    std::vector<detail::node_id> tops;
    for (const component_set& set : sets) {
      std::vector<detail::node_id> inputs(set.size());
      std::ranges::transform(set, inputs.begin(), [](std::size_t id) { return static_cast<detail::node_id>(id); });
      tops.push_back(graph.add(are_paths ? set.size() : 1, std::move(inputs)));
    }
    const detail::node_id top = graph.add(are_paths ? 1 : sets.size(), std::move(tops));
    return {function, detail::gate_compiler::compile(std::move(graph), top, allowed), std::move(names), limits};
  }

  std::shared_ptr<const shared> shared_;
};

}  // namespace outlast
