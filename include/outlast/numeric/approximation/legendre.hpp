// A density on a panel, as its first moments against the panel's orthonormal Legendre polynomials. Moments are
// masses, so nothing here depends on the panel's width, and they stay exact however rough the density is.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>

#include <boost/math/quadrature/gauss.hpp>

#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/simd/block.hpp>
#include <outlast/numeric/simd/weighted_sum.hpp>

namespace outlast::detail {

/// A block holds the moments of two neighbouring panels.
inline constexpr std::size_t legendre_order = block_size / 2;

using legendre_moments = std::array<double, legendre_order>;

template <on_demand = void>
legendre_moments half_of(const block& pair, std::size_t which) {
  legendre_moments result{};
  std::copy_n(pair.lanes.data() + which * legendre_order, legendre_order, result.data());
  return result;
}

inline double norm_of(std::span<const double> values) {
  double sum = 0;
  for (const double each : values) {
    sum += each * each;
  }
  return std::sqrt(sum);
}

template <std::same_as<double> Real>
class legendre_basis {
 public:
  /// A linear map from one panel's moments to a block.
  using linear_map = std::array<block, legendre_order>;

  static constexpr std::size_t node_count = 30;

  static const legendre_basis& get() {
    static const legendre_basis basis;
    return basis;
  }

  block nodes = 0;  ///< Gauss's on [0, 1], and in the last two lanes 0 and 1.

  /// `node_count` moments, from the density at the nodes times the panel's width.
  [[nodiscard]] block project(const block& values) const {
    return weighted_sum(projection_.data(), std::span(values.lanes).first(node_count));
  }

  /// Convolution with `kernel`, whose result lies on two panels.
  void convolution(const legendre_moments& kernel, linear_map& out) const {
    for (std::size_t j = 0; j < legendre_order; ++j) {
      out[j] = weighted_sum(products_[j].data(), kernel);
    }
  }

  /// The moments of two panels as one, and back as far as one polynomial can tell.
  [[nodiscard]] legendre_moments join(const block& pair) const {
    return half_of(weighted_sum(joining_.data(), pair.lanes), 0);
  }
  [[nodiscard]] block split(const legendre_moments& whole) const { return weighted_sum(splitting_.data(), whole); }

  /// The polynomial with these moments, in powers of y, which runs from -1 to 1 over the panel.
  [[nodiscard]] legendre_moments powers(const legendre_moments& moments) const {
    return half_of(weighted_sum(powers_.data(), moments), 0);
  }

 private:
  legendre_basis() {
    using gauss = boost::math::quadrature::gauss<Real, node_count>;
    std::array<Real, node_count> weights{};
    for (std::size_t q = 0; q < node_count; ++q) {
      nodes.lanes[q] = (1 + (q % 2 == 0 ? gauss::abscissa()[q / 2] : -gauss::abscissa()[q / 2])) / 2;
      weights[q] = gauss::weights()[q / 2] / 2;
      projection_[q] = polynomials_at(nodes.lanes[q]) * weights[q];
    }
    nodes.lanes.back() = 1;
    for (std::size_t q = 0; q < node_count; ++q) {
      add_products(nodes.lanes[q], projection_[q], weights);
      add_halves(nodes.lanes[q], projection_[q]);
    }
    fill_powers();
  }

  /// Boost's `legendre_p` gives one degree a call.
  static block polynomials_at(Real x) {
    block result = 0;
    Real earlier = 0;
    Real latest = 1;
    for (std::size_t k = 0; k < node_count; ++k) {
      const auto n = static_cast<Real>(k);
      result.lanes[k] = latest * std::sqrt(2 * n + 1);
      earlier = std::exchange(latest, ((2 * n + 1) * (2 * x - 1) * latest - n * earlier) / (n + 1));
    }
    return result;
  }

  /// The share of the node `x`. On its second panel, a convolution is the mirror image of that on its first.
  void add_products(Real x, const block& weighted, const std::array<Real, node_count>& weights) {
    std::array<block, node_count> mirrored{};
    std::array<std::array<Real, node_count>, legendre_order> direct{};
    for (std::size_t q = 0; q < node_count; ++q) {
      mirrored[q] = polynomials_at(x - x * nodes.lanes[q]);
      const block here = polynomials_at(x * nodes.lanes[q]);
      for (std::size_t j = 0; j < legendre_order; ++j) {
        direct[j][q] = here.lanes[j] * weights[q] * x;
      }
    }
    for (std::size_t j = 0; j < legendre_order; ++j) {
      const block convolved = weighted_sum(mirrored.data(), direct[j]);
      for (std::size_t k = 0; k < legendre_order; ++k) {
        for (std::size_t i = 0; i < legendre_order; ++i) {
          const Real term = weighted.lanes[i] * convolved.lanes[k];
          products_[j][k].lanes[i] += term;
          products_[j][k].lanes[legendre_order + i] += (i + j + k) % 2 == 0 ? term : -term;
        }
      }
    }
  }

  void add_halves(Real x, const block& weighted) {
    const std::array<block, 2> wholes{polynomials_at(x / 2), polynomials_at((1 + x) / 2)};
    for (std::size_t k = 0; k < block_size; ++k) {
      for (std::size_t i = 0; i < legendre_order; ++i) {
        const Real term = weighted.lanes[k % legendre_order] * wholes[k / legendre_order].lanes[i];
        joining_[k].lanes[i] += term;
        splitting_[i].lanes[k] += term / 2;
      }
    }
  }

  /// The leading coefficient of P(n) is (2 n - 1)!! / n!, and each lower one follows from the one above.
  void fill_powers() {
    Real leading = 1;
    for (std::size_t degree = 0; degree < legendre_order; ++degree) {
      const auto n = static_cast<Real>(degree);
      Real term = leading * std::sqrt(2 * n + 1);
      for (std::size_t drop = 0; drop <= degree; drop += 2) {
        const auto k = static_cast<Real>(degree - drop);
        powers_[degree].lanes[degree - drop] = term;
        term *= k < 2 ? 0 : -k * (k - 1) / ((n - k + 2) * (n + k - 1));
      }
      leading *= (2 * n + 1) / (n + 1);
    }
  }

  std::array<block, node_count> projection_{};
  std::array<linear_map, legendre_order> products_{};
  std::array<block, block_size> joining_{};
  linear_map splitting_{};
  linear_map powers_{};
};

}  // namespace outlast::detail
