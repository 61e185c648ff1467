#include <boost/multiprecision/cpp_bin_float.hpp>

#include "number_types/check.hpp"
#include "support/catch.hpp"

namespace multiprecision_test {

TEST_CASE("a 50-digit type works throughout", "[number_types]") {
  testing::check_number_type<boost::multiprecision::cpp_bin_float_50>(1e-46, 1e-44, 1e-43);
}

}  // namespace multiprecision_test
