// Measures over an Eigen array, vector or expression of times. The result is an array of its shape.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>

#include <Eigen/Core>

#include <outlast/measures/curves.hpp>

namespace outlast {

namespace detail {

template <class Reading, lifetime Life, class Times>
auto read_array(const Life& life, const Times& times) {
  using Real = real_t<Life>;
  Eigen::Array<Real, Times::RowsAtCompileTime, Times::ColsAtCompileTime> values = times.array();
  const std::span<Real> in_place(values.data(), static_cast<std::size_t>(values.size()));
  detail::read_curve<Reading, Life, Real>(life, in_place, in_place);
  return values;
}

}  // namespace detail

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto survival(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::survival_reading>(life, times.derived());
}

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto cdf(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::cdf_reading>(life, times.derived());
}

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto pdf(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::pdf_reading>(life, times.derived());
}

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto hazard(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::hazard_reading>(life, times.derived());
}

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto cumulative_hazard(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::cumulative_hazard_reading>(life, times.derived());
}

template <lifetime Life, class Times>
  requires std::same_as<typename Times::Scalar, real_t<Life>>
[[nodiscard]] auto log_survival(const Life& life, const Eigen::DenseBase<Times>& times) {
  return detail::read_array<detail::log_survival_reading>(life, times.derived());
}

}  // namespace outlast
