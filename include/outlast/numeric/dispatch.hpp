// Chooses, at run time, the widest vector instructions that the processor has. This is the only
// place that knows about instruction sets.
#pragma once

#include <cstddef>

#include <outlast/numeric/kernels.hpp>

#if defined(__GNUC__) && defined(__x86_64__)
#define OUTLAST_X86_DISPATCH
#endif

namespace outlast::detail {

/// The lanes in a block, whatever the instruction set: enough to hide a kernel's latency, and one
/// more than a 31-point quadrature panel.
inline constexpr std::size_t block_size = 32;

/// The doubles in a register under this translation unit's flags.
#if !defined(__GNUC__)
inline constexpr std::size_t compiled_width = 1;
#elif defined(__AVX512F__)
inline constexpr std::size_t compiled_width = 8;
#elif defined(__AVX__)
inline constexpr std::size_t compiled_width = 4;
#else
inline constexpr std::size_t compiled_width = 2;
#endif

template <class Kernel, std::size_t Width, class... Arguments>
OUTLAST_INLINE void run_at_width(Arguments... arguments) {
#pragma GCC unroll 2
  for (std::size_t lane = 0; lane < block_size; lane += Width) {
    Kernel::template run<Width>(lane, arguments...);
  }
}

#ifdef OUTLAST_X86_DISPATCH

template <class Kernel, class... Arguments>
[[gnu::target("avx512f,avx512dq,fma"), gnu::noinline]] void run_avx512(Arguments... arguments) {
  run_at_width<Kernel, 8>(arguments...);
}

template <class Kernel, class... Arguments>
[[gnu::target("avx2,fma"), gnu::noinline]] void run_avx2(Arguments... arguments) {
  run_at_width<Kernel, 4>(arguments...);
}

/// The doubles in this processor's widest register.
inline std::size_t processor_width() {
  static const std::size_t width = []() -> std::size_t {
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("fma") || !__builtin_cpu_supports("avx2")) {
      return 2;
    }
    return __builtin_cpu_supports("avx512dq") ? 8 : 4;
  }();
  return width;
}

#else

inline std::size_t processor_width() { return compiled_width; }

#endif

template <class Kernel, class... Arguments>
[[gnu::noinline]] void run_portable(Arguments... arguments) {
  run_at_width<Kernel, compiled_width == 1 ? 1 : 2>(arguments...);
}

/// Runs a kernel over one block with registers of `width` doubles, at most `processor_width()`.
template <class Kernel, class... Arguments>
void run_with([[maybe_unused]] std::size_t width, Arguments... arguments) {
#ifdef OUTLAST_X86_DISPATCH
  if (width == 8) {
    return run_avx512<Kernel>(arguments...);
  }
  if (width == 4) {
    return run_avx2<Kernel>(arguments...);
  }
#endif
  run_portable<Kernel>(arguments...);
}

template <class Kernel, class... Arguments>
void run(Arguments... arguments) {
  run_with<Kernel>(processor_width(), arguments...);
}

}  // namespace outlast::detail
