// The nodes of a `logic`.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <variant>

#include <outlast/core/on_demand.hpp>
#include <outlast/structure/logic.hpp>

namespace outlast::detail {

template <on_demand Void>
struct term {
  using vote = term_vote<Void>;
  std::variant<std::size_t, std::string, vote> content;

  explicit term(std::variant<std::size_t, std::string, vote> value) : content(std::move(value)) {}
  term(const term&) = delete;
  term& operator=(const term&) = delete;

  /// Takes apart what only this term holds in a loop, since a deep one would overflow the stack.
  ~term() {
    auto* own = std::get_if<vote>(&content);
    while (own != nullptr && !own->inputs.empty()) {
      const std::shared_ptr<term> last = std::move(own->inputs.back());
      own->inputs.pop_back();
      if (auto* inner = std::get_if<vote>(&last->content); inner != nullptr && last.use_count() == 1) {
        own->inputs.insert(own->inputs.end(), inner->inputs.begin(), inner->inputs.end());
        inner->inputs.clear();
      }
    }
  }
};

template <on_demand Void>
std::shared_ptr<term<>> numbered_term(std::size_t number) {
  return std::make_shared<term<Void>>(number);
}

template <on_demand Void>
std::shared_ptr<term<>> named_term(std::string name) {
  return std::make_shared<term<Void>>(std::move(name));
}

template <on_demand Void>
std::shared_ptr<term<>> vote_term(term_vote<> vote) {
  return std::make_shared<term<Void>>(std::move(vote));
}

}  // namespace outlast::detail
