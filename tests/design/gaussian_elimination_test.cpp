#include <cmath>
#include <cstddef>
#include <vector>

#include <outlast/numeric/optimisation/dense.hpp>
#include <outlast/numeric/optimisation/gaussian_elimination.hpp>

#include "support/catch.hpp"

namespace gaussian_elimination_test {

using outlast::detail::dense_matrix;
using outlast::detail::dense_vector;
using numbers = std::vector<double>;

dense_vector vector_of(const numbers& entries) {
  return dense_vector::of(entries.size(), [&](std::size_t i) { return entries[i]; });
}

void check_solution(const std::vector<numbers>& rows, const numbers& right, const numbers& expected) {
  const dense_matrix a =
      dense_matrix::of(rows.size(), rows.size(), [&](std::size_t i, std::size_t j) { return rows[i][j]; });
  const dense_vector x = outlast::detail::gaussian_elimination<>(a, vector_of(right)).solution(1e-24);
  REQUIRE(x.size() == expected.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    CHECK(testing::near(x[i], expected[i], 1e-14));
  }
}

TEST_CASE("a regular system is solved, whatever is on its diagonal", "[design]") {
  check_solution({{0, 2, 1}, {1, 0, 7}, {4, -3, 0}}, {-1, 22, 10}, {1, -2, 3});
  // With the 2 as its first pivot, as partial pivoting has it, the first unknown would come out as 0.
  check_solution({{2, 2e20}, {1, 1}}, {2e20, 2}, {1, 1});
  check_solution({}, {}, {});
}

TEST_CASE("a singular system has 0 for each unknown without a pivot", "[design]") {
  // The second row is half the first. The pivots are the 8, and then 1.5 in the first column.
  check_solution({{2, 4, 8}, {1, 2, 4}, {2, 1, 2}}, {18, 9, 6}, {1, 0, 2});
  // An equation that contradicts the others is left out.
  check_solution({{2, 4, 8}, {1, 2, 4}, {2, 1, 2}}, {18, 100, 6}, {1, 0, 2});
  check_solution({{1, 1}, {1, 1}}, {3, 3}, {3, 0});
  check_solution({{0, 0}, {0, 0}}, {1, 2}, {0, 0});
}

TEST_CASE("a pivot is negligible only beside the largest", "[design]") {
  check_solution({{1e-23, 0}, {0, 1}}, {1, 1}, {1e23, 1});
  check_solution({{1e-25, 0}, {0, 1}}, {1, 1}, {0, 1});
  check_solution({{1e-40, 0}, {0, 1e-30}}, {1, 1}, {1e40, 1e30});
}

TEST_CASE("the norm of a step does not hide a NaN", "[design]") {
  CHECK(vector_of({1, -3, 2}).max_norm() == 3);
  CHECK(std::isnan(vector_of({1, testing::not_a_number, 2}).max_norm()));
}

}  // namespace gaussian_elimination_test
