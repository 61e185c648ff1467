#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>

namespace outlast {
namespace detail {

struct network_link {
  std::size_t from;
  std::size_t to;
  bool directed;
  std::optional<std::size_t> component;  ///< None if it cannot fail.
};

struct network_plan {
  std::unordered_map<std::string, std::size_t> nodes;
  std::vector<std::optional<std::size_t>> node_components;
  std::vector<network_link> links;
  std::vector<std::string> names;
};

}  // namespace detail

/// A node of a network, by name or by number.
class node_name {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  node_name(std::string name) : text_(std::move(name)) {}
  node_name(const char* name) : text_(name) {}
  template <std::integral Number>
  node_name(Number label) : text_(std::to_string(label)) {}
  // NOLINTEND(google-explicit-constructor)

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
};

/// Nodes and the links between them. Whatever can fail is a component, numbered from 0 in the order in
/// which it is added. A node exists once it is mentioned, and cannot fail unless it is said to.
class network {
 public:
  /// Adds a two-way link that can fail, and returns its number.
  std::size_t link(const node_name& a, const node_name& b, std::string name = {}) {
    return add_failing(a, b, false, name.empty() ? a.text() + "-" + b.text() : std::move(name));
  }

  /// Adds a one-way link that can fail, and returns its number.
  std::size_t arc(const node_name& from, const node_name& to, std::string name = {}) {
    return add_failing(from, to, true, name.empty() ? from.text() + ">" + to.text() : std::move(name));
  }

  void perfect_link(const node_name& a, const node_name& b) {
    plan_.links.push_back({index_of(a), index_of(b), false, {}});
  }
  void perfect_arc(const node_name& from, const node_name& to) {
    plan_.links.push_back({index_of(from), index_of(to), true, {}});
  }

  /// Lets a node fail, and with it all traffic through it. Returns its number as a component.
  std::size_t failing_node(const node_name& which) {
    const std::size_t index = index_of(which);
    if (plan_.node_components[index]) {
      detail::parameter_checks{"network::failing_node"}.fail("the node \"" + which.text() + "\" can fail already");
    }
    plan_.node_components[index] = add_component(which.text());
    return plan_.names.size() - 1;
  }

  [[nodiscard]] const detail::network_plan& plan() const { return plan_; }

 private:
  std::size_t index_of(const node_name& which) {
    const std::size_t index = plan_.nodes.emplace(which.text(), plan_.nodes.size()).first->second;
    plan_.node_components.resize(plan_.nodes.size());
    return index;
  }

  /// A name that is taken, as that of a second link between two nodes is, gets " (2)" and so on.
  std::size_t add_component(const std::string& name) {
    const std::size_t uses = ++name_uses_[name];
    plan_.names.push_back(uses == 1 ? name : name + " (" + std::to_string(uses) + ")");
    return plan_.names.size() - 1;
  }

  std::size_t add_failing(const node_name& from, const node_name& to, bool directed, const std::string& name) {
    plan_.links.push_back({index_of(from), index_of(to), directed, add_component(name)});
    return plan_.names.size() - 1;
  }

  detail::network_plan plan_;
  std::unordered_map<std::string, std::size_t> name_uses_;
};

}  // namespace outlast
