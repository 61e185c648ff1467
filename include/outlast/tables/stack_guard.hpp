// Fitting a piece evaluates the tables that it is made from, which may fit pieces of their own. Every
// few levels that goes on in a new thread, which is waited for, so that no chain overflows the stack.
#pragma once

#include <exception>
#include <thread>

namespace outlast::detail {

class stack_guard {
 public:
  /// `std::async` would do, at several times the time to compile.
  template <class Work>
  static void run(const Work& work) {
    const stack_guard level;
    if (depth() <= 8) {
      work();
      return;
    }
    std::exception_ptr error;
    std::thread([&] {
      try {
        work();
      } catch (...) {
        error = std::current_exception();
      }
    }).join();
    if (error) {
      std::rethrow_exception(error);
    }
  }

  stack_guard(const stack_guard&) = delete;
  stack_guard& operator=(const stack_guard&) = delete;

 private:
  stack_guard() { ++depth(); }
  ~stack_guard() { --depth(); }

  static int& depth() {
    thread_local int levels = 0;
    return levels;
  }
};

}  // namespace outlast::detail
