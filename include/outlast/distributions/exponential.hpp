#pragma once

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>

namespace outlast {

/// R(t) = exp(-rate t).
template <real Real = double>
class exponential {
 public:
  using real_type = Real;

  template <number Rate>
  explicit exponential(const Rate& rate) : rate_(check.positive("rate", static_cast<Real>(rate))) {}

  [[nodiscard]] const Real& rate() const { return rate_; }

  friend bool operator==(const exponential&, const exponential&) = default;

  template <class Number>
  [[nodiscard]] OUTLAST_INLINE detail::state<Number> at(const detail::instant<Number>& t) const {
    using namespace detail;
    const auto rate = constant<Number>(rate_);
    const Number hazard = detail::select(t.time() < 0, constant<Number>(0), rate);
    const value_t<Number> cumulative = not_below(t.time(), 0) * rate_;
    if constexpr (in_logarithms<Number>) {
      return hazard_law<Number>(cumulative, rate * t.power({0, 0}, 1), hazard);
    } else {
      return hazard_law<Number>(cumulative, cumulative, hazard);
    }
  }

  void describe(detail::describer& into) const { into.leaf("exponential", {{"rate", rate_}}); }

  [[nodiscard]] detail::outline<Real> outline() const {
    return detail::outline<Real>::positive(1 / rate_, 1 / rate_, rate_, detail::ageing_proofs::of_shape(1));
  }

  [[nodiscard]] Real known_quantile(const detail::level<Real>& level) const {
    return level.cumulative_hazard() / rate_;
  }
  [[nodiscard]] Real known_mean() const { return 1 / rate_; }
  [[nodiscard]] Real known_variance() const { return 1 / rate_ / rate_; }

 private:
  static constexpr detail::parameter_checks check{"exponential"};
  Real rate_;
};

template <number Rate>
exponential(Rate) -> exponential<detail::deduced_real<Rate>>;

OUTLAST_PRECOMPILED_MODEL(exponential<double>);

/// The exponential life with the given mean time to failure.
template <number Mean, real Real = detail::deduced_real<Mean>>
exponential<Real> exponential_from_mean(const Mean& mean) {
  const detail::parameter_checks check{"exponential_from_mean"};
  return exponential<Real>{Real(1 / check.positive("mean", static_cast<Real>(mean)))};
}

}  // namespace outlast
