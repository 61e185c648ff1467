#define CATCH_CONFIG_RUNNER
#include <iomanip>
#include <ostream>

#include "support/catch.hpp"

#if __has_include(<catch2/catch_session.hpp>)
#include <catch2/catch_session.hpp>
#endif

std::ostream& testing::operator<<(std::ostream& out, const comparison& result) {
  return out << std::setprecision(17) << "got " << result.got << ", expected " << result.expected
             << std::setprecision(2) << ": off by " << result.error << ", over " << result.tolerance;
}

int main(int argc, char** argv) { return Catch::Session().run(argc, argv); }
