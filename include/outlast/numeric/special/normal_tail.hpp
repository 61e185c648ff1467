// The tail of the standard normal law, with its vanishing factor taken out.
#pragma once

#include <array>
#include <cmath>
#include <concepts>

#include <boost/math/constants/constants.hpp>

#include <outlast/core/real.hpp>
#include <outlast/numeric/simd/elementary.hpp>

namespace outlast::detail {

template <real Real>
bare_t<Real> normal_peak() {
  return boost::math::constants::one_div_root_two_pi<bare_t<Real>>();
}

namespace kernel {

/// (z + 5) Q(z) e^(z^2 / 2) is nearly flat in y = (z - 5) / (z + 5). This is its interpolant at 24
/// Chebyshev nodes of [-1, 1], within 2e-17.
struct scaled_normal_tail {
  template <std::size_t Width>
  OUTLAST_INLINE static void run(std::size_t lane, const double* in, double* out) {
    using values = typename simd_register<Width>::values;
    constexpr std::array<double, 24> series{
        0.769193049750063,      -0.6653825028900568,   0.49530561596998063,     -0.31353315667128584,
        0.16502036617018967,    -0.06911863870695671,  0.02079506680331947,     -0.002993376760347635,
        -0.0007978694284287862, 0.0005448989774454366, -5.9375585163440916e-05, -4.976236467507681e-05,
        1.6680843519640492e-05, 3.979457180792049e-06, -2.768861633372941e-06,  -3.337060350835977e-07,
        4.334561019475754e-07,  3.87533092243584e-08,  -6.740161179772032e-08,  -7.068045653980906e-09,
        9.268659037027118e-09,  1.322102962781694e-09, -7.842796363635921e-10,  -1.4191921893580604e-10};
    values z;
    copy_bits(z, in + lane);
    const values reciprocal = 1.0 / (z + 5.0);
    polynomial(z, values(1.0 - 10.0 * reciprocal), series);
    z *= reciprocal;
    std::memcpy(out + lane, &z, sizeof z);
  }
};

}  // namespace kernel

/// Q(z) e^(z^2 / 2) for z >= 0, where Q is the upper tail. `erfc` alone would underflow at z = 38, and
/// has no vector form.
template <real Real>
Real scaled_normal_tail(const Real& z) {
  if constexpr (std::same_as<Real, double> || std::same_as<Real, float>) {
    const auto argument = static_cast<double>(z);
    double result = 0;
    kernel::scaled_normal_tail::run<1>(0, &argument, &result);
    return static_cast<Real>(result);
  } else {
    using std::erfc;
    if (z < 6) {
      return erfc(Real(z * boost::math::constants::half_root_two<bare_t<Real>>())) * exp(Real(z * z / 2)) / 2;
    }
    if (!is_finite(z)) {
      return 0;
    }
    // Laplace's continued fraction; n terms are within about e^(-2 z sqrt(n)).
    constexpr int digits = std::numeric_limits<bare_t<Real>>::digits;
    Real denominator = z;
    for (int n = digits / 2 + digits * digits / 256; n > 0; --n) {
      denominator = z + static_cast<bare_t<Real>>(n) / denominator;
    }
    return normal_peak<Real>() / denominator;
  }
}

OUTLAST_PRECOMPILED_KERNEL(scaled_normal_tail, const double*, double*);

inline block scaled_normal_tail(const block& z) {
  block result;
  run<kernel::scaled_normal_tail>(z.lanes.data(), result.lanes.data());
  return result;
}

}  // namespace outlast::detail
