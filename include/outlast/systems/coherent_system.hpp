#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <outlast/core/describer.hpp>
#include <outlast/core/scratch.hpp>
#include <outlast/model/blame.hpp>
#include <outlast/structure/component_set.hpp>
#include <outlast/structure/diagram/evaluation.hpp>
#include <outlast/systems/parts.hpp>

namespace outlast {
namespace detail {

/// For each component, the probability that it is critical. `states` has the modules' after the components'.
template <class Number>
std::vector<Number> birnbaum_of(const diagram& logic, const state<Number>* states, const budget& allowed) {
  std::vector<Number> result(logic.components + logic.modules.size(), constant<Number>(0));
  result.back() = constant<Number>(1);
  for (std::size_t m = logic.modules.size(); m-- > 0;) {
    const logic_module& part = logic.modules[m];
    const module_values<Number> values(part, states, &critical_states(*part.logic, allowed), constant<Number>(0),
                                       constant<Number>(1));
    const std::vector<Number> local = values.birnbaum(values.arrivals());
    for (std::size_t level = 0; level < local.size(); ++level) {
      result[part.inputs[level]] = local[level] * result[logic.components + m];
    }
  }
  result.resize(logic.components);
  return result;
}

template <class Parts, a_structure Structure>
class structured_life {
 public:
  using real_type = typename Parts::real_type;
  using Real = real_type;

  structured_life(const Structure& logic, Parts parts)
      : structure_(logic), parts_(std::move(parts)), is_large_(logic.diagram_size() > 4000) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    scratch<state<Number>> states(slots());
    detail::for_each_part(parts_, [&](std::size_t i, const auto& part) { states[i] = part.at(t); });
    return combine(&states[0], t.wants_density(), static_cast<Number*>(nullptr));
  }

  void describe(describer& into) const {
    into.open("coherent_system", {});
    detail::for_each_part(parts_, [&](std::size_t i, const auto& part) {
      into.label(structure_.name(i));
      into.part(part);
    });
    into.close();
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    using Shape = detail::outline<Real>;
    const std::vector<Shape> parts = detail::outlines_of(parts_);
    const std::vector<bool> relevant = structure_.diagram().relevant();
    Shape result;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (relevant[i]) {
        result.absorb(parts[i]);
      }
    }
    result.sort_and_merge();
    const auto fold = [&]<class T>(T Shape::* member, const std::type_identity_t<T>& if_failed,
                                   const std::type_identity_t<T>& if_working, const auto& step) {
      std::vector<T> values(parts.size());
      std::ranges::transform(parts, values.begin(), [&](const Shape& part) { return part.*member; });
      result.*member = structure_.diagram().template fold<T>(std::move(values), if_failed, if_working, step);
    };
    // A time is that of the longest-lived path; a tail is that of the path or cut whose own add up to the least.
    const auto time = [](const Real& x, const Real& high, const Real& low) -> Real {
      return std::max(std::min(x, high), low);
    };
    const auto by_paths = []<class T>(const T& x, const T& high, const T& low) -> T {
      return is_nan(low) ? low : std::min<T>(x + high, low);
    };
    const auto by_cuts = []<class T>(const T& x, const T& high, const T& low) -> T {
      return std::min<T>(x + low, high);
    };
    const auto never = infinity<Real>();
    fold(&Shape::lower, -never, never, time);
    fold(&Shape::upper, -never, never, time);
    fold(&Shape::upper_power, never, 0, by_paths);
    fold(&Shape::final_hazard, never, 0, by_paths);
    fold(&Shape::lower_power, 0, never, by_cuts);
    result.prove(common_proofs(parts), ageing_proofs::ifra | ageing_proofs::nbu);
    return result;
  }

  [[nodiscard]] std::size_t leaf_count() const { return detail::count_leaves(parts_); }

  [[nodiscard]] state<share_t<Real>> blame(const inquest<Real>& question, std::span<share_t<Real>> out) const {
    return detail::blame_parts(parts_, question, out,
                               [&](std::vector<state<share_t<Real>>>& states, std::vector<share_t<Real>>& decisive) {
                                 states.resize(slots());
                                 decisive.resize(parts_.size());
                                 return combine(states.data(), true, decisive.data());
                               });
  }

  void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const {
    detail::for_each_part(parts_, [&](std::size_t, const auto& part) { detail::dissect(part, t, into); });
    into.combine(structure_);
  }

 private:
  [[nodiscard]] std::size_t slots() const { return parts_.size() + structure_.diagram().modules.size(); }

  /// A large diagram goes one lane at a time: a block for each of its nodes would not fit in the cache.
  template <class Number>
  state<Number> combine(state<Number>* states, bool with_density, Number* birnbaum) const {
    if constexpr (!real<value_t<Number>>) {
      if (is_large_) {
        return combine_by_lane(states, with_density, birnbaum);
      }
    }
    const budget allowed = structure_.budget("coherent_system");
    const auto result = evaluate_modules(structure_.diagram(), states, with_density ? &allowed : nullptr,
                                         constant<Number>(0), constant<Number>(1));
    if (birnbaum != nullptr) {
      std::ranges::copy(birnbaum_of(structure_.diagram(), states, allowed), birnbaum);
    }
    return result;
  }

  template <class Number>
  state<Number> combine_by_lane(const state<Number>* states, bool with_density, Number* birnbaum) const {
    using Scalar = rebind_t<Number, Real>;
    scratch<state<Scalar>> singles(slots());
    scratch<Scalar> critical(parts_.size());
    state<Number> result{};
    for (std::size_t lane = 0; lane < lane_count<value_t<Number>>; ++lane) {
      for (std::size_t i = 0; i < parts_.size(); ++i) {
        singles[i] = {get_lane(states[i].survival, lane), get_lane(states[i].failure, lane),
                      get_lane(states[i].density, lane)};
      }
      detail::set_lane(result, lane, combine(&singles[0], with_density, birnbaum != nullptr ? &critical[0] : nullptr));
      for (std::size_t i = 0; birnbaum != nullptr && i < parts_.size(); ++i) {
        detail::set_lane(birnbaum[i], lane, critical[i]);
      }
    }
    return result;
  }

  Structure structure_;
  Parts parts_;
  bool is_large_;
};

}  // namespace detail

/// The life of a structure whose components are independent and have the given lives, in the order of their numbers.
/// The structure itself is in <outlast/structure.hpp>.
template <detail::a_structure Structure, part... Parts>
  requires one_number_type<Parts...>
[[nodiscard]] lifetime auto coherent_system(const Structure& logic, Parts&&... lives) {
  const detail::parameter_checks check{"coherent_system"};
  auto gathered = detail::gather(check.function, std::forward<Parts>(lives)...);
  logic.diagram().check_length(check.function, "lives", gathered.size());
  if (logic.diagram().modules.empty()) {
    check.fail(logic.diagram().always_works ? "the structure must be able to fail, and always works"
                                            : "the structure must be able to work, and never does");
  }
  return detail::structured_life<decltype(gathered), Structure>(logic, std::move(gathered));
}

}  // namespace outlast
