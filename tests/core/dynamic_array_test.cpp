#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include <outlast/core/dynamic_array.hpp>

#include "support/catch.hpp"

namespace dynamic_array_test {

using outlast::detail::dynamic_array;

/// Puts an array and a `std::vector` through the same random steps.
template <class T, class Make>
void check_against_vector(const Make& make) {
  std::mt19937_64 engine(1);
  dynamic_array<T> array;
  std::vector<T> vector;
  for (int step = 0; step < 2000; ++step) {
    const T value = make(engine() % 1000);
    const std::size_t place = engine() % (vector.size() + 1);
    const auto is_small = [&](const T& each) { return each < make(20); };
    if (step % 500 == 499) {
      array.resize(2 * place);
      vector.resize(2 * place);
    } else if (step % 100 == 99) {
      array.sort(std::less<>{});
      std::ranges::sort(vector);
    } else if (step % 70 == 69) {
      array.erase_if(is_small);
      std::erase_if(vector, is_small);
    } else if (step % 3 == 0 || vector.empty()) {
      array.insert(place, value);
      vector.insert(vector.begin() + static_cast<std::ptrdiff_t>(place), value);
    } else {
      array.push_back(array.front());
      vector.push_back(vector.front());
    }
    array = dynamic_array<T>(array);
    REQUIRE(std::ranges::equal(array, vector));
  }
}

TEST_CASE("a dynamic array does what a vector does", "[core]") {
  check_against_vector<std::uint64_t>([](std::uint64_t x) { return x; });
  check_against_vector<std::string>([](std::uint64_t x) { return std::to_string(1000 + x) + std::string(20, ' '); });
}

TEST_CASE("a dynamic array aligns its elements", "[core]") {
  struct alignas(128) wide {
    char content;
  };
  dynamic_array<wide> array;
  for (int i = 0; i < 100; ++i) {
    array.push_back({});
    CHECK(reinterpret_cast<std::uintptr_t>(array.begin()) % 128 == 0);
  }
}

TEST_CASE("a dynamic array destroys what it has made if an element throws", "[core]") {
  static int alive = 0;
  struct fragile {
    fragile() {
      if (alive == 3) {
        throw std::runtime_error("the fourth");
      }
      ++alive;
    }
    fragile(const fragile&) = delete;
    fragile& operator=(const fragile&) = delete;
    ~fragile() { --alive; }
  };
  CHECK_ERROR(dynamic_array<fragile>(5).size(), std::runtime_error, "the fourth");
  CHECK(alive == 0);
}

}  // namespace dynamic_array_test
