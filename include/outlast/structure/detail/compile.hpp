// From gates to modules with their decision diagrams.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include <outlast/structure/detail/rewrite.hpp>
#include <outlast/structure/detail/variable_order.hpp>
#include <outlast/structure/diagram/diagram.hpp>
#include <outlast/structure/diagram/gate_graph.hpp>

namespace outlast::detail {

/// The building of one module's diagram in one order, which can be paused and taken up again.
class diagram_attempt {
 public:
  diagram_attempt(const gate_graph& piece, std::vector<node_id> order, const budget& allowed)
      : inputs(std::move(order)), piece_(&piece), store_(allowed), made_(piece.components) {
    // A vote has a node for each count of working and failed inputs, which is known before any is made.
    for (auto id = static_cast<node_id>(piece.components); id < piece.size(); ++id) {
      allowed.check(piece[id].needed * (piece[id].inputs.size() + 1 - piece[id].needed), "the decision diagram");
    }
    for (node_id level = 0; level < inputs.size(); ++level) {
      made_[inputs[level]] = store_.decision(level, 1, 0);
    }
  }

  /// The diagram, if it is finished within `steps` in all.
  std::optional<std::vector<node>> advance(std::size_t steps) {
    store_.pause_at(steps);
    try {
      while (made_.size() < piece_->size()) {
        made_.push_back(build((*piece_)[static_cast<node_id>(made_.size())]));
      }
    } catch (const node_store::paused&) {
      return std::nullopt;  // the store's cache remembers most of the unfinished gate
    }
    return store_.extract(made_.back());
  }

  std::vector<node_id> inputs;

 private:
  using operation = node_store::operation;

  /// `counts[j]` is "at least j of the operands so far". Only the counts that can still matter are kept up.
  node_id build(const gate& vote) {
    std::vector<node_id> operands = vote.inputs;
    std::ranges::transform(operands, operands.begin(), [&](node_id input) { return made_[input]; });
    // From the bottom up, each operand is laid on top of what has been made, without copying it.
    std::ranges::sort(operands, {},
                      [&](node_id operand) { return std::pair{terminal_level - store_[operand].level, operand}; });
    std::vector<node_id> counts(vote.needed + 1, 0);
    counts[0] = 1;
    for (std::size_t seen = 1; seen <= operands.size(); ++seen) {
      const std::size_t left = operands.size() - seen;
      for (std::size_t j = std::min(seen, vote.needed); j > 0 && j + left >= vote.needed; --j) {
        counts[j] = store_.apply<operation::disjunction>(
            counts[j], store_.apply<operation::conjunction>(operands[seen - 1], counts[j - 1]));
      }
    }
    return counts.back();
  }

  const gate_graph* piece_;
  node_store store_;
  std::vector<node_id> made_;
};

/// Races the three most promising orders. The first gets most of the time, and goes on alone once the others
/// have used their share of the limit.
inline std::pair<std::vector<node>, std::vector<node_id>> race(const gate_graph& piece,
                                                               std::vector<variable_order> orders,
                                                               const budget& allowed) {
  constexpr std::size_t handicap = 8;
  std::vector<diagram_attempt> attempts;
  attempts.emplace_back(piece, std::move(orders[0].inputs), allowed);
  for (std::size_t steps = std::size_t{1} << 16U;; steps *= 2) {
    const bool alone = orders.size() == 1 || steps > allowed.limit;
    if (alone) {
      attempts.erase(attempts.begin() + 1, attempts.end());
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(orders.size(), 3); ++i) {
      if (i == attempts.size()) {
        attempts.emplace_back(piece, std::move(orders[i].inputs), allowed);
      }
      if (auto nodes =
              attempts[i].advance(alone ? std::numeric_limits<std::size_t>::max() : steps / (i == 0 ? 1 : handicap))) {
        return {std::move(*nodes), std::move(attempts[i].inputs)};
      }
    }
  }
}

class gate_compiler {
 public:
  /// `ranks`, if given, is the order that the components must keep.
  static diagram compile(gate_graph graph, node_id top, const budget& allowed,
                         const std::vector<std::size_t>& ranks = {}) {
    allowed.check(graph.size(), "the number of components and gates");
    top = gate_rewriter(graph, top).run();
    if (graph.is_gate(top) && graph[top].inputs.empty()) {
      return {graph.components, {}, graph[top].needed == 0};
    }
    top = graph.is_gate(top) ? top : graph.add(1, {top});
    return gate_compiler(graph, top, ranks).build(allowed);
  }

