// A system's formulas are inlined into one routine, so that what a measure does not read is not computed.
#pragma once

#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define OUTLAST_INLINE [[gnu::always_inline]] inline
#define OUTLAST_INLINE_LAMBDA __attribute__((always_inline))
#else
#define OUTLAST_INLINE inline
#define OUTLAST_INLINE_LAMBDA
#endif
