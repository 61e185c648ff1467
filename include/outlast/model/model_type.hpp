// The identity of a type, with or without RTTI.
#pragma once

#include <typeinfo>

namespace outlast::detail {

/// Tells types apart. Each shared library may have a tag of its own for one type, and then RTTI decides.
struct model_type {
  const void* tag;
  const std::type_info* info;  ///< Null without RTTI.

  template <class Model>
  static constexpr model_type of() {
#if defined(__cpp_rtti) || defined(_CPPRTTI)
    return {&tag_of<Model>, &typeid(Model)};
#else
    return {&tag_of<Model>, nullptr};
#endif
  }

  friend bool operator==(const model_type& a, const model_type& b) {
    return a.tag == b.tag || (a.info != nullptr && b.info != nullptr && *a.info == *b.info);
  }

 private:
  template <class Model>
  static inline char tag_of = 0;  // not const, so that no linker merges two
};

}  // namespace outlast::detail
