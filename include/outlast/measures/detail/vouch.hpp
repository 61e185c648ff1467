// The last step of every measure: an answer leaves the library only if its parts vouch for it.
#pragma once

#include <string>
#include <string_view>

#include <outlast/core/error.hpp>
#include <outlast/distributions/detail/instant.hpp>

namespace outlast::detail {

/// Whether two evaluations agree. Below the smallest normal number, all values count as 0.
template <real_or_block Value>
auto agree(const Value& a, const Value& b, double tolerance) {
  using Real = lane_t<Value>;
  const Value gap = detail::magnitude(Value(a - b));
  const Value allowed = detail::magnitude(a) * static_cast<bare_t<Real>>(tolerance) + smallest<Real>();
  return (a <= b && b <= a) || (gap <= allowed && gap <= largest<Real>());
}

template <real Real>
[[noreturn]] void disown(std::string_view function, const std::string& what, const Real& value, const Real& nudged,
                         double tolerance) {
  fall_short(function, what, static_cast<double>(bare_value(magnitude(Real((value - nudged) / value)))), tolerance,
             tolerance > 0 ? "a table or a user's function does not resolve the life there"
                           : "it is beyond the range of the number type");
}

/// Runs `compute(request&)`, and again with nudged values if a life was in doubt. `describe()` names
/// the result in an error.
template <class Compute, class Describe>
auto vouched(std::string_view function, need wanted, const Compute& compute, const Describe& describe) {
  request question{.wanted = wanted};
  auto result = compute(question);
  if (question.allowance > 0 || is_nan(result)) [[unlikely]] {
    question.nudged = true;
    const auto nudged = compute(question);
    if (!detail::agree(result, nudged, question.allowance)) {
      detail::disown(function, describe(), result, nudged, question.allowance);
    }
  }
  return result;
}

[[noreturn]] inline void refuse_underflow(std::string_view function, const std::string& time) {
  throw accuracy_error(
      message(function, "at t = " + time +
                            " the given survival function is 0 or its cumulative hazard infinite, and says no more; if "
                            "the life has ended there, give the upper end of its support"));
}

}  // namespace outlast::detail
