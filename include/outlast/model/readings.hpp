// How each point measure follows from a state, and when plain numbers can be trusted for it.
#pragma once

#include <string_view>

#include <outlast/core/error.hpp>
#include <outlast/model/instant.hpp>
#include <outlast/model/laws.hpp>
#include <outlast/model/model_view.hpp>

namespace outlast::detail {

/// A term lost to underflow is a tiny probability times some part's density, which can be as large
/// as 1 / t.
template <real_or_block Value>
OUTLAST_INLINE auto density_is_sound(const Value& density, const Value& t) {
  using Real = lane_t<Value>;
  return density * detail::not_above(detail::magnitude(t), 1) > underflow_margin<Real>() && density <= largest<Real>();
}

/// Underflow in a sum of products of probabilities is no error unless the sum itself underflows.
struct probability_reading {
  static constexpr bool always_sound = true;
};

struct survival_reading : probability_reading {
  static constexpr std::string_view name = "survival";
  static constexpr need wanted = need::survival;

  template <class Value>
  static Value read(const state<Value>& now) {
    return detail::not_above(now.survival, 1);
  }
};

struct cdf_reading : probability_reading {
  static constexpr std::string_view name = "cdf";
  static constexpr need wanted = need::probabilities;

  template <class Value>
  static Value read(const state<Value>& now) {
    return detail::not_above(now.failure, 1);
  }
};

struct pdf_reading {
  static constexpr std::string_view name = "pdf";
  static constexpr need wanted = need::density;
  static constexpr bool always_sound = false;
  static constexpr bool needs_survival = false;

  template <class Number>
  static value_t<Number> read(const state<Number>& now) {
    return detail::plain(now.density);
  }

  template <class Value>
  static auto is_sound(const state<Value>& now, const Value& t) {
    return detail::density_is_sound(now.density, t);
  }

  template <real Real>
  static Real limit(const model_view<Real>& /*life*/, const state<Real>& /*last*/) {
    return 0;
  }
};

struct hazard_reading {
  static constexpr std::string_view name = "hazard";
  static constexpr need wanted = need::density;
  static constexpr bool always_sound = false;
  static constexpr bool needs_survival = true;

  template <class Number>
  static value_t<Number> read(const state<Number>& now) {
    if constexpr (in_logarithms<Number>) {
      return detail::plain(detail::hazard_of(now));
    } else {
      return now.density / now.survival;
    }
  }

  template <class Value>
  static auto is_sound(const state<Value>& now, const Value& t) {
    return detail::density_is_sound(now.density, t) && now.survival > underflow_margin<lane_t<Value>>();
  }

  template <real Real>
  static Real limit(const model_view<Real>& life, const state<Real>& /*last*/) {
    const Real rate = life.outline().final_hazard;
    if (is_nan(rate)) {
      throw accuracy_error(message(name, "the limit at t = inf is not known for a life given by functions"));
    }
    return rate;
  }
};

struct cumulative_hazard_reading {
  static constexpr std::string_view name = "cumulative_hazard";
  static constexpr need wanted = need::probabilities;
  static constexpr bool always_sound = false;
  static constexpr bool needs_survival = true;

  template <class Number>
  static value_t<Number> read(const state<Number>& now) {
    return detail::cumulative_hazard_of(now);
  }

  template <class Value>
  static auto is_sound(const state<Value>& now, const Value& /*t*/) {
    return now.survival > underflow_margin<lane_t<Value>>();
  }

  template <real Real>
  static Real limit(const model_view<Real>& /*life*/, const state<Real>& last) {
    return read(last);
  }
};

struct log_survival_reading : cumulative_hazard_reading {
  static constexpr std::string_view name = "log_survival";

  template <class Number>
  static value_t<Number> read(const state<Number>& now) {
    return 0 - detail::cumulative_hazard_of(now);
  }

  template <real Real>
  static Real limit(const model_view<Real>& /*life*/, const state<Real>& last) {
    return read(last);
  }
};

}  // namespace outlast::detail
