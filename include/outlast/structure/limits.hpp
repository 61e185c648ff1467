#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include <outlast/core/error.hpp>

namespace outlast {

/// A problem is larger than a limit allows. The message names the limit, which can be raised.
class limit_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// How large the work on a structure may grow. The defaults keep it under about 1 GB.
struct structure_limits {
  /// Nodes of a decision diagram, those made on the way included.
  std::size_t diagram_size = 16'000'000;
  /// Paths or cuts in one list. Together they may hold 32 times as many components.
  std::size_t listed_sets = 1'000'000;
};

namespace detail {

/// One limit, as one public function meets it.
struct budget {
  std::string_view function;
  std::string_view name;
  std::size_t limit;

  void check(std::size_t used, std::string_view what) const {
    if (used > limit) [[unlikely]] {
      exceed(what);
    }
  }

  [[noreturn]] void exceed(std::string_view what) const {
    throw limit_error(
        message(function, std::string(what).append(" outgrew the limit ").append(name).append(" = ") + to_text(limit)));
  }
};

/// Nodes are numbered in 32 bits.
inline budget diagram_budget(std::string_view function, const structure_limits& limits) {
  constexpr std::size_t most = 1'000'000'000;
  return {function, "diagram_size", limits.diagram_size < most ? limits.diagram_size : most};
}

}  // namespace detail
}  // namespace outlast
