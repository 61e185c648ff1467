#include "number_types/check.hpp"
#include "support/catch.hpp"

namespace precision_test {

using testing::check_number_type;

TEST_CASE("float works throughout", "[number_types]") { check_number_type<float>(2e-5, 1e-4, 1e-3); }

TEST_CASE("long double works throughout", "[number_types]") { check_number_type<long double>(5e-16, 5e-14, 5e-13); }

}  // namespace precision_test
