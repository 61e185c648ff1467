#pragma once

#include <outlast/core/checks.hpp>
#include <outlast/core/describer.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>
#include <outlast/numeric/special/gamma_and_erf.hpp>

namespace outlast {

/// The Gaussian life, on the whole real line.
template <real Real = double>
class normal {
 public:
  using real_type = Real;

  template <number Mean, number Deviation>
  normal(const Mean& mean, const Deviation& deviation)
      : mean_(check.finite("mean", static_cast<Real>(mean))),
        deviation_(check.positive("deviation", static_cast<Real>(deviation))) {}

  [[nodiscard]] const Real& mean() const { return mean_; }
  [[nodiscard]] const Real& deviation() const { return deviation_; }

  friend bool operator==(const normal&, const normal&) = default;

  template <class Number>
  [[nodiscard]] OUTLAST_INLINE detail::state<Number> at(const detail::instant<Number>& t) const {
    const Real rate = 1 / deviation_;
    return detail::normal_law<Number>(t.after(mean_) * rate, detail::constant<Number>(rate));
  }

  void describe(detail::describer& into) const { into.leaf("normal", {{"mean", mean_}, {"deviation", deviation_}}); }

  [[nodiscard]] detail::outline<Real> outline() const {
    return detail::outline<Real>::unbounded(mean_, deviation_, detail::infinity<Real>());
  }

  [[nodiscard]] Real known_quantile(const detail::level<Real>& level) const {
    return level.early() ? Real(mean_ - deviation_ * detail::normal_deviate(level.failure))
                         : Real(mean_ + deviation_ * detail::normal_deviate(level.survival));
  }
  [[nodiscard]] Real known_mean() const { return mean_; }
  [[nodiscard]] Real known_variance() const { return deviation_ * deviation_; }

 private:
  static constexpr detail::parameter_checks check{"normal"};
  Real mean_;
  Real deviation_;
};

template <number Mean, number Deviation>
normal(Mean, Deviation) -> normal<detail::deduced_real<Mean, Deviation>>;

OUTLAST_PRECOMPILED_MODEL(normal<double>);

}  // namespace outlast
