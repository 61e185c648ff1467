#pragma once

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>

namespace outlast {

/// A part that works with a given probability, whatever the time: it fails at time 0, or never.
template <real Real = double>
class fixed_probability {
 public:
  using real_type = Real;

  template <number Reliability>
  explicit fixed_probability(const Reliability& reliability)
      : level_(detail::level<Real>::surviving(check.probability("reliability", static_cast<Real>(reliability)))) {}

  explicit fixed_probability(const detail::level<Real>& level) : level_(level) {}

  [[nodiscard]] const Real& reliability() const { return level_.survival; }
  [[nodiscard]] const Real& unreliability() const { return level_.failure; }

  template <class Number>
  [[nodiscard]] detail::state<Number> at(const detail::instant<Number>& t) const {
    using namespace detail;
    const state<Number> settled{constant<Number>(level_.survival), constant<Number>(level_.failure),
                                constant<Number>(0)};
    return detail::select(t.time() < 0, certain<Number>(false), settled);
  }

  /// A reliability near 1 would print as 1.
  void describe(detail::describer& into) const {
    const bool rare = level_.failure < 1e-3F;
    into.leaf("fixed_probability", {{rare ? "unreliability" : "reliability", rare ? level_.failure : level_.survival}});
  }

  [[nodiscard]] detail::outline<Real> outline() const {
    detail::outline<Real> result;
    result.kinks = {{.at = {}, .jumps = level_.failure > 0}};
    if (level_.survival > 0) {
      result.upper_power = 0;
      result.final_hazard = 0;
    } else {
      result.upper = 0;
    }
    return result;
  }

 private:
  static constexpr detail::parameter_checks check{"fixed_probability"};
  detail::level<Real> level_;
};

template <number Reliability>
fixed_probability(Reliability) -> fixed_probability<detail::deduced_real<Reliability>>;

OUTLAST_PRECOMPILED_MODEL(fixed_probability<double>);

/// The part that has failed with the given probability, which keeps its digits however small it is.
template <number Unreliability, real Real = detail::deduced_real<Unreliability>>
fixed_probability<Real> fixed_probability_of_failure(const Unreliability& unreliability) {
  const detail::parameter_checks check{"fixed_probability_of_failure"};
  return fixed_probability<Real>{
      detail::level<Real>::failed(check.probability("unreliability", static_cast<Real>(unreliability)))};
}

}  // namespace outlast
