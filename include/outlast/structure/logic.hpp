// The condition under which a system works, written over components that may appear more than once.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/on_demand.hpp>

namespace outlast {
namespace detail {

/// A node of a `logic`: a component by its number or name, or a gate.
template <on_demand = void>
struct term;

/// Works while `needed` of its inputs do.
template <on_demand Void = void>
struct term_vote {
  std::size_t needed;
  std::vector<std::shared_ptr<term<Void>>> inputs;
};

template <on_demand = void>
std::shared_ptr<term<>> numbered_term(std::size_t number);

template <on_demand = void>
std::shared_ptr<term<>> named_term(std::string name);

template <on_demand = void>
std::shared_ptr<term<>> vote_term(term_vote<> vote);

}  // namespace detail

/// A component, by its number or its name, or the result of `all_of`, `any_of` or `at_least`.
class logic {
 public:
  // NOLINTBEGIN(google-explicit-constructor)
  template <std::integral Number>
  logic(Number component)
      : logic(detail::numbered_term(static_cast<std::size_t>(detail::parameter_checks{"logic"}.require(
            std::cmp_greater_equal(component, 0), "a component's number", "non-negative", component)))) {}
  template <detail::on_demand = void>
  logic(std::string name) : logic(detail::named_term(std::move(name))) {}
  template <detail::on_demand = void>
  logic(const char* name) : logic(std::string(name)) {}
  // NOLINTEND(google-explicit-constructor)
  explicit logic(std::shared_ptr<detail::term<>> root) : root_(std::move(root)) {}

  logic(const logic&) = default;
  logic& operator=(const logic&) = default;
  ~logic() = default;

  [[nodiscard]] const std::shared_ptr<detail::term<>>& root() const { return root_; }

 private:
  std::shared_ptr<detail::term<>> root_;
};

/// A `logic`, or a range of them that is spliced in.
template <class T>
concept logic_input = std::convertible_to<T, logic> ||
                      (std::ranges::input_range<T> && std::convertible_to<std::ranges::range_reference_t<T>, logic> &&
                       !std::same_as<std::ranges::range_value_t<T>, char>);

namespace detail {

template <logic_input... Inputs>
term_vote<> vote_over(std::string_view function, Inputs&&... inputs) {
  term_vote<> result{};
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

}  // namespace detail

/// Works while all of its inputs do.
template <logic_input... Inputs>
[[nodiscard]] logic all_of(Inputs&&... inputs) {
  return logic(detail::vote_term(detail::vote_over("all_of", std::forward<Inputs>(inputs)...)));
}

/// Works while at least `k` of its inputs do.
template <std::integral Count, logic_input... Inputs>
[[nodiscard]] logic at_least(Count k, Inputs&&... inputs) {
  detail::term_vote<> result = detail::vote_over("at_least", std::forward<Inputs>(inputs)...);
  if (std::cmp_less(k, 1) || std::cmp_greater(k, result.inputs.size())) {
    detail::parameter_checks{"at_least"}.reject(
        "k", "from 1 to the number of inputs, " + detail::to_text(result.inputs.size()), k);
  }
  result.needed = static_cast<std::size_t>(k);
  return logic(detail::vote_term(std::move(result)));
}

/// Works while any of its inputs does.
template <logic_input... Inputs>
[[nodiscard]] logic any_of(Inputs&&... inputs) {
  detail::term_vote<> result = detail::vote_over("any_of", std::forward<Inputs>(inputs)...);
  result.needed = 1;
  return logic(detail::vote_term(std::move(result)));
}

}  // namespace outlast

#ifndef OUTLAST_COMPILED
#include <outlast/structure/detail/term.hpp>
#endif
