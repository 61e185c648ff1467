// The condition under which a system works, written over components that may appear more than once.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <memory>
#include <ranges>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <variant>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/structure/diagram/gate_graph.hpp>

namespace outlast {
namespace detail {

/// A node of a `logic`: a component by its number or name, or a gate.
struct term {
  struct vote {
    std::size_t needed;
    std::vector<std::shared_ptr<term>> inputs;
  };
  std::variant<std::size_t, std::string, vote> content;

  explicit term(std::variant<std::size_t, std::string, vote> value) : content(std::move(value)) {}
  term(const term&) = delete;
  term& operator=(const term&) = delete;

  /// Takes apart what only this term holds in a loop, since a deep one would overflow the stack.
  ~term() {
    auto* own = std::get_if<vote>(&content);
    while (own != nullptr && !own->inputs.empty()) {
      const std::shared_ptr<term> last = std::move(own->inputs.back());
      own->inputs.pop_back();
      if (auto* inner = std::get_if<vote>(&last->content); inner != nullptr && last.use_count() == 1) {
        own->inputs.insert(own->inputs.end(), inner->inputs.begin(), inner->inputs.end());
        inner->inputs.clear();
      }
    }
  }
};

}  // namespace detail

/// A component, by its number or its name, or the result of `all_of`, `any_of` or `at_least`.
class logic {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  template <std::integral Number>
  logic(Number component)
      : logic(std::make_shared<detail::term>(static_cast<std::size_t>(detail::parameter_checks{"logic"}.require(
            std::cmp_greater_equal(component, 0), "a component's number", "non-negative", component)))) {}
  logic(std::string name) : logic(std::make_shared<detail::term>(std::move(name))) {}
  logic(const char* name) : logic(std::string(name)) {}
  // NOLINTEND(google-explicit-constructor)
  explicit logic(std::shared_ptr<detail::term> root) : root_(std::move(root)) {}

  logic(const logic&) = default;
  logic& operator=(const logic&) = default;
  ~logic() = default;

  [[nodiscard]] const std::shared_ptr<detail::term>& root() const { return root_; }

 private:
  std::shared_ptr<detail::term> root_;
};

/// A `logic`, or a range of them that is spliced in.
template <class T>
concept logic_input = std::convertible_to<T, logic> ||
                      (std::ranges::input_range<T> && std::convertible_to<std::ranges::range_reference_t<T>, logic> &&
                       !std::same_as<std::ranges::range_value_t<T>, char>);

namespace detail {

template <logic_input... Inputs>
term::vote vote_over(std::string_view function, Inputs&&... inputs) {
  term::vote result{};
  const auto append = [&]<class Input>(Input&& input) {
    if constexpr (std::convertible_to<Input, logic>) {
      result.inputs.push_back(logic(std::forward<Input>(input)).root());
    } else {
      for (const auto& each : input) {
        result.inputs.push_back(logic(each).root());
      }
    }
  };
  (append(std::forward<Inputs>(inputs)), ...);
  result.needed = parameter_checks{function}.require(!result.inputs.empty(), "the number of inputs", "at least 1",
                                                     result.inputs.size());
  return result;
}

/// The terms under `root`, each once and after its inputs.
inline std::vector<const term*> terms_under(const term& root) {
  std::vector<const term*> order;
  std::unordered_set<const term*> seen{&root};
  std::vector<std::pair<const term*, std::size_t>> path{{&root, 0}};
  while (!path.empty()) {
    const auto* here = std::get_if<term::vote>(&path.back().first->content);
    if (here == nullptr || path.back().second == here->inputs.size()) {
      order.push_back(path.back().first);
      path.pop_back();
    } else if (const term* input = here->inputs[path.back().second++].get(); seen.insert(input).second) {
      path.emplace_back(input, 0);
    }
  }
  return order;
}

/// The gates of a condition, and its top. Names that are not listed are numbered as they first appear.
inline std::pair<gate_graph, node_id> gates_of(const logic& condition, std::vector<std::string>& names,
                                               const budget& allowed) {
  const parameter_checks check{allowed.function};
  const bool listed = !names.empty();
  std::unordered_map<std::string, std::size_t> numbers;
  for (std::size_t i = 0; i < names.size(); ++i) {
    numbers.emplace(names[i], i);
  }
  const std::vector<const term*> order = terms_under(*condition.root());
  std::unordered_map<const term*, node_id> ids;
  std::size_t numbered = 0;
  for (const term* each : order) {
    if (const auto* given = std::get_if<std::size_t>(&each->content)) {
      allowed.check(*given, "a component's number");
      ids[each] = static_cast<node_id>(*given);
      numbered = std::max(numbered, *given + 1);
    } else if (const auto* name = std::get_if<std::string>(&each->content)) {
      const auto [entry, is_new] = numbers.emplace(*name, names.size());
      if (is_new && listed) {
        check.fail("the component \"" + *name + "\" is not among the names");
      }
      if (is_new) {
        names.push_back(*name);
      }
      ids[each] = static_cast<node_id>(entry->second);
    }
  }
  if (!listed && numbered > 0 && !names.empty()) {
    check.fail("components go by both number and name, so the list of names must be given");
  }
  gate_graph graph{std::max(numbered, names.size()), {}};
  for (const term* each : order) {
    if (const auto* here = std::get_if<term::vote>(&each->content)) {
      std::vector<node_id> inputs;
      inputs.reserve(here->inputs.size());
      for (const auto& input : here->inputs) {
        inputs.push_back(ids[input.get()]);
      }
      ids[each] = graph.add(here->needed, std::move(inputs));
    }
  }
  return {std::move(graph), ids[order.back()]};
}

}  // namespace detail

/// Works while all of its inputs do.
template <logic_input... Inputs>
[[nodiscard]] logic all_of(Inputs&&... inputs) {
  return logic(std::make_shared<detail::term>(detail::vote_over("all_of", std::forward<Inputs>(inputs)...)));
}

/// Works while at least `k` of its inputs do.
template <std::integral Count, logic_input... Inputs>
[[nodiscard]] logic at_least(Count k, Inputs&&... inputs) {
  detail::term::vote result = detail::vote_over("at_least", std::forward<Inputs>(inputs)...);
  if (std::cmp_less(k, 1) || std::cmp_greater(k, result.inputs.size())) {
    detail::parameter_checks{"at_least"}.reject(
        "k", "from 1 to the number of inputs, " + detail::to_text(result.inputs.size()), k);
  }
  result.needed = static_cast<std::size_t>(k);
  return logic(std::make_shared<detail::term>(std::move(result)));
}

/// Works while any of its inputs does.
template <logic_input... Inputs>
[[nodiscard]] logic any_of(Inputs&&... inputs) {
  detail::term::vote result = detail::vote_over("any_of", std::forward<Inputs>(inputs)...);
  result.needed = 1;
  return logic(std::make_shared<detail::term>(std::move(result)));
}

}  // namespace outlast
