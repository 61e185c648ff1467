#pragma once

#include <outlast/measures/conditional.hpp>
#include <outlast/model/remaining_life.hpp>

namespace outlast {
/// What is left of a life that has lasted to `age`: a used or burnt-in part. Its clock starts again at 0.
template <lifetime Life>
[[nodiscard]] lifetime auto survived_to(const Life& life, const real_t<Life>& age) {
  const detail::parameter_checks check{"survived_to"};
  return detail::after_age<real_t<Life>>(check.function, life, "age", check.finite("age", age));
}

}  // namespace outlast
