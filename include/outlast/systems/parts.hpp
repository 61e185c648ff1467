// What the combinators accept as their parts, and how they keep them.
#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <ranges>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include <outlast/core/checks.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/model/any_lifetime.hpp>

namespace outlast {

template <class Range>
concept lifetime_range = std::ranges::input_range<Range> && lifetime<std::ranges::range_value_t<Range>> &&
                         !lifetime<std::remove_cvref_t<Range>>;

/// A lifetime, or a range of them that is spliced into the list of parts.
template <class Part>
concept part = lifetime<std::remove_cvref_t<Part>> || lifetime_range<Part>;

namespace detail {

template <class Part>
struct life_of {
  using type = std::remove_cvref_t<Part>;
};
template <lifetime_range Range>
struct life_of<Range> {
  using type = std::ranges::range_value_t<Range>;
};

template <class Part>
using life_t = typename life_of<Part>::type;

template <class First, class... Rest>
struct first_of {
  using type = First;
};

template <part... Parts>
using parts_real_t = real_t<life_t<typename first_of<Parts...>::type>>;

}  // namespace detail

/// At least one part, and all in one number type.
template <class... Parts>
concept one_number_type = sizeof...(Parts) > 0 &&
                          (std::same_as<real_t<detail::life_t<Parts>>, detail::parts_real_t<Parts...>> && ...);

/// `count` independent parts with the same life: `parallel(copies(3, pump))`, `cold_standby(main, copies(2, spare))`.
template <std::integral Count, lifetime Life>
[[nodiscard]] std::vector<Life> copies(Count count, const Life& life) {
  detail::parameter_checks{"copies"}.require(std::cmp_greater_equal(count, 0), "count", "non-negative", count);
  return std::vector<Life>(static_cast<std::size_t>(count), life);
}

namespace detail {

/// Parts of types known at compile time.
template <class... Models>
struct fixed_parts {
  using real_type = typename first_of<Models...>::type::real_type;
  std::tuple<Models...> models;

  static constexpr std::size_t size() { return sizeof...(Models); }

  /// Calls `first` with the first part, and `next` with each other one.
  template <class First, class Next>
  OUTLAST_INLINE auto fold(const First& first, const Next& next) const {
    return fold_from<1>(first(std::get<0>(models)), next);
  }

 private:
  template <std::size_t Index, class Result, class Next>
  OUTLAST_INLINE Result fold_from(const Result& so_far, const Next& next) const {
    if constexpr (Index == size()) {
      return so_far;
    } else {
      return fold_from<Index + 1>(next(so_far, std::get<Index>(models)), next);
    }
  }
};

/// Parts of one type, shared between copies.
template <class Model>
struct listed_parts {
  using real_type = typename Model::real_type;
  std::shared_ptr<const std::vector<Model>> models;

  [[nodiscard]] std::size_t size() const { return models->size(); }

  template <class First, class Next>
  auto fold(const First& first, const Next& next) const {
    auto result = first(models->front());
    for (std::size_t i = 1; i < size(); ++i) {
      result = next(result, (*models)[i]);
    }
    return result;
  }
};

/// Calls `visit(index, part)` from left to right.
template <class Parts, class Visit>
void for_each_part(const Parts& parts, const Visit& visit) {
  const auto next = [&](std::size_t index, const auto& each) {
    visit(index, each);
    return index + 1;
  };
  parts.fold([&](const auto& each) { return next(0, each); }, next);
}

template <class Parts>
auto outlines_of(const Parts& parts) {
  std::vector<outline<typename Parts::real_type>> result;
  result.reserve(parts.size());
  detail::for_each_part(parts, [&](std::size_t, const auto& each) { result.push_back(each.outline()); });
  return result;
}

/// Whether all the parts are known to have one law.
template <class Parts>
bool all_alike(const Parts& parts) {
  bool alike = true;
  parts.fold([](const auto& first) { return &first; },
             [&]<class First, class Other>(const First* first, const Other& other) {
               if constexpr (requires { detail::known_to_be_equal(*first, other); }) {
                 alike = alike && detail::known_to_be_equal(*first, other);
               } else if constexpr (std::same_as<First, Other> && std::equality_comparable<First>) {
                 alike = alike && *first == other;
               } else {
                 alike = false;
               }
               return first;
             });
  return alike;
}

template <class Parts>
std::size_t count_leaves(const Parts& parts) {
  std::size_t count = 0;
  detail::for_each_part(parts, [&](std::size_t, const auto& each) { count += detail::leaf_count(each); });
  return count;
}

/// A part's failure ends a group when the others leave the decision to it. `decide(states, decisive)` gives
/// the probability of that for each part, and returns the group's state.
template <class Parts, real Real, class Decide>
state<share_t<Real>> blame_parts(const Parts& parts, const inquest<Real>& question, std::span<share_t<Real>> out,
                                 const Decide& decide) {
  std::vector<state<share_t<Real>>> states;
  std::vector<std::span<share_t<Real>>> shares;
  detail::for_each_part(parts, [&](std::size_t, const auto& each) {
    shares.push_back(out.first(detail::leaf_count(each)));
    out = out.subspan(shares.back().size());
    states.push_back(detail::blame(each, question, shares.back()));
  });
  std::vector<share_t<Real>> decisive;
  state<share_t<Real>> result = decide(states, decisive);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    detail::scale_shares(shares[i], decisive[i]);
  }
  return result;
}

/// All the parts in one vector, with ranges spliced in.
template <class Element, part... Parts>
std::vector<Element> splice(std::string_view function, Parts&&... parts) {
  std::vector<Element> result;
  const auto append = [&]<class Part>(Part&& each) {
    if constexpr (lifetime_range<Part>) {
      for (auto&& life : each) {
        result.emplace_back(life);
      }
    } else {
      result.emplace_back(each);
    }
  };
  (append(std::forward<Parts>(parts)), ...);
  parameter_checks{function}.require(!result.empty(), "the number of parts", "at least 1", result.size());
  return result;
}

/// Keeps the parts' own types where it can, and erases them only to mix ranges of unlike types.
template <part... Parts>
auto gather([[maybe_unused]] std::string_view function, Parts&&... parts) {
  using First = life_t<typename first_of<Parts...>::type>;
  if constexpr (!(lifetime_range<Parts> || ...)) {
    return fixed_parts<model_t<life_t<Parts>>...>{std::tuple<model_t<life_t<Parts>>...>(detail::model_of(parts)...)};
  } else {
    using Element =
        std::conditional_t<(std::same_as<life_t<Parts>, First> && ...), model_t<First>, any_lifetime<real_t<First>>>;
    return listed_parts<Element>{
        std::make_shared<const std::vector<Element>>(splice<Element>(function, std::forward<Parts>(parts)...))};
  }
}

}  // namespace detail
}  // namespace outlast
