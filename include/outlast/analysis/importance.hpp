// How much each component matters to a system.
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <outlast/analysis/detail/dissection.hpp>
#include <outlast/analysis/detail/module_importance.hpp>
#include <outlast/analysis/failure_causes.hpp>
#include <outlast/structure/probability.hpp>
#include <outlast/structure/structure.hpp>
#include <outlast/systems/coherent_system.hpp>

namespace outlast {

/// With Q the system's failure probability, q the component's, and Q1 and Q0 the system's when the
/// component has failed and when it works:
template <real Real = double>
struct component_importance {
  std::string name;
  Real birnbaum;                ///< Q1 - Q0.
  Real structural;              ///< The same, with every q at 1/2.
  Real criticality;             ///< (Q1 - Q0) q / Q.
  Real risk_achievement_worth;  ///< Q1 / Q.
  Real risk_reduction_worth;    ///< Q / Q0, which is infinite for a component that is in every cut.
  /// The probability that some minimal cut with the component in it has failed, given that the system has.
  std::optional<Real> fussell_vesely;
};

struct importance_options {
  /// The components that get a Fussell-Vesely measure; all by default. Each takes a decision diagram of its
  /// own, so on a large tree name just a few.
  std::optional<component_set> fussell_vesely_of{};
};

namespace detail {

template <real Real>
class importance_finder {
  using Number = logarithmic<Real>;

 public:
  importance_finder(const diagram& logic, std::vector<state<Number>> components, const budget& allowed)
      : logic_(&logic), allowed_(allowed), states_(std::move(components)) {
    states_.resize(logic.components + logic.modules.size());
    static_cast<void>(evaluate_modules(logic, states_.data(), nullptr, zero(), one()));
    failure_ = states_.back().failure;
    if (failure_.fine < -largest<Real>()) {
      question_checks{allowed.function}.fail(
          "importance is relative to the system's failure probability, which must be positive, got 0");
    }
  }

  [[nodiscard]] std::vector<component_importance<Real>> table(const importance_options& options) const {
    const std::vector<bool> wanted = wanted_by(options);
    const std::vector<Number> completion = completions(wanted);
    const std::vector<Number> even = structural();
    const auto [birnbaum, without] = conditionals();
    std::vector<component_importance<Real>> rows;
    rows.reserve(logic_->components);
    for (std::size_t i = 0; i < logic_->components; ++i) {
      const auto relative = [&](const Number& x) -> Real { return plain(x / failure_); };
      const bool indispensable = without[i].fine < -largest<Real>();
      rows.push_back({.name = {},
                      .birnbaum = not_above(plain(birnbaum[i]), 1),
                      .structural = not_above(plain(even[i]), 1),
                      .criticality = not_above(relative(birnbaum[i] * states_[i].failure), 1),
                      .risk_achievement_worth = relative(without[i] + birnbaum[i]),
                      .risk_reduction_worth = indispensable ? Real(infinity<Real>()) : plain(failure_ / without[i]),
                      .fussell_vesely = wanted[i]
                                            ? std::optional(not_above(relative(completion[i] * states_[i].failure), 1))
                                            : std::nullopt});
    }
    return rows;
  }

 private:
  static Number zero() { return constant<Number>(0); }
  static Number one() { return constant<Number>(1); }

  /// Q1 - Q0 and Q0, for each component and module.
  [[nodiscard]] std::pair<std::vector<Number>, std::vector<Number>> conditionals() const {
    std::vector<Number> birnbaum(states_.size(), zero());
    std::vector<Number> without(states_.size(), failure_);
    birnbaum.back() = one();
    without.back() = zero();
    for (std::size_t m = logic_->modules.size(); m-- > 0;) {
      const logic_module& part = logic_->modules[m];
      const std::size_t self = logic_->components + m;
      const module_values<Number> values(part, states_.data(), &critical_states(*part.logic, allowed_), zero(), one());
      const std::vector<Number> reach = values.arrivals();
      const std::vector<Number> critical = values.birnbaum(reach);
      const std::vector<Number> rest = failure_without(values, reach, part.inputs.size());
      for (std::size_t level = 0; level < part.inputs.size(); ++level) {
        birnbaum[part.inputs[level]] = critical[level] * birnbaum[self];
        without[part.inputs[level]] = without[self] + rest[level] * birnbaum[self];
      }
    }
    return {std::move(birnbaum), std::move(without)};
  }

  [[nodiscard]] std::vector<Number> structural() const {
    const auto half = constant<Number>(0.5F);
    std::vector<state<Number>> even(states_.size(), {half, half, zero()});
    static_cast<void>(evaluate_modules(*logic_, even.data(), nullptr, zero(), one()));
    return birnbaum_of(*logic_, even.data(), allowed_);
  }