 private:
  gate_compiler(const gate_graph& graph, node_id top, const std::vector<std::size_t>& ranks)
      : graph_(&graph),
        is_module_(graph.find_modules(top)),
        gates_(graph.census_under(top).order),
        ranks_(ranks),
        local_(graph.size(), terminal_level) {
    if (!ranks_.empty()) {
      ranks_.resize(graph.size());
      for (const node_id id : gates_) {
        ranks_[id] = ranks_[std::ranges::min(graph[id].inputs, {}, [&](node_id input) { return ranks_[input]; })];
      }
    }
  }

  diagram build(const budget& allowed) {
    diagram result{graph_->components, {}};
    std::vector<std::vector<node>> diagrams;
    std::vector<node_id> numbers(graph_->size());
    std::iota(numbers.begin(), numbers.end(), 0);
    std::size_t total = 0;
    for (const node_id id : gates_) {
      if (is_module_[id]) {
        std::vector<node_id> inputs;
        const gate_graph piece = cut_out(id, inputs);
        auto [nodes, order] = race(piece, orders_for(piece, inputs), allowed);
        allowed.check(total += nodes.size() - 2, "the decision diagram");
        std::ranges::transform(order, order.begin(), [&](node_id local) { return numbers[inputs[local]]; });
        numbers[id] = static_cast<node_id>(graph_->components + result.modules.size());
        result.modules.push_back({nullptr, std::move(order)});
        diagrams.push_back(std::move(nodes));
      }
    }
    result.prune(std::move(diagrams));
    return result;
  }

  /// A module as a graph of its own, whose components are its `inputs`.
  gate_graph cut_out(node_id top, std::vector<node_id>& inputs) {
    std::vector<node_id> gates;
    const auto arrive = [&](node_id id) {
      if (id == top || local_[id] != terminal_level) {
        return id == top;
      }
      local_[id] = static_cast<node_id>(inputs.size());
      const bool is_input = !graph_->is_gate(id) || is_module_[id];
      if (is_input) {
        inputs.push_back(id);
      }
      return !is_input;
    };
    graph_->walk(top, arrive, [&](node_id id) { gates.push_back(id); });
    gate_graph piece{inputs.size(), {}};
    for (const node_id id : gates) {
      gate copy = (*graph_)[id];
      std::ranges::transform(copy.inputs, copy.inputs.begin(), [&](node_id input) { return local_[input]; });
      local_[id] = piece.add(std::move(copy));
    }
    local_[top] = terminal_level;  // it is yet to be an input of the module above
    return piece;
  }

  [[nodiscard]] std::vector<variable_order> orders_for(const gate_graph& piece,
                                                       const std::vector<node_id>& inputs) const {
    if (ranks_.empty() && piece.gates.size() > 1) {
      return order_finder(piece).candidates();
    }
    std::vector<node_id> order(inputs.size());
    std::iota(order.begin(), order.end(), 0);
    if (!ranks_.empty()) {
      std::ranges::sort(order, {}, [&](node_id local) { return ranks_[inputs[local]]; });
    }
    return {{std::move(order)}};
  }

  const gate_graph* graph_;
  std::vector<bool> is_module_;
  std::vector<node_id> gates_;
  std::vector<std::size_t> ranks_;
  std::vector<node_id> local_;
};

}  // namespace outlast::detail
