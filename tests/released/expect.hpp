// The few checks that the released program needs. They use nothing of the library.
#pragma once

#include <cmath>
#include <concepts>
#include <filesystem>
#include <functional>
#include <iostream>
#include <limits>
#include <source_location>
#include <sstream>
#include <type_traits>

namespace released {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline int failed_expectations = 0;
inline std::filesystem::path scratch_folder;

using place = std::source_location;

inline void expect(bool holds, place where = place::current()) {
  if (!holds) {
    ++failed_expectations;
    std::cerr << where.file_name() << ':' << where.line() << ": an expectation failed\n";
  }
}

/// Pins the type too: `found` must be a `double`.
void expect_near(std::same_as<double> auto found, double wanted, double tolerance = 1e-6,
                 place where = place::current()) {
  expect(std::abs(found - wanted) <= tolerance * (wanted == 0 ? 1 : std::abs(wanted)), where);
}

template <class Error>
void expect_throw(const auto& call, place where = place::current()) {
  try {
    static_cast<void>(call());
  } catch (const Error&) {
    return;
  }
  expect(false, where);
}

/// `<<` has to be found by argument-dependent lookup. The layout of the text is not promised.
void expect_prints(const auto& value, place where = place::current()) {
  std::ostringstream out;
  static_assert(std::same_as<decltype(out << value), std::ostream&>);
  out << value;
  expect(!out.str().empty(), where);
}

/// Passes on a value that has exactly this type.
template <class Wanted, class Found>
Found is(const Found& value) {
  static_assert(std::same_as<Found, Wanted>);
  return value;
}

/// Compiles only for real functions: not for templates, overload sets or function objects.
template <class Result, class... Functions>
void are_functions(Functions... functions) {
  static_assert((std::is_function_v<std::remove_pointer_t<Functions>> && ...));
  static_assert((std::same_as<typename decltype(std::function{functions})::result_type, Result> && ...));
}

}  // namespace released
