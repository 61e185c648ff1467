// A view of a whole model: with its plain formulas and its closed forms too.
#pragma once

#include <concepts>
#include <optional>

#include <outlast/core/on_demand.hpp>
#include <outlast/model/closed_forms.hpp>
#include <outlast/model/part_view.hpp>

namespace outlast::detail {

/// A closed form is null if the type has none.
template <real Real>
struct model_functions {
  state_function<Real> at_point;
  state_function<batch_t<Real>> at_batch;
  std::optional<Real> (*mean)(const void* life) = nullptr;
  std::optional<Real> (*variance)(const void* life) = nullptr;
  std::optional<Real> (*quantile)(const void* life, const level<Real>& target) = nullptr;
};

template <class Model, real Real = typename Model::real_type>
const model_functions<Real>& model_functions_of() {
  static constexpr model_functions<Real> functions = [] {
    using members = untyped<Model>;
    model_functions<Real> result{&members::template at<Real>, &members::template at<batch_t<Real>>};
    if constexpr (requires { &Model::known_mean; }) {
      result.mean = &members::mean;
    }
    if constexpr (requires { &Model::known_variance; }) {
      result.variance = &members::variance;
    }
    if constexpr (requires { &Model::known_quantile; }) {
      result.quantile = &members::quantile;
    }
    return result;
  }();
  return functions;
}

/// One call evaluates a whole block of times, so the indirection costs next to nothing. The model must outlive it.
template <real Real>
class model_view : public part_view<Real> {
 public:
  template <class Model>
    requires(!std::derived_from<Model, part_view<Real>>) && model<Model>
  model_view(const Model& life)  // NOLINT(google-explicit-constructor)
      : part_view<Real>(life), functions_(&functions_of(life)) {}

  template <class Number>
  [[nodiscard]] state<Number> at(const instant<Number>& t) const {
    if constexpr (in_logarithms<Number>) {
      return part_view<Real>::at(t);
    } else if constexpr (real<Number>) {
      return functions_->at_point(this->address(), t);
    } else {
      return functions_->at_batch(this->address(), t);
    }
  }

  [[nodiscard]] std::optional<Real> known_mean() const {
    return functions_->mean != nullptr ? functions_->mean(this->address()) : std::nullopt;
  }
  [[nodiscard]] std::optional<Real> known_variance() const {
    return functions_->variance != nullptr ? functions_->variance(this->address()) : std::nullopt;
  }
  [[nodiscard]] std::optional<Real> known_quantile(const level<Real>& target) const {
    return functions_->quantile != nullptr ? functions_->quantile(this->address(), target) : std::nullopt;
  }

 private:
  template <class Model>
  static const model_functions<Real>& functions_of([[maybe_unused]] const Model& life) {
    if constexpr (std::same_as<Model, any_lifetime<Real>>) {
      return *life.view().functions_;
    } else {
      return detail::model_functions_of<Model>();
    }
  }

  const model_functions<Real>* functions_;
};

}  // namespace outlast::detail

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types

/// The compiled library holds all that a `model_view` of this model over `double` can call.
#define OUTLAST_PRECOMPILED_MODEL(...)   \
  OUTLAST_PRECOMPILED_PART(__VA_ARGS__); \
  OUTLAST_PRECOMPILED(const detail::model_functions<double>& detail::model_functions_of<__VA_ARGS__, double>())

/// It holds the plain formulas too, of a model whose `at` is too long to inline and is defined outside its class.
#define OUTLAST_PRECOMPILED_FORMULAS(...)                                                                         \
  OUTLAST_PRECOMPILED(detail::state<double> __VA_ARGS__::at(const detail::instant<double>&) const);               \
  OUTLAST_PRECOMPILED(detail::state<detail::block> __VA_ARGS__::at(const detail::instant<detail::block>&) const); \
  OUTLAST_PRECOMPILED_MODEL(__VA_ARGS__)

// NOLINTEND(bugprone-macro-parentheses)
