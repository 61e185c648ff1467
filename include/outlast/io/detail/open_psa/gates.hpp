// The gates of an Open-PSA file. A fault tree says when things fail; these gates say when they work.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/io/detail/open_psa/definitions.hpp>
#include <outlast/structure/diagram/gate_graph.hpp>

namespace outlast::detail {

/// Every definition is a gate of the same number. A basic event's gate is left for the caller to fill.
template <on_demand = void>
class psa_gates {
 public:
  psa_gates(const xml_file<>& file, const psa_definitions<>& defined)
      : graph{0, std::vector<gate>(defined.events.size())},
        file_(&file),
        defined_(&defined),
        is_input_(defined.events.size(), false) {
    for (node_id id = 0; id < defined.events.size(); ++id) {
      const psa_definitions<>::entry& event = defined.events[id];
      if (event.kind() == "gate") {
        const node_id formula = read_formula(event.body);
        graph[id] = {1, {formula}};
      } else if (event.kind() == "house-event" && event.body != nullptr) {
        if (tag_of(event.body) != "constant") {
          file.fail(event.body, "a house event takes a <constant>");
        }
        graph[id].needed = defined.truth_of(event.body) ? 1 : 0;
      }
    }
    check_for_cycles();
  }

  gate_graph graph;

  /// The gate of that name, or without one, the only gate that is no input.
  [[nodiscard]] node_id top(std::string_view name) const {
    std::vector<node_id> tops;
    for (node_id id = 0; id < is_input_.size(); ++id) {
      if (defined_->events[id].kind() == "gate" &&
          (name.empty() ? !is_input_[id] : defined_->events[id].name() == name)) {
        tops.push_back(id);
      }
    }
    if (tops.empty()) {
      file_->place().fail(name.empty() ? "it defines no gate" : "it defines no gate named " + quoted_text(name));
    }
    if (tops.size() > 1) {
      file_->fail(defined_->events[tops[1]].element, "this is a second top gate, besides " +
                                                         quoted_text(defined_->events[tops[0]].name()) +
                                                         ": name the one to solve");
    }
    return tops.front();
  }

 private:
  node_id read_formula(xml_element formula) {
    const std::string_view tag = tag_of(formula);
    if (tag == "gate" || tag == "basic-event" || tag == "house-event" || tag == "event") {
      const std::size_t id = defined_->find_event(formula);
      is_input_[id] = true;
      return static_cast<node_id>(id);
    }
    if (tag == "constant") {
      return graph.add(defined_->truth_of(formula) ? 1 : 0, {});
    }
    if (tag != "and" && tag != "or" && tag != "atleast") {
      constexpr std::array<std::string_view, 7> negating{"not", "xor", "nand", "nor", "iff", "imply", "cardinality"};
      file_->fail(formula, std::ranges::find(negating, tag) != negating.end()
                               ? "the tree is not coherent: only <and>, <or> and <atleast> can be solved"
                               : "this formula is not supported");
    }
    std::vector<node_id> inputs;
    for (xml_element input : tag == "atleast" ? file_->open(formula, {"min"}) : file_->open(formula, {})) {
      inputs.push_back(read_formula(input));
    }
    if (inputs.empty()) {
      file_->fail(formula, "it has no arguments");
    }
    const std::size_t fatal = tag == "or" ? 1 : inputs.size();
    const std::size_t needed = inputs.size() + 1 - (tag == "atleast" ? threshold_of(formula, inputs) : fatal);
    return graph.add(needed, std::move(inputs));
  }

  [[nodiscard]] std::size_t threshold_of(xml_element formula, std::vector<node_id> inputs) const {
    const double least = defined_->number_in(formula, "min");
    if (least < 1 || least > static_cast<double>(inputs.size()) || least != std::floor(least)) {
      file_->fail(formula,
                  "min must be a whole number from 1 to " + to_text(inputs.size()) + ", got " + to_text(least));
    }
    std::ranges::sort(inputs);
    if (const auto twice = std::ranges::adjacent_find(inputs); twice != inputs.end()) {
      file_->fail(formula, quoted_text(defined_->events[*twice].name()) + " is an argument twice");
    }
    return static_cast<std::size_t>(least);
  }

  void check_for_cycles() const {
    enum : unsigned char { unseen, on_path, done };
    std::vector<unsigned char> marks(graph.size(), unseen);
    const auto arrive = [&](node_id id) {
      if (marks[id] == on_path) {
        file_->fail(defined_->events[id].element, "this gate is part of a cycle");
      }
      return marks[id] == unseen && (marks[id] = on_path) != 0;
    };
    for (node_id id = 0; id < is_input_.size(); ++id) {
      graph.walk(id, arrive, [&](node_id left) { marks[left] = done; });
    }
  }

  const xml_file<>* file_;
  const psa_definitions<>* defined_;
  std::vector<bool> is_input_;
};

}  // namespace outlast::detail
