// Vectors and matrices for the two coordinates of a likelihood.
//
// Eigen's are not used here: they are slow to compile, and their layout follows the compiler's flags, which may
// differ between the compiled library and its user.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>

namespace outlast::detail {

class vector2 {
 public:
  vector2() = default;
  vector2(double first, double second) : entries_{first, second} {}

  double& operator[](std::size_t i) { return entries_[i]; }
  double operator[](std::size_t i) const { return entries_[i]; }

  friend vector2 operator+(const vector2& a, const vector2& b) { return {a[0] + b[0], a[1] + b[1]}; }
  friend vector2 operator-(const vector2& a, const vector2& b) { return {a[0] - b[0], a[1] - b[1]}; }
  friend vector2 operator*(double factor, const vector2& a) { return {factor * a[0], factor * a[1]}; }
  vector2& operator+=(const vector2& other) { return *this = *this + other; }

  [[nodiscard]] double dot(const vector2& other) const { return entries_[0] * other[0] + entries_[1] * other[1]; }
  [[nodiscard]] double norm() const { return std::sqrt(dot(*this)); }

 private:
  std::array<double, 2> entries_{};
};

/// A matrix, as its columns.
using matrix2 = std::array<vector2, 2>;

/// The columns of `matrix`, weighted by the entries of `weights`.
inline vector2 product(const matrix2& matrix, const vector2& weights) {
  return weights[0] * matrix[0] + weights[1] * matrix[1];
}

struct symmetric_matrix2 {
  double first = 0;  ///< On the diagonal, as `second` is.
  double mixed = 0;
  double second = 0;

  symmetric_matrix2& operator+=(const symmetric_matrix2& other) {
    return *this = {first + other.first, mixed + other.mixed, second + other.second};
  }

  [[nodiscard]] bool is_finite() const { return std::isfinite(first) && std::isfinite(mixed) && std::isfinite(second); }
};

/// factor * a * a^T.
inline symmetric_matrix2 outer_square(double factor, const vector2& a) {
  return {factor * a[0] * a[0], factor * a[1] * a[0], factor * a[1] * a[1]};
}

struct eigensystem2 {
  vector2 values;   ///< In no particular order.
  matrix2 vectors;  ///< Orthonormal.
};

/// One Jacobi rotation, through at most 45 degrees. Its tangent is the smaller root of t^2 + 2 t cot(2 angle) = 1, in
/// a form that neither cancels nor overflows.
inline eigensystem2 eigensystem_of(const symmetric_matrix2& matrix) {
  const auto [first, mixed, second] = matrix;
  const double half_gap = second / 2 - first / 2;
  const double tangent = mixed == 0 ? 0 : mixed / (half_gap + std::copysign(std::hypot(half_gap, mixed), half_gap));
  const double cosine = 1 / std::sqrt(1 + tangent * tangent);
  const double sine = tangent * cosine;
  return {{first - tangent * mixed, second + tangent * mixed}, {vector2(cosine, -sine), vector2(sine, cosine)}};
}

}  // namespace outlast::detail
