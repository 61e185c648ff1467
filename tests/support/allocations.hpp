// Counts the program's use of `operator new`.
#pragma once

#include <cstddef>

namespace testing {

std::size_t allocations();

}  // namespace testing
