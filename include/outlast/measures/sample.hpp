// Random times to failure, by inversion of the cdf.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include <outlast/measures/quantile.hpp>

namespace outlast {

/// `count` independent times to failure. A life that never ends gives infinity.
template <lifetime Life, std::uniform_random_bit_generator Engine, std::integral Count>
[[nodiscard]] std::vector<real_t<Life>> sample(const Life& life, Engine& engine, Count count) {
  using Real = real_t<Life>;
  using level = detail::level<Real>;
  detail::parameter_checks{"sample"}.require(std::cmp_greater_equal(count, 0), "count", "non-negative", count);
  const auto& model = detail::model_of(life);
  std::optional<detail::outline<Real>> shape;
  std::vector<Real> times(static_cast<std::size_t>(count));
  for (Real& time : times) {
    // A side, then a tail probability in (0, 1/2], so that neither end is reached or rounded to.
    const bool early = std::bernoulli_distribution{}(engine);
    const auto tail = static_cast<Real>(0.5 - std::uniform_real_distribution{0.0, 0.5}(engine));
    const level target = early ? level::failed(tail) : level::surviving(tail);
    if (const std::optional<Real> known = detail::known_quantile(model, target)) {
      time = *known;
      continue;
    }
    if (!shape) {
      shape = detail::part_view<Real>(model).outline();
    }
    detail::request question;
    time = detail::invert(model, *shape, target, question);
    if (detail::is_nan(time)) {
      throw accuracy_error(
          detail::message("sample", "the life cannot be evaluated near F = " + detail::to_text(target.failure)));
    }
  }
  return times;
}

/// One time to failure.
template <lifetime Life, std::uniform_random_bit_generator Engine>
[[nodiscard]] real_t<Life> sample(const Life& life, Engine& engine) {
  return outlast::sample(life, engine, 1).front();
}

}  // namespace outlast
