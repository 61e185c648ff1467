// The decision diagram of a network, without its paths: components are decided one by one, and all
// outcomes that leave the open nodes connected alike share a node.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include <outlast/structure/detail/sweep_plan.hpp>
#include <outlast/structure/diagram/diagram.hpp>

namespace outlast::detail {

/// What the future needs to know of the past. `Mask` has a bit for each slot.
template <class Mask>
struct frontier {
  static constexpr std::size_t capacity = std::numeric_limits<Mask>::digits;
  Mask fed = 0;      ///< Reached from the source.
  Mask feeding = 0;  ///< Reaches the terminal.
  Mask dead = 0;
  Mask ends_seen = 0;                    ///< Bit 0 for the source, bit 1 for the terminal.
  std::array<Mask, capacity> reaches{};  ///< Among the nodes that are none of those.

  friend bool operator==(const frontier&, const frontier&) = default;

  enum outcome : unsigned char { failed, connected, undecided };

  outcome take(const sweep_step& step, bool works) {
    const auto here = static_cast<Mask>(Mask{1} << step.slot);
    if (step.action == sweep_step::kind::link) {
      const bool joins =
          works && (connect(step.slot, step.other_slot) || (!step.directed && connect(step.other_slot, step.slot)));
      return joins ? connected : undecided;
    }
    if (step.action == sweep_step::kind::close) {
      forget(here);
      for (Mask* set : {&fed, &feeding, &dead}) {
        *set &= static_cast<Mask>(~here);
      }
    } else {
      ends_seen |= static_cast<Mask>((step.is_source ? 1U : 0U) | (step.is_terminal ? 2U : 0U));
      dead |= works ? Mask{0} : here;
      fed |= works && step.is_source ? here : Mask{0};
      feeding |= works && step.is_terminal ? here : Mask{0};
    }
    return ((ends_seen & 1U) != 0 && fed == 0) || ((ends_seen & 2U) != 0 && feeding == 0) ? failed : undecided;
  }

  [[nodiscard]] std::size_t hash() const {
    std::array<std::uint64_t, sizeof(frontier) / 8> words{};
    std::memcpy(words.data(), this, sizeof words);
    std::uint64_t sum = 0;
    for (const std::uint64_t word : words) {
      sum = (sum + word + (sum >> 31U)) * 0x9e3779b97f4a7c15U;
    }
    return mix(sum, sum >> 32U, 0);
  }

 private:
  /// Whether an arc joins the source to the terminal.
  bool connect(std::size_t from, std::size_t to) {
    const auto tail = static_cast<Mask>(Mask{1} << from);
    const auto head = static_cast<Mask>(Mask{1} << to);
    if (((tail | head) & dead) != 0 || (head & fed) != 0 || (tail & feeding) != 0) {
      return false;
    }
    if ((tail & fed) != 0 && (head & feeding) != 0) {
      return true;
    }
    const auto onward = static_cast<Mask>(head | reaches[to]);
    if ((tail & fed) != 0) {
      fed |= onward;
      forget(onward);
      return false;
    }
    Mask backward = 0;
    for (std::size_t slot = 0; slot < capacity; ++slot) {
      if (slot == from || (reaches[slot] & tail) != 0) {
        backward |= static_cast<Mask>(Mask{1} << slot);
        reaches[slot] = static_cast<Mask>((reaches[slot] | onward) & ~(Mask{1} << slot));
      }
    }
    if ((head & feeding) != 0) {
      feeding |= backward;
      forget(backward);
    }
    return false;
  }

  void forget(Mask slots) {
    for (std::size_t slot = 0; slot < capacity; ++slot) {
      reaches[slot] = (slots >> slot & 1U) != 0 ? Mask{0} : static_cast<Mask>(reaches[slot] & ~slots);
    }
  }
};

template <class Mask>
class network_sweep {
  using state = frontier<Mask>;

 public:
  network_sweep(const sweep_plan& plan, const budget& allowed) : steps_(plan.steps), allowed_(allowed) {}

  diagram run(std::size_t components) {
    diagram result{components, {{}}};
    const auto next_decision = [&](std::size_t from) {
      while (from < steps_.size() && !steps_[from].component) {
        ++from;
      }
      return from;
    };
    std::size_t at = next_decision(0);
    const node_id root = follow({}, 0, at, true);
    std::vector<std::vector<std::array<node_id, 2>>> levels;
    while (at < steps_.size() && !states_.empty()) {
      const std::size_t end = next_decision(at + 1);
      result.modules[0].inputs.push_back(static_cast<node_id>(*steps_[at].component));
      table_ = {};
      const std::vector<state> before = std::exchange(states_, {});
      auto& branches = levels.emplace_back();
      branches.reserve(before.size());
      for (const state& each : before) {
        branches.push_back({follow(each, at, end, true), follow(each, at, end, false)});
      }
      at = end;
    }

    node_store store(allowed_);
    std::vector<node_id> below{0, 1};
    for (; !levels.empty(); levels.pop_back()) {
      std::vector<node_id> here{0, 1};
      for (const auto& [high, low] : levels.back()) {
        here.push_back(store.decision(static_cast<node_id>(levels.size() - 1), below[high], below[low]));
      }
      below = std::move(here);
    }
    if (below[root] <= 1) {
      return {components, {}, below[root] == 1};
    }
    result.prune({store.extract(below[root])});
    return result;
  }

 private:
  /// Takes the steps [from, to), of which only the first can fail. Gives 0 or 1 if that settles it, else
  /// 2 plus the number of the state reached.
  node_id follow(state now, std::size_t from, std::size_t to, bool works) {
    for (std::size_t i = from; i < to; ++i) {
      if (const auto outcome = now.take(steps_[i], works || i > from); outcome != state::undecided) {
        return outcome;
      }
    }
    if (to == steps_.size()) {
      return 0;
    }
    const auto fresh = static_cast<node_id>(states_.size() + 2);
    const node_id id = table_.find_or_add(
        now.hash(), fresh, [&](node_id other) { return states_[other - 2] == now; },
        [&](node_id other) { return states_[other - 2].hash(); });
    if (id == fresh) {
      states_.push_back(now);
      // The states of one level are larger than nodes, and count for as much.
      allowed_.check(std::max(++total_, states_.size() * sizeof(state) / 12), "the decision diagram");
    }
    return id;
  }

  std::span<const sweep_step> steps_;
  budget allowed_;
  std::vector<state> states_;
  id_table table_;
  std::size_t total_ = 0;
};

inline diagram sweep_network(const network_plan& net, std::size_t source, std::size_t terminal, const budget& allowed) {
  const sweep_plan plan = sweep_planner(net, source, terminal).best();
  if (plan.width > frontier<std::uint64_t>::capacity) {
    throw limit_error(
        message(allowed.function, "the network is too wide: " + to_text(plan.width) +
                                      " nodes are open at once in the best sweep found, and at most 64 can be"));
  }
  return plan.width <= frontier<std::uint16_t>::capacity
             ? network_sweep<std::uint16_t>(plan, allowed).run(net.names.size())
             : network_sweep<std::uint64_t>(plan, allowed).run(net.names.size());
}

}  // namespace outlast::detail
