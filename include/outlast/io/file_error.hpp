#pragma once

#include <stdexcept>

namespace outlast {

/// A file cannot be read, or what it says cannot be used. The message names the file, the place and the cause.
class file_error : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace outlast
