// A callable by reference, as C++26 has it. `std::function` would copy it, and compile a dozen functions for each.
#pragma once

#include <concepts>
#include <type_traits>

namespace outlast::detail {

template <class Signature>
class function_ref;

template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
 public:
  /// It takes no temporary, which would be gone before it is called.
  template <class Function>
    requires(!std::same_as<std::remove_const_t<Function>, function_ref>)
  function_ref(Function& function)  // NOLINT(google-explicit-constructor)
      : function_(&function), call_(&call<Function>) {}

  Result operator()(Arguments... arguments) const { return call_(function_, arguments...); }

 private:
  template <class Function>
  static Result call(const void* function, Arguments... arguments) {
    return (*static_cast<const Function*>(function))(arguments...);
  }

  const void* function_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace outlast::detail
