#pragma once

#include <boost/math/constants/constants.hpp>

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>

namespace outlast {

/// R(t) = 1 / (1 + exp((t - location) / scale)), on the whole real line.
template <real Real = double>
class logistic {
 public:
  using real_type = Real;

  template <number Location, number Scale>
  logistic(const Location& location, const Scale& scale)
      : location_(check.finite("location", static_cast<Real>(location))),
        scale_(check.positive("scale", static_cast<Real>(scale))) {}

  [[nodiscard]] const Real& location() const { return location_; }
  [[nodiscard]] const Real& scale() const { return scale_; }

  friend bool operator==(const logistic&, const logistic&) = default;

  template <class Number>
  [[nodiscard]] OUTLAST_INLINE detail::state<Number> at(const detail::instant<Number>& t) const {
    const Real rate = 1 / scale_;
    const auto z = detail::not_above(detail::value_t<Number>(t.after(location_) * rate), detail::largest<Real>());
    return detail::odds_law(detail::exp_of<Number>(z), detail::constant<Number>(rate));
  }

  void describe(detail::describer& into) const { into.leaf("logistic", {{"location", location_}, {"scale", scale_}}); }

  [[nodiscard]] detail::outline<Real> outline() const {
    return detail::outline<Real>::unbounded(location_, scale_, 1 / scale_);
  }

  [[nodiscard]] Real known_quantile(const detail::level<Real>& level) const {
    return location_ + scale_ * level.log_odds();
  }
  [[nodiscard]] Real known_mean() const { return location_; }
  [[nodiscard]] Real known_variance() const {
    return scale_ * scale_ * boost::math::constants::pi_sqr<detail::bare_t<Real>>() / 3;
  }

 private:
  static constexpr detail::parameter_checks check{"logistic"};
  Real location_;
  Real scale_;
};

template <number Location, number Scale>
logistic(Location, Scale) -> logistic<detail::deduced_real<Location, Scale>>;

OUTLAST_PRECOMPILED_MODEL(logistic<double>);

}  // namespace outlast