  /// The components that were asked for, and the modules above them.
  [[nodiscard]] std::vector<bool> wanted_by(const importance_options& options) const {
    std::vector<bool> wanted(states_.size(), !options.fussell_vesely_of);
    for (const std::size_t component : options.fussell_vesely_of.value_or(component_set{})) {
      question_checks{allowed_.function}.require(component < logic_->components, "a component in fussell_vesely_of",
                                                 "below " + to_text(logic_->components), component);
      wanted[component] = true;
    }
    for (std::size_t m = 0; m < logic_->modules.size(); ++m) {
      wanted[logic_->components + m] =
          std::ranges::any_of(logic_->modules[m].inputs, [&](node_id input) { return wanted[input]; });
    }
    return wanted;
  }

  /// A cut through a module is a cut of the module and the rest of one above it, which are independent.
  [[nodiscard]] std::vector<Number> completions(const std::vector<bool>& wanted) const {
    std::vector<Number> result(states_.size(), zero());
    result.back() = one();
    for (std::size_t m = logic_->modules.size(); m-- > 0;) {
      const logic_module& part = logic_->modules[m];
      if (wanted[logic_->components + m]) {
        const std::vector<Number> local = completions_within(part, wanted);
        for (std::size_t level = 0; level < local.size(); ++level) {
          result[part.inputs[level]] = local[level] * result[logic_->components + m];
        }
      }
    }
    return result;
  }

  [[nodiscard]] std::vector<Number> completions_within(const logic_module& part,
                                                       const std::vector<bool>& wanted) const {
    std::vector<Number> local(part.inputs.size(), one());
    if (is_chain(part.logic->nodes, true)) {
      const module_values<Number> values(part, states_.data(), &critical_states(*part.logic, allowed_), zero(), one());
      return values.birnbaum(values.arrivals());
    }
    if (!is_chain(part.logic->nodes, false)) {
      cut_completion<Number> completion(part, states_.data(), allowed_);
      for (auto level = static_cast<node_id>(local.size()); level-- > 0;) {
        local[level] = wanted[part.inputs[level]] ? completion.of_level(level) : zero();
      }
    }
    return local;
  }

  const diagram* logic_;
  budget allowed_;
  std::vector<state<Number>> states_;
  Number failure_{};
};

/// Checks rows against those from perturbed parts.
template <real Real>
void confirm_importance(const std::vector<component_importance<Real>>& rows,
                        const std::vector<component_importance<Real>>& perturbed, double tolerance) {
  using row = component_importance<Real>;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto measure :
         {&row::birnbaum, &row::criticality, &row::risk_achievement_worth, &row::risk_reduction_worth}) {
      if (!detail::agree(rows[i].*measure, perturbed[i].*measure, tolerance)) {
        detail::throw_unstable("importance", "the importance of " + rows[i].name, rows[i].*measure,
                               perturbed[i].*measure, tolerance);
      }
    }
  }
}

}  // namespace detail

/// The importance of each component, at the probabilities that they have failed.
template <real_range Range = std::initializer_list<double>>
[[nodiscard]] auto importance(const structure& system, const Range& unreliabilities,
                              const importance_options& options = {}) {
  using Real = std::ranges::range_value_t<const Range>;
  using Number = detail::logarithmic<Real>;
  const detail::budget allowed = system.budget("importance");
  system.diagram().check_not_constant(allowed.function);
  std::vector<detail::state<Number>> states;
  for (const detail::state<Real>& each : detail::states_from(allowed.function, system, unreliabilities, true)) {
    states.push_back(
        {detail::lift<Number>(each.survival), detail::lift<Number>(each.failure), detail::lift<Number>(0)});
  }
  auto rows = detail::importance_finder<Real>(system.diagram(), std::move(states), allowed).table(options);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].name = system.name(i);
  }
  return rows;
}

/// The importance at time `t` of each leaf of a system, in the order of `failure_causes`.
template <lifetime Life>
[[nodiscard]] std::vector<component_importance<real_t<Life>>> importance(const Life& life, const real_t<Life>& t,
                                                                         const importance_options& options = {}) {
  using Real = real_t<Life>;
  const auto& model = detail::model_of(life);
  const detail::offset_point<Real> when{.offset = detail::question_checks{"importance"}.finite("t", t)};
  detail::request question{.wanted = detail::need::probabilities};
  const auto compute = [&] {
    detail::dissection<Real> parts(detail::leaf_count(model));
    detail::dissect(model, detail::instant<detail::logarithmic<Real>>(when, question), parts);
    auto rows =
        detail::importance_finder<Real>(parts.logic, parts.states, detail::diagram_budget("importance", parts.limits))
            .table(options);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i].name = std::move(parts.names[i]);
    }
    return rows;
  };
  auto rows = compute();
  if (question.tolerance > 0) {
    question.perturbed = true;
    detail::confirm_importance(rows, compute(), question.tolerance);
  }
  return rows;
}

/// Barlow and Proschan's importance: the probability that each leaf's failure is the one that ends the system.
template <lifetime Life>
[[nodiscard]] std::vector<real_t<Life>> barlow_proschan(const Life& life) {
  return outlast::failure_causes(life);
}

}  // namespace outlast
