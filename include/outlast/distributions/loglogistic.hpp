#pragma once

#include <cmath>
#include <optional>

#include <boost/math/constants/constants.hpp>

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>

namespace outlast {

/// R(t) = 1 / (1 + (t / scale)^shape). Moments of order `shape` and above are infinite.
template <real Real = double>
class loglogistic {
 public:
  using real_type = Real;

  template <number Shape, number Scale>
  loglogistic(const Shape& shape, const Scale& scale)
      : shape_(check.positive("shape", static_cast<Real>(shape))),
        scale_(check.positive("scale", static_cast<Real>(scale))),
        log_scale_(detail::log_split(scale_)) {}

  [[nodiscard]] const Real& shape() const { return shape_; }
  [[nodiscard]] const Real& scale() const { return scale_; }

  friend bool operator==(const loglogistic& a, const loglogistic& b) {
    return a.shape_ == b.shape_ && a.scale_ == b.scale_;
  }

  template <class Number>
  [[nodiscard]] OUTLAST_INLINE detail::state<Number> at(const detail::instant<Number>& t) const {
    return detail::odds_law<Number>(t.power(log_scale_, shape_), detail::constant<Number>(shape_) * t.reciprocal());
  }

  void describe(detail::describer& into) const { into.leaf("loglogistic", {{"shape", shape_}, {"scale", scale_}}); }

  [[nodiscard]] detail::outline<Real> outline() const {
    auto result = detail::outline<Real>::positive(scale_, scale_ / shape_, 0);
    result.prove(detail::ageing_proofs::of_shape(shape_), detail::ageing_proofs::dfr);
    result.upper_power = detail::bare_value(shape_);
    return result;
  }

  [[nodiscard]] Real known_quantile(const detail::level<Real>& level) const {
    return detail::times_exp(scale_, Real(level.log_odds() / shape_));
  }

  [[nodiscard]] Real known_mean() const {
    return shape_ > 1 ? Real(scale_ * unit_moment(1)) : detail::infinity<Real>();
  }

  /// The difference cancels at large shapes, where quadrature does better.
  [[nodiscard]] std::optional<Real> known_variance() const {
    if (shape_ <= 2 || shape_ > 30) {
      return std::nullopt;
    }
    return scale_ * (scale_ * (unit_moment(2) - unit_moment(1) * unit_moment(1)));
  }

 private:
  /// E[(T / scale)^n] = x / sin x with x = n pi / shape. Near x = pi, the sine is taken of pi - x.
  [[nodiscard]] Real unit_moment(int order) const {
    using std::sin;
    const auto n = static_cast<detail::bare_t<Real>>(order);
    const Real step = boost::math::constants::pi<detail::bare_t<Real>>() / shape_;
    return step * n / sin(Real(step * (shape_ < 2 * n ? Real(shape_ - n) : Real(n))));
  }

  static constexpr detail::parameter_checks check{"loglogistic"};
  Real shape_;
  Real scale_;
  detail::split_log<Real> log_scale_;
};

template <number Shape, number Scale>
loglogistic(Shape, Scale) -> loglogistic<detail::deduced_real<Shape, Scale>>;

OUTLAST_PRECOMPILED_MODEL(loglogistic<double>);

}  // namespace outlast
