// The probability at which a quantile is asked.
#pragma once

#include <outlast/core/real.hpp>
#include <outlast/numeric/simd/elementary.hpp>

namespace outlast::detail {

/// A probability and its complement. The smaller of the two is exact.
template <real Real>
struct level {
  Real failure;
  Real survival;

  static level failed(const Real& p) { return {p, 1 - p}; }
  static level surviving(const Real& q) { return {1 - q, q}; }

  [[nodiscard]] bool early() const { return failure <= survival; }
  [[nodiscard]] Real cumulative_hazard() const {
    return early() ? Real(-log_one_plus(Real(-failure))) : Real(-log(survival));
  }
  [[nodiscard]] Real log_odds() const {
    return magnitude(Real(failure - survival)) < 0.25F ? log_one_plus(Real((failure - survival) / survival))
                                                       : Real(log(failure) - log(survival));
  }
};

}  // namespace outlast::detail
