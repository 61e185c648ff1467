#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include <outlast/core/describer.hpp>
#include <outlast/core/lifetime.hpp>
#include <outlast/model/blame.hpp>
#include <outlast/model/closed_forms.hpp>
#include <outlast/model/model_of.hpp>

namespace outlast {
namespace detail {

/// A model behind virtual calls. One call evaluates a whole block, so their cost is negligible.
template <real Real>
struct erased_model {
  using Batch = batch_t<Real>;
  erased_model() = default;
  erased_model(const erased_model&) = delete;
  erased_model& operator=(const erased_model&) = delete;
  virtual ~erased_model() = default;

  [[nodiscard]] virtual state<Real> at_point(const instant<Real>& t) const = 0;
  [[nodiscard]] virtual state<logarithmic<Real>> at_point(const instant<logarithmic<Real>>& t) const = 0;
  [[nodiscard]] virtual state<Batch> at_batch(const instant<Batch>& t) const = 0;
  [[nodiscard]] virtual state<logarithmic<Batch>> at_batch(const instant<logarithmic<Batch>>& t) const = 0;
  [[nodiscard]] virtual outline<Real> shape() const = 0;
  [[nodiscard]] virtual std::optional<Real> quantile(const level<Real>& target) const = 0;
  [[nodiscard]] virtual std::optional<Real> mean() const = 0;
  [[nodiscard]] virtual std::optional<Real> variance() const = 0;
  [[nodiscard]] virtual std::size_t leaves() const = 0;
  [[nodiscard]] virtual state<share_t<Real>> blame(const inquest<Real>& question,
                                                   std::span<share_t<Real>> out) const = 0;
  virtual void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const = 0;
  virtual void describe(describer& into) const = 0;
  [[nodiscard]] virtual bool equals(const erased_model& other) const = 0;
};

template <class Model, real Real = typename Model::real_type>
struct held_model final : erased_model<Real> {
  using Batch = batch_t<Real>;
  explicit held_model(Model model) : life(std::move(model)) {}

  [[nodiscard]] state<Real> at_point(const instant<Real>& t) const override { return life.at(t); }
  [[nodiscard]] state<logarithmic<Real>> at_point(const instant<logarithmic<Real>>& t) const override {
    return detail::evaluate(life, t);
  }
  [[nodiscard]] state<Batch> at_batch(const instant<Batch>& t) const override { return life.at(t); }
  [[nodiscard]] state<logarithmic<Batch>> at_batch(const instant<logarithmic<Batch>>& t) const override {
    return detail::evaluate(life, t);
  }
  [[nodiscard]] outline<Real> shape() const override { return life.outline(); }
  [[nodiscard]] std::optional<Real> quantile(const level<Real>& target) const override {
    return detail::known_quantile(life, target);
  }
  [[nodiscard]] std::optional<Real> mean() const override { return detail::known_mean(life); }
  [[nodiscard]] std::optional<Real> variance() const override { return detail::known_variance(life); }
  [[nodiscard]] std::size_t leaves() const override { return detail::leaf_count(life); }
  [[nodiscard]] state<share_t<Real>> blame(const inquest<Real>& question, std::span<share_t<Real>> out) const override {
    return detail::blame(life, question, out);
  }

  void dissect(const instant<logarithmic<Real>>& t, dissector<Real>& into) const override {
    detail::dissect(life, t, into);
  }

  void describe(describer& into) const override { into.part(life); }

  /// Autodiff variables compare by value alone, so equal ones may still differ.
  [[nodiscard]] bool equals([[maybe_unused]] const erased_model<Real>& other) const override {
    if constexpr (requires { life == life; } && !differentiable<Real>) {
      const auto* same_kind = dynamic_cast<const held_model*>(&other);
      return same_kind != nullptr && same_kind->life == life;
    } else {
      return false;
    }
  }

  Model life;
};

}  // namespace detail

/// Any lifetime over `Real`, for systems that are put together at run time. Copies share one
/// immutable model, and there is no empty state.
template <real Real = double>
class any_lifetime {
 public:
  using real_type = Real;

  template <class Life>
    requires(!std::same_as<Life, any_lifetime>) && lifetime<Life> && std::same_as<real_t<Life>, Real>
  any_lifetime(const Life& life)  // NOLINT(google-explicit-constructor)
      : model_(std::make_shared<const detail::held_model<detail::model_t<Life>>>(detail::model_of(life))) {}

  any_lifetime(const any_lifetime&) = default;
  any_lifetime& operator=(const any_lifetime&) = default;
  ~any_lifetime() = default;

  /// The lifetime inside if it is a `Life`, one of the library's own types; otherwise null.
  template <detail::model Life>
  [[nodiscard]] const Life* target() const {
    const auto* held = dynamic_cast<const detail::held_model<Life, Real>*>(model_.get());
    return held != nullptr ? &held->life : nullptr;
  }

  template <class Number>
  [[nodiscard]] detail::state<Number> at(const detail::instant<Number>& t) const {
    if constexpr (real<detail::value_t<Number>>) {
      return model_->at_point(t);
    } else {
      return model_->at_batch(t);
    }
  }

  [[nodiscard]] detail::outline<Real> outline() const { return model_->shape(); }
  [[nodiscard]] std::optional<Real> known_quantile(const detail::level<Real>& level) const {
    return model_->quantile(level);
  }
  [[nodiscard]] std::optional<Real> known_mean() const { return model_->mean(); }
  [[nodiscard]] std::optional<Real> known_variance() const { return model_->variance(); }
  [[nodiscard]] std::size_t leaf_count() const { return model_->leaves(); }
  [[nodiscard]] auto blame(const detail::inquest<Real>& question, std::span<detail::share_t<Real>> out) const {
    return model_->blame(question, out);
  }
  void dissect(const detail::instant<detail::logarithmic<Real>>& t, detail::dissector<Real>& into) const {
    model_->dissect(t, into);
  }
  void describe(detail::describer& into) const { model_->describe(into); }
  [[nodiscard]] const detail::erased_model<Real>& erased() const { return *model_; }

 private:
  std::shared_ptr<const detail::erased_model<Real>> model_;
};

template <lifetime Life>
any_lifetime(Life) -> any_lifetime<real_t<Life>>;

namespace detail {

template <real Real>
bool known_to_be_equal(const any_lifetime<Real>& a, const any_lifetime<Real>& b) {
  return &a.erased() == &b.erased() || a.erased().equals(b.erased());
}

}  // namespace detail

}  // namespace outlast
