// The distribution of the number of failures. With S(k) the time of the k-th, P(N(t) = k) = F_S(k)(t) - F_S(k + 1)(t).
#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <vector>

#include <outlast/core/on_demand.hpp>
#include <outlast/repair/detail/renewal_sum.hpp>

namespace outlast::detail {

template <real Real>
std::vector<Real> failure_counts(const question_checks& check, const any_lifetime<Real>& life, const Real& t,
                                 const Real& rest) {
  const convolver<Real> builder(256);
  std::vector<any_lifetime<Real>> failures{checked_positive<Real>(check.function, life)};  // the first, the second, ...
  std::vector<Real> result;
  for (level<Real> before{1, 0};;) {
    const level<Real> now{outlast::cdf(failures.back(), t), outlast::survival(failures.back(), t)};
    result.push_back(
        detail::not_below(Real(before.early() ? before.failure - now.failure : now.survival - before.survival), 0));
    before = now;
    if (now.failure < rest) {
      break;
    }
    const std::size_t next =
        check.require(failures.size() < 10000, "the number of failures by t", "below 10000", failures.size()) + 1;
    const std::size_t head = std::bit_floor(next - 1);  // so that no sum is many tables deep
    failures.push_back(builder.extended(failures[head - 1], failures[next - head - 1], std::nullopt));
  }
  return result;
}
OUTLAST_PRECOMPILED(std::vector<double> failure_counts(const question_checks&, const any_lifetime<double>&,
                                                       const double&, const double&));

}  // namespace outlast::detail
