// Square linear systems, which may be singular, by Gaussian elimination with complete pivoting.
#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/numeric/optimisation/dense.hpp>

namespace outlast::detail {

/// Brings A x = b to upper triangular form.
template <on_demand = void>
class gaussian_elimination {
 public:
  gaussian_elimination(dense_matrix a, dense_vector b) : a_(std::move(a)), b_(std::move(b)), unknowns_(order()) {
    std::iota(unknowns_.begin(), unknowns_.end(), std::size_t{0});
    for (std::size_t k = 0; k < order() && choose_pivot(k); ++k) {
      eliminate_below(k);
    }
  }

  /// The rank is the number of pivots above `threshold` times the largest. Only that many unknowns and equations
  /// are used, in the order of their pivots. The other unknowns are 0, and the other equations may not hold.
  [[nodiscard]] dense_vector solution(double threshold) const {
    const dense_vector pivots = dense_vector::of(order(), [&](std::size_t k) { return std::abs(a_(k, k)); });
    const double negligible = threshold * pivots.max_norm();
    std::size_t rank = 0;
    for (std::size_t k = 0; k < order(); ++k) {
      rank += pivots[k] > negligible ? 1U : 0U;
    }
    dense_vector rest = b_;
    dense_vector x(order());
    for (std::size_t k = rank; k-- > 0;) {
      x[unknowns_[k]] = rest[k] / a_(k, k);
      for (std::size_t i = 0; i < k; ++i) {
        rest[i] -= a_(i, k) * x[unknowns_[k]];
      }
    }
    return x;
  }

 private:
  [[nodiscard]] std::size_t order() const { return b_.size(); }

  /// Brings the largest entry that is left to (k, k), and of equals the first by column. Returns false if all are 0.
  bool choose_pivot(std::size_t k) {
    std::size_t row = k;
    std::size_t column = k;
    double most = std::abs(a_(k, k));
    for (std::size_t j = k; j < order(); ++j) {
      for (std::size_t i = k; i < order(); ++i) {
        if (std::abs(a_(i, j)) > most) [[unlikely]] {
          most = std::abs(a_(i, j));
          row = i;
          column = j;
        }
      }
    }
    for (std::size_t j = k; j < order(); ++j) {
      std::swap(a_(k, j), a_(row, j));
    }
    std::swap(b_[k], b_[row]);
    for (std::size_t i = 0; i < order(); ++i) {
      std::swap(a_(i, k), a_(i, column));
    }
    std::swap(unknowns_[k], unknowns_[column]);
    return most != 0;
  }

  /// Leaves the multiple of row k that was taken from row i in (i, k).
  void eliminate_below(std::size_t k) {
    for (std::size_t i = k + 1; i < order(); ++i) {
      a_(i, k) /= a_(k, k);
      b_[i] -= a_(i, k) * b_[k];
    }
    for (std::size_t j = k + 1; j < order(); ++j) {
      const double above = a_(k, j);
      for (std::size_t i = k + 1; above != 0 && i < order(); ++i) {
        a_(i, j) -= a_(i, k) * above;
      }
    }
  }

  dense_matrix a_;
  dense_vector b_;
  std::vector<std::size_t> unknowns_;  ///< The unknown that each column now stands for.
};

}  // namespace outlast::detail
