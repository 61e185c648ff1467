// The probability that a structure works or fails, with independent components.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <ranges>
#include <string_view>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/state.hpp>
#include <outlast/structure/structure.hpp>

namespace outlast {

/// One number for each component. A list in braces gives `double`s.
template <class Range>
concept real_range = std::ranges::input_range<const Range> && real<std::ranges::range_value_t<const Range>>;

namespace detail {

/// The components' states from their probabilities of `failure`, or else of working.
template <real_range Range, real Real = std::ranges::range_value_t<const Range>>
std::vector<state<Real>> states_from(std::string_view function, const structure& system, const Range& probabilities,
                                     bool failure) {
  std::vector<state<Real>> states;
  for (const Real& p : probabilities) {
    if (!(p >= 0 && p <= 1)) {
      question_checks{function}.reject("probabilities[" + to_text(states.size()) + "]", "in [0, 1]", p);
    }
    states.push_back(failure ? state<Real>{1 - p, p, 0} : state<Real>{p, 1 - p, 0});
  }
  system.diagram().check_length(function, "probabilities", states.size());
  return states;
}

template <real Real>
state<Real> chances_of(const diagram& logic, std::vector<state<Real>> components) {
  const auto step = [](const state<Real>& x, const state<Real>& high, const state<Real>& low) {
    return x.survival * high + x.failure * low;
  };
  const auto sum = logic.fold<state<Real>>(std::move(components), {0, 1, 0}, {1, 0, 0}, step);
  return {std::min<Real>(sum.survival, 1), std::min<Real>(sum.failure, 1), 0};
}

}  // namespace detail

/// The probability that the system works, from those that its components work.
template <real_range Range = std::initializer_list<double>>
[[nodiscard]] real auto reliability(const structure& system, const Range& reliabilities) {
  return detail::chances_of(system.diagram(), detail::states_from("reliability", system, reliabilities, false))
      .survival;
}

/// The probability that the system has failed, from those that its components have. It is summed
/// directly, and keeps its digits however small it is.
template <real_range Range = std::initializer_list<double>>
[[nodiscard]] real auto unreliability(const structure& system, const Range& unreliabilities) {
  return detail::chances_of(system.diagram(), detail::states_from("unreliability", system, unreliabilities, true))
      .failure;
}

}  // namespace outlast
