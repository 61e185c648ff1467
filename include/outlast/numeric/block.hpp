// A block of SIMD lanes that reads like a double. Its layout is the same under all compiler flags.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include <outlast/numeric/dispatch.hpp>

namespace outlast::detail {

using native_values = simd_register<compiled_width>::values;
using native_bits = simd_register<compiled_width>::bits;

// NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): lanes are written before they are read
struct alignas(64) block {
  std::array<double, block_size> lanes;

  block() = default;
  OUTLAST_INLINE block(double value);  // NOLINT(google-explicit-constructor): a scalar fills every lane
  // A register at a time: the compiler's own copy is narrower, and stalls the loads that follow it.
  OUTLAST_INLINE block(const block& other);
  OUTLAST_INLINE block& operator=(const block& other);
  ~block() = default;
};

/// The result of a comparison: all bits set in the lanes where it holds.
struct alignas(64) block_mask {
  std::array<std::uint64_t, block_size> lanes;
};

template <class T>
concept block_operand = std::same_as<T, block> || std::is_arithmetic_v<T>;

template <class Left, class Right>
concept block_operands =
    block_operand<Left> && block_operand<Right> && (std::same_as<Left, block> || std::same_as<Right, block>);

template <class Operand>
OUTLAST_INLINE auto register_at(const Operand& x, [[maybe_unused]] std::size_t lane) {
  std::conditional_t<std::same_as<Operand, block_mask>, native_bits, native_values> result{};
  if constexpr (std::is_arithmetic_v<Operand>) {
    result = static_cast<double>(x) - result;
  } else {
    std::memcpy(&result, x.lanes.data() + lane, sizeof result);
  }
  return result;
}

template <class Result, class Operation, class... Operands>
OUTLAST_INLINE void fill_registers(Result& result, Operation operation, const Operands&... operands) {
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < block_size; lane += compiled_width) {
    const auto value = operation(detail::register_at(operands, lane)...);
    if constexpr (std::same_as<decltype(value), const bool>) {
      result.lanes[lane] = value ? ~std::uint64_t{0} : 0;
    } else {
      std::memcpy(result.lanes.data() + lane, &value, sizeof value);
    }
  }
}

template <class Result, class Operation, class... Operands>
OUTLAST_INLINE Result map_registers(Operation operation, const Operands&... operands) {
  Result result;
  detail::fill_registers(result, operation, operands...);
  return result;
}

OUTLAST_INLINE block::block(double value) {
  fill_registers(*this, [](native_values x) { return x; }, value);
}
OUTLAST_INLINE block::block(const block& other) { *this = other; }

OUTLAST_INLINE block& block::operator=(
    const block& other) {  // NOLINT(bugprone-unhandled-self-assignment): safe on itself
  fill_registers(*this, [](native_values x) { return x; }, other);
  return *this;
}
// NOLINTEND(cppcoreguidelines-pro-type-member-init)

#define OUTLAST_BLOCK_OPERATOR(Result, op)                                                              \
  template <class Left, class Right>                                                                    \
    requires block_operands<Left, Right>                                                                \
  OUTLAST_INLINE Result operator op(const Left& left, const Right& right) {                             \
    return map_registers<Result>([](native_values a, native_values b) { return a op b; }, left, right); \
  }
OUTLAST_BLOCK_OPERATOR(block, +)
OUTLAST_BLOCK_OPERATOR(block, -)
OUTLAST_BLOCK_OPERATOR(block, *)
OUTLAST_BLOCK_OPERATOR(block, /)
OUTLAST_BLOCK_OPERATOR(block_mask, <)
OUTLAST_BLOCK_OPERATOR(block_mask, <=)
OUTLAST_BLOCK_OPERATOR(block_mask, >)
OUTLAST_BLOCK_OPERATOR(block_mask, >=)
#undef OUTLAST_BLOCK_OPERATOR

OUTLAST_INLINE block operator-(const block& x) {
  return map_registers<block>([](native_values a) { return -a; }, x);
}

OUTLAST_INLINE block_mask operator&&(const block_mask& left, const block_mask& right) {
  return map_registers<block_mask>([](native_bits a, native_bits b) { return a & b; }, left, right);
}

OUTLAST_INLINE block_mask operator||(const block_mask& left, const block_mask& right) {
  return map_registers<block_mask>([](native_bits a, native_bits b) { return a | b; }, left, right);
}

OUTLAST_INLINE block_mask operator!(const block_mask& x) {
  return map_registers<block_mask>([](native_bits a) { return ~a; }, x);
}

template <block_operand Yes, block_operand No>
OUTLAST_INLINE block select(const block_mask& condition, const Yes& yes, const No& no) {
  const auto blend = [](native_bits mask, native_values a, native_values b) {
    native_bits first{};
    native_bits second{};
    kernel::copy_bits(first, &a);
    kernel::copy_bits(second, &b);
    return (first & mask) | (second & ~mask);
  };
  return map_registers<block>(blend, condition, yes, no);
}

/// Combines all lanes with an associative operation that takes registers and scalars alike.
template <class Lanes, class Operation>
OUTLAST_INLINE auto reduce_lanes(const Lanes& x, Operation operation) {
  auto partial = detail::register_at(x, 0);
#pragma GCC unroll 4
  for (std::size_t lane = compiled_width; lane < block_size; lane += compiled_width) {
    partial = operation(partial, detail::register_at(x, lane));
  }
  std::array<typename decltype(x.lanes)::value_type, compiled_width> rest{};
  std::memcpy(rest.data(), &partial, sizeof partial);
#pragma GCC unroll 4
  for (std::size_t half = compiled_width / 2; half > 0; half /= 2) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < half; ++i) {
      rest[i] = operation(rest[i], rest[i + half]);
    }
  }
  return rest[0];
}

OUTLAST_INLINE bool any(const block_mask& x) {
  return reduce_lanes(x, [](auto a, auto b) { return a | b; }) != 0;
}

OUTLAST_INLINE bool all(const block_mask& x) {
  return reduce_lanes(x, [](auto a, auto b) { return a & b; }) != 0;
}

OUTLAST_INLINE double sum_of_lanes(const block& x) {
  return reduce_lanes(x, [](auto a, auto b) { return a + b; });
}

OUTLAST_INLINE double greatest_lane(const block& x) {
  return reduce_lanes(x, [](auto a, auto b) { return a < b ? b : a; });
}

}  // namespace outlast::detail
